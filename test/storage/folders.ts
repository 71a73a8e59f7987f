import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = fs.mkdtempSync(join(tmpdir(), 'fix-venue-storage-'));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

export const newFolder = () => fs.mkdtempSync(join(root, 'data-'));

export const contentOf = (folder: string) =>
  fs.readdirSync(folder).map((name) => [
    name,
    createHash('sha1')
      .update(fs.readFileSync(join(folder, name)))
      .digest('hex'),
  ]);

export function flipByte(path: string, offset: number, mask = 0xff) {
  const fd = fs.openSync(path, 'r+');
  const byte = Buffer.alloc(1);
  fs.readSync(fd, byte, 0, 1, offset);
  fs.writeSync(fd, Buffer.of(byte[0] ^ mask), 0, 1, offset);
  fs.closeSync(fd);
}
