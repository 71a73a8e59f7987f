import { copyBytes, putUint32 } from '../byte-views';
import { MAX_BYTES_PER_CHAR } from './memory-log';
import type { RecordFile } from './record-file';
import type { RecordLog } from './storage';

const LENGTH_BYTES = 4;

/** Adds to the file's pending record. The file's owner decides when that is written. */
export class DiskLog implements RecordLog {
  constructor(private readonly file: RecordFile) {}

  append(text: string): number {
    const buffer = this.file.reserve(LENGTH_BYTES + text.length * MAX_BYTES_PER_CHAR);
    return this.finish(buffer.write(text, this.file.used + LENGTH_BYTES));
  }

  appendBytes(bytes: Buffer, start: number, end: number): number {
    const buffer = this.file.reserve(LENGTH_BYTES + end - start);
    return this.finish(copyBytes(bytes, start, end, buffer, this.file.used + LENGTH_BYTES));
  }

  read(position: number): string {
    return this.readBytes(position).toString();
  }

  readBytes(position: number): Buffer {
    const { file } = this;
    if (!(position >= 1 && position < file.length + file.used))
      throw new RangeError(`The log has no record at ${position}.`);
    const length = file.view(position, LENGTH_BYTES).readUInt32LE(0);
    return file.view(position + LENGTH_BYTES, length);
  }

  private finish(length: number): number {
    const { file } = this;
    const start = file.used;
    putUint32(file.buffer, start, length);
    file.used = start + LENGTH_BYTES + length;
    return file.length + start;
  }
}
