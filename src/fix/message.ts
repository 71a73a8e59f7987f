import { EQUALS, MINUS, SOH, ZERO, excerpt, latin1, readDigits } from './bytes';
import { LAST_STANDARD_DATA_TAG, dataTagAfter } from './data-fields';
import { FieldRange } from './field-range';

export { FieldRange };

/** Values are latin1 strings: one character a byte. */
export type Field = [tag: number, value: string];

// Each field is a row of the table.
const TAG = 0;
const VALUE_START = 1;
const VALUE_END = 2;
/** On a group's count field, the position after its last entry; otherwise 0. */
const GROUP_END = 3;
/** On the first field of a group's entry, the position after that entry. */
const ENTRY_END = 4;
const ROW = 5;

const MAX_TAG_DIGITS = 9;
const MAX_IDLE_ROWS = 16_384;
const NO_BYTES = Buffer.alloc(0);

/** A reusable view on the bytes of one message, valid until the next `parse`. */
export class FixMessage extends FieldRange {
  bytes: Buffer = NO_BYTES;
  start = 0;
  end = 0;
  count = 0;
  msgType = '';
  private table: Int32Array;
  /**
   * For the low bits of a tag, the position of the first field that has them. It is never cleared:
   * a slot counts only if the field that it points at agrees.
   */
  private readonly slots: Int32Array;
  private readonly mask: number;

  constructor(rows = 64, slotBits = 10) {
    super(undefined as never, 0, 0);
    this.message = this;
    this.mask = (1 << slotBits) - 1;
    this.table = zeros(rows * ROW);
    this.slots = zeros(this.mask + 1);
  }

  /** Reads a whole message, and throws if it is garbled. */
  static from(bytes: Buffer | string): FixMessage {
    const buffer = typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes;
    const message = new FixMessage(32, slotBitsFor(buffer.length));
    const problem = message.parse(buffer, 0, buffer.length);
    if (problem !== undefined) throw new Error(`Garbled FIX message: ${problem}`);
    return message;
  }

  /** Returns why the message is garbled, if it is; the fields before the damage can still be read. */
  parse(bytes: Buffer, start = 0, end = bytes.length): string | undefined {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    if (this.table.length > MAX_IDLE_ROWS * ROW) this.table = zeros(64 * ROW);
    const stoppedAt = this.split();
    this.to = this.count;
    const typeIndex = this.indexOf(35);
    this.msgType = typeIndex < 0 ? '' : this.stringAt(typeIndex);
    if (stoppedAt < end) return this.explainDamage(stoppedAt);
    if (typeIndex !== 2 || this.tagAt(0) !== 8 || this.tagAt(1) !== 9)
      return 'the first three fields must be BeginString(8), BodyLength(9) and MsgType(35), in that order';
    return undefined;
  }

  /** Fills the table, and returns the offset of the first byte that is in no field. */
  private split(): number {
    const { bytes, end, slots, mask } = this;
    let { table } = this;
    let count = 0;
    let dataTag = 0;
    let dataLength = 0;
    let at = this.start;
    while (at < end) {
      const fieldStart = at;
      // A negative tag is read, so that the reject can name it.
      const isNegative = bytes[at] === MINUS;
      if (isNegative) at++;
      const digitsStart = at;
      let tag = 0;
      for (let digit; at < end && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++)
        tag = (tag * 10 + digit) | 0;
      if (at === end || bytes[at] !== EQUALS || at === digitsStart || at - digitsStart > MAX_TAG_DIGITS) {
        at = this.extendCustomData(count, fieldStart);
        if (at > fieldStart) continue;
        break;
      }
      if (isNegative) tag = -tag | 0;
      const valueStart = ++at;
      if (tag === dataTag && dataLength < end - at && bytes[at + dataLength] === SOH) at += dataLength;
      else while (at < end && bytes[at] !== SOH) at++;
      if (at === end) {
        at = fieldStart;
        break;
      }
      if (dataTagAfter(tag) !== 0) {
        dataTag = dataTagAfter(tag);
        dataLength = Math.min(readDigits(bytes, valueStart, at), end) | 0;
      }
      const row = count * ROW;
      if (row === table.length) table = this.grow();
      table[row + TAG] = tag;
      table[row + VALUE_START] = valueStart;
      table[row + VALUE_END] = at++;
      table[row + GROUP_END] = 0;
      const slot = tag & mask;
      const first = slots[slot];
      if (first >= count || (table[first * ROW] & mask) !== slot) slots[slot] = count;
      count++;
    }
    this.count = count;
    return at;
  }

