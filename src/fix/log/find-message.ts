import { MAX_MESSAGE_BYTES } from '../limits';

/** Marks for SOH that have digits in them. A mark without digits needs no listing. */
const NUMERIC_MARK = String.raw` ?(?:[<[]?(?:\\{1,4}(?:x01|u0001|u\{1\}|0{0,2}1)|0x01|U\+0001)[>\]]?|[<[]01[>\]]|%01|#001|&#x?0{0,3}1;|_x0001_) ?`;
const BEGIN = String.raw`8=FIXT?\.\d\.\d(?:SP\d)?`;
/** `58=FIX.4.4|10=` is the end of a Text, so after a digit only BodyLength may follow. */
const START = new RegExp(
  String.raw`${BEGIN}(?:(${NUMERIC_MARK}|\D{1,12})(?=9=|35=)|(?<!\d${BEGIN})(${NUMERIC_MARK}|[^\d\r\n]{1,6})(?=\d{1,5}=))`,
  'g',
);
/** Text shorter than this may be the unfinished start of a message. */
export const MAX_START_CHARS = 48;
/** A mark for SOH is longer than SOH. */
export const MAX_LOGGED_CHARS = 4 * MAX_MESSAGE_BYTES;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '"': '"', "'": "'", '<': '>', '`': '`' };

export interface MessageStart {
  at: number;
  /** Where the second field begins. */
  afterBegin: number;
  /** What this message has in place of SOH. */
  mark: string;
}

export interface Extent {
  end: number;
  /** The message without any last mark, or why it cannot be read. */
  text?: string;
  problem?: string;
}

export function findStart(text: string, from: number): MessageStart | undefined {
  START.lastIndex = from;
  const match = START.exec(text);
  return match ? { at: match.index, afterBegin: START.lastIndex, mark: match[1] ?? match[2] } : undefined;
}

/** Where the message ends; undefined if that depends on text that has not come yet. `opener` stands before it. */
export function findExtent(
  text: string,
  start: MessageStart,
  opener: string | undefined,
  isComplete: boolean,
): Extent | undefined {
  const { at, afterBegin, mark } = start;
  const lengthField = /^9=(\d{1,12})/.exec(text.slice(afterBegin, afterBegin + 14));
  const bodyStart = afterBegin + (lengthField ? lengthField[0].length + mark.length : 0);
  const claimed = lengthField && Number(lengthField[1]) <= MAX_MESSAGE_BYTES ? Number(lengthField[1]) : 0;
  const claimedEnd = bodyStart + claimed;
  const next = findStart(text, afterBegin)?.at;
  const limit = next ?? text.length;
  const window = text.slice(at, limit);

  // A right BodyLength settles it, whatever the fields hold. Only a data field or Text may hold another message.
  const isClaimTrue = claimed > 0 && mark.length === 1 && text.startsWith(`${mark}10=`, claimedEnd - 1);
  const mayHoldNext = next !== undefined && mayHoldMessage(window, mark);
  if (isClaimTrue && (claimedEnd < limit || mayHoldNext)) return throughChecksum(text, start, claimedEnd + 3);
  if (mayHoldNext && claimedEnd + 3 > text.length && !isComplete) return undefined;

  const trailerAt = window.indexOf(`${mark}10=`);
  const lineEnd = /[\r\n]/.test(mark) ? -1 : window.search(/[\r\n]/);
  if (trailerAt >= 0) {
    const isOnLine = lineEnd < 0 || trailerAt < lineEnd;
    const extent = throughChecksum(text, start, at + trailerAt + mark.length + 3);
    if (isOnLine)
      return lineEnd < 0 && next === undefined && !isComplete && claimedEnd + 3 > text.length
        ? undefined
        : extent;
    const body = text.slice(bodyStart, at + trailerAt + mark.length).replaceAll(mark, '\x01');
    // A value may have line breaks in it, and a mail program or a terminal may have added some.
    for (const lineBreak of ['$&', '\n', ''])
      if (body.replace(/\r\n?|\n/g, lineBreak).length === claimed)
        return { end: extent.end, text: extent.text?.replace(/\r\n?|\n/g, lineBreak) };
  }
  if (next === undefined && !isComplete) return undefined;
  return withoutChecksum(
    lineEnd < 0 ? window : window.slice(0, lineEnd),
    opener,
    start,
    bodyStart - at + claimed,
  );
}

function mayHoldMessage(window: string, mark: string): boolean {
  const lastFields = window.slice(-400);
  if (lastFields.includes(`${mark}10=`) || /[\r\n]/.test(window.slice(-1))) return false;
  return ['58=', '96=', '213=', '355='].some((field) => window.includes(mark + field));
}

function throughChecksum(text: string, { at, mark }: MessageStart, valueStart: number): Extent {
  const value = /^(?:\d{1,3}|[xX?*]{1,3})?/.exec(text.slice(valueStart, valueStart + 3))?.[0] ?? '';
  const end = valueStart + value.length;
  const lastMark = mark.trimEnd();
  return { end: text.startsWith(lastMark, end) ? end + lastMark.length : end, text: text.slice(at, end) };
}

/** Someone has left CheckSum out, or the log stops in the middle of the message. */
function withoutChecksum(
  line: string,
  opener: string | undefined,
  { at, mark }: MessageStart,
  claimedChars: number,
): Extent {
  const closerAt = opener !== undefined && opener in CLOSERS ? line.lastIndexOf(CLOSERS[opener]) : -1;
  let text = (closerAt > 0 ? line.slice(0, closerAt) : line).trimEnd();
  const end = at + text.length;
  if (text.endsWith(mark.trimEnd())) text = text.slice(0, text.length - mark.trimEnd().length);
  if (text.length + mark.length >= claimedChars) return { end, text };
  return {
    end,
    problem: 'the message is cut short: it has no CheckSum(10), and is shorter than its BodyLength(9)',
  };
}
