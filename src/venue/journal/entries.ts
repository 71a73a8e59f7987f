import { copyBytes, putUint32 } from '../../byte-views';
import type { RecordFile } from '../../storage/record-file';
import type { FileRecord } from '../../storage/records';

/** The numbers are part of the data format. */
export const EntryKind = {
  /** A new session's identity, as JSON. It takes the next session number. */
  Session: 1,
  /** A new party's name, as JSON. It takes the next party number. */
  Party: 2,
  /** Market time, then an application message from the party. */
  Message: 3,
  /** Market time, then JSON. */
  Input: 4,
  /** The session's next outbound message. */
  Sent: 5,
  /** The session's `nextIn` and `firstUndelivered`. */
  Numbers: 6,
  NextOut: 7,
  /** The wall time at which the session's numbers started again. */
  Reset: 8,
  /** A snapshot was written, so the folder is not whole without one. */
  Checkpoint: 9,
  /** A digest of what the record's inputs did. */
  Outcome: 10,
} as const;

/** An entry's head: its kind (1 byte), its session's or party's number (4), and its content's length (4). */
const HEAD_BYTES = 9;
const SUBJECT_AT = 1;
const LENGTH_AT = 5;
export const NUMBER_BYTES = 8;

/** Adds entries to the journal's pending record. */
export class EntryWriter {
  constructor(private readonly file: RecordFile) {}

  /** Returns the position for `readContent`. */
  bytes(kind: number, subject: number, bytes: Buffer, start: number, end: number): number {
    const at = this.begin(kind, subject, end - start);
    copyBytes(bytes, start, end, this.file.buffer, at);
    return this.file.length + at;
  }

  timedBytes(kind: number, subject: number, ms: number, bytes: Buffer, start: number, end: number): void {
    const at = this.begin(kind, subject, NUMBER_BYTES + end - start);
    const { buffer } = this.file;
    copyBytes(bytes, start, end, buffer, buffer.writeDoubleLE(ms, at));
  }

  json(kind: number, value: unknown): void {
    const bytes = Buffer.from(JSON.stringify(value));
    this.bytes(kind, 0, bytes, 0, bytes.length);
  }

  number(kind: number, subject: number, value: number): void {
    const at = this.begin(kind, subject, NUMBER_BYTES);
    this.file.buffer.writeDoubleLE(value, at);
  }

  twoNumbers(kind: number, subject: number, first: number, second: number): void {
    const at = this.begin(kind, subject, 2 * NUMBER_BYTES);
    const { buffer } = this.file;
    buffer.writeDoubleLE(second, buffer.writeDoubleLE(first, at));
  }

  readContent(position: number): Buffer {
    const length = this.file.view(position - HEAD_BYTES, HEAD_BYTES).readUInt32LE(LENGTH_AT);
    return Buffer.from(this.file.view(position, length));
  }

  /** Returns where in the buffer the content goes. */
  private begin(kind: number, subject: number, length: number): number {
    const { file } = this;
    const buffer = file.reserve(HEAD_BYTES + length);
    const at = file.used;
    buffer[at] = kind;
    putUint32(buffer, at + SUBJECT_AT, subject);
    putUint32(buffer, at + LENGTH_AT, length);
    file.used = at + HEAD_BYTES + length;
    return at + HEAD_BYTES;
  }
}

/** Steps through the entries of one record. The content lies in `bytes`, from `start` to `end`. */
export class EntryCursor {
  kind = 0;
  subject = 0;
  start = 0;
  end = 0;

  constructor(
    readonly bytes: Buffer,
    private readonly bytesPosition: number,
  ) {}

  static of(record: FileRecord): EntryCursor {
    return new EntryCursor(record.body, record.bodyPosition);
  }

  get position(): number {
    return this.bytesPosition + this.start;
  }

  next(): boolean {
    const at = this.end;
    if (at >= this.bytes.length) return false;
    this.kind = this.bytes[at];
    this.subject = this.bytes.readUInt32LE(at + SUBJECT_AT);
    this.start = at + HEAD_BYTES;
    this.end = this.start + this.bytes.readUInt32LE(at + LENGTH_AT);
    return true;
  }

  number(index = 0): number {
    return this.bytes.readDoubleLE(this.start + index * NUMBER_BYTES);
  }

  json(skipBytes = 0): unknown {
    return JSON.parse(this.bytes.toString('utf8', this.start + skipBytes, this.end));
  }
}
