import { printable, showMessage, summarize } from '../../fix/describe';
import { dialectOf } from '../../fix/dictionaries';
import { Tag } from '../../fix/tags';
import { nearest } from '../../nearest';
import type { ReadMessage } from '../read-entry';
import { STEP_VERSION } from '../trading';
import {
  describePattern,
  describeWanted,
  fieldLabel,
  holds,
  matches,
  type Pattern,
  valuesIn,
} from './message-pattern';
import type { Stream } from './message-watcher';
import type { StepContext } from './step-kind';

const PASSED_MESSAGES_SEARCHED = 100;
/** A message about the right order is nearer than one about another with the right status. */
const IDENTIFYING_TAGS: readonly number[] = [Tag.ClOrdID, Tag.OrigClOrdID, Tag.OrderID];

function actualText({ message, dictionary }: ReadMessage, tag: number): string {
  const named = (value: string): string => {
    const valueName = dictionary.field(tag)?.values.get(value);
    return valueName && valueName !== value ? `${valueName} (${value})` : printable(value);
  };
  return valuesIn(message, tag).map(named).join(', ') || '(absent)';
}

function comparison(pattern: Pattern, read: ReadMessage): string[] {
  const { message, dictionary } = read;
  const rows = pattern.map((condition) => [
    holds(condition, message, dictionary) ? ' ' : 'x',
    fieldLabel(condition.tag, dictionary),
    describeWanted(condition, dictionary),
    actualText(read, condition.tag),
  ]);
  rows.unshift([' ', 'Field', 'Expected', 'Nearest message']);
  const widths = [1, 2].map((column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map(
    ([mark, field, wanted, actual]) =>
      `  ${mark} ${field.padEnd(widths[0])}  ${wanted.padEnd(widths[1])}  ${actual}`,
  );
}

/** The message that meets most of the pattern, and of equals the latest, a package before its legs. */
function nearestTo(pattern: Pattern, candidates: Iterable<ReadMessage>): ReadMessage | undefined {
  let best: ReadMessage | undefined;
  let bestScore = -1;
  for (const read of candidates) {
    const met = pattern
      .filter((condition) => holds(condition, read.message, read.dictionary))
      .reduce((sum, { tag }) => sum + (IDENTIFYING_TAGS.includes(tag) ? pattern.length : 1), 0);
    const comparable = pattern.filter(({ tag }) => read.message.has(tag)).length;
    const isLeg = read.message.equals(Tag.MultiLegReportingType, '2');
    const score = 2 * (met * (pattern.length + 1) + comparable) - Number(isLeg);
    if (score >= bestScore) [best, bestScore] = [read, score];
  }
  return best;
}

function likelyCauses({ venue, watcher }: StepContext, stream: Stream, pattern: Pattern): string[] {
  const withheld = watcher.undelivered(stream, pattern)?.note;
  if (withheld === 'away')
    return ['The venue has such a message, and keeps it until the party logs on again.'];
  if (withheld)
    return [
      `A ${withheld} fault hit such a message. The client asks for it once a later message shows the gap.`,
    ];
  if (venue.settings.clock === 'manual' && venue.view.auctions().length > 0)
    return ['An auction or a flash is still running, and on the manual clock only an advance step ends it.'];
  const others = [...venue.parties.all()].map(({ member }) => member.id).filter((id) => id !== stream.party);
  const party = stream.party === null ? undefined : nearest(stream.party, others);
  if (party !== undefined)
    for (const { message, dictionary } of watcher.unread({ ...stream, party }))
      if (matches(pattern, message, dictionary))
        return [`There is such a message for the party ${printable(party)}. Check the name.`];
  return [];
}

/** Why no message met the pattern: the expected fields beside the nearest message's. */
export function describeMiss(context: StepContext, stream: Stream, pattern: Pattern): string {
  const { watcher } = context;
  const who = printable(stream.party ?? 'No party');
  const verb = stream.direction === 'out' ? 'received' : 'sent';
  const wanted = describePattern(pattern, dialectOf(STEP_VERSION)) || 'any fields';
  const lines = [`${who} ${verb} ${stream.party === null ? 'a' : 'no'} message with ${wanted}.`];

  const passed = watcher.passed(stream, PASSED_MESSAGES_SEARCHED);
  const next = nearestTo(pattern, watcher.unread(stream));
  if (passed.some(({ message, dictionary }) => matches(pattern, message, dictionary)))
    lines.push(
      'One came earlier, but an earlier expectation has taken it or gone past it: they are met in order.',
    );
  if (!next)
    lines.push(`Nothing was ${verb} since ${passed.length > 0 ? 'the last expected message' : 'the start'}.`);
  lines.push(...likelyCauses(context, stream, pattern));
  const closest = next ?? nearestTo(pattern, passed);
  if (closest)
    lines.push(
      ...comparison(pattern, closest),
      `  ${summarize(closest.message, closest.dictionary)}`,
      `  ${showMessage(closest.entry.bytes)}`,
    );
  return lines.join('\n');
}
