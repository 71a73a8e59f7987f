import { printable, showMessage } from '../fix/describe';
import type { TranscriptEntry } from '../venue/transcript';
import { readableLine, readableText } from '../venue/transcript-line';
import type { Venue } from '../venue/venue';

/** Where a listening command says what happens. */
export interface VenueLog {
  info(text: string): void;
  warn(text: string): void;
  entries(entries: readonly TranscriptEntry[]): void;
}

/** Events that tell of trouble. */
const WARNINGS = ['logon-refused', 'rejected', 'refused', 'garbled', 'limit', 'violation'];
/** Quiet drops the line per message, but not why a client cannot get in, nor what a fault is doing. */
const SHOWN_WHEN_QUIET = ['logon-refused', 'limit', 'logon', 'logout', 'disconnected', 'fault'];
/** Past this much unwritten output, lines are skipped and counted: a stuck terminal must not fill memory. */
const LARGEST_BACKLOG_BYTES = 64 * 1024 * 1024;

function textLog(): VenueLog {
  const { stdout, stderr } = process;
  let skipped = 0;
  return {
    info: (text) => stdout.write(`${text}\n`),
    warn: (text) => stderr.write(`warning: ${text}\n`),
    entries(entries) {
      if (stdout.writableLength > LARGEST_BACKLOG_BYTES) return void (skipped += entries.length);
      if (skipped > 0)
        stdout.write(`${skipped} lines were skipped, because the output was not being read.\n`);
      skipped = 0;
      // On a terminal the summary is enough. A file gets the message too, for decode and replay.
      stdout.write(entries.map((entry) => `${readableLine(entry, !stdout.isTTY)}\n`).join(''));
    },
  };
}

async function jsonLog(): Promise<VenueLog> {
  const { pino } = await import('pino');
  const logger = pino({ base: undefined, timestamp: pino.stdTimeFunctions.isoTime }, process.stdout);
  return {
    info: (text) => void (text.trim() !== '' && logger.info(text.trim())),
    warn: (text) => logger.warn(text),
    entries(entries) {
      for (const entry of entries) {
        const party = entry.party && printable(entry.party);
        if (entry.type === 'message') {
          const { direction, note, bytes } = entry;
          logger.info(
            { party, direction, note: note ?? undefined, fix: showMessage(bytes) },
            readableText(entry),
          );
        } else {
          const level = WARNINGS.includes(entry.kind) ? 'warn' : 'info';
          logger[level]({ party, event: entry.kind, tag: entry.tag }, printable(entry.text));
        }
      }
    },
  };
}

export async function openVenueLog(format: 'text' | 'json'): Promise<VenueLog> {
  // Whoever was reading may go away; the venue's clients should not notice.
  process.stdout.on('error', () => {});
  return format === 'json' ? jsonLog() : textLog();
}

export function followVenue({ transcript }: Venue, log: VenueLog, isQuiet: boolean): void {
  if (isQuiet) {
    transcript.onEvent((event) => SHOWN_WHEN_QUIET.includes(event.kind) && log.entries([event]));
    return;
  }
  let nextIndex = transcript.nextIndex;
  transcript.subscribe(() => {
    const entries = [...transcript.since(nextIndex)];
    nextIndex = transcript.nextIndex;
    log.entries(entries);
  });
}
