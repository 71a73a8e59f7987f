/** Records that are only ever added, kept off the heap: on disk with a data folder. */
export interface RecordLog {
  /** Returns the record's position, which is never 0. */
  append(text: string): number;
  read(position: number): string;
  appendBytes(bytes: Buffer, start: number, end: number): number;
  /** A view, valid until any log is next used. */
  readBytes(position: number): Buffer;
}

/** A growing array of numbers, kept off the heap. What was never set reads as 0. */
export interface Column {
  readonly length: number;
  get(index: number): number;
  set(index: number, value: number): void;
  push(value: number): void;
}

/** Room for what grows with history. After a restart it is as it was at the snapshot, and replay adds the rest. */
export interface Storage {
  log(name: string): RecordLog;
  column(name: string, type: 'uint32' | 'float64'): Column;
}
