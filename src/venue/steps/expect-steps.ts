import * as z from 'zod';
import { printable, showMessage, summarize } from '../../fix/describe';
import { duration, name } from '../config/value-schemas';
import { messageJson } from '../message-json';
import type { ReadMessage } from '../read-entry';
import { describeMiss } from './describe-miss';
import { describePattern, fieldLabel, type Pattern, readPattern } from './message-pattern';
import type { Stream } from './message-watcher';
import { ExpectationError, type StepContext, type StepKind, stepKind } from './step-kind';
import { party } from './step-values';
import { complainTo, tagOrComplain } from './written-fields';

export const DEFAULT_WAIT_MS = 5_000;

export interface Expectation {
  readonly party?: string;
  readonly pattern: Pattern;
  readonly withinMs: number;
  /** Names, and the tags whose values they take. */
  readonly captures: readonly (readonly [name: string, tag: number])[];
}

const expectation = z
  .looseObject({
    party,
    within: duration.optional().describe('How long to wait; 5s by default.'),
    capture: z
      .record(z.string(), name)
      .optional()
      .describe('Keeps fields for later steps: { exec: ExecID } gives ${exec}.'),
  })
  .transform(({ party, within, capture = {}, ...written }, context): Expectation => {
    const complain = complainTo(context);
    if (Object.values(written).every((value) => value === null || value === undefined))
      complain([], 'give at least one field a value to expect, such as OrdStatus: Filled.');
    const captures = Object.entries(capture).map(
      ([key, field]) => [key, tagOrComplain(field, ['capture', key], complain) ?? 0] as const,
    );
    return { party, pattern: readPattern(written, complain), withinMs: within ?? DEFAULT_WAIT_MS, captures };
  });

function streamOf(
  { venue, stage }: StepContext,
  compId: string | undefined,
  direction: Stream['direction'],
): Stream {
  if (compId === undefined) return { party: null, direction };
  // A CompID that the venue does not know still hears why its Logon is refused.
  const isStranger = !venue.parties.isKnown(compId) && stage.hasClient?.(compId);
  return { party: isStranger ? compId : venue.parties.resolve(compId), direction };
}

/** Waits for the next message that matches, and moves past it. */
export async function awaitMessage(
  context: StepContext,
  direction: Stream['direction'],
  { party, pattern, withinMs, captures }: Expectation,
): Promise<ReadMessage> {
  const { watcher, stage, values } = context;
  const stream = streamOf(context, party, direction);
  const search = watcher.search(stream, pattern);
  let found: ReadMessage | undefined;
  const take = (): boolean => {
    if (!found && (found = search())) watcher.pass(stream, found);
    return found !== undefined;
  };
  await stage.until(take, withinMs);
  if (!found) throw new ExpectationError(describeMiss(context, stream, pattern));

  for (const [key, tag] of captures) {
    const value = found.message.string(tag);
    if (value === undefined) {
      const field = fieldLabel(tag, found.dictionary);
      throw new ExpectationError(
        `The message has no ${field} to capture.\n  ${showMessage(found.entry.bytes)}`,
      );
    }
    values.set(key, Buffer.from(value, 'latin1').toString());
  }
  return found;
}

const awaiting = (direction: Stream['direction'], description: string): StepKind<typeof expectation> =>
  stepKind({
    schema: expectation.describe(description),
    isCheck: true,
    run: async (step, context) => ({ message: messageJson(await awaitMessage(context, direction, step)) }),
  });

const expectNone = stepKind({
  schema: z
    .looseObject({
      party,
      for: duration.optional().describe('How long the silence must go on; by default only until now.'),
      direction: z.enum(['received', 'sent']).optional(),
    })
    .transform(({ party, for: forMs = 0, direction = 'received', ...written }, context) => ({
      party,
      forMs,
      direction,
      pattern: readPattern(written, complainTo(context)),
    }))
    .describe(
      'Since its last expected message the party has had none with these fields; without fields, no application message.',
    ),
  isCheck: true,
  async run({ party, forMs, direction, pattern }, context) {
    const stream = streamOf(context, party, direction === 'sent' ? 'in' : 'out');
    const search = context.watcher.search(stream, pattern.length > 0 ? pattern : APPLICATION_MESSAGE);
    if (!(await context.stage.until(() => search() !== undefined, forMs))) return;
    const { message, dictionary, entry } = search()!;
    const unwanted =
      pattern.length > 0 ? `a message with ${describePattern(pattern, dictionary)}` : 'a message';
    throw new ExpectationError(
      `${printable(party)} ${direction} ${unwanted}, and none was expected.\n  ${summarize(message, dictionary)}\n  ${showMessage(entry.bytes)}`,
    );
  },
});

/** Any type but Heartbeat, TestRequest, ResendRequest, SequenceReset, Logout and Logon. */
const APPLICATION_MESSAGE: Pattern = [{ tag: 35, test: 'not', values: ['0', '1', '2', '4', '5', 'A'] }];

export const EXPECT_STEPS = {
  expect: awaiting('out', "Waits for the party's next message from the venue that has all these fields."),
  expectSent: awaiting('in', 'Waits for the next message that the party sends with all these fields.'),
  expectNone,
};
