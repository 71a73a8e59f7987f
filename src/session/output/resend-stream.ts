import { MessageWriter } from '../../fix/message-writer';
import { MsgType, isAdminType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { Session } from '../session';
import type { Outbox } from './outbox';
import type { Parcel } from './parcel';
import { msgTypeOf, restamp } from './restamp';

/** Sends a range of stored messages, reading each only when the client has room for it. */
export class ResendStream implements Parcel {
  readonly weightBytes = 2048;
  readonly dueMs = 0;
  private readonly writer = new MessageWriter();
  /** The first of the messages just passed over; 0 for none. */
  private gapStart = 0;

  /** Without `isPossDup`, the messages are leaving for the first time. */
  constructor(
    private readonly session: Session,
    private next: number,
    private readonly last: number,
    private readonly isPossDup: boolean,
  ) {}

  get firstUnsent(): number {
    return this.isPossDup ? 0 : this.next;
  }

  step(outbox: Outbox, nowMs: number): boolean {
    const { session, isPossDup } = this;
    const isKept = session.settings.persistMessages || !isPossDup;
    const seqNum = this.next;
    const stored = isKept ? session.store.load(seqNum) : undefined;
    this.next = isKept ? seqNum + 1 : this.last + 1;
    outbox.streamedMs = nowMs;
    if (stored !== undefined && isResent(msgTypeOf(stored))) {
      this.fillGap(outbox, seqNum, nowMs);
      write(outbox, restamp(this.writer, session, stored, { seqNum, nowMs, isPossDup }));
    } else this.gapStart ||= seqNum;
    if (this.next <= this.last) return false;
    this.fillGap(outbox, this.next, nowMs);
    return true;
  }

  private fillGap(outbox: Outbox, newSeqNo: number, nowMs: number): void {
    if (this.gapStart === 0) return;
    const { writer } = this;
    const { beginString, identity, fixedIds, timestampDecimals } = this.session;
    writer
      .start(beginString, MsgType.SequenceReset)
      .int(Tag.MsgSeqNum, this.gapStart)
      .string(Tag.PossDupFlag, 'Y');
    writer
      .string(Tag.SenderCompID, identity.venueCompId)
      .timestamp(Tag.SendingTime, nowMs, timestampDecimals);
    writer.timestamp(Tag.OrigSendingTime, nowMs, timestampDecimals).string(Tag.TargetCompID, identity.compId);
    for (const id of fixedIds) writer.string(id.sent, id.value);
    write(outbox, writer.int(Tag.NewSeqNo, newSeqNo).string(Tag.GapFillFlag, 'Y').finish());
    this.gapStart = 0;
  }
}

/** Of the administrative messages, FIX resends only Reject. */
function isResent(msgType: string): boolean {
  return msgType === MsgType.Reject || !isAdminType(msgType);
}

function write(outbox: Outbox, message: Buffer): void {
  outbox.write(message, 0, message.length);
}
