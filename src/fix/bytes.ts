export const SOH = 0x01;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const EQUALS = 0x3d;

export const POWERS_OF_TEN = Array.from({ length: 19 }, (_, power) => 10 ** power);

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** The bytes as a latin1 string. Short ones are built here, which is cheaper than a call into Node. */
export function latin1(bytes: Buffer, start: number, end: number): string {
  if (end - start > 12) return bytes.toString('latin1', start, end);
  let text = '';
  let at = start;
  for (; at + 4 <= end; at += 4)
    text += String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
  switch (end - at) {
    case 1:
      return text + String.fromCharCode(bytes[at]);
    case 2:
      return text + String.fromCharCode(bytes[at], bytes[at + 1]);
    case 3:
      return text + String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2]);
    default:
      return text;
  }
}

export function checksumOf(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) sum = (sum + bytes[at] + bytes[at + 1] + bytes[at + 2] + bytes[at + 3]) | 0;
  for (; at < end; at++) sum = (sum + bytes[at]) | 0;
  return sum & 0xff;
}

/** Digits only; NaN for anything else. */
export function readDigits(bytes: Uint8Array, start: number, end: number): number {
  if (start >= end) return NaN;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = value * 10 + digit;
  }
  return value <= Number.MAX_SAFE_INTEGER ? value : NaN;
}

export function readInt(bytes: Uint8Array, start: number, end: number): number {
  return bytes[start] === MINUS ? 0 - readDigits(bytes, start + 1, end) : readDigits(bytes, start, end);
}

/** A decimal as a whole number of 10^-decimals; NaN if it is malformed, finer than that, or too large. */
export function readScaled(bytes: Uint8Array, start: number, end: number, decimals: number): number {
  const isNegative = bytes[start] === MINUS;
  let value = 0;
  let hasDigit = false;
  let hasPoint = false;
  let placesLeft = decimals;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const byte = bytes[at];
    if (byte === POINT && !hasPoint) {
      hasPoint = true;
      continue;
    }
    if (!isDigit(byte)) return NaN;
    hasDigit = true;
    if (!hasPoint || placesLeft > 0) {
      value = value * 10 + (byte - ZERO);
      if (hasPoint) placesLeft--;
    } else if (byte !== ZERO) return NaN;
  }
  value *= POWERS_OF_TEN[placesLeft];
  if (!hasDigit || !(value <= Number.MAX_SAFE_INTEGER)) return NaN;
  return isNegative ? 0 - value : value;
}

/** Writes a whole number below 2^31 in exactly `width` digits. */
export function writeDigits(bytes: Uint8Array, start: number, width: number, value: number): void {
  let rest = value | 0;
  for (let at = start + width - 1; at >= start; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
}

/** The start of some bytes, fit to be quoted in an error or a Text(58). */
export function excerpt(bytes: Buffer, start: number, end: number): string {
  const text = bytes
    .toString('latin1', start, Math.min(end, start + 40))
    .replaceAll('\x01', '|')
    .replace(/[^ -~]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return end - start > 40 ? `${text}...` : text;
}
