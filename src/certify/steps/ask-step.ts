import * as z from 'zod';
import { summarize } from '../../fix/describe';
import { resolveValue, valueNames } from '../../fix/field-names';
import { isAdminType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { choice, flag, name } from '../../venue/config/value-schemas';
import type { ReadMessage } from '../../venue/read-entry';
import { awaitMessage } from '../../venue/steps/expect-steps';
import {
  describeWanted,
  fieldLabel,
  holds,
  type Pattern,
  readPattern,
  valuesIn,
} from '../../venue/steps/message-pattern';
import { findStory } from '../../venue/steps/order-lookup';
import { ExpectationError } from '../../venue/steps/step-kind';
import { origin } from '../../venue/steps/step-values';
import { complainTo, tagOrComplain } from '../../venue/steps/written-fields';
import type { Attempt } from '../attempt';
import { isFlagged, isFromClient } from '../candidate';
import { seconds, Unjudged } from '../check';
import { attemptStep } from './attempt-step';
import { probe } from './probe';

const SUBJECTS = {
  option: 'one option',
  stock: 'a stock',
  spread: 'a package of options',
  'stock-option': 'a package with a stock leg',
} as const;
const REFUSALS = ['refused', 'rejected'];

/** Nobody answered a prompt. */
export class Unanswered extends Unjudged {}

const schema = z
  .looseObject({
    prompt: z.string().optional(),
    example: z.record(z.string(), z.unknown()).optional(),
    trades: choice(Object.keys(SUBJECTS) as (keyof typeof SUBJECTS)[]).optional(),
    origin: origin.optional(),
    must: z.record(z.string(), z.unknown()).optional(),
    refused: flag.optional(),
    capture: z.record(z.string(), name).optional(),
  })
  .transform(({ prompt, example, trades, origin, must = {}, refused, capture = {}, ...fields }, context) => {
    const complain = complainTo(context);
    if (Object.keys(fields).length === 0)
      complain([], 'name at least one field of the message, such as MsgType: NewOrderSingle.');
    const captures = Object.entries(capture).map(
      ([key, field]) => [key, tagOrComplain(field, ['capture', key], complain) ?? 0] as const,
    );
    const [pattern, demands] = [readPattern(fields, complain), readPattern(must, complain, ['must'])];
    return { prompt, example, trades, origin, refused, captures, pattern, demands };
  });

type Ask = z.output<typeof schema>;
type Story = NonNullable<ReturnType<typeof findStory>>;

function mismatch(pattern: Pattern, { message, dictionary }: ReadMessage): string | undefined {
  const broken = pattern.find((condition) => !holds(condition, message, dictionary));
  if (!broken) return undefined;
  const spelt = (wire: string): string => {
    const valueName = valueNames(broken.tag, dictionary)?.get(wire);
    return valueName && valueName !== wire ? `${wire} (${valueName})` : wire;
  };
  const actual = valuesIn(message, broken.tag).map(spelt).join(', ') || 'absent';
  const wanted =
    'values' in broken
      ? {
          ...broken,
          values: broken.values.map((value) => spelt(resolveValue(broken.tag, value, dictionary))),
        }
      : broken;
  return `${fieldLabel(broken.tag, dictionary)}(${broken.tag}) is ${actual}, and should be ${describeWanted(wanted, dictionary)}`;
}

function subjectOf({ legs, instrument }: Story): keyof typeof SUBJECTS | undefined {
  const isStock = (key: string): boolean => !key.includes(' ');
  if (legs) return legs.some((leg) => isStock(leg.instrument)) ? 'stock-option' : 'spread';
  if (instrument) return isStock(instrument) ? 'stock' : 'option';
  return undefined;
}

/** By what the venue made of the order, so that every way to write an instrument or an origin counts. */
function wrongOrder(
  { trades, origin }: Ask,
  { message }: ReadMessage,
  { venue, candidate }: Attempt,
): string | undefined {
  const story = findStory(venue, { party: candidate.party!, id: message.string(Tag.ClOrdID) ?? '' });
  const subject = story && subjectOf(story);
  if (trades && subject && subject !== trades)
    return `it is for ${SUBJECTS[subject]}, and should be for ${SUBJECTS[trades]}`;
  if (origin && story?.origin && story.origin !== origin)
    return `its origin is ${story.origin}, and should be ${origin}`;
  return undefined;
}

function refusalOf({ entry }: ReadMessage, { candidate }: Attempt): string | undefined {
  for (const later of candidate.entries(entry.index + 1)) {
    if (later.type === 'event' && REFUSALS.includes(later.kind)) return later.text;
    if (later.type === 'message' && later.direction === 'in') break;
  }
  return undefined;
}

async function awaitAnswer(step: Ask, attempt: Attempt, fromIndex: number): Promise<ReadMessage> {
  const { candidate, options } = attempt;
  const read = candidate.reader(fromIndex);
  let answer: ReadMessage | undefined;
  let miss: string | undefined;
  await attempt.wait(() => {
    for (const one of read()) {
      const { message, dictionary } = one;
      if (!isFromClient(one) || isAdminType(message.msgType) || isFlagged(message, Tag.PossDupFlag)) continue;
      const reason = mismatch(step.pattern, one) ?? wrongOrder(step, one, attempt);
      if (reason === undefined) return Boolean((answer = one));
      miss = `${summarize(message, dictionary)}: ${reason}.`;
      options.onHint(`That does not meet the step. ${miss}`);
    }
    return false;
  }, options.waitMs);
  if (answer) return answer;
  const lapse = `within ${seconds(options.waitMs)}`;
  if (miss) throw new ExpectationError(`Nothing met the step ${lapse}. The last try was ${miss}`);
  throw new Unanswered({ status: 'not-exercised', detail: `Nothing was sent ${lapse} of the prompt.` });
}

export const ask = attemptStep({
  schema,
  isCheck: true,
  async run(step, attempt) {
    const { options, candidate, watcher } = attempt;
    const fromIndex = attempt.askedThrough + 1;
    // What is asked may depend on the reports so far, so the client must have read them.
    if (fromIndex > attempt.startIndex) await probe(attempt);
    const text = (step.prompt ?? options.prompt)!;
    attempt.remarks.push(`Asked: ${text}`);
    options.onPrompt({ text, example: step.example });
    const answer = await awaitAnswer(step, attempt, fromIndex).finally(() => options.onPrompt(null));
    attempt.askedThrough = attempt.lineIndex = answer.entry.index;

    const summary = summarize(answer.message, answer.dictionary);
    const flaw = mismatch(step.demands, answer);
    if (flaw) throw new ExpectationError(`Asked: ${text}\nIt sent ${summary}: ${flaw}.`);
    const refusal = step.refused ? undefined : refusalOf(answer, attempt);
    if (refusal) throw new ExpectationError(`The venue refused ${summary}: ${refusal}`);

    const pattern: Pattern = [
      { tag: Tag.MsgSeqNum, test: 'is', values: [answer.message.string(Tag.MsgSeqNum)!] },
    ];
    await awaitMessage(attempt, 'in', {
      party: candidate.party!,
      pattern,
      withinMs: 0,
      captures: step.captures,
    });
    watcher.pass({ party: candidate.party, direction: 'out' }, answer);
  },
});
