import { crc32, SEALED } from './checksum';
import { damagedFile } from './damage-error';
import { FILE_HEADER_BYTES } from './file-header';
import { type FileReader, MAX_WINDOW_BYTES } from './file-reader';

/** A record is: the body's length, a guard for that length, the body, and a CRC-32 of those three. */
export const RECORD_HEAD_BYTES = 8;
export const RECORD_TAIL_BYTES = 4;
const FRAME_BYTES = RECORD_HEAD_BYTES + RECORD_TAIL_BYTES;

/** Gives the guard of a length, or the length of a guard. It holds only at this place in the file. */
function mirror(value: number, position: number): number {
  return (~value ^ position) >>> 0;
}

/** Frames the body, which lies between the head's room and `end`. Returns the record's length. */
export function sealRecord(record: Buffer, end: number, position: number): number {
  const length = end - RECORD_HEAD_BYTES;
  record.writeUInt32LE(length, 0);
  record.writeUInt32LE(mirror(length, position), 4);
  return record.writeUInt32LE(crc32(record.subarray(0, end), SEALED), end);
}

export interface FileRecord {
  /** Valid until the file is next read. */
  readonly body: Buffer;
  readonly bodyPosition: number;
  readonly end: number;
}

/** The records from `from` on. It ends quietly at a torn last record, and throws at damage. */
export function* readRecords(file: FileReader, from = FILE_HEADER_BYTES): Generator<FileRecord> {
  for (let position = from; position + RECORD_HEAD_BYTES <= file.size;) {
    const head = file.view(position, RECORD_HEAD_BYTES);
    const length = head.readUInt32LE(0);
    const guardedLength = mirror(head.readUInt32LE(4), position);
    if (length !== guardedLength) {
      if (wasWrittenWhole(file, position, [length, guardedLength]))
        throw damagedFile(file.path, position, "a record's length is corrupt");
      return;
    }
    const end = position + FRAME_BYTES + length;
    if (end > file.size) return;
    const record = file.view(position, end - position);
    if (crc32(record, SEALED) !== SEALED)
      throw damagedFile(file.path, position, 'the record that starts there has a wrong checksum');
    const body = record.subarray(RECORD_HEAD_BYTES, RECORD_HEAD_BYTES + length);
    yield { body, bodyPosition: position + RECORD_HEAD_BYTES, end };
    position = end;
  }
}

/** Checks every byte of a part that is known to be whole records. */
export function verifyRecords(file: FileReader, end: number): void {
  if (file.size >= end && checksumOf(file, FILE_HEADER_BYTES, end, SEALED) === SEALED) return;
  let good = FILE_HEADER_BYTES;
  for (const record of readRecords(file)) if (record.end <= end) good = record.end;
  throw file.size < end
    ? damagedFile(file.path, file.size, `it is cut short there, and should have ${end} bytes or more`)
    : damagedFile(file.path, good, 'the record that starts there is corrupt');
}

function checksumOf(file: FileReader, start: number, end: number, seed: number): number {
  let crc = seed;
  for (let position = start; position < end; position += MAX_WINDOW_BYTES)
    crc = crc32(file.view(position, Math.min(MAX_WINDOW_BYTES, end - position)), crc);
  return crc;
}

function isWholeRecord(file: FileReader, position: number, length: number): boolean {
  const end = position + FRAME_BYTES + length;
  if (length <= 0 || length >>> 0 !== length || end > file.size) return false;
  const head = Buffer.allocUnsafe(RECORD_HEAD_BYTES);
  head.writeUInt32LE(length, 0);
  head.writeUInt32LE(mirror(length, position), 4);
  return checksumOf(file, position + RECORD_HEAD_BYTES, end, crc32(head, SEALED)) === SEALED;
}

/**
 * A bad head is either damage, or the rubbish that a power cut leaves where a write never arrived.
 * It is damage if a mended head makes a whole record, or if a whole record comes anywhere after it.
 */
function wasWrittenWhole(file: FileReader, position: number, lengths: number[]): boolean {
  const lengthToEnd = file.size - position - FRAME_BYTES;
  if ([...lengths, lengthToEnd].some((length) => isWholeRecord(file, position, length))) return true;
  for (let start = position + 1; start < file.size; start += MAX_WINDOW_BYTES) {
    const bytes = Buffer.from(file.view(start, MAX_WINDOW_BYTES + RECORD_HEAD_BYTES));
    for (let i = 0; i + RECORD_HEAD_BYTES <= bytes.length; i++) {
      const length = bytes.readUInt32LE(i);
      const place = start + i;
      if (length === mirror(bytes.readUInt32LE(i + 4), place) && isWholeRecord(file, place, length))
        return true;
    }
  }
  // Bytes put in or taken out move the later records, whose guards then fail; their checksums still hold.
  return endsInWholeRecord(file, position);
}

function endsInWholeRecord(file: FileReader, after: number): boolean {
  const start = Math.max(after, file.size - 16 * MAX_WINDOW_BYTES);
  const bytes = file.view(start, file.size - start);
  for (let i = bytes.length - FRAME_BYTES - 1; i >= 0; i--) {
    const reachesEnd = bytes.readUInt32LE(i) === bytes.length - i - FRAME_BYTES;
    if (reachesEnd && crc32(bytes.subarray(i), SEALED) === SEALED) return true;
  }
  return false;
}
