import { createReadStream, statSync } from 'node:fs';
import { UserError } from '../../user-error';
import type { LogMessage } from './log-message';
import { LogScanner } from './log-scanner';
import { LogTally } from './log-tally';
import { logText } from './log-text';

export type { LogMessage };

/** A file's path, its bytes, or a stream of them. */
export type LogSource = string | Uint8Array | AsyncIterable<Uint8Array>;

export interface LogProgress {
  bytesRead: number;
  /** Unknown for a stream. */
  totalBytes: number | undefined;
  messages: number;
}

export interface LogOptions {
  /** What to call it in messages; its path by default. */
  name?: string;
  /** Called after each piece of the source. */
  onProgress?: (progress: LogProgress) => void;
}

const READ_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the name and the folder.',
  EISDIR: 'this is a folder. Name a log file in it.',
  EACCES: 'this user may not read the file. Check its permissions.',
};

/** A log's messages, in order, read once and in little memory. `tally` is whole when they have all been taken. */
export class Log implements AsyncIterable<LogMessage> {
  readonly tally = new LogTally();
  readonly name: string;

  constructor(
    private readonly source: LogSource,
    private readonly options: LogOptions,
  ) {
    this.name = options.name ?? (typeof source === 'string' ? source : 'input');
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<LogMessage> {
    for await (const batch of this.batches()) yield* batch;
  }

  /** The same messages, as many at a time as have arrived. */
  async *batches(): AsyncGenerator<LogMessage[]> {
    const scanner = new LogScanner(this.tally);
    let packingProblem: string | undefined;
    try {
      for await (const text of logText(this.chunks())) yield scanner.push(text);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      if (!code.startsWith('Z_'))
        throw new UserError(`${this.name}: ${READ_PROBLEMS[code] ?? `it cannot be read (${message}).`}`);
      packingProblem = message;
    }
    yield scanner.end();
    if (packingProblem !== undefined)
      this.tally.addUnread(
        scanner.line,
        'the gzip data is damaged, and the rest of the log is lost',
        packingProblem,
      );
  }

  /** Lines for standard error about what was not read; none if everything was. */
  report(): string[] {
    return this.tally.report(this.name);
  }

  private async *chunks(): AsyncGenerator<Uint8Array> {
    const { source } = this;
    const totalBytes = typeof source === 'string' ? statSync(source).size || undefined : undefined;
    let bytesRead = 0;
    for await (const chunk of typeof source === 'string'
      ? createReadStream(source)
      : ArrayBuffer.isView(source)
        ? [source]
        : source) {
      yield chunk;
      bytesRead += chunk.length;
      this.options.onProgress?.({ bytesRead, totalBytes, messages: this.tally.messages });
    }
  }
}

/** Reads a FIX log as engines write it and as people pass it on: any prefix, separator, and usual encoding. */
export function readLog(source: LogSource, options: LogOptions = {}): Log {
  return new Log(source, options);
}

/** For a log that has been read to its end, and had no message. */
export function noMessageError(log: Log): UserError {
  const cure = 'A message looks like 8=FIX.4.4|9=5|35=0|10=163|, with SOH or any mark for each |.';
  return new UserError([...log.report(), `${log.name}: no FIX message could be read. ${cure}`].join('\n'));
}
