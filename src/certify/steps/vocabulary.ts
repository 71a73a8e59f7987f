import { SCENARIO_STEPS } from '../../scenario/scenario-steps';
import { STEP_KINDS, type Vocabulary } from '../../venue/steps/step-vocabulary';
import { ask } from './ask-step';
import { LINE_STEPS } from './line-steps';
import { PROVOKE_STEPS } from './provoke-steps';
import { RESEND_STEPS } from './resend-steps';

export const OWN_STEPS = { ask, ...LINE_STEPS, ...RESEND_STEPS, ...PROVOKE_STEPS };

// A reset would wipe out the evidence.
const { reset, ...venueSteps } = STEP_KINDS;

export const CERTIFY_STEPS: Vocabulary = { ...venueSteps, note: SCENARIO_STEPS.note, ...OWN_STEPS };
