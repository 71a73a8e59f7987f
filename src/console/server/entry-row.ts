import { printable, summarize } from '../../fix/describe';
import { isAdminType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { readEntry } from '../../venue/read-entry';
import type { MessageEntry, Transcript, TranscriptEntry } from '../../venue/transcript';
import { isRefusalMessage, refusalOf } from './refusal';

/** One line of the message list: a message, or something that the venue has to say. */
export interface EntryRow {
  readonly index: number;
  readonly time: string;
  readonly party: string | null;
  readonly direction: 'in' | 'out' | 'event';
  readonly seqNum: number | null;
  /** The message's name, or the event's kind. */
  readonly type: string;
  readonly text: string;
  readonly note: string | null;
  readonly tone: 'problem' | 'fault' | 'fill' | 'session' | 'plain';
}

const PROBLEM_EVENTS = ['logon-refused', 'rejected', 'refused', 'garbled', 'gap', 'limit', 'violation'];
const ORDINARY_NOTES = [null, 'step', 'away'];

export function toneOf(transcript: Transcript, entry: TranscriptEntry): EntryRow['tone'] {
  if (entry.type === 'event')
    return PROBLEM_EVENTS.includes(entry.kind) ? 'problem' : entry.kind === 'fault' ? 'fault' : 'session';
  const message = readEntry(entry)?.message;
  if (entry.note !== 'garbled' && !ORDINARY_NOTES.includes(entry.note)) return 'fault';
  if (!message || isRefusalMessage(message) || refusalOf(transcript, entry)) return 'problem';
  if (isAdminType(message.msgType)) return 'session';
  return Number(message.string(Tag.LastQty)) > 0 ? 'fill' : 'plain';
}

function contentOf(entry: MessageEntry): Pick<EntryRow, 'seqNum' | 'type' | 'text'> {
  const read = readEntry(entry);
  if (!read) return { seqNum: null, type: 'Garbled', text: `${entry.bytes.length} bytes` };
  const [type, ...details] = summarize(read.message, read.dictionary).split(' ');
  return { seqNum: read.message.int(Tag.MsgSeqNum) || null, type, text: details.join(' ') };
}

export function entryRow(transcript: Transcript, entry: TranscriptEntry): EntryRow {
  const common = {
    index: entry.index,
    time: new Date(entry.timeMs).toISOString(),
    party: entry.party && printable(entry.party),
    tone: toneOf(transcript, entry),
  };
  return entry.type === 'event'
    ? {
        ...common,
        direction: 'event',
        seqNum: null,
        type: entry.kind,
        text: printable(entry.text),
        note: null,
      }
    : { ...common, direction: entry.direction, note: entry.note, ...contentOf(entry) };
}
