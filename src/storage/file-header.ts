import { UserError } from '../user-error';
import { crc32, SEALED } from './checksum';
import { damagedFile } from './damage-error';

export const FORMAT_VERSION = 1;
/** Later formats must keep this layout, so that earlier venues can refuse them by name. */
export const FILE_HEADER_BYTES = 20;
const MAGIC = 'FIXVENUE';
const VERSION_AT = 8;
const FOLDER_ID_AT = 12;
const CHECKSUM_AT = 16;

export function fileHeader(folderId: number): Buffer {
  const header = Buffer.alloc(FILE_HEADER_BYTES);
  header.write(MAGIC, 'latin1');
  header.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
  header.writeUInt32LE(folderId, FOLDER_ID_AT);
  header.writeUInt32LE(crc32(header.subarray(0, CHECKSUM_AT), 0), CHECKSUM_AT);
  return header;
}

/** Checks a file's first bytes, and returns the id of the folder that it was written for. */
export function folderIdOf(path: string, header: Buffer): number {
  if (!MAGIC.startsWith(header.toString('latin1', 0, MAGIC.length)))
    throw damagedFile(path, 0, 'its header is wrong, or it is not a file that fix-venue wrote');
  if (header.length < FILE_HEADER_BYTES)
    throw damagedFile(path, header.length, 'it was cut short inside its header');
  if (crc32(header, 0) !== SEALED) throw damagedFile(path, 0, 'its header has a wrong checksum');
  const version = header.readUInt32LE(VERSION_AT);
  if (version !== FORMAT_VERSION)
    throw new UserError(
      `${path} has data format version ${version}, and this fix-venue reads version ${FORMAT_VERSION}. ` +
        'Nothing was changed. Use the newer fix-venue that wrote it, or start with an empty folder.',
    );
  return header.readUInt32LE(FOLDER_ID_AT);
}
