import { EQUALS, SOH, ZERO, checksumOf, excerpt, isDigit, readDigits } from './bytes';
import { MAX_MESSAGE_BYTES } from './limits';

export type Frame = 'message' | 'garbled' | 'too-large' | 'none';

const NO_BYTES = Buffer.alloc(0);
const BEGIN_MARK = Buffer.from('8=FIX');
const TRAILER_MARK = Buffer.from('\x0110=');
const MAX_BEGIN_STRING_BYTES = 24;
const MAX_LENGTH_DIGITS = 20;
/** `10=123` and SOH. */
const TRAILER_BYTES = 7;
const MAX_IDLE_BYTES = 256 * 1024;

/** Cuts a stream into messages by BeginString(8), BodyLength(9) and CheckSum(10). */
export class Framer {
  /** What `next` found lies in `bytes` from `start` to `end`, until the next call of either method. */
  bytes: Buffer = NO_BYTES;
  start = 0;
  end = 0;
  /** Why it is garbled or too large. */
  problem = '';
  private filled = 0;
  private own: Buffer = NO_BYTES;
  /** After damage, only `8=FIX` is trusted to begin a message. */
  private isLost = false;
  /** How much of the unfinished message has been searched for a trailer. */
  private searchedBytes = 0;

  constructor(private readonly maxBodyBytes = MAX_MESSAGE_BYTES) {}

  /** Bytes received that are not yet a whole message. */
  get pendingBytes(): number {
    return this.filled - this.end;
  }

  /** The chunk is read in place, and must stay as it is until `next` returns 'none'. */
  push(chunk: Buffer): void {
    if (this.end === this.filled) {
      this.bytes = chunk;
      this.end = 0;
      this.filled = chunk.length;
      return;
    }
    this.keepPending(chunk.length);
    this.filled += chunk.copy(this.bytes, this.filled);
  }

  next(): Frame {
    const { bytes, filled } = this;
    let start = this.end;
    // Tools that send a file of messages leave line ends between them.
    while (start < filled && (bytes[start] === 0x0a || bytes[start] === 0x0d)) start++;
    this.start = this.end = start;
    if (start === filled) return this.wait();
    if (this.isLost || bytes[start] !== ZERO + 8 || (start + 1 < filled && bytes[start + 1] !== EQUALS)) {
      const begin = this.findBegin(start);
      if (begin > start)
        return this.skip(begin, 'bytes outside any message were skipped; a message begins with 8=FIX');
      if (filled - start < BEGIN_MARK.length) return this.wait();
      this.isLost = false;
    }
    return this.readHeader();
  }

  private readHeader(): Frame {
    const { bytes, start, filled } = this;
    let at = start + 2;
    while (at < filled && bytes[at] !== SOH)
      if (++at - start > MAX_BEGIN_STRING_BYTES)
        return this.resynchronise('BeginString(8) does not end; fields are separated by the byte SOH (0x01)');
    if (at + 3 > filled) return this.wait();
    if (bytes[at + 1] !== ZERO + 9 || bytes[at + 2] !== EQUALS)
      return this.resynchronise('BodyLength(9) must be the second field');
    const digitsStart = (at += 3);
    let length = 0;
    for (; at < filled && isDigit(bytes[at]) && at - digitsStart < MAX_LENGTH_DIGITS; at++)
      length = length * 10 + (bytes[at] - ZERO);
    if (at === filled) return this.wait();
    if (length > this.maxBodyBytes)
      return this.tooLarge(`BodyLength(9) is ${excerpt(bytes, digitsStart, at)}`);
    if (at === digitsStart || bytes[at] !== SOH)
      return this.resynchronise('BodyLength(9) must be a whole number');
    return this.readBody(at + 1, (at + 1 + length) | 0);
  }

