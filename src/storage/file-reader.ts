import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { StorageError } from './storage-error';

const MIN_WINDOW_BYTES = 2048;
export const MAX_WINDOW_BYTES = 1 << 18;

/** Reads a file that only grows. The further a run of nearby reads goes, the more it reads ahead. */
export class FileReader {
  /** Raised by the writer as the file grows. */
  size: number;
  readonly fd: number;
  private window = Buffer.alloc(0);
  private windowStart = 0;
  private windowEnd = 0;

  constructor(readonly path: string) {
    this.fd = openSync(path, 'r');
    this.size = fstatSync(this.fd).size;
  }

  /** Valid until the next call. It is shorter than asked only at the end of the file. */
  view(position: number, length: number): Buffer {
    const end = Math.max(position, Math.min(position + length, this.size));
    if (position < this.windowStart || end > this.windowEnd) this.fill(position, end);
    return this.window.subarray(position - this.windowStart, end - this.windowStart);
  }

  /** Forgets the bytes from `size` on, which are about to be written over. */
  cut(size: number): void {
    this.size = size;
    this.windowStart = this.windowEnd = 0;
  }

  close(): void {
    closeSync(this.fd);
  }

  private fill(position: number, end: number): void {
    const held = this.windowEnd - this.windowStart;
    const isNear = position >= this.windowStart && position < this.windowEnd + held + MIN_WINDOW_BYTES;
    const ahead = Math.max(isNear ? Math.min(held * 2, MAX_WINDOW_BYTES) : 0, MIN_WINDOW_BYTES);
    const length = Math.max(end - position, Math.min(ahead, this.size - position));
    const isOversized = this.window.length > MAX_WINDOW_BYTES && length <= MAX_WINDOW_BYTES;
    if (length > this.window.length || isOversized) this.window = Buffer.allocUnsafeSlow(length);
    this.windowStart = this.windowEnd = position;
    for (let done = 0; done < length;) {
      const count = readSync(this.fd, this.window, done, length - done, position + done);
      if (count === 0)
        throw new StorageError(`${this.path} was cut short at byte ${position + done} while in use.`);
      done += count;
    }
    this.windowEnd = position + length;
  }
}
