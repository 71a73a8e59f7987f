import { printable, showMessage, summarize } from '../fix/describe';
import { readEntry } from './read-entry';
import type { MessageEntry, TranscriptEntry } from './transcript';

const NOTES: Readonly<Record<string, string>> = {
  away: 'kept for when the client returns',
  step: 'sent by a step',
};

const arrow = (entry: TranscriptEntry): string =>
  entry.type === 'event' ? '!' : entry.direction === 'in' ? '>' : '<';

const head = (entry: TranscriptEntry): string =>
  `${new Date(entry.timeMs).toISOString()} ${printable(entry.party ?? '-')} ${arrow(entry)}`;

/** The form that `--transcript` writes, and that `decode`, `replay` and `record` read. */
export function transcriptLine(entry: MessageEntry): string {
  return `${head(entry)} ${showMessage(entry.bytes)}${entry.note ? ` # ${entry.note}` : ''}`;
}

/** What happened, without the time and the party. */
export function readableText(entry: TranscriptEntry): string {
  if (entry.type === 'event') return `${entry.kind}: ${printable(entry.text)}`;
  const read = readEntry(entry);
  const summary = read ? summarize(read.message, read.dictionary) : 'Garbled';
  return entry.note ? `${summary} (${NOTES[entry.note] ?? `fault: ${entry.note}`})` : summary;
}

/** One line for a person. With `withMessage` the message itself follows, so that the log can be replayed. */
export function readableLine(entry: TranscriptEntry, withMessage: boolean): string {
  const line = `${head(entry)} ${readableText(entry)}`;
  if (!withMessage || entry.type === 'event') return line;
  return `${line}  ${showMessage(entry.bytes)}${entry.note ? ` # ${entry.note}` : ''}`;
}
