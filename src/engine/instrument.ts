import { formatPrice, parsePrice, type Price } from './price';

export type Side = 'buy' | 'sell';

export interface Series {
  readonly kind: 'option';
  /** The series as people write it, `XYZ 2030-01-18 50 C`; also its identity. */
  readonly key: string;
  readonly symbol: string;
  /** YYYY-MM-DD. */
  readonly expiry: string;
  readonly strike: Price;
  readonly right: 'C' | 'P';
}

export interface Stock {
  readonly kind: 'stock';
  readonly key: string;
  readonly symbol: string;
}

export type Instrument = Series | Stock;

export interface Leg {
  readonly instrument: Instrument;
  /** Contracts, or shares, in one package. */
  readonly ratio: number;
  /** What the buyer of the package does in this leg. */
  readonly side: Side;
  /** A sale of this stock leg is a short sale. */
  readonly short?: boolean;
}

export const opposite = (side: Side): Side => (side === 'buy' ? 'sell' : 'buy');

export function seriesOf(symbol: string, expiry: string, strike: Price, right: 'C' | 'P'): Series {
  const key = `${symbol} ${expiry} ${formatPrice(strike).replace(/\.?0+$/, '')} ${right}`;
  return { kind: 'option', key, symbol, expiry, strike, right };
}

export function stockOf(symbol: string): Stock {
  return { kind: 'stock', key: symbol, symbol };
}

/** Whether YYYY-MM-DD is a day of the calendar. */
export function isCalendarDate(date: string): boolean {
  const ms = Date.parse(`${date}T00:00:00Z`);
  return !Number.isNaN(ms) && new Date(ms).toISOString().startsWith(date);
}

/** Reads an OSI symbol, padded (`XYZ   300118C00050000`) or not. */
export function parseOsiSymbol(text: string): Series | undefined {
  const match = /^([A-Z0-9.]{1,6}) *(\d\d)(\d\d)(\d\d)([CP])(\d{8})$/.exec(text);
  if (!match) return undefined;
  const [, symbol, year, month, day, right, thousandths] = match;
  const expiry = `20${year}-${month}-${day}`;
  if (!isCalendarDate(expiry)) return undefined;
  return seriesOf(symbol, expiry, Number(thousandths) * 1000, right === 'C' ? 'C' : 'P');
}

/** Reads `XYZ 2030-01-18 50 C` or an OSI symbol. */
export function parseSeries(text: string): Series | undefined {
  const match = /^(\S+)\s+(\d{4})-?(\d\d)-?(\d\d)\s+([\d.]+)\s*(c|p|call|put)$/i.exec(text.trim());
  if (!match) return parseOsiSymbol(text.trim());
  const [, symbol, year, month, day, strikeText, right] = match;
  const expiry = `${year}-${month}-${day}`;
  const strike = parsePrice(strikeText);
  if (!strike || !isCalendarDate(expiry)) return undefined;
  return seriesOf(symbol, expiry, strike, /^c/i.test(right) ? 'C' : 'P');
}

/** `buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C`. Of legs in normal form, this is the package's key. */
export function describeLegs(legs: readonly Leg[]): string {
  return legs.map((leg) => `${leg.side} ${leg.ratio} ${leg.instrument.key}`).join(', ');
}
