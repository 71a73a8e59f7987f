import type * as z from 'zod';
import type { StepKind } from '../../venue/steps/step-kind';
import type { Attempt } from '../attempt';

/** A step that only a certification has. */
export function attemptStep<Schema extends z.ZodType>(kind: {
  readonly schema: Schema;
  readonly isCheck?: boolean;
  run(step: z.output<Schema>, attempt: Attempt): void | Promise<void>;
}): StepKind<Schema> {
  return kind;
}
