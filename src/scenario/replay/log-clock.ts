import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { SCENARIO_START_MS } from '../scenario-file';
import { isPossDup, timeIn, usualSender } from './message-roles';
import type { Happening } from './recording';

/** How far TransactTime may stray from SendingTime on a market clock that runs in real time. */
const JITTER_MS = 100;

/**
 * The market's time in a log. TransactTime on the venue's messages is the evidence, since a client's clock may be
 * off and the market's may be manual. Where it keeps step with SendingTime, that stands in for it elsewhere.
 */
export class LogClock {
  private firstMarketMs = Infinity;
  private firstSentMs = Infinity;
  private leastLeadMs = Infinity;
  private mostLeadMs = -Infinity;
  private hasVenueTimes = false;

  get startMs(): number {
    const startMs = Math.min(this.firstMarketMs, this.firstSentMs + (this.leadMs ?? Infinity));
    return Number.isFinite(startMs) ? startMs : SCENARIO_START_MS;
  }

  /** How far the market is ahead of SendingTime; undefined if that varies. */
  private get leadMs(): number | undefined {
    if (this.leastLeadMs === Infinity) return 0;
    return this.mostLeadMs - this.leastLeadMs <= JITTER_MS ? this.mostLeadMs : undefined;
  }

  /** Every message passes here before any is timed. */
  see(message: FixMessage): void {
    const sentMs = timeIn(message, Tag.SendingTime);
    const isVenue = usualSender(message.msgType) === 'venue';
    if (sentMs !== undefined && isVenue && !this.hasVenueTimes)
      [this.firstSentMs, this.hasVenueTimes] = [sentMs, true];
    if (isVenue || !this.hasVenueTimes) this.firstSentMs = Math.min(this.firstSentMs, sentMs ?? Infinity);
    const marketMs = isVenue ? timeIn(message, Tag.TransactTime) : undefined;
    if (marketMs === undefined) return;
    this.seeMarketTime(marketMs);
    if (sentMs === undefined || isPossDup(message)) return;
    this.leastLeadMs = Math.min(this.leastLeadMs, marketMs - sentMs);
    this.mostLeadMs = Math.max(this.mostLeadMs, marketMs - sentMs);
  }

  seeMarketTime(marketMs: number): void {
    this.firstMarketMs = Math.min(this.firstMarketMs, marketMs);
  }

  /** When the venue sent this. */
  timeOf(answer: FixMessage): number | undefined {
    return timeIn(answer, Tag.TransactTime) ?? this.estimate(answer);
  }

  /** A request takes the time of its answer. One that had none is kept before whatever the venue did next. */
  timeRequests(happenings: readonly Happening[]): void {
    let nextMs = this.hasVenueTimes ? -Infinity : Infinity;
    for (const happening of happenings.toReversed()) {
      if (happening.kind === 'request') {
        const { message, answer } = happening;
        const isDirect = answer !== undefined && answer.msgType !== MsgType.Reject;
        const sentMs = this.estimate(answer ?? message);
        happening.marketMs =
          (isDirect ? this.timeOf(answer) : undefined) ??
          (sentMs !== undefined && sentMs < nextMs ? sentMs : undefined);
        if (!isDirect) continue;
      }
      nextMs = happening.marketMs ?? nextMs;
    }
  }

  private estimate(message: FixMessage): number | undefined {
    const sentMs = timeIn(message, isPossDup(message) ? Tag.OrigSendingTime : Tag.SendingTime);
    const { leadMs } = this;
    return sentMs === undefined || leadMs === undefined ? undefined : sentMs + leadMs;
  }
}
