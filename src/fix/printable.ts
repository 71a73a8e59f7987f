import { isUtf8 } from 'node:buffer';

/** Controls, line breaks, and the marks that change the direction of text. */
const UNSAFE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Text as a FIX field holds it: UTF-8, one character a byte. */
export const toWire = (text: string): string => Buffer.from(text).toString('latin1');

/** A value's bytes as text: UTF-8 if they are valid as that, else Latin-1. Text that is decoded already stays as it is. */
export function decodeValue(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1) || /[^\x00-\xff]/.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

/** A value as text that cannot move a terminal's cursor or begin a new line. */
export function printable(latin1: string): string {
  if (!/[^ -~]/.test(latin1)) return latin1;
  return decodeValue(latin1).replace(UNSAFE, (char) => {
    const hex = char.charCodeAt(0).toString(16);
    return hex.length <= 2 ? `\\x${hex.padStart(2, '0')}` : `\\u${hex.padStart(4, '0')}`;
  });
}
