import { statSync } from 'node:fs';
import { resolve } from 'node:path';

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Looks in each folder and then in the working folder, where QuickFIX would. A Windows path works anywhere. */
export function findFile(path: string, ...folders: string[]): string | undefined {
  return [...folders, '.']
    .flatMap((folder) => [resolve(folder, path), resolve(folder, path.replaceAll('\\', '/'))])
    .find(isFile);
}

/** Whether a TLS setting is the PEM text itself, not a path. */
export const isPem = (text: string): boolean => text.includes('-----BEGIN ');
