import { ByteViews, dataViewOf } from '../byte-views';
import { EQUALS, MINUS, POINT, POWERS_OF_TEN, SOH, ZERO, writeDigits } from './bytes';
import { lengthTagOf } from './data-fields';
import type { Field } from './message';
import { PreparedText } from './prepared-text';
import { formatTimestamp } from './timestamp';

const SPACE = 0x20;
/** Room for a tag, any number or timestamp, and the marks between. */
const FIELD_BYTES = 56;
/** Room for `8=`, `9=`, the length and two SOH. */
const FRAME_BYTES = 16;
const BILLION = 1_000_000_000;
const SHORT_TAGS = 1000;
const ALTERNATE_BYTES = 0x00ff00ff;

/** `35=` and the like, each as the four bytes of one number. */
const TAG_WORDS = new Int32Array(SHORT_TAGS);
for (let tag = 0; tag < SHORT_TAGS; tag++) {
  let word = EQUALS;
  for (let rest = tag; word === EQUALS || rest > 0; rest = (rest / 10) | 0)
    word = (word << 8) | (ZERO + (rest % 10));
  TAG_WORDS[tag] = word;
}

/** A timestamp as it was last written, since a busy venue writes the same one many times. */
class RecentTimestamp {
  private ms = NaN;
  private decimals = 0;
  private text = new PreparedText('');

  of(ms: number, decimals: number): PreparedText {
    if (ms !== this.ms || decimals !== this.decimals) {
      this.ms = ms;
      this.decimals = decimals;
      this.text = new PreparedText(formatTimestamp(ms, decimals));
    }
    return this.text;
  }
}

const recentSendingTime = new RecentTimestamp();
const recentOtherTime = new RecentTimestamp();

/** Writes one message at a time into a buffer that it reuses. */
export class MessageWriter {
  private bytes: Buffer = Buffer.allocUnsafe(1024);
  private view = dataViewOf(this.bytes);
  private messages = new ByteViews(this.bytes);
  private beginString = '';
  private opening = new PreparedText('');
  private at = 0;

  start(beginString: string, msgType: string): this {
    if (beginString !== this.beginString) this.opening = new PreparedText(`8=${beginString}\x019=`);
    this.beginString = beginString;
    // The first two fields go in front of the body once its length is known.
    this.at = beginString.length + FRAME_BYTES;
    return this.string(35, msgType);
  }

  /** Writes nothing for an empty value. SOH becomes a space, except in a data field. */
  string(tag: number, value: string | null | undefined): this {
    return value ? this.stringOrEmpty(tag, value) : this;
  }

  /** As `string`, but an empty value is written too, for messages that are wrong on purpose. */
  stringOrEmpty(tag: number, value: string): this {
    const { length } = value;
    let at = this.open(tag, length);
    const { bytes } = this;
    for (let index = 0; index < length; index++) {
      const code = value.charCodeAt(index);
      // Text that is not bytes already goes out as UTF-8.
      if (code > 0xff) return this.stringOrEmpty(tag, Buffer.from(value).toString('latin1'));
      bytes[at++] = code === SOH && lengthTagOf(tag) === 0 ? SPACE : code;
    }
    return this.close(at);
  }

  int(tag: number, value: number): this {
    const at = this.open(tag, 0);
    if (!(value >= 0 && value < 10)) return this.close(writeSigned(this.bytes, at, value));
    this.bytes[at] = ZERO + value;
    return this.close(at + 1);
  }

  char(tag: number, code: number): this {
    const at = this.open(tag, 0);
    this.bytes[at] = code;
    return this.close(at + 1);
  }

  /** Writes a whole number of 10^-decimals, dropping final zeros down to `minDecimals`. */
  scaled(tag: number, value: number, decimals: number, minDecimals = 0): this {
    let at = this.open(tag, 0);
    const { bytes } = this;
    if (value < 0) bytes[at++] = MINUS;
    const size = Math.abs(value);
    const unit = POWERS_OF_TEN[decimals];
    const whole = Math.floor(size / unit);
    at = writeWhole(bytes, at, whole);
    let fraction = size - whole * unit;
    let places = decimals;
    for (; places > minDecimals && Number.isInteger(fraction / 10); places--) fraction /= 10;
    if (places === 0 && minDecimals === 0) return this.close(at);
    bytes[at++] = POINT;
    writePadded(bytes, at, places, fraction);
    while (places < minDecimals) bytes[at + places++] = ZERO;
    return this.close(at + places);
  }

  timestamp(tag: number, ms: number, decimals = 3): this {
    const text = (tag === 52 ? recentSendingTime : recentOtherTime).of(ms, decimals);
    const at = this.open(tag, 0);
    return this.close(text.writeTo(this.view, at));
  }

