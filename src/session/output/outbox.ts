import { Fifo } from '../fifo';
import type { LayerContext } from '../layer-context';
import type { Link } from '../link';
import type { Session } from '../session';
import { OutputBuffer } from './output-buffer';
import { MessageParcel, type Parcel } from './parcel';

/** Waiting output moves only while the transport holds less than this. */
const HIGH_WATER_BYTES = 256 * 1024;
const STEPS_PER_TURN = 2_000;

/** One connection's output, in order. It queues only behind a resend or a fault. */
export class Outbox {
  session: Session | null = null;
  /** Nothing leaves before this; 0 when there is no such hold. */
  holdUntilMs = 0;
  /** When a resend last moved, which shows that the client is reading. */
  streamedMs = 0;
  queuedBytes = 0;
  readonly output = new OutputBuffer();
  private readonly queue = new Fifo<Parcel>();

  constructor(
    private readonly link: Link,
    private readonly context: LayerContext,
  ) {}

  get isEmpty(): boolean {
    return this.queue.length === 0;
  }

  /** Infinity while the transport is full, since it will say when it has drained. */
  get dueMs(): number {
    const { first } = this.queue;
    if (first === undefined || this.link.transport.backlogBytes() >= HIGH_WATER_BYTES) return Infinity;
    return Math.max(first.dueMs, this.holdUntilMs);
  }

  send(bytes: Buffer, start: number, end: number, seqNum: number): void {
    if (this.holdUntilMs === 0 && this.queue.length === 0) this.write(bytes, start, end);
    else this.enqueue(new MessageParcel(Buffer.from(bytes.subarray(start, end)), seqNum));
  }

  enqueue(parcel: Parcel): void {
    this.queue.push(parcel);
    this.queuedBytes += parcel.weightBytes;
    if (this.queue.length === 1) this.pump(this.context.now());
    this.link.needFlush();
  }

  pump(nowMs: number): void {
    if (nowMs < this.holdUntilMs) return;
    this.holdUntilMs = 0;
    if (this.isEmpty) return;
    const roomBytes = HIGH_WATER_BYTES - this.link.transport.backlogBytes();
    for (let steps = 0; steps < STEPS_PER_TURN && this.output.length < roomBytes; steps++) {
      const parcel = this.queue.first;
      if (parcel === undefined || parcel.dueMs > nowMs) return;
      if (!parcel.step(this, nowMs)) continue;
      this.queuedBytes -= parcel.weightBytes;
      this.queue.shift();
    }
  }

  /** Gives up what waits, or with `keepMessages` only the resends. What was never offered is remembered. */
  abandon(keepMessages: boolean): void {
    this.queuedBytes = 0;
    for (const parcel of this.queue.takeAll()) {
      if (keepMessages && parcel instanceof MessageParcel) {
        this.queue.push(parcel);
        this.queuedBytes += parcel.weightBytes;
      } else if (parcel.firstUnsent > 0) this.session?.markUndelivered(parcel.firstUnsent);
    }
  }

  write(bytes: Buffer, start: number, end: number): void {
    this.writePart(bytes, start, end);
    this.observe(bytes, start, end);
  }

  writePart(bytes: Buffer, start: number, end: number): void {
    this.output.append(bytes, start, end);
    this.link.needFlush();
  }

  observe(bytes: Buffer, start: number, end: number, note: string | null = null): void {
    this.context.observer.message('out', this.session, bytes, start, end, note);
  }
}
