import type { SessionIdentity, SessionStore } from '../../session/session-store';
import { DiskColumns } from '../../storage/disk-columns';
import { DiskLog } from '../../storage/disk-log';
import type { Storage } from '../../storage/storage';
import type { DataFolder, Snapshot } from './data-folder';
import { DiskSessionStore, type StoreContext } from './disk-session-store';
import { EntryCursor, EntryKind, EntryWriter, NUMBER_BYTES } from './entries';
import type { Journal, RecoveryTarget } from './journal';

/** The work that a restart may have to do again is counted in orders. */
const CHECKPOINT_WORK = 25_000;
/** A long message, such as a mass quote, counts as several orders. */
const INPUT_BYTES_PER_ORDER = 256;
/** Output counts too, since one input can cause any amount of it. */
const JOURNAL_BYTES_PER_ORDER = 1280;
/** A larger snapshot is taken less often in proportion, so that the cost per order stays level. */
const CHEAP_SNAPSHOT_BYTES = 1 << 20;
const HISTORY_FLUSH_BYTES = 256 << 10;
/** Looking for another writer costs a system call, which a busy venue cannot afford at every commit. */
const WRITER_CHECK_INTERVAL_MS = 20;
const STORAGE_PREFIX = 'storage:';

export class DiskJournal implements Journal {
  readonly notices: string[] = [];
  readonly storage: Storage;
  private readonly entries: EntryWriter;
  private readonly columns: DiskColumns;
  private readonly context: StoreContext;
  private readonly stores: DiskSessionStore[] = [];
  private readonly storesByName = new Map<string, DiskSessionStore>();
  private readonly parties: string[] = [];
  private readonly partyNumbers = new Map<string, number>();
  private snapshot: Snapshot | undefined;
  private target: RecoveryTarget | undefined;
  private hasNewInput = false;
  private phase: 'opened' | 'replaying' | 'active' | 'closed' = 'opened';
  private failure: Error | null = null;
  private checkpointPosition: number;
  private work = 0;
  /** Doubles whenever the state is too large to save. */
  private patience = 1;
  private writerCheckedMs = -Infinity;

  constructor(
    private readonly folder: DataFolder,
    private readonly unlock: () => void,
  ) {
    const log = new DiskLog(folder.history);
    this.entries = new EntryWriter(folder.journal);
    this.columns = new DiskColumns(folder.index);
    this.context = { entries: this.entries, columns: this.columns, changed: [] };
    this.storage = {
      log: () => log,
      column: (name, type) => this.columns.get(STORAGE_PREFIX + name, type),
    };
    this.snapshot = folder.open();
    this.checkpointPosition = folder.journal.length;
    if (this.snapshot !== undefined) this.restoreStores(this.snapshot);
    this.readTail();
  }

  get checkpointDue(): boolean {
    const { journal, snapshotBytes } = this.folder;
    const written = (journal.length - this.checkpointPosition) / JOURNAL_BYTES_PER_ORDER;
    const scale = Math.max(1, snapshotBytes / CHEAP_SNAPSHOT_BYTES) * this.patience;
    return this.phase === 'active' && Math.max(this.work, written) >= CHECKPOINT_WORK * scale;
  }

  identities(): SessionIdentity[] {
    return this.stores.map((store) => store.identity);
  }

  openStore(identity: SessionIdentity): SessionStore {
    const known = this.storesByName.get(identity.name);
    if (known !== undefined) return known;
    this.entries.json(EntryKind.Session, identity);
    return this.addStore(identity);
  }

  recover(into: RecoveryTarget): boolean {
    const { snapshot } = this;
    this.snapshot = undefined;
    this.target = into;
    this.phase = 'replaying';
    if (snapshot !== undefined) into.restore(snapshot.state);
    into.takeOutcome();
    let isFaithful = true;
    for (const record of this.folder.journal.records(this.checkpointPosition)) {
      // A copy, since the target may read the journal, and so move the window that the record lies in.
      const entry = new EntryCursor(Buffer.from(record.body), record.bodyPosition);
      while (entry.next()) {
        const { kind, subject, bytes, start, end } = entry;
        if (kind === EntryKind.Message)
          into.message(this.parties[subject], entry.number(), bytes, start + NUMBER_BYTES, end);
        else if (kind === EntryKind.Input) into.input(entry.number(), entry.json(NUMBER_BYTES));
        else if (kind === EntryKind.Outcome && into.takeOutcome() !== entry.number()) isFaithful = false;
      }
    }
    this.phase = 'opened';
    return isFaithful;
  }

  activate(): void {
    if (this.phase !== 'opened') return;
    this.folder.activate();
    this.target?.takeOutcome();
    this.phase = 'active';
  }

