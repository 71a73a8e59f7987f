import type { Instrument } from '../../engine/instrument';
import { PRICE_DECIMALS } from '../../engine/price';
import type { FieldRange } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { Refused } from '../refused';

/** Where an instrument's fields are: in a message's body, or in a leg. */
export interface InstrumentTags {
  readonly symbol: number;
  readonly securityId: number;
  readonly type: number;
  readonly cfi: number;
  readonly date: number;
  readonly month: number;
  readonly day: number;
  readonly strike: number;
  readonly right: number;
  readonly expiryAdvice: string;
}

export const BODY: InstrumentTags = {
  symbol: Tag.Symbol,
  securityId: Tag.SecurityID,
  type: Tag.SecurityType,
  cfi: Tag.CFICode,
  date: Tag.MaturityDate,
  month: Tag.MaturityMonthYear,
  day: Tag.MaturityDay,
  strike: Tag.StrikePrice,
  right: Tag.PutOrCall,
  expiryAdvice:
    'MaturityDate(541) or MaturityMonthYear(200) as YYYYMMDD, or 200 as YYYYMM with MaturityDay(205)',
};

export const LEG: InstrumentTags = {
  symbol: Tag.LegSymbol,
  securityId: Tag.LegSecurityID,
  type: Tag.LegSecurityType,
  cfi: Tag.LegCFICode,
  date: Tag.LegMaturityDate,
  month: Tag.LegMaturityMonthYear,
  day: Tag.MaturityDay,
  strike: Tag.LegStrikePrice,
  right: Tag.LegPutOrCall,
  expiryAdvice: 'LegMaturityDate(611) as YYYYMMDD',
};

export function unknown(text: string): never {
  throw new Refused('unknown-instrument', text);
}

function expiryByMonth(fields: FieldRange, tags: InstrumentTags): number | undefined {
  const month = fields.int(tags.month);
  if (month === undefined || month > 999_999) return month;
  const day = fields.int(tags.day);
  return day === undefined ? undefined : day > 0 && day <= 31 ? month * 100 + day : NaN;
}

/** Whether the month field, where it gives only a month, is that of this YYYYMMDD. */
function fitsMonth(fields: FieldRange, tags: InstrumentTags, date: number): boolean {
  const month = fields.int(tags.month);
  return !month || month > 999_999 || month === Math.floor(date / 100);
}

/** YYYYMMDD as a number; undefined if no day is given. Throws Refused if two days are. */
export function expiryIn(fields: FieldRange, tags: InstrumentTags): number | undefined {
  const date = fields.int(tags.date);
  const byMonth = expiryByMonth(fields, tags);
  if (date && (byMonth ? date !== byMonth : !fitsMonth(fields, tags, date)))
    unknown(
      `The expiry is ${date} in tag ${tags.date}, but ${byMonth || fields.int(tags.month)} by tag ${tags.month}; make them agree`,
    );
  return date ?? byMonth;
}

/** Throws Refused if the message says both. */
export function rightIn(fields: FieldRange, tags: InstrumentTags): 'C' | 'P' | undefined {
  const cfi = fields.string(tags.cfi);
  const byCfi = cfi?.startsWith('OC') ? 'C' : cfi?.startsWith('OP') ? 'P' : undefined;
  const putOrCall = fields.int(tags.right);
  if (putOrCall === undefined) return byCfi;
  const right = putOrCall === 1 ? 'C' : putOrCall === 0 ? 'P' : undefined;
  if (byCfi && right && byCfi !== right)
    unknown(`Of tags ${tags.right} and ${tags.cfi}, one says call and the other put; make them agree`);
  return right;
}

/** Whether those of the type, expiry, strike and right that are given are the instrument's. Throws Refused. */
export function fitsInstrument(fields: FieldRange, tags: InstrumentTags, instrument: Instrument): boolean {
  const type = fields.string(tags.type) ?? 'NONE';
  const cfi = fields.string(tags.cfi) ?? '';
  const strike = fields.scaled(tags.strike, PRICE_DECIMALS);
  if (instrument.kind === 'stock') return type !== 'OPT' && !cfi.startsWith('O') && !strike;
  const isDated = fields.has(tags.date) || fields.has(tags.month);
  const date = isDated ? Number(instrument.expiry.replaceAll('-', '')) : 0;
  return (
    (type === 'OPT' || type === 'NONE') &&
    !cfi.startsWith('E') &&
    (strike ?? instrument.strike) === instrument.strike &&
    (rightIn(fields, tags) ?? instrument.right) === instrument.right &&
    (expiryIn(fields, tags) ?? date) === date &&
    fitsMonth(fields, tags, date)
  );
}
