import { MsgType } from '../../fix/msg-types';
import { readEntry } from '../../venue/read-entry';
import type { TranscriptEntry } from '../../venue/transcript';
import type { Candidate } from '../candidate';
import type { Outcome, Result } from '../check';
import { OrderWatches } from './order-watches';
import { SessionWatches } from './session-watches';
import type { Finding } from './watch';
import { ORDER_WATCHES, SESSION_WATCHES } from './watch-texts';

export const WATCH_IDS = Object.values({ ...SESSION_WATCHES, ...ORDER_WATCHES }).map(({ id }) => id);

/** Everything that is watched throughout a run, whichever check is under way. */
export class Conduct {
  isOver = false;
  private readonly session: SessionWatches;
  private readonly orders: OrderWatches;
  private readonly logons: TranscriptEntry[] = [];

  constructor(
    private readonly candidate: Candidate,
    private readonly expectsOrders: boolean,
  ) {
    this.session = new SessionWatches(candidate);
    this.orders = new OrderWatches(candidate);
    candidate.follow((entry) => this.isOver || this.take(entry));
  }

  /** A fault from that index on of a kind that spoils the check in which it happened. */
  faultSince(index: number): Finding | undefined {
    return [this.session.acceptance, ...this.orders.all]
      .map(({ latest }) => latest)
      .find((finding) => finding && finding.evidence.at(-1)!.index >= index);
  }

  /** A run without orders does not list the watches on them. */
  results(): Result[] {
    const orderWatches = this.orders.all.filter(({ judged }) => this.expectsOrders || judged > 0);
    const { subjects, ...text } = SESSION_WATCHES.logon;
    return [
      { ...text, suite: 'conduct', attempts: 1, durationMs: 0, ...this.logonOutcome() },
      ...[...this.session.all, ...orderWatches].map((watch) => watch.result(this.isOver)),
    ];
  }

  private logonOutcome(): Outcome {
    const { session, refusal } = this.candidate;
    if (session)
      return { status: 'passed', detail: `It logged on with ${session.version}.`, evidence: this.logons };
    if (!this.isOver) return { status: 'pending', detail: refusal?.text ?? '' };
    return refusal
      ? { status: 'failed', detail: `The venue refused the Logon: ${refusal.text}`, evidence: [refusal] }
      : { status: 'not-exercised', detail: 'No client logged on.' };
  }

  private take(entry: TranscriptEntry): void {
    if (entry.type === 'event') return this.session.onEvent(entry);
    const read = entry.note === 'garbled' ? undefined : readEntry(entry);
    this.session.onMessage(entry, read);
    if (!read) return;
    this.orders.onMessage(read);
    if (read.message.msgType === MsgType.Logon && this.logons.length < 2) this.logons.push(entry);
  }
}
