import { printable } from '../printable';

const MAX_SAMPLES = 10;
const MAX_SAMPLE_CHARS = 100;

export interface UnreadSample {
  line: number;
  reason: string;
  /** Its beginning, safe to print. */
  text: string;
}

/** What a log held, and above all what could not be read. */
export class LogTally {
  messages = 0;
  /** Messages with a wrong or missing BodyLength or CheckSum, which were read all the same. */
  repaired = 0;
  /** Things that look like FIX messages and could not be read. */
  unread = 0;
  readonly samples: UnreadSample[] = [];
  /** Copies of messages inside an engine's event lines. */
  quoted = 0;
  /** Lines that hold something else. Blank ones do not count. */
  otherLines = 0;
  firstOtherLine = 0;

  addUnread(line: number, reason: string, text: string): void {
    if (this.unread++ >= MAX_SAMPLES) return;
    // Where a password ends cannot be told in text that could not be read.
    const safe = text.slice(0, MAX_SAMPLE_CHARS).replace(/(554|925|1402|1404|96)=[^]*/, '$1=***');
    this.samples.push({ line, reason, text: printable(safe.trim().replaceAll('\x01', '|')) });
  }

  addOtherLine(line: number): void {
    if (this.otherLines++ === 0) this.firstOtherLine = line;
  }

  /** Lines for standard error; none if the log held nothing but sound messages. */
  report(logName: string): string[] {
    const { unread, repaired, quoted, otherLines, firstOtherLine } = this;
    const counts: [number, string][] = [
      [unread, `${counted(unread, 'message')} could not be read`],
      [
        repaired,
        `read ${counted(repaired, 'message')} with a wrong or missing BodyLength(9) or CheckSum(10)`,
      ],
      [quoted, `skipped ${counted(quoted, 'message')} quoted in event lines`],
      [
        otherLines,
        `skipped ${counted(otherLines, 'line')} with no FIX message, the first at line ${firstOtherLine}`,
      ],
    ];
    return [
      ...this.samples.map(({ line, reason, text }) => `${logName}:${line}: ${reason}: ${text}`),
      ...counts.filter(([count]) => count > 0).map(([, text]) => `${logName}: ${text}`),
    ];
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
