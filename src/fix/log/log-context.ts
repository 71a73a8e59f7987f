import { decodeValue } from '../printable';
import type { LogContext } from './log-message';

/** Only the ends of a long prefix are read. */
const PREFIX_END_CHARS = 400;
const TIME =
  /(?<!\d)(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)[-T _](\d\d):(\d\d):(\d\d)(?:[.,:](\d{1,9}))?(?: ?([+-]\d\d):?(\d\d)(?!\d))?/;
/** `2009-11-09T14:30:00.000Z BROKER > `, and in `serve` a summary after it. */
const VENUE_PREFIX = /^(?:[\d-]+T)?\d\d:\d\d:\d\d\.\d{3}Z? +(\S.*?) +([<>!]) /;
const INWARD = /\b(?:in|incoming|inbound|received|receiving|recv|rcvd?|rx|fromApp|fromAdmin)\b/i;
const OUTWARD = /\b(?:out|outgoing|outbound|sent|sending|send|tx|toApp|toAdmin)\b/i;
/** QuickFIX names a session in its logs as `FIX.4.4:SENDER->TARGET`. */
const SESSION_ID = /FIXT?\.\d\.\d:[^\s,]+/g;

/** The line that QuickFIX's screen logs put above a message. */
export const SCREEN_HEADING = /^<[^<]{0,300}, (?:incoming|outgoing)>\s*$/;
const EVENT_HEADING = /(?:, |^<)(?:event|error)>|\bquickfixj\.(?:event|errorEvent)\b/;

/** Reads the text before a message, and after it on its line. */
export function contextOf(prefix: string, suffix: string): LogContext {
  if (prefix === '') return {};
  const text = shortened(prefix);
  const timeMs = timeIn(text);
  const own = VENUE_PREFIX.exec(text);
  if (!own) return { timeMs, direction: directionIn(text.replace(SESSION_ID, '')) };
  const note = /^\s+# (.*\S)/.exec(suffix)?.[1];
  return {
    timeMs,
    direction: own[2] === '>' ? 'in' : 'out',
    party: own[1] === '-' ? undefined : decodeValue(own[1]),
    note: note && decodeValue(note),
  };
}

/** Whether a message after this prefix is only quoted, as in "Rejecting invalid message: 8=FIX...". */
export function isEvent(prefix: string): boolean {
  if (prefix === '') return false;
  const text = shortened(prefix);
  const own = VENUE_PREFIX.exec(text);
  return own ? own[2] === '!' : EVENT_HEADING.test(text);
}

/** The same, for a JSON line of the venue's own. */
export function isEventRecord({ event, msg, fix, direction }: Record<string, unknown>): boolean {
  const isTraffic =
    fix !== undefined ||
    direction !== undefined ||
    directionIn(typeof event === 'string' ? event : '') !== undefined;
  return typeof event === 'string' && typeof msg === 'string' && !isTraffic;
}

/** Reads the other keys of a JSON line. */
export function contextOfRecord(record: Record<string, unknown>): LogContext {
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const time = record.time ?? record.timestamp ?? record['@timestamp'];
  const isOwn = typeof record.fix === 'string';
  return {
    timeMs: typeof time === 'number' ? (time < 1e11 ? time * 1000 : time) : timeIn(text(time) ?? ''),
    direction: directionIn(text(record.direction ?? record.dir) ?? ''),
    party: isOwn ? text(record.session ?? record.party) : undefined,
    note: isOwn ? text(record.note) : undefined,
  };
}

function shortened(prefix: string): string {
  const plain =
    prefix.length > 2 * PREFIX_END_CHARS
      ? `${prefix.slice(0, PREFIX_END_CHARS)} ${prefix.slice(-PREFIX_END_CHARS)}`
      : prefix;
  // A log that was captured from a terminal has its colours in it, and one from a web page no-break spaces.
  return plain.replace(/\x1b\[[\d;]*m/g, '').replace(/\xc2?\xa0/g, ' ');
}

function directionIn(text: string): LogContext['direction'] {
  const isInward = INWARD.test(text);
  return isInward === OUTWARD.test(text) ? undefined : isInward ? 'in' : 'out';
}

function timeIn(text: string): number | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction = '', zoneHours, zoneMinutes] = match;
  const zone = zoneHours ? `${zoneHours}:${zoneMinutes}` : 'Z';
  const ms = Date.parse(
    `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`,
  );
  return Number.isNaN(ms) ? undefined : ms;
}
