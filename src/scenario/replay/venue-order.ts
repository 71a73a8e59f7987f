import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { timeIn } from './message-roles';
import type { Happening, Request } from './recording';

export type Rank = readonly [sentMs: number, execId: number];

/** Requests whose answer is the first thing that they cause. */
const ANSWERED_FIRST = ['D', 'F', 'G', 'AB', 'AC'];

/** When the venue sent this: by its clock, and within one millisecond by its ExecIDs. */
export function rankOf(message: FixMessage): Rank {
  return [timeIn(message, Tag.SendingTime) ?? 0, Number(message.string(Tag.ExecID)) || Infinity];
}

export const isBefore = (one: Rank, other: Rank): boolean =>
  one[0] === other[0] ? one[1] < other[1] : one[0] < other[0];

const answerOf = ({ message, answer }: Request): FixMessage | undefined =>
  ANSWERED_FIRST.includes(message.msgType) ? answer : undefined;

/**
 * A log has a request when it was sent, and the venue may have done much before it arrived: a cancel crosses a fill.
 * This holds each request back to the place of its answer, and keeps a session's requests in their order.
 */
export class VenueOrder {
  private readonly onTheirWay = new Map<string, Request[]>();
  private ready: Happening[] = [];

  arrange(happenings: readonly Happening[], isLast: boolean): Happening[] {
    this.ready = [];
    for (const happening of happenings) {
      if (happening.kind === 'request') this.hold(happening);
      else {
        if (happening.kind === 'answer') this.releaseBefore(happening.party, happening.message);
        else if (happening.kind !== 'step') this.release(happening.party, () => true);
        this.ready.push(happening);
      }
    }
    if (isLast) for (const party of this.onTheirWay.keys()) this.release(party, () => true);
    return this.ready;
  }

  private hold(request: Request): void {
    const queue = request.isByStep ? undefined : this.onTheirWay.get(request.party);
    if (queue) queue.push(request);
    else if (answerOf(request) && !request.isByStep) this.onTheirWay.set(request.party, [request]);
    else this.ready.push(request);
  }

  private releaseBefore(party: string, message: FixMessage): void {
    if (this.onTheirWay.size === 0) return;
    const rank = rankOf(message);
    // One session's answers may be logged later than another's that followed them.
    for (const other of this.onTheirWay.keys())
      if (other !== party)
        this.release(other, (answer) => rank[1] < Infinity && isBefore(rankOf(answer), rank));
    this.release(party, (answer) => answer === message || rankOf(answer)[0] < rank[0]);
  }

  private release(party: string, isDue: (answer: FixMessage) => boolean): void {
    const queue = this.onTheirWay.get(party);
    if (!queue) return;
    while (queue.length > 0) {
      const answer = answerOf(queue[0]);
      if (answer && !isDue(answer)) return;
      this.ready.push(queue.shift()!);
    }
    this.onTheirWay.delete(party);
  }
}