  /** Appends ready fields, each with its SOH. */
  raw(fields: Uint8Array | string, start = 0, end = fields.length): this {
    this.reserve(end - start);
    const { bytes } = this;
    let { at } = this;
    if (typeof fields === 'string')
      for (let from = start; from < end; from++) bytes[at++] = fields.charCodeAt(from);
    else for (let from = start; from < end; from++) bytes[at++] = fields[from];
    this.at = at;
    return this;
  }

  /** As `raw`, but quicker. */
  prepared(fields: PreparedText): this {
    this.reserve(fields.length);
    this.at = fields.writeTo(this.view, this.at);
    return this;
  }

  /** Adds BeginString, BodyLength and CheckSum. The message is a view, valid until the next `start`. */
  finish(): Buffer {
    this.reserve(0);
    const { bytes, view, opening, at: bodyEnd } = this;
    const bodyStart = this.beginString.length + FRAME_BYTES;
    const digits = digitCount(bodyEnd - bodyStart);
    const start = bodyStart - 1 - digits - opening.length;
    const firstWord = view.getInt32(bodyStart, true);
    writeDigits(bytes, opening.writeTo(view, start), digits, bodyEnd - bodyStart);
    bytes[bodyStart - 1] = SOH;
    // The opening's last word may have run into the body.
    view.setInt32(bodyStart, firstWord, true);
    const checksum = checksumByWords(view, start, bodyEnd);
    const at = this.open(10, 0);
    writeDigits(bytes, at, 3, checksum);
    bytes[at + 3] = SOH;
    return this.messages.of(start, at + 4);
  }

  /** Finishes the message, and copies it. */
  toBuffer(): Buffer {
    return Buffer.from(this.finish());
  }

  /** Writes `tag=` and returns where the value goes. */
  private open(tag: number, valueBytes: number): number {
    this.reserve(valueBytes);
    if (!(tag >= 0 && tag < SHORT_TAGS)) return this.openLong(tag);
    const { at } = this;
    this.view.setInt32(at, TAG_WORDS[tag], true);
    return at + (tag < 10 ? 2 : tag < 100 ? 3 : 4);
  }

  private openLong(tag: number): number {
    const at = writeSigned(this.bytes, this.at, tag);
    this.bytes[at] = EQUALS;
    return at + 1;
  }

  private close(valueEnd: number): this {
    this.bytes[valueEnd] = SOH;
    this.at = valueEnd + 1;
    return this;
  }

  private reserve(valueBytes: number): void {
    if (this.at + valueBytes + FIELD_BYTES > this.bytes.length) this.grow(valueBytes);
  }

  private grow(valueBytes: number): void {
    const larger = Buffer.allocUnsafe(2 * (this.at + valueBytes + FIELD_BYTES));
    this.bytes.copy(larger);
    this.bytes = larger;
    this.view = dataViewOf(larger);
    this.messages = new ByteViews(larger);
  }
}

/** Adds two bytes to each half of a number at a time. It clears the four bytes from `end`. */
function checksumByWords(view: DataView, start: number, end: number): number {
  view.setInt32(end, 0, true);
  let sums = 0;
  for (let at = start; at < end; at += 4) {
    const word = view.getInt32(at, true);
    sums = (sums + (word & ALTERNATE_BYTES) + ((word >> 8) & ALTERNATE_BYTES)) & ALTERNATE_BYTES;
  }
  return (sums + (sums >> 16)) & 0xff;
}

function digitCount(value: number): number {
  let digits = 1;
  while (value >= POWERS_OF_TEN[digits]) digits++;
  return digits;
}

function writePadded(bytes: Buffer, start: number, width: number, value: number): void {
  if (width <= 9) return writeDigits(bytes, start, width, value);
  const billions = Math.floor(value / BILLION);
  writeDigits(bytes, start, width - 9, billions);
  writeDigits(bytes, start + width - 9, 9, value - billions * BILLION);
}

function writeWhole(bytes: Buffer, start: number, value: number): number {
  const digits = digitCount(value);
  writePadded(bytes, start, digits, value);
  return start + digits;
}

function writeSigned(bytes: Buffer, start: number, value: number): number {
  if (value < 0) bytes[start++] = MINUS;
  return writeWhole(bytes, start, Math.abs(value));
}

/** A whole message from fields that begin with MsgType(35). Empty values are kept; 8, 9 and 10 are worked out afresh. */
export function encodeMessage(beginString: string, fields: readonly Readonly<Field>[]): Buffer {
  const [first, ...rest] = fields.filter(([tag]) => tag < 8 || tag > 10);
  if (first?.[0] !== 35) throw new Error('The fields of a message must begin with MsgType(35)');
  const writer = new MessageWriter().start(beginString, first[1]);
  for (const [tag, value] of rest) writer.stringOrEmpty(tag, value);
  return writer.toBuffer();
}
