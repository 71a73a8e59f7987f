import zlib from 'node:zlib';

let table: Int32Array | undefined;

/** Four tables, so that the loop below takes four bytes at a time. */
function makeTable(): Int32Array {
  const made = new Int32Array(1024);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
    made[byte] = crc;
  }
  for (let i = 256; i < 1024; i++) made[i] = (made[i - 256] >>> 8) ^ made[made[i - 256] & 0xff];
  return made;
}

/** For Node before 20.15, whose zlib does not offer it. */
export function portableCrc32(bytes: Uint8Array, seed: number): number {
  const t = (table ??= makeTable());
  let crc = ~seed;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    crc =
      t[768 + (crc & 0xff)] ^ t[512 + ((crc >>> 8) & 0xff)] ^ t[256 + ((crc >>> 16) & 0xff)] ^ t[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = (crc >>> 8) ^ t[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}

export const crc32: (bytes: Uint8Array, seed: number) => number = zlib.crc32 ?? portableCrc32;

/**
 * The CRC-32 of any bytes that end in their own CRC-32. Each record's checksum starts from it, so a record can
 * be checked alone, and a file of whole records can be checked in one pass without finding where they start.
 */
export const SEALED = 0x2144df1c;
