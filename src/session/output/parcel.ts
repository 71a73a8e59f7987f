import type { Outbox } from './outbox';

/** Output that waits its turn. */
export interface Parcel {
  /** What it adds to the reader's backlog. */
  readonly weightBytes: number;
  readonly dueMs: number;
  /** The first message in it that the client has never been offered; 0 for none. */
  readonly firstUnsent: number;
  /** Does a small, bounded part of the job, and returns whether that was the last. */
  step(outbox: Outbox, nowMs: number): boolean;
}

/** One message, whole or in pieces. */
export class MessageParcel implements Parcel {
  /** For the observer. */
  note: string | null = null;
  private sentBytes = 0;

  constructor(
    private readonly bytes: Buffer,
    readonly firstUnsent: number,
    public dueMs = 0,
    private readonly pieceBytes = bytes.length,
    private readonly gapMs = 0,
  ) {}

  get weightBytes(): number {
    return this.bytes.length;
  }

  step(outbox: Outbox, nowMs: number): boolean {
    const { bytes } = this;
    const end = Math.min(this.sentBytes + this.pieceBytes, bytes.length);
    outbox.writePart(bytes, this.sentBytes, end);
    this.sentBytes = end;
    this.dueMs = nowMs + this.gapMs;
    if (end < bytes.length) return false;
    outbox.observe(bytes, 0, end, this.note);
    return true;
  }
}
