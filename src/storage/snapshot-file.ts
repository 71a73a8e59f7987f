import { damagedFile } from './damage-error';
import { FILE_HEADER_BYTES, fileHeader } from './file-header';
import { RecordFile } from './record-file';
import { RECORD_HEAD_BYTES, RECORD_TAIL_BYTES, sealRecord } from './records';
import { replaceFile } from './write-file';

/** Replaces the file with one record of JSON. */
export function writeSnapshot(path: string, folderId: number, json: string, fsync: boolean): void {
  const record = Buffer.allocUnsafe(RECORD_HEAD_BYTES + Buffer.byteLength(json) + RECORD_TAIL_BYTES);
  sealRecord(record, RECORD_HEAD_BYTES + record.write(json, RECORD_HEAD_BYTES), FILE_HEADER_BYTES);
  replaceFile(path, [fileHeader(folderId), record], fsync);
}

export function readSnapshot(path: string, folderId: number): string {
  const file = new RecordFile(path);
  try {
    file.openIn(folderId);
    const [record] = file.records();
    if (record === undefined) throw damagedFile(path, file.length, 'its record is cut short or corrupt');
    file.length = record.end;
    if (file.tornBytes > 0) throw damagedFile(path, record.end, 'it should end there');
    return record.body.toString();
  } finally {
    file.close();
  }
}
