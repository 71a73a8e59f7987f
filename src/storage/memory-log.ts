import { copyBytes, putUint32 } from '../byte-views';
import type { RecordLog } from './storage';

const FIRST_CHUNK_BYTES = 1024;
const MAX_CHUNK_BYTES = 1 << 20;
const LENGTH_BYTES = 4;
/** UTF-8 needs at most this many bytes for one UTF-16 code unit. */
export const MAX_BYTES_PER_CHAR = 3;

/** Records in buffers outside the heap. The buffers start small and double, and none is ever copied. */
export class MemoryLog implements RecordLog {
  private readonly chunks: Buffer[] = [];
  /** The position of each chunk's first byte. */
  private readonly starts: number[] = [];
  private chunk = Buffer.alloc(0);
  private start = 1;
  private used = 0;

  append(text: string): number {
    this.reserve(text.length * MAX_BYTES_PER_CHAR);
    return this.finish(this.chunk.write(text, this.used + LENGTH_BYTES));
  }

  appendBytes(bytes: Buffer, start: number, end: number): number {
    this.reserve(end - start);
    return this.finish(copyBytes(bytes, start, end, this.chunk, this.used + LENGTH_BYTES));
  }

  read(position: number): string {
    return this.readBytes(position).toString();
  }

  /** A view of the record itself, not a copy. */
  readBytes(position: number): Buffer {
    if (!(position >= 1 && position < this.start + this.used))
      throw new RangeError(`The log has no record at ${position}.`);
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.starts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    const chunk = this.chunks[low];
    const start = position - this.starts[low] + LENGTH_BYTES;
    return chunk.subarray(start, start + chunk.readUInt32LE(start - LENGTH_BYTES));
  }

  private reserve(bytes: number): void {
    if (this.used + LENGTH_BYTES + bytes <= this.chunk.length) return;
    const doubled = Math.min(Math.max(this.chunk.length * 2, FIRST_CHUNK_BYTES), MAX_CHUNK_BYTES);
    this.start += this.used;
    this.used = 0;
    this.chunk = Buffer.allocUnsafeSlow(Math.max(doubled, LENGTH_BYTES + bytes));
    this.chunks.push(this.chunk);
    this.starts.push(this.start);
  }

  private finish(length: number): number {
    const position = this.start + this.used;
    putUint32(this.chunk, this.used, length);
    this.used += LENGTH_BYTES + length;
    return position;
  }
}
