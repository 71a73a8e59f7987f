import type { Column } from './storage';

export type ColumnType = 'uint32' | 'float64';
export type NumberArray = Uint32Array | Float64Array;

const CHUNK_BITS = 14;
const CHUNK_LENGTH = 1 << CHUNK_BITS;
const CHUNK_MASK = CHUNK_LENGTH - 1;
const FIRST_LENGTH = 8;

export function numberArray(type: ColumnType, length: number): NumberArray {
  return type === 'uint32' ? new Uint32Array(length) : new Float64Array(length);
}

/** Grows by chunks, so that it never copies much, and remembers what changed since it was last saved. */
export class ChunkedColumn implements Column {
  length = 0;
  /** Below this index, only the places in `changed` differ from the saved copy. */
  savedLength = 0;
  changed: number[] = [];
  private readonly chunks: NumberArray[] = [];

  constructor(readonly type: ColumnType) {}

  get(index: number): number {
    if (!(index >= 0 && index < this.length)) return 0;
    const chunk = this.chunks[index >>> CHUNK_BITS];
    const place = index & CHUNK_MASK;
    return place < chunk.length ? chunk[place] : 0;
  }

  set(index: number, value: number): void {
    if (index >>> 0 !== index) throw new RangeError(`A column has no place ${index}.`);
    this.chunkWith(index)[index & CHUNK_MASK] = value;
    if (index >= this.length) this.length = index + 1;
    else if (index < this.savedLength) this.noteChange(index);
  }

  push(value: number): void {
    const index = this.length++;
    this.chunkWith(index)[index & CHUNK_MASK] = value;
  }

  markSaved(): void {
    this.savedLength = this.length;
    this.changed = [];
  }

  /** Writable views of the places from `from` up to `to`, which the column grows to hold. */
  *views(from: number, to: number): Generator<NumberArray> {
    for (let index = from; index < to;) {
      const place = index & CHUNK_MASK;
      const count = Math.min(to - index, CHUNK_LENGTH - place);
      index += count;
      const chunk = this.chunkWith(index - 1);
      this.length = Math.max(this.length, index);
      yield chunk.subarray(place, place + count);
    }
  }

  private noteChange(index: number): void {
    if (this.changed.push(index) <= this.savedLength / 2) return;
    // Saving the whole column now costs no more than saving its changes.
    this.savedLength = 0;
    this.changed = [];
  }

  private chunkWith(index: number): NumberArray {
    const number = index >>> CHUNK_BITS;
    if (number < this.chunks.length) {
      const chunk = this.chunks[number];
      if ((index & CHUNK_MASK) < chunk.length) return chunk;
    }
    return this.grow(number, index & CHUNK_MASK);
  }

  private grow(number: number, place: number): NumberArray {
    while (this.chunks.length <= number) this.chunks.push(numberArray(this.type, 0));
    let length = number === 0 ? FIRST_LENGTH : CHUNK_LENGTH;
    while (length <= place) length *= 2;
    const chunk = numberArray(this.type, length);
    chunk.set(this.chunks[number]);
    this.chunks[number] = chunk;
    return chunk;
  }
}
