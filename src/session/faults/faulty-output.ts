import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import type { Conversation } from '../conversation/conversation';
import { MessageParcel } from '../output/parcel';
import { restamped } from '../output/restamp';
import { changeFields, corrupt } from './damage';
import type { Fault, FaultKind } from './fault';

export const DEFAULT_DELAY_MS = 1_000;
const DEFAULT_PIECES = 3;
const DEFAULT_PIECE_GAP_MS = 10;

/** Does to outbound messages what their faults say. The store always gets the sound message. */
export class FaultyOutput {
  /** What `reorder` is keeping until another message has overtaken it. */
  private overtaken: MessageParcel[] = [];
  dueMs = Infinity;

  get isHolding(): boolean {
    return this.overtaken.length > 0;
  }

  send(conversation: Conversation, original: Buffer, faults: readonly Fault[], nowMs: number): void {
    const { session, outbox } = conversation;
    const { store } = session;
    const find = (kind: FaultKind): Fault | undefined => faults.find((fault) => fault.kind === kind);

    const tooHigh = find('seq-too-high');
    if (tooHigh) store.setNextOut(store.nextOut + (tooHigh.by ?? 1));
    const seqNum = store.nextOut;
    const stored = tooHigh ? restamped(session, original, seqNum, nowMs, false) : original;
    store.save(stored, 0, stored.length);
    if (find('drop')) return outbox.observe(stored, 0, stored.length, 'drop');

    const { set = [], remove = [] } = find('change') ?? {};
    const tooLow = find('seq-too-low');
    const lowered: Field[] = tooLow ? [[Tag.MsgSeqNum, String(Math.max(1, seqNum - (tooLow.by ?? 1)))]] : [];
    const change = (bytes: Buffer): Buffer =>
      tooLow || find('change')
        ? changeFields(bytes, { set: [...lowered, ...set], remove }, session.dictionary)
        : bytes;
    const corruption = find('corrupt');
    const bytes = corruption ? corrupt(change(stored), corruption.how) : change(stored);
    const delay = find('delay');
    const dueMs = delay ? nowMs + (delay.delayMs ?? DEFAULT_DELAY_MS) : 0;
    const fragment = find('fragment');
    const pieceBytes = fragment ? (fragment.size ?? Math.ceil(bytes.length / DEFAULT_PIECES)) : bytes.length;
    const gapMs = Math.max(1, fragment?.delayMs ?? DEFAULT_PIECE_GAP_MS);
    const parcels = [new MessageParcel(bytes, seqNum, dueMs, pieceBytes, gapMs)];
    if (corruption) parcels[0].note = 'corrupt';
    const duplicate = find('duplicate');
    if (duplicate) {
      const copy = duplicate.how === 'exact' ? stored : restamped(session, stored, seqNum, nowMs, true);
      parcels.push(new MessageParcel(change(copy), 0));
    }

    const reorder = find('reorder');
    if (reorder) {
      this.overtaken = parcels;
      this.dueMs = nowMs + (reorder.delayMs ?? Infinity);
      return conversation.link.wake(this.dueMs);
    }
    for (const parcel of parcels) outbox.enqueue(parcel);
    this.release(conversation);
  }

  release({ outbox }: Conversation): void {
    for (const parcel of this.take()) outbox.enqueue(parcel);
  }

  /** The connection has ended with a message still held. */
  abandon({ session }: Conversation): void {
    const [held] = this.take();
    if (held !== undefined) session.markUndelivered(held.firstUnsent);
  }

  private take(): MessageParcel[] {
    this.dueMs = Infinity;
    return this.overtaken.splice(0);
  }
}
