import { copyBytes } from '../../byte-views';

const NO_BYTES = Buffer.alloc(0);
const SMALLEST_SLAB_BYTES = 8 * 1024;
const LARGEST_GUESS_BYTES = 1024 * 1024;

/** Gathers a batch of messages for one write. What has been taken stays as it is until `rewind`. */
export class OutputBuffer {
  private slab: Buffer = NO_BYTES;
  private start = 0;
  private end = 0;
  private lastBatchBytes = 0;

  get length(): number {
    return this.end - this.start;
  }

  append(bytes: Buffer, start: number, end: number): void {
    if (this.end + end - start > this.slab.length) this.renew(end - start);
    this.end += copyBytes(bytes, start, end, this.slab, this.end);
  }

  take(): Buffer {
    const batch = this.slab.subarray(this.start, this.end);
    this.lastBatchBytes = batch.length;
    this.start = this.end;
    return batch;
  }

  /** Nobody needs what was taken. Memory that is used again is far cheaper than fresh pages. */
  rewind(): void {
    if (this.length > 0) return;
    this.start = this.end = 0;
    if (this.slab.length > LARGEST_GUESS_BYTES) this.slab = NO_BYTES;
  }

  private renew(roomBytes: number): void {
    const guessBytes = Math.min(2 * this.lastBatchBytes, LARGEST_GUESS_BYTES);
    const slab = Buffer.allocUnsafeSlow(
      Math.max(SMALLEST_SLAB_BYTES, guessBytes, 2 * (this.length + roomBytes)),
    );
    this.end = this.slab.copy(slab, 0, this.start, this.end);
    this.start = 0;
    this.slab = slab;
  }
}
