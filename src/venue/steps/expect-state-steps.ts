import Decimal from 'decimal.js';
import * as z from 'zod';
import type { Level } from '../../engine/exchange';
import { formatPrice, parsePrice, type Price } from '../../engine/price';
import { UserError } from '../../user-error';
import { count, listOf, name, price, scalar } from '../config/value-schemas';
import type { Venue } from '../venue';
import { violationsOf } from '../violations';
import { namesAnOrder, orderKeys, requireStory } from './order-lookup';
import { ExpectationError, stepKind } from './step-kind';
import { instrumentOf, namesOneSubject, type Subject, subjectKeys } from './step-values';

const level = scalar<Level, string>('a level such as "10 @ 1.05"', (text) => {
  const [, size, written] = /^(\d+)\s*(?:@|at)\s*(\S+)$/.exec(text) ?? [];
  const levelPrice = parsePrice(written ?? '');
  return levelPrice === undefined ? undefined : { size: Number(size), price: levelPrice };
});

/** As `expectBook` writes them. */
export const bookLevels = (levels: readonly Level[]): string[] =>
  levels.map(({ size, price }) => `${size} @ ${formatPrice(price)}`);

const showLevels = (levels: readonly Level[]): string => `[${bookLevels(levels).join(', ')}]`;

export function keyOfSubject({ view }: Venue, subject: Subject): string {
  const instrument = instrumentOf(subject);
  const refusal = instrument && view.checkInstrument(instrument);
  const found = refusal ?? instrument ?? view.packageOf(subject.legs!);
  if ('code' in found) throw new UserError(found.text);
  return found.key;
}

/** Each row is what was asked about, the expected value (if one was given) and the actual. */
function compare(subject: string, rows: readonly (readonly [string, string | undefined, string])[]): void {
  const wrong = rows.filter(([, wanted, actual]) => wanted !== undefined && wanted !== actual);
  if (wrong.length > 0)
    throw new ExpectationError(
      wrong
        .map(([what, wanted, actual]) => `${subject}: expected ${what} ${wanted}, found ${actual}.`)
        .join('\n'),
    );
}

const expectBook = stepKind({
  schema: z
    .strictObject({ ...subjectKeys, bids: listOf(level).optional(), asks: listOf(level).optional() })
    .refine(...namesOneSubject)
    .refine(({ bids, asks }) => bids ?? asks, 'give bids or asks, such as [10 @ 1.05], or [] for none.')
    .describe('The displayed book is exactly this, best price first; for a package, in its normal form.'),
  isCheck: true,
  run(step, { venue }) {
    const key = keyOfSubject(venue, step);
    const { bids, asks } = venue.view.depth(key);
    compare(key, [
      ['bids', step.bids && showLevels(step.bids), showLevels(bids)],
      ['asks', step.asks && showLevels(step.asks), showLevels(asks)],
    ]);
  },
});

const fold = (word: string): string =>
  word
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace('cancelled', 'canceled');
const rounded = (value: Price | undefined): string | undefined =>
  value === undefined ? undefined : formatPrice(value);

const ORDER_FACTS = {
  status: name.optional().describe('Such as new, partially-filled, filled, canceled or rejected.'),
  place: name.optional().describe('Such as book, flash, auction, par or done.'),
  cumQty: count.optional(),
  leavesQty: count.optional(),
  avgPx: price.optional().describe('Compared to six decimals.'),
  story: name.optional().describe("Words that the order's story, with its explanations, must contain."),
};

const expectOrder = stepKind({
  schema: z
    .strictObject({ ...orderKeys, ...ORDER_FACTS })
    .refine(...namesAnOrder)
    .refine(
      (step) => Object.keys(ORDER_FACTS).some((key) => key in step),
      'say what to expect, such as status: filled.',
    )
    .describe('The order stands so at the venue, whatever its owner has been told.'),
  isCheck: true,
  run(step, { venue }) {
    const story = requireStory(venue, step);
    const subject = `Order ${story.clOrdId}`;
    compare(subject, [
      ['status', step.status && fold(step.status), fold(story.status)],
      ['place', step.place && fold(step.place), fold(story.place)],
      ['cumQty', step.cumQty?.toString(), String(story.cumQty)],
      ['leavesQty', step.leavesQty?.toString(), String(story.leavesQty)],
      ['avgPx', rounded(step.avgPx), formatPrice(parsePrice(new Decimal(story.avgPx ?? 0).toFixed(6))!)],
    ]);
    const told = textsIn(story.events);
    if (step.story !== undefined && !told.some((text) => text.includes(step.story!)))
      throw new ExpectationError(
        `${subject}: its story does not say "${step.story}". It says:\n  ${told.join('\n  ')}`,
      );
  },
});

function textsIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === 'text' && inner ? [String(inner)] : textsIn(inner),
  );
}

const expectViolations = stepKind({
  schema: z
    .strictObject({
      count,
      rule: name.optional().describe('Counts only those of this rule, such as 6.45A.01.'),
    })
    .describe('So many breaches of the exposure and quoting duties are listed.'),
  isCheck: true,
  run({ count, rule = '' }, { venue }) {
    const found = violationsOf(venue).filter((violation) => violation.rule.includes(rule));
    if (found.length !== count)
      throw new ExpectationError(
        [
          `Expected ${count} violation(s), found ${found.length}.`,
          ...found.map(({ text }) => `  ${text}`),
        ].join('\n'),
      );
  },
});

export const EXPECT_STATE_STEPS = { expectBook, expectOrder, expectViolations };
