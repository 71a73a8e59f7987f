import { Framer } from '../fix/framer';
import type { Conversation } from './conversation/conversation';
import type { LayerContext } from './layer-context';
import { SESSION_LIMITS } from './limits';
import { Handshake } from './logon/handshake';
import { Outbox } from './output/outbox';
import type { SessionDirectory } from './session-directory';
import type { Timed } from './timer-queue';
import type { Connection, Transport } from './transport';

/** Keeps a client's huge HeartBtInt within what a timer can hold. */
const LONGEST_SLEEP_MS = 86_400_000;
/** How long a closing connection may go on sending what a fault has delayed. */
const LINGER_MS = 60_000;
const NOT_READING = `The client is not reading: over ${SESSION_LIMITS.backlogBytes / 2 ** 20} MiB are waiting for it. It can log on again and ask for a resend.`;

/** One connection. Its messages go to a handshake, then to the conversation that a good Logon starts. */
export class Link implements Connection, Timed {
  timerDueMs = Infinity;
  timerIndex = -1;
  /** What `HeldBytes` last counted for it. */
  countedBytes = 0;
  readonly outbox: Outbox;
  private handshake: Handshake | null;
  private conversation: Conversation | null = null;
  private readonly framer = new Framer();
  private isUnflushed = false;
  private isGone = false;
  private isShed = false;
  private closeByMs = Infinity;

  constructor(
    readonly transport: Transport,
    directory: SessionDirectory,
    private readonly context: LayerContext,
  ) {
    this.outbox = new Outbox(this, context);
    this.handshake = new Handshake(this, directory, context);
    context.links.add(this);
    this.wake(this.handshake.dueMs);
  }

  private get isClosing(): boolean {
    return this.closeByMs !== Infinity;
  }

  get heldBytes(): number {
    if (this.isShed || this.isGone) return 0;
    return this.backlogBytes + this.framer.pendingBytes + (this.conversation?.gap.earlyBytes ?? 0);
  }

  private get backlogBytes(): number {
    return this.transport.backlogBytes() + this.outbox.queuedBytes;
  }

  receive(bytes: Buffer): void {
    this.handshake?.inspect(bytes);
    if (this.isClosing) return;
    const { framer } = this;
    const nowMs = this.context.now();
    framer.push(bytes);
    for (let frame; !this.isClosing && (frame = framer.next()) !== 'none';) {
      if (frame === 'message') this.read(framer.bytes.subarray(framer.start, framer.end), nowMs);
      else this.garbled(framer.bytes, framer.start, framer.end, framer.problem, frame === 'too-large');
    }
    this.handshake?.checkSize();
    this.context.held.update(this);
  }

  read(bytes: Buffer, nowMs: number): void {
    const message = this.context.inbound;
    const problem = message.parse(bytes);
    if (problem !== undefined) this.garbled(bytes, 0, bytes.length, problem, false);
    else if (this.conversation !== null) this.conversation.arrive(message, nowMs);
    else this.handshake?.receive(message, nowMs);
  }

  private garbled(bytes: Buffer, start: number, end: number, problem: string, isTooLarge: boolean): void {
    const { conversation } = this;
    this.context.observer.message('in', this.outbox.session, bytes, start, end, 'garbled');
    if (conversation === null) this.handshake?.refuseUnread(`The first message is garbled: ${problem}.`);
    else if (isTooLarge) conversation.abort(`A message is too large: ${problem}.`, 'limit');
    else conversation.session.report('garbled', `Ignored a garbled message: ${problem}.`);
  }

  closed(): void {
    if (this.isGone) return;
    this.isGone = true;
    this.handshake?.abandoned();
    this.conversation?.end('disconnected', 'The client closed the connection without a Logout.');
    this.close(false);
  }

  drained(): void {
    if (!this.outbox.isEmpty) this.wake(this.context.now());
  }

  begin(conversation: Conversation): void {
    this.handshake = null;
    this.conversation = conversation;
    this.outbox.session = conversation.session;
  }

  /** Hangs up at the next flush or, if `isOrderly`, once delayed messages have left. */
  close(isOrderly: boolean): void {
    const nowMs = this.context.now();
    // Once the session has moved on, its numbers may no longer be the ones that are waiting here.
    if (this.isClosing) this.outbox.session = null;
    this.outbox.abandon(isOrderly && nowMs >= this.outbox.holdUntilMs);
    this.handshake = null;
    this.conversation = null;
    this.closeByMs = Math.min(this.closeByMs, nowMs + LINGER_MS);
    this.needFlush();
  }

  /** Drops the connection for the memory that it holds, without waiting for the client to read. */
  shed(text: string): void {
    if (this.isShed) return;
    this.isShed = true;
    if (this.conversation === null) return this.close(false);
    this.conversation.session.report('limit', text);
    this.conversation.cut(text);
  }

  onDue(nowMs: number): void {
    this.outbox.pump(nowMs);
    this.handshake?.onDue(nowMs);
    this.conversation?.onDue(nowMs);
    if (this.isClosing) {
      if (nowMs >= this.closeByMs) this.close(false);
      return this.needFlush();
    }
    const dueMs = (this.conversation ?? this.handshake)!.dueMs;
    this.wake(Math.min(dueMs, this.outbox.dueMs, nowMs + LONGEST_SLEEP_MS));
  }

  wake(dueMs: number): void {
    this.context.timers.wake(this, dueMs);
  }

  needFlush(): void {
    if (this.isUnflushed) return;
    this.isUnflushed = true;
    this.context.unflushed.push(this);
  }

  flush(): void {
    const { outbox, transport } = this;
    this.isUnflushed = false;
    if (!this.context.links.has(this)) return;
    // Measured before the write, so that one large batch does not count against a good reader.
    if (this.backlogBytes > SESSION_LIMITS.backlogBytes) this.shed(NOT_READING);
    this.context.held.update(this);
    if (outbox.output.length > 0 && !this.isGone) {
      transport.write(outbox.output.take());
      if (transport.releasesBuffers && transport.backlogBytes() === 0) outbox.output.rewind();
    }
    if (!outbox.isEmpty) this.wake(Math.min(outbox.dueMs, this.closeByMs));
    else if (this.isClosing) this.release();
  }

  private release(): void {
    this.context.links.delete(this);
    this.context.timers.cancel(this);
    this.isGone = true;
    this.context.held.update(this);
    this.transport.close(this.isShed);
  }
}
