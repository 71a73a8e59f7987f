import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { folderRecording } from './folder-recording';
import { logRecording } from './log-recording';
import type { Recording, RecordingOptions } from './recording';
import { scratchFolder } from './scratch-folder';

/** A log, a data folder, or `-` for standard input. */
export async function openRecording(path: string, options: RecordingOptions = {}): Promise<Recording> {
  const isInput = path === '-' || path === '/dev/stdin';
  const kind = isInput ? undefined : kindOf(path);
  if (kind === 'folder') return folderRecording(path, options);
  if (kind === 'file') return logRecording(path, path, options);
  // A pipe can be read only once.
  const copy = join(scratchFolder(), 'log');
  await pipeline(isInput ? process.stdin : createReadStream(path), createWriteStream(copy));
  return logRecording(copy, isInput ? 'input' : path, options);
}

function kindOf(path: string): 'folder' | 'pipe' | 'file' {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.isFIFO() ? 'pipe' : 'file';
  } catch {
    // The log reader says what is wrong.
    return 'file';
  }
}
