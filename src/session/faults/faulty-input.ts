import type { FixMessage } from '../../fix/message';
import type { Conversation } from '../conversation/conversation';
import { Fifo } from '../fifo';
import type { LayerContext } from '../layer-context';
import { SESSION_LIMITS } from '../limits';
import { changeFields } from './damage';
import type { Fault } from './fault';
import { DEFAULT_DELAY_MS } from './faulty-output';

interface Delayed {
  readonly bytes: Buffer;
  readonly dueMs: number;
}

/** Does to inbound messages what their faults say, keeping their order. */
export class FaultyInput {
  private readonly delayed = new Fifo<Delayed>();
  private delayedBytes = 0;

  constructor(private readonly context: LayerContext) {}

  get dueMs(): number {
    return this.delayed.first?.dueMs ?? Infinity;
  }

  receive(conversation: Conversation, message: FixMessage, faults: readonly Fault[], nowMs: number): void {
    const { session } = conversation;
    const isDropped = faults.some(({ kind }) => kind === 'drop');
    this.context.observer.message(
      'in',
      session,
      message.bytes,
      message.start,
      message.end,
      isDropped ? 'drop' : null,
    );
    if (isDropped) return;
    let bytes: Buffer = Buffer.from(message.bytes.subarray(message.start, message.end));
    let dueMs = nowMs;
    for (const fault of faults) {
      if (fault.kind === 'change') bytes = changeFields(bytes, fault, session.dictionary);
      if (fault.kind === 'delay') dueMs += fault.delayMs ?? DEFAULT_DELAY_MS;
    }
    this.delayed.push({ bytes, dueMs });
    this.delayedBytes += bytes.length;
    this.release(conversation, nowMs);
    conversation.link.wake(this.dueMs);
  }

  /** Past the limit on waiting messages, a delay is cut short. */
  release(conversation: Conversation, nowMs: number): void {
    const { delayed } = this;
    for (let next; (next = delayed.first) !== undefined;) {
      const isFull =
        delayed.length > SESSION_LIMITS.queuedMessages || this.delayedBytes > SESSION_LIMITS.queuedBytes;
      if (next.dueMs > nowMs && !isFull) return;
      delayed.shift();
      this.delayedBytes -= next.bytes.length;
      const message = this.context.inbound;
      if (message.parse(next.bytes) === undefined) conversation.receive(message, nowMs);
    }
  }

  abandon(): void {
    this.delayed.takeAll();
    this.delayedBytes = 0;
  }
}
