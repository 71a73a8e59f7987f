import type { StepRunner } from '../../venue/steps/step-runner';
import { withoutPasswords } from './without-passwords';

export interface StepsDone {
  readonly total: number;
  /** Oldest first, with the market's time. */
  readonly latest: readonly { readonly time: string; readonly step: unknown }[];
}

const MOST_STEPS_SHOWN = 200;

export function stepsDone({ performed }: StepRunner): StepsDone {
  const latest = performed
    .slice(-MOST_STEPS_SHOWN)
    .map(({ marketMs, step }) => ({ time: new Date(marketMs).toISOString(), step: withoutPasswords(step) }));
  return { total: performed.length, latest };
}
