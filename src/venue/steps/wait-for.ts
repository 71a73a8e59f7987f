import * as z from 'zod';
import { checkShape } from '../config/check-shape';
import { duration } from '../config/value-schemas';
import { type MessageJson, messageJson } from '../message-json';
import { awaitMessage, DEFAULT_WAIT_MS } from './expect-steps';
import { readPattern } from './message-pattern';
import type { StepContext } from './step-kind';
import { party } from './step-values';
import { complainTo } from './written-fields';

export const waitSchema = z
  .looseObject({
    party: party.optional().describe('Any party by default.'),
    direction: z.enum(['out', 'in']).optional().describe('From the venue (out, the default) or to it (in).'),
    within: duration.optional().describe('How long to wait; 5s by default.'),
  })
  .transform(({ party, direction = 'out', within = DEFAULT_WAIT_MS, ...written }, context) => ({
    direction,
    expectation: {
      party,
      withinMs: within,
      captures: [],
      pattern: readPattern(written, complainTo(context)),
    },
  }));

/** Like an `expect` step, for either direction and any party. */
export async function waitFor(context: StepContext, written: unknown): Promise<MessageJson> {
  const { direction, expectation } = checkShape(waitSchema, written);
  return messageJson(await awaitMessage(context, direction, expectation));
}
