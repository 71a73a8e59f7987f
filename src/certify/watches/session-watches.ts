import { printable } from '../../fix/describe';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { ReadMessage } from '../../venue/read-entry';
import type { EventEntry, MessageEntry } from '../../venue/transcript';
import { type Candidate, isFlagged, isFromClient, reachedClient } from '../candidate';
import { seconds } from '../check';
import { Watch } from './watch';
import { SESSION_WATCHES } from './watch-texts';

const LARGEST_SKEW_MS = 10_000;
const REPORTS: readonly string[] = [MsgType.ExecutionReport, MsgType.OrderCancelReject];
const TAMPERING = /^(change|corrupt|seq-too-low) on outbound/;
const MOST_REMEMBERED = 10_000;

/** By the kinder of the two clocks, so that a pause of the venue's own is not held against the client. */
export function silenceBetween(earlier: ReadMessage, later: ReadMessage): number {
  const stampedMs =
    later.message.timestampMs(Tag.SendingTime)! - earlier.message.timestampMs(Tag.SendingTime)!;
  return Math.min(later.entry.timeMs - earlier.entry.timeMs, stampedMs >= 0 ? stampedMs : Infinity);
}

/** Watches how the client keeps a session. */
export class SessionWatches {
  readonly validity = new Watch(SESSION_WATCHES.validity);
  readonly numbers = new Watch(SESSION_WATCHES.numbers);
  readonly clock = new Watch(SESSION_WATCHES.clock);
  readonly punctuality = new Watch(SESSION_WATCHES.punctuality);
  readonly acceptance = new Watch(SESSION_WATCHES.acceptance);
  readonly all = [this.validity, this.numbers, this.clock, this.punctuality, this.acceptance];
  /** The client's latest message on this connection. */
  private previous: ReadMessage | undefined;
  private lastInbound: MessageEntry | undefined;
  private highest = 0;
  /** The venue's sound messages, by MsgSeqNum and by ExecID. */
  private readonly sound = new Map<number | string, { entry: MessageEntry; isReport: boolean }>();
  private isNextTampered = false;
  private rejection: EventEntry | undefined;

  constructor(private readonly candidate: Candidate) {}

  onEvent(event: EventEntry): void {
    if (event.kind === 'fault') this.isNextTampered ||= TAMPERING.test(event.text);
    else if (event.kind === 'rejected') this.rejection = event;
    else if (event.kind === 'garbled') this.validity.judge(event.text, this.lastInbound ?? event);
    else if (event.kind === 'logout' || event.kind === 'disconnected') {
      if (this.previous && event.text.startsWith('Heartbeat timeout'))
        this.punctuality.judge(event.text, this.previous.entry, event);
      this.previous = undefined;
    }
  }

  onMessage(entry: MessageEntry, read: ReadMessage | undefined): void {
    if (entry.direction === 'in') this.lastInbound = entry;
    if (read && isFromClient(read)) return this.onInbound(read);
    const { isNextTampered, rejection } = this;
    if (entry.direction === 'out') [this.isNextTampered, this.rejection] = [false, undefined];
    if (!read) return;
    const { message } = read;
    // Before FIX 4.2 a Reject also stands in for a business refusal, which is no fault of form.
    if (
      rejection &&
      message.msgType === MsgType.Reject &&
      !/throttle|unsupported message/i.test(rejection.text)
    )
      this.validity.judge(rejection.text, this.lastInbound ?? rejection, entry);

    const keys = [message.int(Tag.MsgSeqNum), message.string(Tag.ExecID)].filter((key) => key !== undefined);
    if (isNextTampered) return keys.forEach((key) => this.sound.delete(key));
    if (
      !reachedClient(read) ||
      (isFlagged(message, Tag.PossDupFlag) && message.msgType === MsgType.SequenceReset)
    )
      return;
    if (this.sound.size > MOST_REMEMBERED) this.sound.clear();
    for (const key of keys) this.sound.set(key, { entry, isReport: REPORTS.includes(message.msgType) });
    this.acceptance.judge(undefined, entry);
  }

  private onInbound(read: ReadMessage): void {
    const { entry, message } = read;
    const seqNum = message.int(Tag.MsgSeqNum) ?? 0;
    this.validity.judge(undefined, entry);
    this.judgeNumber(read, seqNum);
    this.judgeRejection(read);

    const skewMs = message.timestampMs(Tag.SendingTime)! - entry.timeMs;
    this.clock.judge(
      Math.abs(skewMs) > LARGEST_SKEW_MS &&
        `The SendingTime(52) of message ${seqNum} is ${seconds(Math.abs(skewMs))} ${skewMs > 0 ? 'ahead of' : 'behind'} the venue's clock.`,
      entry,
    );

    const { previous } = this;
    const { heartbeatMs, silenceLimitMs } = this.candidate;
    this.previous = read;
    if (!previous || heartbeatMs === 0 || message.msgType === MsgType.Logon) return;
    const silenceMs = silenceBetween(previous, read);
    this.punctuality.judge(
      silenceMs > silenceLimitMs &&
        `The client was silent for ${seconds(silenceMs)} before message ${seqNum}; HeartBtInt(108) is ${seconds(heartbeatMs)}.`,
      previous.entry,
      entry,
    );
  }

  /** The venue has judged a Logon's number already. */
  private judgeNumber({ entry, message }: ReadMessage, seqNum: number): void {
    if (isFlagged(message, Tag.PossDupFlag) || message.msgType === MsgType.SequenceReset) return;
    const isLogon = message.msgType === MsgType.Logon;
    if (!isLogon)
      this.numbers.judge(
        seqNum <= this.highest &&
          `MsgSeqNum(34)=${seqNum} came after ${this.highest}, without PossDupFlag(43)=Y.`,
        entry,
      );
    this.highest = isLogon ? seqNum : Math.max(this.highest, seqNum);
  }

  private judgeRejection({ entry, message }: ReadMessage): void {
    const { msgType } = message;
    const isSessionLevel = msgType === MsgType.Reject;
    const isBusiness = msgType === MsgType.BusinessMessageReject || msgType === MsgType.DontKnowTrade;
    if ((!isSessionLevel && !isBusiness) || isFlagged(message, Tag.PossDupFlag)) return;
    const target = this.sound.get(message.int(Tag.RefSeqNum) ?? message.string(Tag.ExecID) ?? '');
    // A client may decline a type of message that it has no use for, but not a report.
    if (!target || (isBusiness && !target.isReport)) return;
    const reason = printable(message.string(Tag.Text) ?? 'it gave no Text');
    this.acceptance.judge(`The client rejected a valid message: ${reason}`, target.entry, entry);
  }
}
