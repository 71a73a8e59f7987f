import * as z from 'zod';
import { type Instrument, type Leg, parseSeries, type Series, stockOf } from '../../engine/instrument';
import type { Price } from '../../engine/price';
import type { Level } from '../../engine/exchange';
import { toWire } from '../../fix/printable';
import {
  choice,
  listOf,
  name,
  price,
  scalar,
  series,
  Unreadable,
  wholeNumber,
} from '../config/value-schemas';

export const party = name.describe("A session's CompID.").transform(toWire);
export const clientId = name.transform(toWire);
export const quantity = wholeNumber(0);
export const origin = choice(['customer', 'broker-dealer', 'market-maker']);

function readLeg(text: string): Leg | Unreadable | undefined {
  const [, verb, ratio, rest] = /^(buy|sell[ _-]?short|short|sell)\s+(\d+)\s+(.+)$/i.exec(text) ?? [];
  if (!verb) return undefined;
  const instrument = parseSeries(rest) ?? (/^\S+$/.test(rest) ? stockOf(rest) : undefined);
  if (!instrument)
    return new Unreadable(`"${rest}" is neither a stock symbol nor a series such as XYZ 2030-01-18 50 C.`);
  const side = /^buy/i.test(verb) ? 'buy' : 'sell';
  return { instrument, ratio: Number(ratio), side, ...(/short/i.test(verb) && { short: true }) };
}

const leg = scalar<Leg, string>('a leg such as "buy 100 XYZ" or "sell 1 XYZ 2030-01-18 50 C"', readLeg);

/** The three ways to name what is traded. */
export const subjectKeys = {
  series: series.optional().describe('An option: XYZ 2030-01-18 50 C, or its OSI symbol.'),
  symbol: name.optional().describe('A stock.'),
  legs: listOf(leg).optional().describe('A package: [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C].'),
};

export interface Subject {
  readonly series?: Series;
  readonly symbol?: string;
  readonly legs?: readonly Leg[];
}

export const namesOneSubject = [
  ({ series, symbol, legs }: Subject): boolean => [series, symbol, legs].filter(Boolean).length === 1,
  'give exactly one of series (an option), symbol (a stock) and legs (a package).',
] as const;

export function instrumentOf({ series, symbol }: Subject): Instrument | null {
  return series ?? (symbol === undefined ? null : stockOf(symbol));
}

export const quoteKeys = {
  bid: price.optional(),
  bidSize: quantity.optional(),
  ask: price.optional(),
  askSize: quantity.optional(),
};

export interface QuoteSides {
  readonly bid?: Price;
  readonly bidSize?: number;
  readonly ask?: Price;
  readonly askSize?: number;
}

const isWholeSide = (sidePrice?: Price, size?: number): boolean =>
  sidePrice === undefined ? !size : size !== undefined;

export const pairsPricesWithSizes = [
  ({ bid, bidSize, ask, askSize }: QuoteSides): boolean =>
    isWholeSide(bid, bidSize) && isWholeSide(ask, askSize),
  'give bid with bidSize, and ask with askSize. A size of 0 withdraws that side.',
] as const;

/** Undefined when the step says nothing of the quote. */
export function scriptedQuote(sides: QuoteSides): { bid: Level | null; ask: Level | null } | undefined {
  const { bid, bidSize, ask, askSize } = sides;
  if (bidSize === undefined && askSize === undefined) return undefined;
  return {
    bid: bidSize ? { price: bid!, size: bidSize } : null,
    ask: askSize ? { price: ask!, size: askSize } : null,
  };
}

/** A step that needs no keys may be written `close:`, `close: {}` or `close: true`. */
export const nothing = z.union([z.null(), z.literal(true), z.strictObject({})]);
