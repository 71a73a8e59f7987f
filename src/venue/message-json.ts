import { printable, showMessage, summarize } from '../fix/describe';
import { type NamedFields, namedFields } from '../fix/named-fields';
import { readEntry, type ReadMessage } from './read-entry';
import type { MessageEntry } from './transcript';

/** A message as the library and the HTTP API give it. */
export interface MessageJson {
  /** Its place in the transcript. */
  readonly index: number;
  /** ISO 8601, by the wall clock. */
  readonly time: string;
  readonly party: string | null;
  /** `in` is to the venue. */
  readonly direction: 'in' | 'out';
  /** Such as `ExecutionReport`; `Garbled` if it cannot be parsed. */
  readonly type: string;
  /** By field name, with values as on the wire, and a list of entries for each group. */
  readonly fields: NamedFields;
  readonly summary: string;
  /** With `|` between the fields. */
  readonly raw: string;
  /** Why it did not simply cross the wire: `away`, `step`, or a fault's kind. */
  readonly note: string | null;
}

function envelope({
  index,
  timeMs,
  party,
  direction,
  bytes,
  note,
}: MessageEntry): Omit<MessageJson, 'type' | 'fields' | 'summary'> {
  const time = new Date(timeMs).toISOString();
  return { index, time, party: party && printable(party), direction, note, raw: showMessage(bytes) };
}

export function messageJson({ entry, message, dictionary }: ReadMessage): MessageJson {
  return {
    ...envelope(entry),
    type: dictionary.message(message.msgType)?.name ?? printable(message.msgType),
    summary: summarize(message, dictionary),
    fields: namedFields(message, dictionary),
  };
}

export function entryJson(entry: MessageEntry): MessageJson {
  const read = readEntry(entry);
  return read ? messageJson(read) : { ...envelope(entry), type: 'Garbled', summary: 'Garbled', fields: {} };
}
