import { type DescribedField, describeFields, printable, showMessage } from '../../fix/describe';
import { Tag } from '../../fix/tags';
import { readEntry, type ReadMessage } from '../../venue/read-entry';
import type { MessageEntry, TranscriptEntry } from '../../venue/transcript';
import type { Venue } from '../../venue/venue';
import { type EntryRow, entryRow } from './entry-row';
import { fieldAtFault } from './field-at-fault';
import { refusalOf, refusedBy } from './refusal';

export interface DetailField extends DescribedField {
  /** It belongs to the header or the trailer. */
  readonly isFrame: boolean;
  /** It is the first of an entry of a repeating group. */
  readonly opensEntry: boolean;
}

export interface EntryDetail extends EntryRow {
  readonly raw: string | null;
  readonly fields: readonly DetailField[];
  /** Why the venue refused this message. The field at fault may be one that it lacks. */
  readonly refusal: { readonly text: string; readonly tag?: number; readonly label?: string } | null;
  /** The index of the message that this refuses. */
  readonly refuses: number | null;
  /** The order that it is about. */
  readonly orderId: string | null;
}

function fieldsOf({ message, dictionary }: ReadMessage): DetailField[] {
  const openers: number[] = [];
  return describeFields(message, dictionary).map((field) => {
    const { tag, value, depth } = field;
    if (depth > openers.length) openers.push(tag);
    openers.length = depth;
    return {
      ...field,
      value: printable(value),
      isFrame: dictionary.isHeaderTag(tag) || dictionary.isTrailerTag(tag),
      opensEntry: openers.at(-1) === tag,
    };
  });
}

function orderIdOf({ history }: Venue, { party }: MessageEntry, { message }: ReadMessage): string | null {
  const stated = message.string(Tag.OrderID);
  if (stated && history.story(stated)) return stated;
  const ids = [Tag.ClOrdID, Tag.OrigClOrdID, Tag.QuoteID].flatMap((tag) => message.string(tag) ?? []);
  return ids.map((id) => (party === null ? undefined : history.find(party, id))).find(Boolean) ?? null;
}

export function entryDetail(venue: Venue, entry: TranscriptEntry): EntryDetail {
  const { transcript } = venue;
  const common = { ...entryRow(transcript, entry), refuses: refusedBy(transcript, entry)?.index ?? null };
  if (entry.type === 'event') return { ...common, raw: null, fields: [], refusal: null, orderId: null };

  const read = readEntry(entry);
  const event = refusalOf(transcript, entry);
  const tag = event && fieldAtFault(event);
  return {
    ...common,
    raw: showMessage(entry.bytes),
    fields: read ? fieldsOf(read) : [],
    refusal: event
      ? {
          text: printable(event.text),
          tag,
          label: tag === undefined ? undefined : read?.dictionary.label(tag),
        }
      : null,
    orderId: read ? orderIdOf(venue, entry, read) : null,
  };
}
