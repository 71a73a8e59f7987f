import { copyBytes, dataViewOf } from '../byte-views';
import { maskPasswords } from '../fix/describe';
import type { FixVersion } from '../fix/versions';
import type { Session } from '../session/session';

interface EntryBase {
  /** Counts up from 0 for the life of the venue. */
  readonly index: number;
  /** By the wall clock. */
  readonly timeMs: number;
  /** Null before a connection has logged on. */
  readonly party: string | null;
}

export interface MessageEntry extends EntryBase {
  readonly type: 'message';
  /** `in` is to the venue. */
  readonly direction: 'in' | 'out';
  readonly version: FixVersion | null;
  /** With passwords masked. */
  readonly bytes: Buffer;
  /** Why it did not simply cross the wire: `away`, `step`, or a fault's kind. */
  readonly note: string | null;
}

export interface EventEntry extends EntryBase {
  readonly type: 'event';
  /** Such as `logon`, `logon-refused`, `rejected`, `refused`, `gap`, `fault`, `violation` or `step`. */
  readonly kind: string;
  readonly text: string;
  /** The field at fault in the party's latest message. */
  readonly tag?: number;
}

export type TranscriptEntry = MessageEntry | EventEntry;

interface Block {
  readonly bytes: Buffer;
  readonly view: DataView;
  firstIndex: number;
  count: number;
  used: number;
}

/** What many messages share, so that each stores only a number. */
type Label = Pick<MessageEntry, 'party' | 'version' | 'direction' | 'note'>;

const HEADER_BYTES = 16;
const EVENT_LABEL = 0xffffffff;
const FIRST_BLOCK_BYTES = 8 * 1024;
const BLOCK_BYTES = 512 * 1024;
/** Room for well over 100,000 order messages. */
const KEPT_BYTES = 32 * 1024 * 1024;

/** The latest messages and events of every session, in order. Bytes in a ring, so that keeping them is cheap. */
export class Transcript {
  /** The index that the next entry will get. */
  nextIndex = 0;
  private readonly blocks: Block[] = [];
  private keptBytes = 0;
  private readonly labels: Label[] = [];
  private readonly labelIds = new Map<string, number>();
  private readonly plainLabelIds = new Map<Session, number>();
  private readonly listeners = new Set<() => void>();
  private readonly eventListeners: ((event: EventEntry) => void)[] = [];
  private announcedIndex = 0;
  /** Where the last read stopped, since the next usually starts there. */
  private bookmark: { block: Block; index: number; offset: number } | undefined;

  /** The index of the oldest entry still kept. */
  get firstIndex(): number {
    return this.blocks[0]?.firstIndex ?? this.nextIndex;
  }

  addMessage(
    timeMs: number,
    direction: 'in' | 'out',
    session: Session | null,
    bytes: Buffer,
    start: number,
    end: number,
    note: string | null,
  ): void {
    const block = this.open(timeMs, this.labelOf(direction, session, note), end - start);
    block.used += copyBytes(bytes, start, end, block.bytes, block.used);
  }

  addEvent(timeMs: number, event: Pick<EventEntry, 'party' | 'kind' | 'text' | 'tag'>): void {
    const json = JSON.stringify(event);
    const block = this.open(timeMs, EVENT_LABEL, Buffer.byteLength(json));
    block.used += block.bytes.write(json, block.used);
    for (const listener of this.eventListeners)
      listener({ type: 'event', index: this.nextIndex - 1, timeMs, ...event });
  }

  /** The entries from that index on. Read them at once: they are made as the loop goes. */
  *since(firstIndex: number): Generator<TranscriptEntry> {
    for (let index = Math.max(firstIndex, this.firstIndex); index < this.nextIndex; index++)
      yield this.entry(index);
  }

  /** The listener is called after each batch that added something. Returns how to stop. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** For a listener that wants no messages, and so should cost them nothing. It must not act on the venue. */
  onEvent(listener: (event: EventEntry) => void): void {
    this.eventListeners.push(listener);
  }

  announce(): void {
    if (this.listeners.size === 0 || this.announcedIndex === this.nextIndex) return;
    this.announcedIndex = this.nextIndex;
    for (const listener of [...this.listeners]) listener();
  }

  /** Forgets every entry. Indexes go on counting, so that readers keep their place. */
  clear(): void {
    this.announce();
    this.blocks.length = 0;
    this.keptBytes = 0;
  }

  private labelOf(direction: 'in' | 'out', session: Session | null, note: string | null): number {
    let id = session && note === null ? this.plainLabelIds.get(session) : undefined;
    if (id === undefined) {
      const [party, version] = [session?.name ?? null, session?.version ?? null];
      const key = JSON.stringify([party, version, note]);
      id = this.labelIds.get(key) ?? this.labels.length;
      if (id === this.labels.length)
        this.labels.push(
          { party, version, note, direction: 'in' },
          { party, version, note, direction: 'out' },
        );
      this.labelIds.set(key, id);
      if (session && note === null) this.plainLabelIds.set(session, id);
    }
    return direction === 'in' ? id : id + 1;
  }

  private open(timeMs: number, label: number, size: number): Block {
    let block = this.blocks[this.blocks.length - 1];
    if (!block || block.used + HEADER_BYTES + size > block.bytes.length)
      block = this.addBlock(HEADER_BYTES + size);
    block.view.setFloat64(block.used, timeMs, true);
    block.view.setUint32(block.used + 8, label, true);
    block.view.setUint32(block.used + 12, size, true);
    block.used += HEADER_BYTES;
    block.count++;
    this.nextIndex++;
    return block;
  }

  private addBlock(neededBytes: number): Block {
    const size = Math.max(neededBytes, Math.min(BLOCK_BYTES, Math.max(FIRST_BLOCK_BYTES, this.keptBytes)));
    let spare: Buffer | undefined;
    while (this.keptBytes + size > KEPT_BYTES && this.blocks.length > 0) {
      spare = this.blocks.shift()!.bytes;
      this.keptBytes -= spare.length;
    }
    const bytes = spare?.length === size ? spare : Buffer.allocUnsafeSlow(size);
    const block = { bytes, view: dataViewOf(bytes), firstIndex: this.nextIndex, count: 0, used: 0 };
    this.blocks.push(block);
    this.keptBytes += size;
    return block;
  }

  private entry(index: number): TranscriptEntry {
    const block = this.blocks.findLast((candidate) => candidate.firstIndex <= index)!;
    const from =
      this.bookmark?.block === block && this.bookmark.index <= index
        ? this.bookmark
        : { index: block.firstIndex, offset: 0 };
    let offset = from.offset;
    for (let skipped = from.index; skipped < index; skipped++)
      offset += HEADER_BYTES + block.bytes.readUInt32LE(offset + 12);
    this.bookmark = { block, index, offset };

    const timeMs = block.bytes.readDoubleLE(offset);
    const label = block.bytes.readUInt32LE(offset + 8);
    const start = offset + HEADER_BYTES;
    const body = block.bytes.subarray(start, start + block.bytes.readUInt32LE(offset + 12));
    if (label === EVENT_LABEL) return { type: 'event', index, timeMs, ...JSON.parse(body.toString()) };
    return { type: 'message', index, timeMs, ...this.labels[label], bytes: maskPasswords(Buffer.from(body)) };
  }
}
