import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { UserError } from './user-error';

const CHUNK_BYTES = 64 * 1024;

/** What Windows-1252 has at 0x80 to 0x9f, the only place where it differs from Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const READ_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the name and the folder.',
  ENOTDIR: 'there is no such file. Check the name and the folder.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'this user may not read the file. Check its permissions.',
};

function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const pairs = Math.min(bytes.length >> 1, 200);
  let balance = 0;
  for (let pair = 0; pair < pairs; pair++)
    balance += Number(bytes[2 * pair + 1] === 0) - Number(bytes[2 * pair] === 0);
  if (Math.abs(balance) <= pairs / 2) return undefined;
  return balance > 0 ? 'little' : 'big';
}

function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order === 'little') return bytes.toString('utf16le');
  if (order === 'big')
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** Text as editors save it (UTF-8, UTF-16 or Windows-1252), with no byte-order mark and `\n` ending each line. */
export function decodeText(bytes: Uint8Array, fileName = 'The input'): string {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (text.includes('\0'))
    throw new UserError(`${fileName}: this is binary data, not text. Save it as plain text in UTF-8.`);
  // Joined files have a mark at each seam, and old Windows tools end a file with Ctrl-Z.
  return text
    .split(/(?<!\r)\r+\n|\r/)
    .join('\n')
    .replace(/^\ufeff+/gm, '')
    .replace(/\x1a$/, '');
}

/** Reads in chunks, since a pipe has no size to check beforehand. Undefined past the limit. */
export function readUpTo(path: string, maxBytes: number): Buffer | undefined {
  const file = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= maxBytes;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(file, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

/** Throws a UserError for a file that is missing, binary or too large. `warn` hears of a guessed encoding. */
export function readTextFile(path: string, maxBytes: number, warn?: (text: string) => void): string {
  let bytes: Buffer | undefined;
  try {
    bytes = readUpTo(path, maxBytes);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UserError(`${path}: ${READ_PROBLEMS[code] ?? `the file cannot be read (${message}).`}`);
  }
  if (bytes && warn && !utf16Order(bytes) && !isUtf8(bytes))
    warn(
      `${path}: this is not UTF-8, so it was read as Windows-1252. If its text looks wrong, save it as UTF-8.`,
    );
  if (bytes) return decodeText(bytes, path);
  const limit = maxBytes >= 2 ** 20 ? `${Math.round(maxBytes / 2 ** 20)} MB` : `${maxBytes} bytes`;
  throw new UserError(`${path}: the file is larger than the limit of ${limit}. Split it or shorten it.`);
}
