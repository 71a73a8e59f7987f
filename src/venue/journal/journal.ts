import { resolve } from 'node:path';
import type { SessionIdentity, SessionStore } from '../../session/session-store';
import { lockFolder } from '../../storage/folder-lock';
import type { Storage } from '../../storage/storage';
import { asUserError } from '../../storage/storage-error';
import { DataFolder } from './data-folder';
import { DiskJournal } from './disk-journal';
import { memoryJournal } from './memory-journal';

export { StorageError } from '../../storage/storage-error';
export { memoryJournal };

export interface RecoveryTarget {
  /** Called first, and only if a checkpoint was ever taken. */
  restore(state: unknown): void;
  /** The bytes are valid only during the call. */
  message(party: string, marketMs: number, bytes: Buffer, start: number, end: number): void;
  input(marketMs: number, value: unknown): void;
  /** A digest of what the inputs since the last call did. Every later commit asks for it too. */
  takeOutcome(): number;
}

/** Everything that a venue must not forget. The order of use is: open, `recover`, `activate`, and then the rest. */
export interface Journal {
  readonly storage: Storage;
  /** What the user should be told about the folder. */
  readonly notices: string[];
  /** The sessions that the folder knows, in order of creation. */
  identities(): SessionIdentity[];
  /** The same name gives the same store. Stores are up to date even before `recover`. */
  openStore(identity: SessionIdentity): SessionStore;
  /**
   * Hands over the last checkpoint and the inputs since, and tells whether they did what they did the first time.
   * Meanwhile `message` and `input` record nothing.
   */
  recover(into: RecoveryTarget): boolean;
  /** The configuration fits: drops a torn last record. Nothing is written before this. */
  activate(): void;
  message(party: string, marketMs: number, bytes: Buffer, start: number, end: number): void;
  /** `value` must survive JSON. */
  input(marketMs: number, value: unknown): void;
  /** Writes all that is new as one record, or throws a StorageError, as every later call then does. */
  commit(): void;
  readonly checkpointDue: boolean;
  /** Commits, and saves `state` (JSON) as the result of every input so far. Throws a StorageError. */
  checkpoint(state: unknown): void;
  /** From now on `storage` gives empty logs and columns; session stores go on. Call it again when the input is replayed. */
  reset(): void;
  /** Frees the folder. What was not committed is dropped. */
  close(): void;
}

export interface JournalOptions {
  readonly folder: string | null;
  readonly fsync: boolean;
}

/** Locks and verifies the folder, or throws a UserError. */
export async function openJournal({ folder, fsync }: JournalOptions): Promise<Journal> {
  if (folder === null) return memoryJournal();
  // The process may change its working folder later.
  const path = resolve(folder);
  const unlock = await lockFolder(path);
  const files = new DataFolder(path, fsync);
  try {
    return new DiskJournal(files, unlock);
  } catch (error) {
    files.close();
    unlock();
    throw asUserError(path, error);
  }
}
