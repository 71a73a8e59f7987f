import * as z from 'zod';
import { SCENARIO_STEPS } from '../../scenario/scenario-steps';
import { EXPECT_STEPS } from '../../venue/steps/expect-steps';
import type { StepKind } from '../../venue/steps/step-kind';
import { STEP_KINDS, type Vocabulary } from '../../venue/steps/step-vocabulary';
import { isMapping } from '../../venue/steps/written-fields';
import { ask } from './ask-step';
import { LINE_STEPS } from './line-steps';
import { PROVOKE_STEPS } from './provoke-steps';
import { RESEND_STEPS } from './resend-steps';

export const OWN_STEPS = { ask, ...LINE_STEPS, ...RESEND_STEPS, ...PROVOKE_STEPS };

// A reset would wipe out the evidence.
const { reset, ...venueSteps } = STEP_KINDS;

/** Lets a step take `else`: what its failure means, in plain words, which then opens the finding. */
function withElse(kind: StepKind): StepKind {
  const withoutElse = (body: unknown): unknown =>
    isMapping(body) ? Object.fromEntries(Object.entries(body).filter(([key]) => key !== 'else')) : body;
  return { ...kind, schema: z.preprocess(withoutElse, kind.schema) };
}

const expectations = Object.fromEntries(
  Object.entries(EXPECT_STEPS).map(([name, kind]) => [name, withElse(kind)]),
);

export const CERTIFY_STEPS: Vocabulary = {
  ...venueSteps,
  ...expectations,
  note: SCENARIO_STEPS.note,
  ...OWN_STEPS,
};
