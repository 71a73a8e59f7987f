import { ByteViews, dataViewOf } from '../../byte-views';
import type { RecordLog } from '../../storage/storage';

export const NUMBER_BYTES = 8;
export const COUNT_BYTES = 4;
/** Set in a text's length when its characters take two bytes each. */
export const WIDE = 2 ** 31;

/** Builds one record at a time. Several are written for every order, and as text they would cost twice as much. */
export class RecordWriter {
  private bytes = Buffer.alloc(256);
  private view = dataViewOf(this.bytes);
  private records = new ByteViews(this.bytes);
  private at = 0;

  constructor(private readonly log: RecordLog) {}

  /** From 0 to 255. */
  byte(value: number): this {
    this.reserve(1);
    this.bytes[this.at++] = value;
    return this;
  }

  /** From 0 to 2^32 - 1. */
  count(value: number): this {
    this.reserve(COUNT_BYTES);
    this.view.setUint32(this.at, value, true);
    this.at += COUNT_BYTES;
    return this;
  }

  number(value: number): this {
    this.reserve(NUMBER_BYTES);
    this.view.setFloat64(this.at, value, true);
    this.at += NUMBER_BYTES;
    return this;
  }

  text(value: string): this {
    const { length } = value;
    this.reserve(COUNT_BYTES + 2 * length);
    const { bytes } = this;
    const start = this.at + COUNT_BYTES;
    let allBits = 0;
    for (let i = 0; i < length; i++) allBits |= bytes[start + i] = value.charCodeAt(i);
    const isWide = allBits > 0xff;
    this.view.setUint32(this.at, isWide ? WIDE + length : length, true);
    this.at = start + (isWide ? bytes.write(value, start, 'utf16le') : length);
    return this;
  }

  json(value: unknown): this {
    return value === null ? this.count(0) : this.text(JSON.stringify(value));
  }

  /** Adds the record to the log, and returns its position there. */
  finish(): number {
    const end = this.at;
    this.at = 0;
    return this.log.appendBytes(this.records.of(0, end), 0, end);
  }

  private reserve(size: number): void {
    if (this.at + size > this.bytes.length) this.grow(size);
  }

  private grow(size: number): void {
    this.bytes = Buffer.concat([this.bytes], 2 * (this.at + size));
    this.view = dataViewOf(this.bytes);
    this.records = new ByteViews(this.bytes);
  }
}
