// Copying part of a buffer makes Node build a view of that part first, which costs more than the copy itself.
// Each order is copied a dozen times, so those who write into a buffer that they reuse keep their views.

const LONGEST_KEPT_BYTES = 1024;

/** Views of one buffer, kept for as long as it lives. */
export class ByteViews {
  private readonly byEnd: (Buffer | undefined)[] = [];

  constructor(private readonly bytes: Buffer) {}

  of(start: number, end: number): Buffer {
    if (end > LONGEST_KEPT_BYTES) return this.bytes.subarray(start, end);
    const { byEnd } = this;
    while (byEnd.length <= end) byEnd.push(undefined);
    const kept = byEnd[end];
    return kept !== undefined && kept.length === end - start
      ? kept
      : (byEnd[end] = this.bytes.subarray(start, end));
  }
}

/** Quickest when the range is the whole source. Returns how many bytes it copied. */
export function copyBytes(source: Buffer, start: number, end: number, target: Buffer, at: number): number {
  if (end - start !== source.length) return source.copy(target, at, start, end);
  target.set(source, at);
  return end;
}

export const dataViewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** As Buffer's `writeUInt32LE`, without its checks. */
export function putUint32(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >>> 8;
  bytes[at + 2] = value >>> 16;
  bytes[at + 3] = value >>> 24;
}