  private readBody(bodyStart: number, bodyEnd: number): Frame {
    const { bytes } = this;
    if (bodyEnd + 3 > this.filled) return this.wait();
    const isTrailerThere =
      bytes[bodyEnd - 1] === SOH &&
      bytes[bodyEnd] === ZERO + 1 &&
      bytes[bodyEnd + 1] === ZERO &&
      bytes[bodyEnd + 2] === EQUALS;
    if (!isTrailerThere) return this.skipToTrailer(bodyStart, bodyEnd);
    const end = this.endOfTrailer(bodyEnd);
    if (end < 0) return this.wait();
    const checksum = checksumOf(bytes, this.start, bodyEnd);
    const valueEnd = bytes[end - 1] === SOH ? end - 1 : end;
    if (valueEnd - bodyEnd !== TRAILER_BYTES - 1 || readDigits(bytes, bodyEnd + 3, valueEnd) !== checksum) {
      const given = excerpt(bytes, bodyEnd + 3, valueEnd);
      return this.skip(
        end,
        `CheckSum(10) is ${given}; it must be ${String(checksum).padStart(3, '0')}, then SOH`,
      );
    }
    this.searchedBytes = 0;
    this.end = end;
    return 'message';
  }

  /** A wrong BodyLength costs everything up to the next CheckSum, as the FIX session test cases have it. */
  private skipToTrailer(bodyStart: number, bodyEnd: number): Frame {
    const { start, filled } = this;
    const seen = this.bytes.subarray(0, filled);
    const mark = seen.indexOf(TRAILER_MARK, Math.max(bodyEnd - 1, start + this.searchedBytes));
    if ((mark < 0 ? filled - 3 : mark) - bodyStart >= this.maxBodyBytes)
      return this.tooLarge('CheckSum(10) does not come');
    this.searchedBytes = (mark < 0 ? filled - 3 : mark) - start;
    const end = mark < 0 ? -1 : this.endOfTrailer(mark + 1);
    if (end < 0) return this.wait();
    const actual = seen.indexOf(TRAILER_MARK, bodyStart - 1) + 1 - bodyStart;
    const loss = actual < bodyEnd - bodyStart ? ', and what followed it was lost with it' : '';
    return this.skip(end, `BodyLength(9) is ${bodyEnd - bodyStart}, but the body has ${actual} bytes${loss}`);
  }

  /** -1 if more bytes are needed. */
  private endOfTrailer(trailerStart: number): number {
    const last = trailerStart + TRAILER_BYTES - 1;
    for (let at = trailerStart + 3; at < this.filled; at++)
      if (this.bytes[at] === SOH || at === last) return at + 1;
    return -1;
  }

  /** Where the next `8=FIX` begins, or may begin once more bytes have come. */
  private findBegin(from: number): number {
    const seen = this.bytes.subarray(0, this.filled);
    const whole = seen.indexOf(BEGIN_MARK, from);
    if (whole >= 0) return whole;
    let at = Math.max(from, seen.length - BEGIN_MARK.length + 1);
    while (at < seen.length && !BEGIN_MARK.subarray(0, seen.length - at).equals(seen.subarray(at))) at++;
    return at;
  }

  private resynchronise(problem: string): Frame {
    return this.skip(this.findBegin(this.start + 1), problem);
  }

  private tooLarge(cause: string): Frame {
    this.resynchronise(`${cause}; a message may have at most ${this.maxBodyBytes} bytes`);
    return 'too-large';
  }

  private skip(end: number, problem: string): Frame {
    this.end = end;
    this.problem = problem;
    this.isLost = true;
    this.searchedBytes = 0;
    return 'garbled';
  }

  private wait(): Frame {
    if (this.end < this.filled) this.keepPending(0);
    else {
      this.bytes = NO_BYTES;
      this.start = this.end = this.filled = 0;
      if (this.own.length > MAX_IDLE_BYTES) this.own = NO_BYTES;
    }
    return 'none';
  }

  /** Has the unread bytes in our own buffer, with room after them. */
  private keepPending(roomBytes: number): void {
    if (this.bytes === this.own && this.filled + roomBytes <= this.own.length) return;
    const pending = this.filled - this.end;
    if (2 * pending + roomBytes > this.own.length)
      this.own = Buffer.allocUnsafeSlow(2 * (pending + roomBytes) + 512);
    this.bytes.copy(this.own, 0, this.end, this.filled);
    this.bytes = this.own;
    this.start = this.end = 0;
    this.filled = pending;
  }
}
