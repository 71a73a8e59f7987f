import { ChunkedColumn, type ColumnType, type NumberArray, numberArray } from './chunked-column';
import { FILE_HEADER_BYTES } from './file-header';
import type { RecordFile } from './record-file';
import type { FileRecord } from './records';

export interface SavedColumns {
  readonly nextId: number;
  readonly live: readonly { name: string; id: number; type: ColumnType }[];
}

const BYTES_PER_VALUE = { uint32: 4, float64: 8 };
/** A section's head: the column's id, the width of a value, the range that it adds, and the count of its changes. */
const SECTION_HEAD_BYTES = 20;

function bytesOf(array: NumberArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** Named columns in memory, and the file to which each checkpoint adds what is new in them. */
export class DiskColumns {
  private readonly live = new Map<string, { id: number; column: ChunkedColumn }>();
  private nextId = 0;

  constructor(private readonly file: RecordFile) {}

  get(name: string, type: ColumnType): ChunkedColumn {
    const entry = this.live.get(name) ?? { id: this.nextId++, column: new ChunkedColumn(type) };
    this.live.set(name, entry);
    return entry.column;
  }

  /** The name next gives an empty column, under a new id. */
  drop(name: string): void {
    this.live.delete(name);
  }

  names(): string[] {
    return [...this.live.keys()];
  }

  /** Adds a section to the file's pending record for each column that has changed. */
  save(): SavedColumns {
    for (const { id, column } of this.live.values())
      if (column.length > column.savedLength || column.changed.length > 0) this.saveSection(id, column);
    const live = Array.from(this.live, ([name, { id, column }]) => ({ name, id, type: column.type }));
    return { nextId: this.nextId, live };
  }

  load(saved: SavedColumns): void {
    this.nextId = saved.nextId;
    const byId = new Map<number, ChunkedColumn>();
    for (const { name, id, type } of saved.live) {
      const column = new ChunkedColumn(type);
      this.live.set(name, { id, column });
      byId.set(id, column);
    }
    // What lies past the file's length belongs to a checkpoint that never finished.
    const records = this.file.records();
    for (let end = FILE_HEADER_BYTES; end < this.file.length;) {
      const record = records.next().value as FileRecord;
      for (let at = 0; at < record.body.length;) at = loadSection(record.body, at, byId);
      end = record.end;
    }
    for (const column of byId.values()) column.markSaved();
  }

  private saveSection(id: number, column: ChunkedColumn): void {
    const { type, savedLength, length, changed } = column;
    const values = numberArray(type, changed.length);
    for (let i = 0; i < changed.length; i++) values[i] = column.get(changed[i]);
    const head = Uint32Array.of(id, BYTES_PER_VALUE[type], savedLength, length, changed.length);
    for (const part of [head, ...column.views(savedLength, length), new Uint32Array(changed), values]) {
      this.file.reserve(part.byteLength).set(bytesOf(part), this.file.used);
      this.file.used += part.byteLength;
    }
    column.markSaved();
  }
}

/** Returns where the next section starts. */
function loadSection(body: Buffer, start: number, byId: Map<number, ChunkedColumn>): number {
  let at = start;
  const fill = <T extends NumberArray>(array: T): T => {
    at += body.copy(bytesOf(array), 0, at, at + array.byteLength);
    return array;
  };
  const [id, width, from, to, changes] = fill(new Uint32Array(SECTION_HEAD_BYTES / 4));
  const column = byId.get(id);
  if (column === undefined) return at + (to - from) * width + changes * (4 + width);
  for (const view of column.views(from, to)) fill(view);
  const places = fill(new Uint32Array(changes));
  const values = fill(numberArray(column.type, changes));
  for (let i = 0; i < changes; i++) column.set(places[i], values[i]);
  return at;
}
