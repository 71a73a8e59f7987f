import type { RecordLog } from '../../storage/storage';
import { COUNT_BYTES, NUMBER_BYTES, WIDE } from './record-writer';

/** Reads back, in the same order, what a RecordWriter wrote. It is valid until the log is next used. */
export class RecordReader {
  private readonly bytes: Buffer;
  private at = 0;

  constructor(log: RecordLog, position: number) {
    this.bytes = log.readBytes(position);
  }

  byte(): number {
    return this.bytes[this.at++];
  }

  count(): number {
    return this.bytes.readUInt32LE(this.pass(COUNT_BYTES));
  }

  number(): number {
    return this.bytes.readDoubleLE(this.pass(NUMBER_BYTES));
  }

  text(): string {
    const length = this.count();
    if (length >= WIDE) return this.bytes.toString('utf16le', this.pass(2 * (length - WIDE)), this.at);
    return this.bytes.toString('latin1', this.pass(length), this.at);
  }

  json<Value>(): Value {
    return JSON.parse(this.text() || 'null') as Value;
  }

  list<Item>(readItem: () => Item): Item[] {
    return Array.from({ length: this.count() }, readItem);
  }

  /** Returns where the bytes begin. */
  private pass(size: number): number {
    this.at += size;
    return this.at - size;
  }
}
