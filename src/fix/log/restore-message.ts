import { checksumOf } from '../bytes';
import { dictionaryFor } from '../describe';
import { MAX_MESSAGE_BYTES } from '../limits';
import { FixMessage } from '../message';
import { encodeMessage } from '../message-writer';
import { decodeValue } from '../printable';
import { dataTagAfter } from '../data-fields';
import type { LogMessage } from './log-message';

type Restored = Pick<LogMessage, 'bytes' | 'logged' | 'isIntact'>;

const SOH = '\x01';

/**
 * Puts SOH back into a logged message, or says why that cannot be done. `view` is left on the message.
 * Where there are several readings, the one that BodyLength and CheckSum confirm is taken.
 */
export function restoreMessage(text: string, mark: string, view: FixMessage): Restored | string {
  let fallback: Buffer | undefined;
  for (const reading of readings(text, mark)) {
    const bytes = Buffer.from(reading, 'latin1');
    if (bytes.length > MAX_MESSAGE_BYTES + 64) return `the message has more than ${MAX_MESSAGE_BYTES} bytes`;
    if (view.parse(bytes) === undefined && checksumError(view) === 0)
      return { bytes, logged: bytes, isIntact: true };
    fallback ??= bytes;
  }
  const logged = fallback ?? Buffer.alloc(0);
  const problem = view.parse(logged);
  if (problem !== undefined && view.valueEnd(view.count - 1) + 1 < logged.length) return problem;
  if (view.msgType === '') return 'the message has no MsgType(35)';
  const fields = view.fields();
  const [type] = fields.splice(view.indexOf(35), 1);
  return { bytes: encodeMessage(view.stringAt(0), [type, ...fields]), logged, isIntact: false };
}

/** By how much the logged CheckSum exceeds the true one; NaN if it or BodyLength is not to be trusted. */
function checksumError(view: FixMessage): number {
  const last = view.count - 1;
  const trailerAt = view.valueStart(last) - 3;
  const isFramed =
    view.tagAt(last) === 10 && view.end - trailerAt === 7 && view.int(9) === trailerAt - view.valueEnd(1) - 1;
  return isFramed ? (Number(view.stringAt(last)) - checksumOf(view.bytes, 0, trailerAt) + 256) % 256 : NaN;
}

/** The likeliest comes first, and stands if none is confirmed. */
function* readings(text: string, mark: string): Generator<string> {
  const plain = mark === SOH ? text + SOH : separate(text, mark, SOH);
  yield plain;
  if (mark !== SOH) yield separate(text, mark, mark);
  // The venue's own logs escape control characters, and a log that was saved again may have changed its encoding.
  const narrowed = plain.split(SOH).map(decodeValue).join(SOH);
  for (const each of /[^\x00-\xff]/.test(narrowed) ? [plain] : [plain, narrowed])
    yield each.replace(/\\x([\da-f]{2})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  yield Buffer.from(plain).toString('latin1');
  if (mark.length === 1) yield* withFieldsInText(plain, mark);
}

/** A mark separates fields only before `tag=`, and not within a data field, where it becomes `markInData`. */
function separate(text: string, mark: string, markInData: string): string {
  let restored = '';
  let dataField = '';
  let dataLength = 0;
  let dataLeft = 0;
  for (const part of text.split(mark)) {
    const tag = /^-?\d+(?==)/.exec(part)?.[0];
    if (dataLeft > 0 && dataLeft >= part.length + markInData.length) {
      restored += markInData + part;
      dataLeft -= part.length + markInData.length;
    } else if (tag === undefined) {
      restored += mark + part;
    } else {
      restored += restored === '' ? part : SOH + part;
      dataLeft = tag === dataField ? dataLength - (part.length - tag.length - 1) : 0;
      if (dataTagAfter(Number(tag)) === 0) continue;
      dataField = String(dataTagAfter(Number(tag)));
      dataLength = Number(part.slice(tag.length + 1));
      // A length that reaches past the message has been edited.
      if (!(dataLength < text.length - restored.length)) dataLength = 0;
    }
  }
  return restored + SOH;
}

/** In `58=bad order 35=D|11=a`, each mark that was really in the Text shows in the CheckSum. */
function* withFieldsInText(plain: string, mark: string): Generator<string> {
  const view = new FixMessage(32, 4);
  if (!plain.includes(`${SOH}58=`) || view.parse(Buffer.from(plain, 'latin1')) !== undefined) return;
  const error = checksumError(view);
  const textIndex = view.indexOf(58);
  const dictionary = dictionaryFor(view);
  let hasStrayTag = false;
  for (let last = textIndex + 1; last < Math.min(view.count - 1, textIndex + 64); last++) {
    const tag = view.tagAt(last);
    const marks = last - textIndex;
    hasStrayTag ||= tag === 10 || view.indexOf(tag) < textIndex || !dictionary.allows(view.msgType, tag);
    // An edit can upset the CheckSum by the same amount, so more than one mark needs more evidence.
    if ((marks * (mark.charCodeAt(0) - 1)) % 256 !== error || (marks > 1 && !hasStrayTag)) continue;
    const [from, to] = [view.valueStart(textIndex), view.valueEnd(last)];
    yield plain.slice(0, from) + plain.slice(from, to).replaceAll(SOH, mark) + plain.slice(to);
  }
}
