import { formatAsJson, formatAsText } from '../fix/log/format-decoded';
import { progressReporter } from '../fix/log/progress-reporter';
import { noMessageError, readLog } from '../fix/log/read-log';
import { writeOutput } from './write-output';

/** Prints a log's messages with field and value names, and on standard error what could not be read. */
export async function runDecode(file: string | undefined, options: { json?: boolean } = {}): Promise<number> {
  const { stdin, stdout, stderr } = process;
  const path = file === '-' ? undefined : file;
  if (path === undefined && stdin.isTTY) stderr.write('Paste FIX messages, then press Ctrl-D.\n');
  // On a terminal the messages themselves show progress, and a pipe may be a log that is being followed.
  const showsProgress = path !== undefined && !stdout.isTTY;
  const log = readLog(path ?? stdin, {
    onProgress: showsProgress ? progressReporter((line) => stderr.write(line)) : undefined,
  });
  const format = options.json ? formatAsJson : formatAsText;
  for await (const batch of log.batches())
    if (batch.length > 0 && !(await writeOutput(batch.map(format).join('')))) return 0;
  if (log.tally.messages === 0) throw noMessageError(log);
  for (const line of log.report()) stderr.write(`${line}\n`);
  return 0;
}
