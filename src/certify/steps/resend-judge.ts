import { isAdminType, MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { ReadMessage } from '../../venue/read-entry';
import { contentOf } from '../body';
import { isFlagged, isFromClient, reachedClient } from '../candidate';

/** OrigSendingTime may be written with fewer decimals than SendingTime had. */
const SAME_TIME_MS = 1_000;
const NEVER_RESENT: readonly string[] = [MsgType.Logon, MsgType.Logout];

/** Follows a check's messages, and judges the client's answer to the venue's ResendRequest among them. */
export class ResendJudge {
  flaw: string | undefined;
  private readonly originals = new Map<number, ReadMessage>();
  private highest = 0;
  private range: { readonly from: number; readonly to: number } | undefined;
  private next = 0;
  private resent = 0;

  get shortfall(): string {
    if (!this.range) return 'The venue had no cause to ask for one.';
    return `The venue asked for ${this.range.from} to ${this.range.to}, and neither a copy nor a gap fill came for ${this.next}.`;
  }

  get summary(): string {
    const { from, to } = this.range!;
    return `Of messages ${from} to ${to} it resent ${this.resent} and gap-filled ${to - from + 1 - this.resent}.`;
  }

  /** Returns whether the judgement is made. */
  take(read: ReadMessage): boolean {
    const { message } = read;
    if (!isFromClient(read)) {
      if (!this.range && reachedClient(read) && message.msgType === MsgType.ResendRequest) {
        const from = (this.next = message.int(Tag.BeginSeqNo)!);
        const to = Math.min(message.int(Tag.EndSeqNo) || Infinity, this.highest || Infinity);
        this.range = { from, to: Number.isFinite(to) ? to : from };
      }
      return false;
    }
    const seqNum = message.int(Tag.MsgSeqNum) ?? 0;
    const isNew =
      (seqNum > this.highest || !this.range) &&
      !isFlagged(message, Tag.PossDupFlag) &&
      message.msgType !== MsgType.SequenceReset;
    if (isNew) {
      this.originals.set(seqNum, read);
      this.highest = seqNum;
    }
    if (isNew || !this.range) return false;
    this.flaw =
      message.msgType === MsgType.SequenceReset
        ? this.judgeGapFill(read, seqNum)
        : this.judgeCopy(read, seqNum);
    return this.flaw !== undefined || this.next > this.range.to;
  }

  private judgeGapFill({ message }: ReadMessage, seqNum: number): string | undefined {
    const newSeqNo = message.int(Tag.NewSeqNo) ?? NaN;
    if (!isFlagged(message, Tag.GapFillFlag))
      return 'The answer is a SequenceReset without GapFillFlag(123)=Y. That kind is only for recovery from a disaster.';
    if (!isFlagged(message, Tag.PossDupFlag)) return 'The gap fill lacks PossDupFlag(43)=Y.';
    if (seqNum > this.next)
      return `The gap fill has MsgSeqNum(34)=${seqNum}. It must have ${this.next}, the first number that it stands for.`;
    if (!(newSeqNo > seqNum))
      return `The gap fill's NewSeqNo(36)=${newSeqNo} is not above its own number, ${seqNum}.`;
    this.next = Math.max(this.next, newSeqNo);
    return undefined;
  }

  private judgeCopy(copy: ReadMessage, seqNum: number): string | undefined {
    const { message } = copy;
    if (!isFlagged(message, Tag.PossDupFlag))
      return `Message ${seqNum} was sent again without PossDupFlag(43)=Y.`;
    if (seqNum > this.next)
      return `A copy came with MsgSeqNum(34)=${seqNum} when ${this.next} was due. Copies keep their numbers and their order.`;
    if (NEVER_RESENT.includes(message.msgType))
      return `Message ${seqNum} is a Logon or a Logout, which must be gap-filled and not sent again.`;
    const origMs = message.timestampMs(Tag.OrigSendingTime);
    if (origMs === undefined) return `The copy of message ${seqNum} lacks OrigSendingTime(122).`;

    const original = this.originals.get(seqNum);
    if (original && Math.abs(origMs - original.message.timestampMs(Tag.SendingTime)!) >= SAME_TIME_MS)
      return `The copy of message ${seqNum} has an OrigSendingTime(122) that is not the SendingTime(52) of the original.`;
    if (original && !isAdminType(original.message.msgType) && contentOf(original) !== contentOf(copy))
      return `The copy of message ${seqNum} does not say what the original said.`;
    if (seqNum === this.next) {
      this.next++;
      this.resent++;
    }
    return undefined;
  }
}