  /** A user's own data field shows itself by an SOH in its value and its length in the field before. */
  private extendCustomData(count: number, damageAt: number): number {
    if (count < 2 || this.tagAt(count - 1) <= LAST_STANDARD_DATA_TAG) return damageAt;
    const length = readDigits(this.bytes, this.valueStart(count - 2), this.valueEnd(count - 2));
    const valueEnd = this.valueStart(count - 1) + length;
    if (!(valueEnd >= damageAt && valueEnd < this.end) || this.bytes[valueEnd] !== SOH) return damageAt;
    this.table[(count - 1) * ROW + VALUE_END] = valueEnd;
    return (valueEnd + 1) | 0;
  }

  private explainDamage(at: number): string {
    const place = this.count === 0 ? 'the first field' : `the field after tag ${this.tagAt(this.count - 1)}`;
    let tagEnd = at;
    while (tagEnd < this.end && this.bytes[tagEnd] !== EQUALS && this.bytes[tagEnd] !== SOH) tagEnd++;
    if (this.bytes.subarray(at, this.end).indexOf(SOH) < 0) return `${place} does not end with SOH`;
    // Only what stands before an equals sign is quoted: anything else may be part of a password.
    return this.bytes[tagEnd] === EQUALS
      ? `${place} has "${excerpt(this.bytes, at, tagEnd)}" for a tag; a tag is a number of up to nine digits`
      : `${place} has no "="; only a data field, after its length field, may hold SOH`;
  }

  private grow(): Int32Array {
    const larger = zeros(Math.max(this.table.length * 2, 32 * ROW));
    larger.set(this.table);
    return (this.table = larger);
  }

  override indexOf(tag: number): number {
    const { table, count, mask } = this;
    const first = this.slots[tag & mask];
    if (first >= count) return -1;
    const found = table[first * ROW];
    if (found === tag) return first;
    if (((found ^ tag) & mask) !== 0) return -1;
    for (let index = first + 1; index < count; index++) if (table[index * ROW] === tag) return index;
    return -1;
  }

  tagAt(index: number): number {
    return this.table[index * ROW + TAG];
  }

  valueStart(index: number): number {
    return this.table[index * ROW + VALUE_START];
  }

  valueEnd(index: number): number {
    return this.table[index * ROW + VALUE_END];
  }

  stringAt(index: number): string {
    return latin1(this.bytes, this.valueStart(index), this.valueEnd(index));
  }

  fields(): Field[] {
    return Array.from({ length: this.count }, (_, index) => [this.tagAt(index), this.stringAt(index)]);
  }

  /** The position after the group that this field counts; 0 if it counts none. */
  groupEnd(index: number): number {
    return this.table[index * ROW + GROUP_END];
  }

  entriesAt(countIndex: number): FieldRange[] {
    const entries: FieldRange[] = [];
    const groupEnd = this.groupEnd(countIndex);
    for (let from = countIndex + 1; from < groupEnd;) {
      const to = this.table[from * ROW + ENTRY_END];
      entries.push(new FieldRange(this, from, to));
      from = to;
    }
    return entries;
  }

  markGroup(countIndex: number, to: number): void {
    this.table[countIndex * ROW + GROUP_END] = to;
  }

  markEntry(from: number, to: number): void {
    this.table[from * ROW + ENTRY_END] = to;
  }

  /** A message with its own bytes, and with the groups that have been found in this one. */
  copy(): FixMessage {
    const bytes = Buffer.from(this.bytes.subarray(this.start, this.end));
    const copy = new FixMessage(this.count, slotBitsFor(bytes.length));
    copy.parse(bytes, 0, bytes.length);
    for (let index = 0; index < this.count; index++) {
      copy.markGroup(index, this.groupEnd(index));
      copy.markEntry(index, this.table[index * ROW + ENTRY_END]);
    }
    return copy;
  }
}

/** Small arrays are cut from Node's buffer pool, which is several times quicker than making each its own store. */
function zeros(length: number): Int32Array {
  const { buffer, byteOffset } = Buffer.allocUnsafe(length * Int32Array.BYTES_PER_ELEMENT);
  return new Int32Array(buffer, byteOffset, length).fill(0);
}

/** A short message gets a small index: fields that share a slot are found by a scan. */
function slotBitsFor(messageBytes: number): number {
  return messageBytes < 600 ? 6 : 10;
}
