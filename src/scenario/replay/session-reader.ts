import type { LogMessage } from '../../fix/log/read-log';
import type { FixMessage } from '../../fix/message';
import { isAdminType, MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { LogClock } from './log-clock';
import type { Lookahead } from './lookahead';
import { bodyKeyOf, isAnswer, isPossDup, timeIn } from './message-roles';
import { Recent } from './recent';
import type { Answer, Happening, Presence } from './recording';
import { SequenceTracker } from './sequence-tracker';

const UNDELIVERED_REMEMBERED = 20_000;

/** Turns one logged session's messages into happenings. */
export class SessionReader {
  private state: 'unseen' | 'on' | 'off' = 'unseen';
  /** The client has sent a Logon that the venue has yet to answer. */
  private isKnocking = false;
  /** The latest that crossed the line. */
  private last: Happening | undefined;
  private lastLow: Happening | undefined;
  private readonly inbound = new SequenceTracker();
  private readonly outbound = new SequenceTracker();
  private highestIn = 0;
  /** What the venue's own log showed as kept for the client, and may show again under a new number. */
  private undelivered: Recent<string, true> | undefined;

  constructor(
    private readonly party: string,
    private readonly lookahead: Lookahead,
    private readonly clock: LogClock,
  ) {}

  readRequest(entry: LogMessage, message: FixMessage): void {
    const { party, lookahead } = this;
    const { line, version, note } = entry;
    if (note === 'drop' || note === 'garbled') return;
    if (note === 'step')
      return lookahead.add({ kind: 'request', party, line, version, message, isByStep: true });
    const order = this.inbound.classify(message);
    if (order === 'copy') return;
    const seqNum = message.int(Tag.MsgSeqNum) ?? 0;
    const isLow = order === 'next' && seqNum <= this.highestIn;
    if (order === 'next') this.highestIn = seqNum;

    if (message.msgType === MsgType.Logon) this.isKnocking = true;
    else if (message.msgType === MsgType.Logout) this.leave(entry, message);
    if (isAdminType(message.msgType)) return;
    if (this.state !== 'on' || this.isKnocking) this.arrive(entry);
    lookahead.add(
      (this.last = { kind: 'request', party, line, version, message, isByStep: false }),
      order === 'late',
    );
    if (isLow) this.lastLow = this.last;
  }

  readAnswer(entry: LogMessage, message: FixMessage): void {
    const { line, version, note } = entry;
    const order = this.outbound.classify(message);
    if (order === 'copy') return;
    if (message.msgType === MsgType.Logon && (this.isKnocking || this.state !== 'on')) this.arrive(entry);
    if (message.msgType === MsgType.Logout) this.readLogout(entry, message);
    if (!isAnswer(message)) return;

    const marketMs = this.clock.timeOf(message);
    const answer: Answer = { kind: 'answer', party: this.party, line, version, message, marketMs };
    if (note === 'away') {
      this.drop(entry);
      (this.undelivered ??= new Recent(UNDELIVERED_REMEMBERED)).set(bodyKeyOf(answer), true);
    } else {
      if (this.undelivered?.delete(bodyKeyOf(answer))) return;
      if (this.state === 'unseen') this.arrive(entry);
      if (!isPossDup(message)) this.last = answer;
    }
    this.lookahead.add(answer, order === 'late');
  }

  /** The venue has ended, and another follows it in the log. */
  end(entry: LogMessage): void {
    if (this.state === 'on') this.lookahead.add(this.presence('disconnect', entry));
  }

  /** The line has gone, some time after its last message. */
  private drop(entry: LogMessage): void {
    if (this.state !== 'on') return;
    this.state = 'off';
    this.lookahead.addAfter(this.last, this.presence('disconnect', entry));
  }

  private readLogout(entry: LogMessage, message: FixMessage): void {
    if (this.lastLow && /too low/i.test(message.string(Tag.Text) ?? '')) this.lookahead.remove(this.lastLow);
    // The answer to a Logon is a refusal, and ends nothing.
    if (!this.isKnocking) this.leave(entry, message);
    this.isKnocking = false;
  }

  private arrive(entry: LogMessage): void {
    this.drop(entry);
    this.state = 'on';
    this.isKnocking = false;
    this.lookahead.add((this.last = this.presence('logon', entry)));
  }

  private leave(entry: LogMessage, logout: FixMessage): void {
    if (this.state !== 'on') return;
    this.state = 'off';
    this.lookahead.add({ ...this.presence('logout', entry), sentMs: timeIn(logout, Tag.SendingTime) });
  }

  private presence(kind: Presence['kind'], { line, version }: LogMessage): Presence {
    return { kind, party: this.party, line, version };
  }
}
