import { Tag } from '../../fix/tags';
import { type ReadMessage, readEntry } from '../read-entry';
import type { MessageEntry, Transcript } from '../transcript';
import { matches, type Pattern } from './message-pattern';

/** One direction of one party's messages. */
export interface Stream {
  /** Null takes every party. */
  readonly party: string | null;
  readonly direction: 'in' | 'out';
}

/** Faults that keep a message from being read at the other end. */
const NEVER_READ = ['drop', 'corrupt'];

/** Remembers how far each party's messages have been expected, so that every `expect` takes up after the last. */
export class MessageWatcher {
  private readonly cursors = new Map<string, number>();

  constructor(
    private readonly transcript: Transcript,
    private readonly countsUndelivered: () => boolean,
  ) {}

  /** The messages that no expectation has passed yet, from that index at the earliest. */
  *unread(stream: Stream, fromIndex = 0): Generator<ReadMessage> {
    for (const entry of this.transcript.since(Math.max(fromIndex, this.cursors.get(keyOf(stream)) ?? 0))) {
      const read = entry.type === 'message' && this.belongsTo(stream, entry) && readEntry(entry);
      if (read) yield read;
    }
  }

  /** A search that may be asked again and again, and looks at each message only once. */
  search(stream: Stream, pattern: Pattern): () => ReadMessage | undefined {
    let fromIndex = 0;
    let found: ReadMessage | undefined;
    return () => {
      if (found && !this.isPassed(stream, found)) return found;
      for (const read of this.unread(stream, fromIndex)) {
        fromIndex = read.entry.index + 1;
        if (matches(pattern, read.message, read.dictionary)) return (found = read);
      }
      fromIndex = this.transcript.nextIndex;
      return undefined;
    };
  }

  pass(stream: Stream, { entry }: ReadMessage): void {
    this.cursors.set(keyOf(stream), Math.max(entry.index + 1, this.cursors.get(keyOf(stream)) ?? 0));
  }

  /** The latest messages that earlier expectations went past, which is where a misordered one hides. */
  passed(stream: Stream, most: number): ReadMessage[] {
    const cursor = this.cursors.get(keyOf(stream)) ?? 0;
    const entries: MessageEntry[] = [];
    for (const entry of this.transcript.since(cursor - most * 10)) {
      if (entry.index >= cursor) break;
      if (entry.type === 'message' && this.belongsTo(stream, entry)) entries.push(entry);
    }
    return entries.slice(-most).flatMap((entry) => readEntry(entry) ?? []);
  }

  /** A message since the last expected one that would have matched, had it reached the party. */
  undelivered(stream: Stream, pattern: Pattern): MessageEntry | undefined {
    for (const entry of this.transcript.since(this.cursors.get(keyOf(stream)) ?? 0)) {
      if (entry.type !== 'message' || !isIn(stream, entry) || this.reachesReader(entry)) continue;
      const read = readEntry(entry);
      if (read && matches(pattern, read.message, read.dictionary)) return entry;
    }
    return undefined;
  }

  private isPassed(stream: Stream, { entry }: ReadMessage): boolean {
    return entry.index < (this.cursors.get(keyOf(stream)) ?? 0);
  }

  private belongsTo(stream: Stream, entry: MessageEntry): boolean {
    return isIn(stream, entry) && this.reachesReader(entry);
  }

  private reachesReader({ direction, note }: MessageEntry): boolean {
    if (note === 'away') return this.countsUndelivered();
    return direction === 'in' || !NEVER_READ.includes(note ?? '');
  }
}

/** A refused Logon and its answer belong to no session, so the header says whose they are. */
function partyOf(entry: MessageEntry): string | undefined {
  const compIdTag = entry.direction === 'in' ? Tag.SenderCompID : Tag.TargetCompID;
  return entry.party?.split('@')[0] ?? readEntry(entry)?.message.string(compIdTag);
}

function isIn({ party, direction }: Stream, entry: MessageEntry): boolean {
  return entry.direction === direction && (party === null || partyOf(entry) === party.split('@')[0]);
}

const keyOf = ({ party, direction }: Stream): string => `${direction} ${party?.split('@')[0] ?? ''}`;
