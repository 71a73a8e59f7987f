import { EQUALS, MINUS, POINT, POWERS_OF_TEN, SOH, ZERO, checksumOf, writeDigits } from './bytes';
import { lengthTagOf } from './data-fields';
import type { Field } from './message';
import { writeTimestamp } from './timestamp';

const SPACE = 0x20;
/** Room for a tag, any number or timestamp, and the marks between. */
const FIELD_BYTES = 56;
/** Room for `8=`, `9=`, the length and two SOH. */
const FRAME_BYTES = 16;
const BILLION = 1_000_000_000;

/** Writes one message at a time into a buffer that it reuses. */
export class MessageWriter {
  /** After `finish`, the message lies in `bytes` from `messageStart` to `messageEnd`, until the next `start`. */
  bytes: Buffer = Buffer.allocUnsafe(1024);
  messageStart = 0;
  messageEnd = 0;
  private beginString = '';
  private at = 0;

  start(beginString: string, msgType: string): this {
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
    let at = this.open(tag, 0);
    if (value < 0) this.bytes[at++] = MINUS;
    return this.close(writeWhole(this.bytes, at, Math.abs(value)));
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
    bytes[at++] = POINT;
    writePadded(bytes, at, decimals, size - whole * unit);
    let places = decimals;
    while (places < minDecimals) bytes[at + places++] = ZERO;
    while (places > minDecimals && bytes[at + places - 1] === ZERO) places--;
    return this.close(places === 0 ? at - 1 : at + places);
  }

  timestamp(tag: number, ms: number, decimals = 3): this {
    const at = this.open(tag, 0);
    return this.close(writeTimestamp(this.bytes, at, ms, decimals));
  }

  /** Appends ready fields, each with its SOH. Beyond some twenty bytes, a Buffer is quicker than a string. */
  raw(fields: Uint8Array | string, start = 0, end = fields.length): this {
    this.reserve(end - start);
    const { bytes } = this;
    let { at } = this;
    if (typeof fields === 'string')
      for (let from = start; from < end; from++) bytes[at++] = fields.charCodeAt(from);
    else if (end - start === fields.length) bytes.set(fields, at);
    else for (let from = start; from < end; from++) bytes[at++] = fields[from];
    this.at += end - start;
    return this;
  }

  /** Adds BeginString, BodyLength and CheckSum. */
  finish(): this {
    this.reserve(0);
    const { bytes, beginString, at: bodyEnd } = this;
    const bodyStart = beginString.length + FRAME_BYTES;
    const digits = digitCount(bodyEnd - bodyStart);
    let at = (this.messageStart = bodyStart - digits - beginString.length - 6);
    bytes[at++] = ZERO + 8;
    bytes[at++] = EQUALS;
    for (let index = 0; index < beginString.length; index++) bytes[at++] = beginString.charCodeAt(index);
    bytes[at++] = SOH;
    bytes[at++] = ZERO + 9;
    bytes[at++] = EQUALS;
    writeDigits(bytes, at, digits, bodyEnd - bodyStart);
    bytes[bodyStart - 1] = SOH;
    at = this.open(10, 0);
    writeDigits(bytes, at, 3, checksumOf(bytes, this.messageStart, bodyEnd));
    bytes[at + 3] = SOH;
    this.messageEnd = at + 4;
    return this;
  }

  /** A copy of the finished message. */
  toBuffer(): Buffer {
    return Buffer.from(this.bytes.subarray(this.messageStart, this.messageEnd));
  }

  /** Writes `tag=` and returns where the value goes. */
  private open(tag: number, valueBytes: number): number {
    this.reserve(valueBytes);
    const { bytes } = this;
    let { at } = this;
    if (tag >= 10 && tag < 1000) {
      const tens = (tag / 10) | 0;
      if (tens >= 10) bytes[at++] = ZERO + ((tens / 10) | 0);
      bytes[at++] = ZERO + (tens % 10);
      bytes[at++] = ZERO + tag - tens * 10;
    } else {
      if (tag < 0) bytes[at++] = MINUS;
      at = writeWhole(bytes, at, Math.abs(tag));
    }
    bytes[at] = EQUALS;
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
  }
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

/** A whole message from fields that begin with MsgType(35). Empty values are kept; 8, 9 and 10 are worked out afresh. */
export function encodeMessage(beginString: string, fields: readonly Readonly<Field>[]): Buffer {
  const [first, ...rest] = fields.filter(([tag]) => tag < 8 || tag > 10);
  if (first?.[0] !== 35) throw new Error('The fields of a message must begin with MsgType(35)');
  const writer = new MessageWriter().start(beginString, first[1]);
  for (const [tag, value] of rest) writer.stringOrEmpty(tag, value);
  return writer.finish().toBuffer();
}
