import { FixMessage } from '../message';
import { decodeValue } from '../printable';
import { type FixVersion, parseVersion, versionOfApplVerId } from '../versions';
import {
  type Extent,
  MAX_LOGGED_CHARS,
  MAX_START_CHARS,
  type MessageStart,
  findExtent,
  findStart,
} from './find-message';
import { contextOf, contextOfRecord, isEvent, isEventRecord } from './log-context';
import { LogLines } from './log-lines';
import type { LogContext, LogMessage } from './log-message';
import type { LogTally } from './log-tally';
import { splitNote } from './logged-step';
import { restoreMessage } from './restore-message';

const MAX_SUFFIX_CHARS = 1000;
/** A transcript's note may list any number of steps. */
const MAX_NOTE_CHARS = 1024 * 1024;
const MAX_REMEMBERED_SESSIONS = 10_000;
const SMALL_BACKLOG_CHARS = 4096;

/** Finds the messages in a log's text, however it is cut into pieces. */
export class LogScanner {
  private pending = '';
  /** A long unfinished message is looked at again only when it has grown by a share, which keeps the cost linear. */
  private retryAtChars = 0;
  private found: LogMessage[] = [];
  private readonly lines: LogLines;
  private readonly view = new FixMessage();
  private readonly versions = new Map<string, FixVersion>();

  constructor(private readonly tally: LogTally) {
    this.lines = new LogLines(tally);
  }

  get line(): number {
    return this.lines.line;
  }

  /** Takes latin1 text and returns the messages that it completes. */
  push(text: string): LogMessage[] {
    this.pending += text;
    return this.pending.length < this.retryAtChars ? [] : this.scan(false);
  }

  end(): LogMessage[] {
    const found = this.scan(true);
    this.lines.pass('\n');
    return found;
  }

  private scan(isLast: boolean): LogMessage[] {
    const { pending: text, lines } = this;
    this.found = [];
    let at = 0;
    for (;;) {
      const start = findStart(text, at);
      const gapEnd = start?.at ?? (isLast ? text.length : Math.max(at, text.length - MAX_START_CHARS));
      lines.pass(text.slice(at, gapEnd));
      at = gapEnd;
      const end = start && this.read(text, start, isLast || text.length - at > MAX_LOGGED_CHARS);
      if (end === undefined) break;
      lines.passMessage(text.slice(at, end));
      at = end;
    }
    this.pending = text.slice(at);
    this.retryAtChars = this.pending.length > SMALL_BACKLOG_CHARS ? this.pending.length * 1.5 : 0;
    return this.found;
  }

  /** Returns where reading goes on, or undefined to wait for more text. */
  private read(text: string, start: MessageStart, isComplete: boolean): number | undefined {
    const { lines } = this;
    if (lines.mayBeJson) {
      const length = text.slice(start.at).search(/[\r\n]/);
      if (length < 0 && !isComplete) return undefined;
      const end = length < 0 ? text.length : start.at + length;
      if (this.readJson(lines.prefix + text.slice(start.at, end))) return end;
    }
    const extent = findExtent(text, start, lines.prefix.at(-1), isComplete);
    if (extent === undefined) return undefined;
    const mostChars = text.startsWith(' # ', extent.end) ? MAX_NOTE_CHARS : MAX_SUFFIX_CHARS;
    const suffix = text.slice(extent.end, extent.end + mostChars);
    if (!isComplete && suffix.length < mostChars && !/[\r\n]/.test(suffix)) return undefined;
    const { heading } = lines;
    if (isEvent(heading)) this.tally.quoted++;
    else this.take(text, start, extent, contextOf(heading, suffix));
    return extent.end;
  }

  private readJson(line: string): boolean {
    let record: Record<string, unknown>;
    try {
      record = JSON.parse(decodeValue(line)) as Record<string, unknown>;
    } catch {
      return false;
    }
    if (isEventRecord(record)) {
      this.tally.quoted++;
      return true;
    }
    const values = typeof record.fix === 'string' ? [record.fix] : Object.values(record);
    let hasMessage = false;
    for (const value of values) {
      const text = typeof value === 'string' ? Buffer.from(value).toString('latin1') : '';
      for (let at = 0, start; (start = findStart(text, at));) {
        const extent = findExtent(text, start, text[start.at - 1], true) ?? { end: text.length };
        const { timeMs, direction } = contextOf(text.slice(at, start.at), '');
        const context = contextOfRecord(record);
        this.take(text, start, extent, {
          ...context,
          timeMs: context.timeMs ?? timeMs,
          direction: context.direction ?? direction,
        });
        hasMessage = true;
        at = extent.end;
      }
    }
    return hasMessage;
  }

  private take(text: string, start: MessageStart, extent: Extent, context: LogContext): void {
    const { tally } = this;
    const { line } = this.lines;
    const restored =
      extent.text === undefined ? (extent.problem ?? '') : restoreMessage(extent.text, start.mark, this.view);
    if (typeof restored === 'string')
      return tally.addUnread(line, restored, text.slice(start.at, extent.end));
    const { bytes, logged, isIntact } = restored;
    const { timeMs, direction, party } = context;
    const { note, steps } = splitNote(context.note);
    tally.messages++;
    if (!isIntact) tally.repaired++;
    this.found.push({
      bytes,
      logged,
      isIntact,
      version: this.versionOf(this.view),
      line,
      timeMs,
      direction,
      party,
      note,
      steps: this.lines.steps.splice(0).concat(steps),
    });
  }

  /** On FIXT.1.1, a session's Logon gives the version of the messages after it. */
  private versionOf(message: FixMessage): FixVersion | undefined {
    const beginString = message.stringAt(0);
    const isTransport = beginString.startsWith('FIXT');
    const key = isTransport ? [message.string(49), message.string(56)].sort().join('\x01') : beginString;
    const named = (id = ''): FixVersion | undefined =>
      id === '' ? undefined : (versionOfApplVerId(id) ?? parseVersion(id));
    const stated = isTransport ? named(message.string(1137)) : (this.versions.get(key) ?? parseVersion(key));
    if (stated !== undefined && (this.versions.size < MAX_REMEMBERED_SESSIONS || this.versions.has(key)))
      this.versions.set(key, stated);
    return (isTransport ? named(message.string(1128)) : undefined) ?? stated ?? this.versions.get(key);
  }
}
