import { printable, showMessage, summarize } from '../../fix/describe';
import { dialectOf } from '../../fix/dictionaries';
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
import type { MessageWatcher, Stream } from './message-watcher';

const PASSED_MESSAGES_SEARCHED = 100;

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

/** The message that meets most of the pattern, and of equals the latest. */
function nearestTo(pattern: Pattern, candidates: Iterable<ReadMessage>): ReadMessage | undefined {
  let best: ReadMessage | undefined;
  let bestScore = -1;
  for (const read of candidates) {
    const met = pattern.filter((condition) => holds(condition, read.message, read.dictionary)).length;
    const comparable = pattern.filter(({ tag }) => read.message.has(tag)).length;
    const score = met * (pattern.length + 1) + comparable;
    if (score >= bestScore) [best, bestScore] = [read, score];
  }
  return best;
}

/** Why no message met the pattern: the expected fields beside the nearest message's. */
export function describeMiss(watcher: MessageWatcher, stream: Stream, pattern: Pattern): string {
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
  const closest = next ?? nearestTo(pattern, passed);
  if (closest)
    lines.push(
      ...comparison(pattern, closest),
      `  ${summarize(closest.message, closest.dictionary)}`,
      `  ${showMessage(closest.entry.bytes)}`,
    );
  return lines.join('\n');
}
