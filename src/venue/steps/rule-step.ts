import * as z from 'zod';
import { toWire } from '../../fix/printable';
import type { RuleAction } from '../../markets/standing-rules/standing-rule';
import { choice, duration, flag, name, price, series, wholeNumber } from '../config/value-schemas';
import { command } from './market-steps';
import { stepKind } from './step-kind';
import { party } from './step-values';

const KEYS_OF_ACTION = {
  reject: ['text'],
  fill: ['parts', 'every', 'price', 'qty'],
  pending: ['for'],
  rest: [],
  'fill-on-cancel': ['price', 'qty'],
  'reject-cancel': ['text'],
} as const;
const ACTION_KEYS = [...new Set(Object.values(KEYS_OF_ACTION).flat())];

const standingRule = z
  .strictObject({
    name: name.optional().describe('A later rule of the same name replaces this one.'),
    when: z
      .strictObject({
        party: party.optional(),
        symbol: name.optional(),
        series: series.optional(),
        side: choice(['buy', 'sell']).optional(),
        minQty: wholeNumber(1).optional(),
        maxQty: wholeNumber(1).optional(),
        complex: flag.optional(),
      })
      .optional()
      .describe('Which orders; all by default.'),
    times: wholeNumber(1).optional().describe('How many it answers; all by default.'),
    then: choice(Object.keys(KEYS_OF_ACTION) as (keyof typeof KEYS_OF_ACTION)[]),
    text: name.optional(),
    parts: wholeNumber(1, 10_000).optional(),
    every: duration.optional().describe('The time between parts.'),
    price: price.optional(),
    qty: wholeNumber(1).optional().describe('Fills no more than this.'),
    for: duration.optional().describe('How long it stays pending; for ever by default.'),
  })
  .superRefine((rule, context) => {
    const allowed: readonly string[] = KEYS_OF_ACTION[rule.then];
    for (const key of ACTION_KEYS.filter((key) => rule[key] !== undefined && !allowed.includes(key)))
      context.addIssue({
        code: 'custom',
        path: [key],
        message: `this does nothing with "then: ${rule.then}". Remove it.`,
      });
  });

function actionOf(rule: z.output<typeof standingRule>): RuleAction {
  const { then: kind, price, qty } = rule;
  if (kind === 'fill') return { kind, parts: rule.parts ?? 1, intervalMs: rule.every ?? 0, price, qty };
  if (kind === 'fill-on-cancel') return { kind, price, qty };
  if (kind === 'pending') return { kind, forMs: rule.for };
  return kind === 'rest' ? { kind } : { kind, text: rule.text && toWire(rule.text) };
}

export const rule = stepKind({
  schema: z
    .union([standingRule, z.literal('clear'), z.strictObject({ clear: name.describe("A rule's name.") })])
    .describe('A standing answer to orders, in place of the market. `rule: clear` removes them all.'),
  run(step, context) {
    if (step === 'clear') return command(context, { type: 'clear-rules' });
    if ('clear' in step) return command(context, { type: 'clear-rules', name: step.clear });
    const { party, series, ...conditions } = step.when ?? {};
    const when = { ...conditions, party: party && context.venue.parties.resolve(party), series: series?.key };
    command(context, {
      type: 'rule',
      rule: { name: step.name ?? null, when, times: step.times ?? null, then: actionOf(step) },
    });
  },
});
