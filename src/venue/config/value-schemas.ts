import Decimal from 'decimal.js';
import * as z from 'zod';
import { parseSeries, type Series } from '../../engine/instrument';
import { DOLLAR, PRICE_DECIMALS, type Price } from '../../engine/price';
import { listed, shown, suggestion } from './wording';

type Scalar = string | number | boolean;

/** Why a value cannot be used. A reader returns one in place of the value. */
export class Unreadable {
  constructor(readonly why: string) {}
}

const stringOrNumber = z.union([z.string(), z.number()]);
export const ANY_SCALAR = z.union([z.string(), z.number(), z.boolean()]);

/**
 * A schema for one value as people write it. The reader gets its trimmed text, and returns undefined when the text
 * is not what is wanted.
 */
export function scalar<Output, Input extends Scalar = string | number>(
  wanted: string,
  read: (text: string) => Output | Unreadable | undefined,
  written: z.ZodUnion = stringOrNumber,
): z.ZodType<Output, Input> {
  const refusal = (input: unknown): string =>
    input === undefined ? `this is missing. Give ${wanted}.` : `expected ${wanted}, not ${shown(input)}.`;
  return z.union(written.options, { error: ({ input }) => refusal(input) }).transform((input, context) => {
    const value = read(String(input).trim());
    if (value !== undefined && !(value instanceof Unreadable)) return value;
    context.issues.push({
      code: 'custom',
      input,
      message: value instanceof Unreadable ? value.why : refusal(input),
    });
    return z.NEVER;
  }) as unknown as z.ZodType<Output, Input>;
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(ms|msecs?|millis|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
];
const LONGEST_DURATION_MS = 36_500 * 86_400_000;

/** Milliseconds, from `1500ms`, `1.5s` or `1m 30s`. */
export function readDuration(text: string): number | Unreadable | undefined {
  if (text.length > 60) return undefined;
  if (/^\d+(\.\d+)?$/.test(text))
    return Number(text) === 0 ? 0 : new Unreadable(`${text} needs a unit: write ${text}ms or ${text}s.`);
  const part = /(\d+(?:\.\d+)?|\.\d+)\s*([a-z]+)\s*/gy;
  const lower = text.toLowerCase();
  if (text === '' || lower.replace(part, '') !== '') return undefined;
  let totalMs = new Decimal(0);
  for (const [, amount, unit] of lower.matchAll(part)) {
    const unitMs = UNITS.find(([spelling]) => spelling.test(unit))?.[1];
    if (unitMs === undefined) return undefined;
    totalMs = totalMs.plus(new Decimal(amount).times(unitMs));
  }
  if (totalMs.gt(LONGEST_DURATION_MS))
    return new Unreadable(`${shown(text)} is too long; the limit is 100 years.`);
  return totalMs.isInteger()
    ? totalMs.toNumber()
    : new Unreadable(`${shown(text)} is not a whole number of milliseconds.`);
}

function readPrice(text: string): Price | Unreadable | undefined {
  if (text.length > 60) return undefined;
  if (/^[-+]?\d+,[\d,.]+$/.test(text))
    return new Unreadable(
      `${shown(text)} has a comma. Write a price with a decimal point only, such as 1250.05.`,
    );
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(text)) return undefined;
  const dollars = new Decimal(text);
  if (dollars.decimalPlaces() > PRICE_DECIMALS)
    return new Unreadable(`${text} has more than ${PRICE_DECIMALS} decimals. Round it.`);
  if (dollars.abs().gte(1e9)) return new Unreadable(`${text} is too large; a price is below 1000000000.`);
  return dollars.isZero() ? 0 : dollars.times(DOLLAR).toNumber();
}

export function readFlag(text: string): boolean | undefined {
  if (/^(true|yes|y|on)$/i.test(text)) return true;
  return /^(false|no|n|off)$/i.test(text) ? false : undefined;
}

/** Milliseconds. */
export const duration = scalar<number>('a duration such as 500ms, 1.5s, 2m or 1h', readDuration);

/** An exact Price, which may be negative. */
export const price = scalar<Price>('a price such as 1.05', readPrice);

export const series = scalar<Series, string>(
  'a series such as XYZ 2030-01-18 50 C (symbol, expiry as year-month-day, strike, C or P) or an OSI symbol',
  parseSeries,
);

/** One line of text. A YAML number such as 007 keeps its digits. */
export const name = scalar<string>(
  'a name',
  (text) => (/^[^\x00-\x1f\x7f]+$/.test(text) ? text : undefined),
  ANY_SCALAR,
);

export const flag = scalar<boolean, boolean | string>('true or false', readFlag, ANY_SCALAR);

export function wholeNumber(
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): z.ZodType<number, number | string> {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  return scalar<number>(`a whole number ${range}`, (text) => {
    const value = /^[-+]?\d+(\.0+)?$/.test(text) ? Number(text) : NaN;
    return value >= least && value <= most ? value : undefined;
  });
}

/** A whole number, 0 or more. */
export const count = wholeNumber(0);

/** One of some words, in any case, and with `_`, a space or nothing for `-`. */
export function choice<const Word extends string>(words: readonly Word[]): z.ZodType<Word, Word> {
  const fold = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');
  const tidy = (input: unknown): unknown =>
    typeof input === 'string' ? (words.find((word) => fold(word) === fold(input)) ?? input) : input;
  const error = ({ input }: { input?: unknown }): string =>
    input === undefined
      ? `this is missing. Give ${listed(words)}.`
      : `expected ${listed(words)}, not ${shown(input)}.${suggestion(input, words)}`;
  return z.preprocess(tidy, z.enum(words, { error })) as unknown as z.ZodType<Word, Word>;
}

const LONG_LIST = 1000;

/** A list. A single item needs no brackets. */
export function listOf<Item extends z.ZodType>(
  item: Item,
): z.ZodType<z.output<Item>[], readonly z.input<Item>[]> {
  const wrap = (input: unknown): unknown => {
    if (!Array.isArray(input)) return input === null ? [] : input === undefined ? input : [input];
    // A long list is refused at its first bad item, since a problem for every item would cost too much.
    const firstBad =
      input.length > LONG_LIST ? input.findIndex((value) => !item.safeParse(value).success) : -1;
    return firstBad < 0 ? input : input.slice(0, firstBad + 1);
  };
  return z.preprocess(wrap, z.array(item)) as unknown as z.ZodType<z.output<Item>[], z.input<Item>[]>;
}
