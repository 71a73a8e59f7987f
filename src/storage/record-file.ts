import { closeSync, existsSync, fdatasyncSync, fstatSync, ftruncateSync, openSync } from 'node:fs';
import { damagedFile, missingFile } from './damage-error';
import { FILE_HEADER_BYTES, fileHeader, folderIdOf } from './file-header';
import { FileReader } from './file-reader';
import {
  type FileRecord,
  readRecords,
  RECORD_HEAD_BYTES,
  RECORD_TAIL_BYTES,
  sealRecord,
  verifyRecords,
} from './records';
import { cannotWrite, StorageError } from './storage-error';
import { replaceFile, writeFully } from './write-file';

const FIRST_BUFFER_BYTES = 4096;
const MAX_IDLE_BUFFER_BYTES = 4 << 20;

/** An append-only file of checksummed records, and the record that is being put together for it. */
export class RecordFile {
  /** Where the last whole record ends. */
  length = FILE_HEADER_BYTES;
  /** The next record. Callers `reserve` room, write at `used`, and raise it. */
  buffer = Buffer.alloc(0);
  used = RECORD_HEAD_BYTES;
  private reader: FileReader | null = null;
  private fd = -1;

  constructor(readonly path: string) {}

  get pendingBytes(): number {
    return this.used - RECORD_HEAD_BYTES;
  }

  /** What lies in the file after its last whole record. */
  get tornBytes(): number {
    return this.reader === null ? 0 : this.reader.size - this.length;
  }

  /** Opens the file for reading, and returns its folder's id. A file that is never opened starts empty. */
  open(): number {
    if (!existsSync(this.path)) throw missingFile(this.path);
    this.reader = new FileReader(this.path);
    return folderIdOf(this.path, this.reader.view(0, FILE_HEADER_BYTES));
  }

  openIn(folderId: number): void {
    if (this.open() !== folderId) throw damagedFile(this.path, 0, 'it belongs to another data folder');
  }

  /** Checks that the file begins with `length` bytes of whole records, and goes on from there. */
  verify(length: number): void {
    if (this.reader !== null) verifyRecords(this.reader, length);
    this.length = length;
  }

  *records(from: number = FILE_HEADER_BYTES): Generator<FileRecord> {
    if (this.reader !== null) yield* readRecords(this.reader, from);
  }

  /** Makes the file, or cuts it back to `length`. Nothing on disk changes before this. */
  activate(folderId: number, fsync: boolean): void {
    if (this.reader === null) replaceFile(this.path, [fileHeader(folderId)], fsync);
    try {
      this.reader ??= new FileReader(this.path);
      this.fd = openSync(this.path, 'r+');
      if (this.tornBytes > 0) ftruncateSync(this.fd, this.length);
      this.reader.cut(this.length);
    } catch (error) {
      throw cannotWrite(this.path, error);
    }
  }

  reserve(bytes: number): Buffer {
    const needed = this.used + bytes + RECORD_TAIL_BYTES;
    if (needed > this.buffer.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(needed, this.buffer.length * 2, FIRST_BUFFER_BYTES));
      this.buffer.copy(larger, 0, 0, this.used);
      this.buffer = larger;
    }
    return this.buffer;
  }

  /** Bytes of one record, written or pending. Valid until the file is next used. */
  view(position: number, length: number): Buffer {
    const start = position - this.length;
    if (start >= 0) return this.buffer.subarray(start, start + length);
    if (this.reader === null) throw new StorageError(`Cannot read ${this.path}: the venue has stopped.`);
    return this.reader.view(position, length);
  }

  /** Writes the pending record, if there is one. */
  flush(): void {
    if (this.used === RECORD_HEAD_BYTES) return;
    const length = sealRecord(this.buffer, this.used, this.length);
    try {
      writeFully(this.fd, this.buffer, length, this.length);
    } catch (error) {
      this.takeBackWrite();
      throw cannotWrite(this.path, error);
    }
    this.length += length;
    if (this.reader !== null) this.reader.size = this.length;
    this.used = RECORD_HEAD_BYTES;
    if (this.buffer.length > MAX_IDLE_BUFFER_BYTES) this.buffer = Buffer.alloc(0);
  }

  sync(): void {
    try {
      fdatasyncSync(this.fd);
    } catch (error) {
      throw cannotWrite(this.path, error);
    }
  }

  /** Throws if the file was deleted, or was written by someone whom the lock could not reach. */
  checkUndisturbed(): void {
    if (this.reader === null) return;
    const { size, nlink } = fstatSync(this.reader.fd);
    if (nlink > 0 && size === this.reader.size) return;
    throw new StorageError(
      `${this.path} was ${nlink > 0 ? 'changed' : 'deleted'} while this venue was using it. ` +
        'Give each venue a data folder of its own, and leave it alone while the venue runs.',
    );
  }

  close(): void {
    this.reader?.close();
    this.reader = null;
    if (this.fd >= 0) closeSync(this.fd);
    this.fd = -1;
  }

  private takeBackWrite(): void {
    try {
      ftruncateSync(this.fd, this.length);
    } catch {
      // Then the next start finds a torn record, and drops it.
    }
  }
}
