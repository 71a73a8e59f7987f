import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { cannotWrite } from './storage-error';

/** One system call, unless the disk takes only a part; the next call then says why. */
export function writeFully(fd: number, bytes: Buffer, length: number, position: number): void {
  for (let done = 0; done < length;) done += writeSync(fd, bytes, done, length - done, position + done);
}

export function syncFolder(folder: string): void {
  // Windows cannot open a folder.
  if (process.platform === 'win32') return;
  const fd = openSync(folder, 'r');
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

/** Whenever the process dies, the path holds either its old content or all of the new. */
export function replaceFile(path: string, parts: readonly Buffer[], fsync: boolean): void {
  const draft = `${path}.draft`;
  try {
    const fd = openSync(draft, 'w');
    try {
      let position = 0;
      for (const part of parts) {
        writeFully(fd, part, part.length, position);
        position += part.length;
      }
      if (fsync) fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
    renameSync(draft, path);
    if (fsync) syncFolder(dirname(path));
  } catch (error) {
    try {
      rmSync(draft, { force: true });
    } catch {
      // A draft is never read, and the next one replaces it.
    }
    throw cannotWrite(path, error);
  }
}
