import { MINUS, POINT, POWERS_OF_TEN, ZERO, readDigits, writeDigits } from './bytes';

const COLON = 0x3a;
const DAY_MS = 86_400_000;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
/** Days from 0001-01-01 to 1970-01-01. */
const EPOCH_DAY = 719_162;

function daysBeforeYear(year: number): number {
  // Counted from 400 years earlier, so that the divisions see no negative number in year 0.
  const past = year + 399;
  return past * 365 + (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) - 146_097 - EPOCH_DAY;
}

function daysBeforeMonth(year: number, month: number): number {
  const hasLeapDay = month > 2 && (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
  return DAYS_BEFORE_MONTH[month - 1] + (hasLeapDay ? 1 : 0);
}

/** Two digits, or a number so negative that any sum with it is too. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -100_000;
}

/** The eight bytes YYYYMMDD as days since 1970; NaN if there is no such day. */
export function readDate(bytes: Uint8Array, start: number): number {
  const year = pairAt(bytes, start) * 100 + pairAt(bytes, start + 2);
  const month = pairAt(bytes, start + 4);
  const day = pairAt(bytes, start + 6);
  if (year < 0 || month < 1 || month > 12 || day < 1) return NaN;
  const dayOfYear = daysBeforeMonth(year, month) + day - 1;
  if (day > 28 && dayOfYear >= daysBeforeMonth(year, month + 1)) return NaN;
  return daysBeforeYear(year) + dayOfYear;
}

/** HH:MM:SS with 0, 3, 6, 9 or 12 decimals, as whole milliseconds; NaN if malformed. */
export function readTimeOfDay(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 8 || bytes[start + 2] !== COLON || bytes[start + 5] !== COLON) return NaN;
  const hour = pairAt(bytes, start);
  const minute = pairAt(bytes, start + 3);
  const second = pairAt(bytes, start + 6);
  // Second 60 is a leap second.
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 60) return NaN;
  const wholeMs = ((hour * 60 + minute) * 60 + second) * 1000;
  if (end === start + 8) return wholeMs;
  const decimals = end - start - 9;
  if (bytes[start + 8] !== POINT || decimals === 0 || decimals > 12 || decimals % 3 !== 0) return NaN;
  if (decimals > 3 && Number.isNaN(readDigits(bytes, start + 12, end))) return NaN;
  return wholeMs + readDigits(bytes, start + 9, start + 12);
}

export function readTimestamp(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 17 || bytes[start + 8] !== MINUS) return NaN;
  return readDate(bytes, start) * DAY_MS + readTimeOfDay(bytes, start + 9, end);
}

/** Writes a UTCTimestamp and returns where it ends. */
function writeTimestamp(bytes: Uint8Array, start: number, ms: number, decimals: number): number {
  const days = Math.floor(ms / DAY_MS) | 0;
  const msOfDay = (ms - days * DAY_MS) | 0;
  let year = (1971 + days / 365.2425) | 0;
  while (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  let month = (dayOfYear >> 5) + 1;
  if (dayOfYear >= daysBeforeMonth(year, month + 1)) month++;
  writeDigits(bytes, start, 8, year * 10_000 + month * 100 + dayOfYear - daysBeforeMonth(year, month) + 1);
  const seconds = (msOfDay / 1000) | 0;
  bytes[start + 8] = MINUS;
  writeDigits(bytes, start + 9, 2, (seconds / 3600) | 0);
  bytes[start + 11] = COLON;
  writeDigits(bytes, start + 12, 2, ((seconds / 60) | 0) % 60);
  bytes[start + 14] = COLON;
  writeDigits(bytes, start + 15, 2, seconds % 60);
  if (decimals === 0) return start + 17;
  bytes[start + 17] = POINT;
  const fraction = msOfDay % 1000;
  writeDigits(
    bytes,
    start + 18,
    decimals,
    decimals === 3 ? fraction : (fraction * POWERS_OF_TEN[decimals]) / 1000,
  );
  return start + 18 + decimals;
}

/** `20091109-14:30:00.000`, with up to nine decimals. */
export function formatTimestamp(ms: number, decimals = 3): string {
  const bytes = Buffer.allocUnsafe(18 + decimals);
  return bytes.toString('latin1', 0, writeTimestamp(bytes, 0, ms, decimals));
}

/** Milliseconds since 1970; NaN if the text is not a UTCTimestamp. */
export function parseTimestamp(text: string): number {
  const bytes = Buffer.from(text);
  return readTimestamp(bytes, 0, bytes.length);
}
