import { constants } from 'node:os';

export function warn(line: string): void {
  process.stderr.write(`${line.trimEnd()}\n`);
}

/** A signal's own way of ending the process would leave scratch files behind. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
}
