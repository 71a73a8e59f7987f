import { readInt, readScaled } from './bytes';
import type { FixMessage } from './message';
import { readTimestamp } from './timestamp';

/** A run of a message's fields: all of them, or one entry of a repeating group. Lookups find the first occurrence. */
export class FieldRange {
  constructor(
    /** The whole message, whose positions `indexOf`, `from` and `to` give. */
    public message: FixMessage,
    readonly from: number,
    public to: number,
  ) {}

  /** The field's position in the message, or -1. */
  indexOf(tag: number): number {
    const { message, to } = this;
    for (let index = this.from; index < to; index++) if (message.tagAt(index) === tag) return index;
    return -1;
  }

  has(tag: number): boolean {
    return this.indexOf(tag) >= 0;
  }

  string(tag: number): string | undefined {
    const index = this.indexOf(tag);
    return index < 0 ? undefined : this.message.stringAt(index);
  }

  /** NaN if malformed. */
  int(tag: number): number | undefined {
    const index = this.indexOf(tag);
    if (index < 0) return undefined;
    const { message } = this;
    return readInt(message.bytes, message.valueStart(index), message.valueEnd(index));
  }

  /** The first byte; 0 if the field is absent or empty. */
  char(tag: number): number {
    const index = this.indexOf(tag);
    if (index < 0) return 0;
    const { message } = this;
    const start = message.valueStart(index);
    return start < message.valueEnd(index) ? message.bytes[start] : 0;
  }

  equals(tag: number, text: string): boolean {
    const index = this.indexOf(tag);
    if (index < 0) return false;
    const { message } = this;
    const { bytes } = message;
    const start = message.valueStart(index);
    if (message.valueEnd(index) - start !== text.length) return false;
    for (let at = 0; at < text.length; at++) if (bytes[start + at] !== text.charCodeAt(at)) return false;
    return true;
  }

  /** `1.05` at 6 decimals is 1050000. NaN if malformed, inexact or too large to be exact. */
  scaled(tag: number, decimals: number): number | undefined {
    const index = this.indexOf(tag);
    if (index < 0) return undefined;
    const { message } = this;
    return readScaled(message.bytes, message.valueStart(index), message.valueEnd(index), decimals);
  }

  /** NaN if malformed. */
  timestampMs(tag: number): number | undefined {
    const index = this.indexOf(tag);
    if (index < 0) return undefined;
    const { message } = this;
    return readTimestamp(message.bytes, message.valueStart(index), message.valueEnd(index));
  }

  /** The entries of a repeating group, once `validate` or `structure` has found them. */
  group(countTag: number): FieldRange[] {
    const index = this.indexOf(countTag);
    return index < 0 ? [] : this.message.entriesAt(index);
  }
}
