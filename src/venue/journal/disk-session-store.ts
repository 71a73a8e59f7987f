import type { SessionIdentity, SessionStore } from '../../session/session-store';
import type { DiskColumns } from '../../storage/disk-columns';
import { type EntryCursor, EntryKind, type EntryWriter } from './entries';
import { MessageIndex, type Run } from './message-index';

export interface SavedSession {
  readonly identity: SessionIdentity;
  readonly nextIn: number;
  readonly nextOut: number;
  readonly firstUndelivered: number;
  readonly resetMs: number;
  readonly runs: Run[];
}

export interface StoreContext {
  readonly entries: EntryWriter;
  readonly columns: DiskColumns;
  /** The stores whose numbers the next commit must note. */
  readonly changed: DiskSessionStore[];
}

/** Every change is an entry of the journal, and resends are read back from there. */
export class DiskSessionStore implements SessionStore {
  nextIn = 1;
  nextOut = 1;
  firstUndelivered = 0;
  resetMs = 0;
  private index: MessageIndex;
  private isChanged = false;

  constructor(
    readonly identity: SessionIdentity,
    private readonly number: number,
    private readonly context: StoreContext,
  ) {
    this.index = this.openIndex([]);
  }

  setNextIn(seqNum: number): void {
    if (seqNum !== this.nextIn) this.noteChange();
    this.nextIn = seqNum;
  }

  setFirstUndelivered(seqNum: number): void {
    if (seqNum !== this.firstUndelivered) this.noteChange();
    this.firstUndelivered = seqNum;
  }

  setNextOut(seqNum: number): void {
    this.context.entries.number(EntryKind.NextOut, this.number, seqNum);
    this.moveNextOut(seqNum);
  }

  save(bytes: Buffer, start: number, end: number): void {
    const position = this.context.entries.bytes(EntryKind.Sent, this.number, bytes, start, end);
    this.index.add(this.nextOut++, position);
  }

  load(seqNum: number): Buffer | undefined {
    const position = this.index.find(seqNum);
    return position === undefined ? undefined : this.context.entries.readContent(position);
  }

  reset(nowMs: number): void {
    this.context.entries.number(EntryKind.Reset, this.number, nowMs);
    this.startAgain(nowMs);
  }

  /** Once a batch, however many messages came in it. */
  writeNumbers(): void {
    this.context.entries.twoNumbers(EntryKind.Numbers, this.number, this.nextIn, this.firstUndelivered);
    this.isChanged = false;
  }

  replay(entry: EntryCursor): void {
    if (entry.kind === EntryKind.Sent) this.index.add(this.nextOut++, entry.position);
    else if (entry.kind === EntryKind.NextOut) this.moveNextOut(entry.number());
    else if (entry.kind === EntryKind.Reset) this.startAgain(entry.number());
    else {
      this.nextIn = entry.number(0);
      this.firstUndelivered = entry.number(1);
    }
  }

  snapshot(): SavedSession {
    const { identity, nextIn, nextOut, firstUndelivered, resetMs } = this;
    return { identity, nextIn, nextOut, firstUndelivered, resetMs, runs: this.index.runs };
  }

  restore(saved: SavedSession): void {
    this.nextIn = saved.nextIn;
    this.nextOut = saved.nextOut;
    this.firstUndelivered = saved.firstUndelivered;
    this.resetMs = saved.resetMs;
    this.index = this.openIndex(saved.runs);
  }

  private noteChange(): void {
    if (!this.isChanged) this.context.changed.push(this);
    this.isChanged = true;
  }

  private moveNextOut(seqNum: number): void {
    this.index.forgetFrom(seqNum);
    this.nextOut = seqNum;
  }

  private startAgain(nowMs: number): void {
    this.nextIn = this.nextOut = 1;
    this.firstUndelivered = 0;
    this.resetMs = nowMs;
    this.context.columns.drop(this.columnName());
    this.index = this.openIndex([]);
  }

  private openIndex(runs: Run[]): MessageIndex {
    return new MessageIndex(this.context.columns.get(this.columnName(), 'uint32'), runs);
  }

  private columnName(): string {
    return `session:${this.number}`;
  }
}
