import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { UserError } from '../user-error';
import { asUserError } from './storage-error';

/** open(2) takes this flag on macOS and the BSDs, though Node has no name for it. */
const O_EXLOCK = 0x20;

/**
 * Makes the folder if need be, and keeps other venues out of it until the returned function is called.
 * The kernel holds the lock, so it is no file, and it ends with the process however that dies.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new UserError(`The data folder ${folder} is a file, not a folder. Name a folder, or a new path.`);
  try {
    makeFolder(folder);
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
    return await lock(folder);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EAGAIN') throw asUserError(folder, error);
    throw new UserError(
      `The data folder ${folder} is in use: another venue is running and has locked it. Stop that venue, or give this one another folder.`,
    );
  }
}

/** Node's own recursive mkdir never returns where a file system such as /proc answers ENOENT. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Venues that start together may share a new parent folder.
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

async function lock(folder: string): Promise<() => void> {
  // By inode, so that every path to the folder gives the same name.
  const { dev, ino } = statSync(folder, { bigint: true });
  const name = `fix-venue-data-${dev}-${ino}`;
  if (process.platform === 'win32') return holdSocketName(`\\\\.\\pipe\\${name}`);
  if (process.platform !== 'linux') {
    const locked = openSync(folder, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
    return () => closeSync(locked);
  }
  // While it is open, no new folder can get this inode, even if this one is deleted.
  const fd = openSync(folder, 'r');
  try {
    const release = await holdSocketName(`\0${name}`);
    return () => {
      release();
      closeSync(fd);
    };
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

function holdSocketName(path: string): Promise<() => void> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on('error', reject);
    server.listen({ path, exclusive: true }, () => resolve(() => void server.close()));
  });
}
