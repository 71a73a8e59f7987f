import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../user-error';

/** Writes a file that a flag asked for, making its folder if need be. */
export function writeFile(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EISDIR' ? 'it is a folder' : message;
    throw new UserError(`Cannot write ${path}: ${cause}. Name a file in a folder that you may write to.`);
  }
}
