import { printable } from '../fix/describe';

const LONGEST = 64;

/** A client's value, made fit to stand in one of our sentences. */
export function quote(value: string | undefined, longest = LONGEST): string {
  if (value === undefined) return 'missing';
  if (value === '') return 'empty';
  const shown = printable(value.slice(0, longest)) + (value.length > longest ? '...' : '');
  return value.trim() === value ? shown : `"${shown}"`;
}
