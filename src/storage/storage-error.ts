import { UserError } from '../user-error';

/** The data folder can no longer be written or read. The venue must stop without sending anything more. */
export class StorageError extends UserError {}

const CAUSES = new Map([
  ['ENOSPC', 'the disk is full. Free some space'],
  ['EDQUOT', 'the disk quota is used up. Free some space'],
  ['EFBIG', 'the file has reached the size limit (ulimit -f), as on a full disk. Raise the limit'],
  ['EROFS', 'the disk is read-only. Choose a folder that can be written'],
  ['EACCES', 'permission is denied. Give this user access, or choose another folder'],
  ['EPERM', 'permission is denied. Give this user access, or choose another folder'],
  ['ENOTDIR', 'a part of that path is a file, not a folder. Choose another path'],
  ['EISDIR', 'a folder is where a journal file should be. Move it away, or choose another data folder'],
  ['ENOENT', 'the folder is not there, or cannot be made there. Choose another path'],
  ['EMFILE', 'too many files are open. Raise the limit (ulimit -n)'],
]);

/** A failed system call as a cause and a cure. */
function explainFailure(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return `${CAUSES.get(code ?? '') ?? `${message}. Check the disk`}, then start the venue again.`;
}

export function cannotWrite(path: string, error: unknown): StorageError {
  return new StorageError(`Cannot write ${path}: ${explainFailure(error)}`, { cause: error });
}

/** A system call that fails before the venue has started is the user's to put right. Other errors pass through. */
export function asUserError(folder: string, error: unknown): unknown {
  const { syscall, path = folder } = error as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  const what = path === folder ? '' : ` (${path})`;
  return new UserError(`Cannot use the data folder ${folder}${what}: ${explainFailure(error)}`);
}
