import { MAX_BYTES_PER_CHAR } from './memory-log';
import type { RecordFile } from './record-file';
import type { RecordLog } from './storage';

const LENGTH_BYTES = 4;

/** Adds to the file's pending record. The file's owner decides when that is written. */
export class DiskLog implements RecordLog {
  constructor(private readonly file: RecordFile) {}

  append(text: string): number {
    const { file } = this;
    const buffer = file.reserve(LENGTH_BYTES + text.length * MAX_BYTES_PER_CHAR);
    const start = file.used;
    const length = buffer.write(text, start + LENGTH_BYTES);
    file.used = buffer.writeUInt32LE(length, start) + length;
    return file.length + start;
  }

  read(position: number): string {
    const { file } = this;
    if (!(position >= 1 && position < file.length + file.used))
      throw new RangeError(`The log has no record at ${position}.`);
    const length = file.view(position, LENGTH_BYTES).readUInt32LE(0);
    return file.view(position + LENGTH_BYTES, length).toString();
  }
}
