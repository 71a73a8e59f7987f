import { MINUS, POINT, isDigit, latin1 } from '../bytes';
import type { FieldDefinition } from '../dictionary';
import { readDate, readTimeOfDay, readTimestamp } from '../timestamp';

export enum Format {
  Text,
  Char,
  Int,
  Count,
  Decimal,
  Boolean,
  Timestamp,
  TimeOfDay,
  UtcDate,
  LocalDate,
  MonthYear,
  List,
  Data,
}

const TYPES: [Format, string][] = [
  [Format.Char, 'CHAR'],
  [Format.Int, 'INT SEQNUM TAGNUM DAYOFMONTH'],
  [Format.Count, 'LENGTH NUMINGROUP'],
  [Format.Decimal, 'FLOAT QTY QUANTITY PRICE PRICEOFFSET AMT PERCENTAGE'],
  [Format.Boolean, 'BOOLEAN'],
  [Format.Timestamp, 'UTCTIMESTAMP TIME'],
  [Format.TimeOfDay, 'UTCTIMEONLY'],
  [Format.UtcDate, 'UTCDATE UTCDATEONLY'],
  [Format.LocalDate, 'LOCALMKTDATE DATE'],
  [Format.MonthYear, 'MONTHYEAR'],
  [Format.List, 'MULTIPLEVALUESTRING MULTIPLESTRINGVALUE MULTIPLECHARVALUE'],
  [Format.Data, 'DATA XMLDATA'],
];
const FORMAT_OF_TYPE = new Map(
  TYPES.flatMap(([format, types]) => types.split(' ').map((type) => [type, format])),
);

/** What a value must look like, for a reject's Text. */
export const FORMAT_HINTS: Partial<Record<Format, string>> = {
  [Format.Char]: 'one character',
  [Format.Int]: 'a whole number, with no plus sign',
  [Format.Count]: 'a whole number, 0 or more',
  [Format.Decimal]: 'a decimal number such as 12.5, with no plus sign, exponent or comma',
  [Format.Boolean]: 'Y or N',
  [Format.Timestamp]: 'a UTC time as YYYYMMDD-HH:MM:SS, with 0, 3, 6 or 9 decimals',
  [Format.TimeOfDay]: 'a UTC time as HH:MM:SS, with 0, 3, 6 or 9 decimals',
  [Format.UtcDate]: 'a date as YYYYMMDD',
  [Format.LocalDate]: 'a date as YYYYMMDD',
  [Format.MonthYear]: 'YYYYMM, YYYYMMDD or YYYYMMwN',
};

export function formatOf(field: FieldDefinition, countsGroup: boolean, version: string): Format {
  if (countsGroup) return Format.Count;
  // Before 4.2, "char" is any text, and ExecInst(18) is a list all the same.
  if (field.type === 'CHAR' && version < 'FIX.4.2') return field.tag === 18 ? Format.List : Format.Text;
  return FORMAT_OF_TYPE.get(field.type) ?? Format.Text;
}

export function hasFormat(format: Format, bytes: Buffer, start: number, end: number): boolean {
  switch (format) {
    case Format.Char:
      return end - start === 1;
    case Format.Int:
      return areDigits(bytes, bytes[start] === MINUS ? start + 1 : start, end);
    case Format.Count:
      return areDigits(bytes, start, end);
    case Format.Decimal:
      return isDecimal(bytes, bytes[start] === MINUS ? start + 1 : start, end);
    case Format.Boolean:
      return end - start === 1 && (bytes[start] === 0x59 || bytes[start] === 0x4e);
    case Format.Timestamp:
      return !Number.isNaN(readTimestamp(bytes, start, end));
    case Format.TimeOfDay:
      return !Number.isNaN(readTimeOfDay(bytes, start, end));
    case Format.UtcDate:
      return end - start === 8 && !Number.isNaN(readDate(bytes, start));
    case Format.LocalDate:
      // Whether the market has such a day is a business matter.
      return end - start === 8 && areDigits(bytes, start, end);
    case Format.MonthYear:
      if (end - start !== 6 && end - start !== 8) return false;
      return areDigits(bytes, start, end) || /^\d{6}w[1-5]$/.test(latin1(bytes, start, end));
    default:
      return true;
  }
}

function areDigits(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (!isDigit(bytes[at])) return false;
  return end > start;
}

function isDecimal(bytes: Buffer, start: number, end: number): boolean {
  let points = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === POINT) points++;
    else if (!isDigit(bytes[at])) return false;
  }
  return points <= 1 && end - start > points;
}
