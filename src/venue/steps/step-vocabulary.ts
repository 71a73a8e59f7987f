import * as z from 'zod';
import { checkShape, refuseProblems } from '../config/check-shape';
import { type KeyPath, listed, type Locate, suggestion, visible } from '../config/wording';
import { EXPECT_STATE_STEPS } from './expect-state-steps';
import { EXPECT_STEPS } from './expect-steps';
import { fault } from './fault-step';
import { MARKET_STEPS } from './market-steps';
import { OPERATOR_STEPS } from './operator-steps';
import { ORDER_STEPS } from './order-steps';
import { QUOTE_STEPS } from './quote-steps';
import { rule } from './rule-step';
import { send } from './send-step';
import type { StepKind } from './step-kind';
import { isMapping } from './written-fields';

/** The steps that work through every door: scenarios, HTTP and the library. */
export const STEP_KINDS = {
  ...ORDER_STEPS,
  send,
  ...QUOTE_STEPS,
  ...MARKET_STEPS,
  ...OPERATOR_STEPS,
  rule,
  fault,
  ...EXPECT_STEPS,
  ...EXPECT_STATE_STEPS,
};

type Kinds = typeof STEP_KINDS;

/** Steps that may be written as a word alone. */
const BARE_STEPS = ['close', 'reset', 'halt', 'resume'] as const;

/** One step, as it is written. */
export type Step =
  | (typeof BARE_STEPS)[number]
  | {
      [Name in keyof Kinds]: { readonly [Key in Name]: z.input<Kinds[Name]['schema']> };
    }[keyof Kinds];

export type Vocabulary = Readonly<Record<string, StepKind>>;

export interface ReadStep {
  readonly name: string;
  readonly kind: StepKind;
  /** As written. */
  readonly body: unknown;
}

/** Where a step stands in its file, for errors. */
export interface StepPlace {
  readonly locate?: Locate;
  readonly path?: KeyPath;
}

/** Which step this is. A bare word, such as `close`, is a step without keys. */
export function identifyStep(
  written: unknown,
  vocabulary: Vocabulary,
  { locate, path = [] }: StepPlace = {},
): ReadStep {
  const refuse = (text: string, at = path): never => refuseProblems([{ path: at, text }], locate) as never;
  const entries =
    typeof written === 'string'
      ? [[written, null] as const]
      : isMapping(written)
        ? Object.entries(written)
        : [];
  if (entries.length === 0) refuse('expected a step, such as { advance: 1s }.');
  if (entries.length > 1) {
    const keys = listed(
      entries.map(([key]) => visible(key)),
      'and',
    );
    refuse(
      `a step has one key, and this has ${keys}. Indent a step's own keys under it, and start each step with "- ".`,
    );
  }
  const [[name, body]] = entries;
  if (!Object.hasOwn(vocabulary, name)) {
    const names = Object.keys(vocabulary);
    const hint = suggestion(name, names) || ` The steps are ${listed(names, 'and')}.`;
    refuse(`unknown step "${visible(name)}".${hint}`, [...path, name]);
  }
  return { name, kind: vocabulary[name], body };
}

export function parseBody(
  { name, kind }: ReadStep,
  body: unknown,
  { locate, path = [] }: StepPlace = {},
): unknown {
  return checkShape(kind.schema, body, locate, [...path, name]);
}

/** One step of the vocabulary, for JSON Schema and OpenAPI. */
export function stepSchema(vocabulary: Vocabulary = STEP_KINDS): z.ZodType {
  const keyed = Object.entries(vocabulary).map(([name, { schema }]) => z.strictObject({ [name]: schema }));
  return z.union([...keyed, z.enum(BARE_STEPS)]);
}
