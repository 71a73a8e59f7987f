import type { LogProgress } from './read-log';

const INTERVAL_MS = 2000;

/** An `onProgress` that writes a line every two seconds, and so none for short work. */
export function progressReporter(
  write: (line: string) => void,
  now: () => number = Date.now,
): (progress: LogProgress) => void {
  let lastMs = now();
  return ({ bytesRead, totalBytes, messages }) => {
    if (now() - lastMs < INTERVAL_MS) return;
    lastMs = now();
    const share = totalBytes === undefined ? '' : ` (${Math.floor((100 * bytesRead) / totalBytes)}%)`;
    write(`read ${(bytesRead / 1e6).toFixed(1)} MB${share}, ${messages} messages\n`);
  };
}
