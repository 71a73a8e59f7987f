import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { missingFile } from '../../storage/damage-error';
import type { SavedColumns } from '../../storage/disk-columns';
import { packList, unpackList } from '../../storage/packed-list';
import { RecordFile } from '../../storage/record-file';
import { readSnapshot, writeSnapshot } from '../../storage/snapshot-file';
import type { SavedSession } from './disk-session-store';

export const JOURNAL_NAME = 'journal';

export interface Snapshot {
  readonly parties: readonly string[];
  readonly sessions: readonly SavedSession[];
  readonly columns: SavedColumns;
  readonly state: unknown;
}

interface SnapshotOnDisk extends Snapshot {
  /** How much of each file the snapshot stands on. */
  readonly lengths: { readonly journal: number; readonly history: number; readonly index: number };
}

/** The four files of a data folder, and the order of writes that keeps them in step through a crash. */
export class DataFolder {
  readonly journal: RecordFile;
  /** The records of every log. */
  readonly history: RecordFile;
  /** The content of every column. */
  readonly index: RecordFile;
  readonly snapshotPath: string;
  /** The size of the last snapshot's JSON. */
  snapshotBytes = 0;
  /** Tells this folder's files from another's. */
  private id = Math.floor(Math.random() * 2 ** 32);

  constructor(
    folder: string,
    private readonly fsync: boolean,
  ) {
    const path = join(folder, JOURNAL_NAME);
    this.journal = new RecordFile(path);
    this.history = new RecordFile(`${path}.history`);
    this.index = new RecordFile(`${path}.index`);
    this.snapshotPath = `${path}.snapshot`;
  }

  /** Reads the snapshot, if there is one, and checks every byte that it stands on. */
  open(): Snapshot | undefined {
    const paths = [this.journal.path, this.history.path, this.index.path, this.snapshotPath];
    if (!paths.some((path) => existsSync(path))) return undefined;
    this.id = this.journal.open();
    if (!existsSync(this.snapshotPath)) return undefined;
    const json = readSnapshot(this.snapshotPath, this.id);
    const snapshot = unpackList(JSON.parse(json))[0] as SnapshotOnDisk;
    this.snapshotBytes = json.length;
    this.history.openIn(this.id);
    this.index.openIn(this.id);
    this.journal.verify(snapshot.lengths.journal);
    this.history.verify(snapshot.lengths.history);
    this.index.verify(snapshot.lengths.index);
    return snapshot;
  }

  requireSnapshot(): void {
    if (this.snapshotBytes === 0) throw missingFile(this.snapshotPath);
  }

  activate(): void {
    this.journal.checkUndisturbed();
    // The journal comes first: the others without it mean that it was lost.
    for (const file of this.files()) file.activate(this.id, this.fsync);
  }

  flushJournal(): void {
    this.journal.flush();
    if (this.fsync) this.journal.sync();
  }

  /** Until the new snapshot replaces the old one, what was added to the other files is ignored. */
  saveSnapshot(snapshot: Snapshot): void {
    for (const file of this.files()) {
      file.flush();
      if (this.fsync) file.sync();
    }
    const lengths = { journal: this.journal.length, history: this.history.length, index: this.index.length };
    const json = JSON.stringify(packList([{ lengths, ...snapshot } satisfies SnapshotOnDisk]));
    writeSnapshot(this.snapshotPath, this.id, json, this.fsync);
    this.snapshotBytes = json.length;
  }

  close(): void {
    for (const file of this.files()) file.close();
  }

  private files(): RecordFile[] {
    return [this.journal, this.history, this.index];
  }
}
