import type { FixMessage } from '../../fix/message';
import { SESSION_LIMITS } from '../limits';
import type { Session } from '../session';

/** A request that has brought nothing for this long is made again. */
const ASK_AGAIN_MS = 10_000;
/** Stands for a message that was acted on when it came, and whose number must still be counted. */
export const HANDLED = Buffer.alloc(0);

/** Keeps the messages that came ahead of their turn, and asks for the missing ones once. */
export class SequenceGap {
  private readonly early = new Map<number, Buffer>();
  earlyBytes = 0;
  private isFull = false;
  /** The request is open until this number has been passed. */
  private askedThrough = 0;
  private progressSeqNum = 0;
  private progressMs = 0;

  constructor(private readonly session: Session) {}

  get isEmpty(): boolean {
    return this.early.size === 0;
  }

  /** With a null message, only its number is kept. */
  keep(seqNum: number, message: FixMessage | null): void {
    if (this.early.has(seqNum)) return;
    if (this.early.size < SESSION_LIMITS.queuedMessages && this.earlyBytes < SESSION_LIMITS.queuedBytes) {
      const bytes =
        message === null ? HANDLED : Buffer.from(message.bytes.subarray(message.start, message.end));
      this.early.set(seqNum, bytes);
      this.earlyBytes += bytes.length;
    } else if (!this.isFull) {
      this.isFull = true;
      const missing = this.session.store.nextIn;
      this.session.report(
        'limit',
        `${this.early.size} messages are waiting for number ${missing}, and no more are kept. The client must resend everything from ${missing}.`,
      );
    }
  }

  ask(seqNum: number, nowMs: number): void {
    const { nextIn } = this.session.store;
    if (nextIn !== this.progressSeqNum) this.noteProgress(nowMs);
    if (nextIn <= this.askedThrough && nowMs - this.progressMs < ASK_AGAIN_MS) return;
    this.expect(seqNum, nowMs);
    this.session.report(
      'gap',
      `MsgSeqNum too high, expecting ${nextIn} but received ${seqNum}. Asking for a resend.`,
    );
    this.session.resendRequest(nextIn, 0);
  }

  /** The client knows of the gap before this number, and will fill it. */
  expect(seqNum: number, nowMs: number): void {
    this.askedThrough = seqNum - 1;
    this.noteProgress(nowMs);
  }

  take(seqNum: number): Buffer | undefined {
    const bytes = this.early.get(seqNum);
    if (bytes === undefined) return undefined;
    this.early.delete(seqNum);
    this.earlyBytes -= bytes.length;
    if (this.isEmpty) this.isFull = false;
    return bytes;
  }

  /** Forgets the numbers from `from` up to `to`, which a SequenceReset has passed over. */
  skip(from: number, to: number): void {
    if (to - from < this.early.size) for (let seqNum = from; seqNum < to; seqNum++) this.take(seqNum);
    else for (const seqNum of this.early.keys()) if (seqNum < to) this.take(seqNum);
  }

  clear(): void {
    this.skip(0, Infinity);
    this.askedThrough = 0;
  }

  private noteProgress(nowMs: number): void {
    this.progressSeqNum = this.session.store.nextIn;
    this.progressMs = nowMs;
  }
}
