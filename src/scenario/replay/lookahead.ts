import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { LogClock } from './log-clock';
import { subjectOf } from './message-roles';
import type { Answer, Happening, Presence, Request } from './recording';

/** How far an answer, or a resend, may come after its place in the log. */
const WINDOW = 5_000;
/** CompID problem, SendingTime accuracy, and fields out of order. */
const ENVELOPE_REASONS = ['9', '10', '14'];
const ENVELOPE_TAGS = ['34', '49', '52', '56', '122'];
/** Removed, and expired. */
const UNASKED_QUOTE_STATUSES = ['6', '7'];

const seqNumOf = ({ message }: Request | Answer): number => message.int(Tag.MsgSeqNum) ?? 0;

/** Holds a log's latest happenings, so that what comes later can put them in order and give them their times. */
export class Lookahead {
  private held: Happening[] = [];
  /** By party and subject, and by party and number. */
  private readonly unanswered = new Map<string, Request>();

  constructor(private readonly clock: LogClock) {}

  add(happening: Happening, isLate = false): void {
    if (happening.kind === 'request') this.awaitAnswer(happening);
    if (happening.kind === 'answer' && !this.link(happening)) return;
    if (isLate && (happening.kind === 'request' || happening.kind === 'answer')) this.addLate(happening);
    else this.held.push(happening);
  }

  /** A dropped line leaves no message, so it is put after the last one that crossed it. */
  addAfter(last: Happening | undefined, disconnect: Presence): void {
    this.held.splice((last ? this.held.lastIndexOf(last) : -1) + 1, 0, disconnect);
  }

  /** For a request that the venue never acted on. */
  remove(request: Happening): void {
    const at = this.held.lastIndexOf(request);
    if (at >= 0) this.held.splice(at, 1);
  }

  /** What can no longer change; at the end of the log, everything. */
  take(isLast: boolean): Happening[] {
    if (!isLast && this.held.length < 2 * WINDOW) return [];
    this.clock.timeRequests(this.held);
    const taken = this.held.splice(0, this.held.length - (isLast ? 0 : WINDOW));
    for (const happening of taken) if (happening.kind === 'request') this.stopWaiting(happening);
    return taken;
  }

  private addLate(late: Request | Answer): void {
    const { held } = this;
    const overtakers: number[] = [];
    for (let at = held.length - 1; at >= 0; at--) {
      const other = held[at];
      if (other.kind !== late.kind || other.party !== late.party) continue;
      if (seqNumOf(other) < seqNumOf(late)) break;
      overtakers.push(at);
    }
    // The venue sent its message before those that overtook it, but held a client's back until the gap was filled.
    if (late.kind === 'answer') held.splice(overtakers.at(-1) ?? held.length, 0, late);
    else held.push(late, ...overtakers.flatMap((at) => held.splice(at, 1)).reverse());
  }

  private awaitAnswer(request: Request): void {
    // Most quotes get no answer, so an earlier one is not waited for.
    const isQuote = request.message.has(Tag.QuoteID);
    for (const key of keysOf(request))
      if (isQuote || !this.unanswered.has(key)) this.unanswered.set(key, request);
  }

  private stopWaiting(request: Request): void {
    for (const key of keysOf(request)) if (this.unanswered.get(key) === request) this.unanswered.delete(key);
  }

  /** False for a Reject that a replay cannot earn, since it writes the header afresh. */
  private link({ party, message }: Answer): boolean {
    if (UNASKED_QUOTE_STATUSES.includes(message.string(Tag.QuoteStatus) ?? '')) return true;
    const request = this.unanswered.get(`${party} ${message.string(Tag.RefSeqNum) ?? subjectOf(message)}`);
    if (request) {
      request.answer = message;
      this.stopWaiting(request);
    }
    if (message.msgType !== MsgType.Reject) return true;
    const isOfEnvelope =
      ENVELOPE_REASONS.includes(message.string(Tag.SessionRejectReason) ?? '') ||
      ENVELOPE_TAGS.includes(message.string(Tag.RefTagID) ?? '');
    if (request && isOfEnvelope) this.remove(request);
    return !isOfEnvelope && (request !== undefined || message.has(Tag.RefMsgType));
  }
}

function keysOf(request: Request): string[] {
  const subject = subjectOf(request.message);
  const byNumber = `${request.party} ${seqNumOf(request)}`;
  return subject === undefined ? [byNumber] : [byNumber, `${request.party} ${subject}`];
}