  message(party: string, marketMs: number, bytes: Buffer, start: number, end: number): void {
    if (this.phase === 'replaying') return;
    let number = this.partyNumbers.get(party);
    if (number === undefined) {
      this.entries.json(EntryKind.Party, party);
      number = this.addParty(party);
    }
    this.entries.timedBytes(EntryKind.Message, number, marketMs, bytes, start, end);
    this.hasNewInput = true;
    this.countWork(end - start);
  }

  input(marketMs: number, value: unknown): void {
    if (this.phase === 'replaying') return;
    const bytes = Buffer.from(JSON.stringify(value) ?? 'null');
    this.entries.timedBytes(EntryKind.Input, 0, marketMs, bytes, 0, bytes.length);
    this.hasNewInput = true;
    this.countWork(bytes.length);
  }

  commit(): void {
    if (this.failure !== null) throw this.failure;
    if (this.phase !== 'active') return;
    const { changed } = this.context;
    for (let store = changed.pop(); store !== undefined; store = changed.pop()) store.writeNumbers();
    if (this.hasNewInput && this.target) this.entries.number(EntryKind.Outcome, 0, this.target.takeOutcome());
    this.hasNewInput = false;
    const { journal, history } = this.folder;
    if (journal.pendingBytes === 0) return;
    try {
      this.checkSoleWriter();
      if (history.pendingBytes >= HISTORY_FLUSH_BYTES) history.flush();
      this.folder.flushJournal();
    } catch (error) {
      throw this.fail(error);
    }
  }

  checkpoint(state: unknown): void {
    this.commit();
    if (this.phase !== 'active') return;
    try {
      this.folder.journal.checkUndisturbed();
      const sessions = this.stores.map((store) => store.snapshot());
      this.folder.saveSnapshot({ parties: this.parties, sessions, columns: this.columns.save(), state });
    } catch (error) {
      if (!isTooLongForString(error)) throw this.fail(error);
      // The journal still has everything, so a slower restart is the only loss.
      this.patience *= 2;
      return;
    }
    this.checkpointPosition = this.folder.journal.length;
    this.work = 0;
    this.patience = 1;
    this.entries.number(EntryKind.Checkpoint, 0, this.checkpointPosition);
    this.commit();
  }

  reset(): void {
    for (const name of this.columns.names()) if (name.startsWith(STORAGE_PREFIX)) this.columns.drop(name);
  }

  close(): void {
    if (this.phase === 'closed') return;
    this.phase = 'closed';
    this.folder.close();
    this.unlock();
  }

  private restoreStores(snapshot: Snapshot): void {
    this.columns.load(snapshot.columns);
    for (const party of snapshot.parties) this.addParty(party);
    for (const saved of snapshot.sessions) this.addStore(saved.identity).restore(saved);
  }

  /** Checks the records since the snapshot, and brings the session stores up to date. */
  private readTail(): void {
    const { journal } = this.folder;
    for (const record of journal.records(journal.length)) {
      for (const entry = EntryCursor.of(record); entry.next();) {
        const { kind } = entry;
        if (kind === EntryKind.Message || kind === EntryKind.Input) this.countWork(entry.end - entry.start);
        else if (kind === EntryKind.Session) this.addStore(entry.json() as SessionIdentity);
        else if (kind === EntryKind.Party) this.addParty(entry.json() as string);
        else if (kind === EntryKind.Checkpoint) this.folder.requireSnapshot();
        else if (kind !== EntryKind.Outcome) this.stores[entry.subject].replay(entry);
      }
      journal.length = record.end;
    }
    if (journal.tornBytes > 0)
      this.notices.push(
        `The last record of ${journal.path} is torn, as a crash in the middle of a write leaves it, ` +
          `and is dropped: ${journal.tornBytes} bytes at offset ${journal.length}.`,
      );
  }

  private addStore(identity: SessionIdentity): DiskSessionStore {
    const store = new DiskSessionStore(identity, this.stores.length, this.context);
    this.stores.push(store);
    this.storesByName.set(identity.name, store);
    return store;
  }

  private addParty(name: string): number {
    this.partyNumbers.set(name, this.parties.length);
    return this.parties.push(name) - 1;
  }

  private countWork(inputBytes: number): void {
    this.work += Math.max(1, inputBytes / INPUT_BYTES_PER_ORDER);
  }

  private checkSoleWriter(): void {
    const nowMs = performance.now();
    if (nowMs - this.writerCheckedMs < WRITER_CHECK_INTERVAL_MS) return;
    this.writerCheckedMs = nowMs;
    this.folder.journal.checkUndisturbed();
  }

  /** Memory is now ahead of the disk, so nothing more may be written. */
  private fail(error: unknown): Error {
    return (this.failure = error as Error);
  }
}

function isTooLongForString(error: unknown): boolean {
  return (error as Error).message === 'Invalid string length';
}
