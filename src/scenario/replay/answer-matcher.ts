import { dictionaryFor } from '../../fix/describe';
import { compareFields, type Comparison, type FieldDifference } from './compare-fields';
import type { Difference } from './difference';
import { type IdMap, issuedIds } from './id-map';
import { subjectOf } from './message-roles';
import type { Traffic } from './recording';

/** Past this many unpaired answers, the older half are given up. */
const MOST_WAITING = 40_000;
const FURTHEST_MATCH = 20;

interface Waiting {
  readonly answer: Traffic;
  readonly isLogged: boolean;
  /** The log may never have seen it, since its client was away. */
  readonly isOptional: boolean;
  isPaired: boolean;
}

const keyOf = ({ party, message }: Traffic): string => `${party} ${subjectOf(message) ?? message.msgType}`;

/** Pairs logged answers with fresh ones, order by order, so that one difference does not shift all that follow. */
export class AnswerMatcher {
  same = 0;
  /** Each queue holds answers of one side only. */
  private readonly queues = new Map<string, Waiting[]>();
  private waiting: Waiting[] = [];
  private unpaired = 0;

  constructor(
    private readonly ids: IdMap,
    private readonly comparison: Comparison,
    private readonly onDifference: (difference: Difference) => void,
  ) {}

  /** Whether a fresh answer is waiting for this logged one. */
  hasFresh(logged: Traffic): boolean {
    return this.queues.get(keyOf(logged))?.[0].isLogged === false;
  }

  add(answer: Traffic, isLogged: boolean, isOptional = false): void {
    const key = keyOf(answer);
    const queue = this.queues.get(key);
    if (queue && queue[0].isLogged !== isLogged) {
      if (isLogged && queue.length > 1) this.skipToMatch(answer, key, queue);
      const other = this.takeFirst(key);
      return isLogged ? this.compare(answer, other) : this.compare(other, answer);
    }
    const entry = { answer, isLogged, isOptional, isPaired: false };
    if (queue) queue.push(entry);
    else this.queues.set(key, [entry]);
    this.waiting.push(entry);
    this.unpaired++;
    if (this.waiting.length > 2 * this.unpaired + 100) this.dropPaired();
    if (this.unpaired > MOST_WAITING) this.giveUp(MOST_WAITING / 2);
  }

  /** Reports the oldest unpaired answers. Those of one party and type are still set side by side. */
  giveUp(count = Infinity): void {
    this.dropPaired();
    const lost = this.waiting.splice(0, count);
    for (const { answer } of lost) this.takeFirst(keyOf(answer));
    const kindOf = ({ party, message }: Traffic): string => `${party} ${message.msgType}`;
    const spare = new Map<string, Traffic[]>();
    for (const { answer, isLogged, isOptional } of lost.toReversed()) {
      if (isLogged || isOptional) continue;
      if (!spare.get(kindOf(answer))?.push(answer)) spare.set(kindOf(answer), [answer]);
    }
    for (const { answer, isLogged } of lost) {
      if (!isLogged) continue;
      const fresh = spare.get(kindOf(answer))?.pop();
      if (fresh) this.compare(answer, fresh, false);
      else this.onDifference({ ...answer, logged: answer.message });
    }
    for (const answers of spare.values())
      for (const answer of answers.toReversed()) this.onDifference({ ...answer, fresh: answer.message });
  }

  /** Where the log lacks some of an order's answers, the rest are still paired rightly. */
  private skipToMatch(logged: Traffic, key: string, queue: readonly Waiting[]): void {
    const near = queue.slice(0, FURTHEST_MATCH);
    const matchAt = near.findIndex(({ answer }) => this.differing(logged, answer).length === 0);
    const skipped = matchAt >= 0 ? matchAt : near.findIndex(({ isOptional }) => !isOptional);
    for (const { answer, isOptional } of near.slice(0, Math.max(0, skipped))) {
      this.takeFirst(key);
      if (!isOptional) this.onDifference({ ...answer, fresh: answer.message });
    }
  }

  private dropPaired(): void {
    this.waiting = this.waiting.filter(({ isPaired }) => !isPaired);
  }

  private takeFirst(key: string): Traffic {
    const queue = this.queues.get(key)!;
    const first = queue.shift()!;
    if (queue.length === 0) this.queues.delete(key);
    first.isPaired = true;
    this.unpaired--;
    return first.answer;
  }

  private differing({ message, version }: Traffic, fresh: Traffic): FieldDifference[] {
    return compareFields(message, fresh.message, dictionaryFor(message, version), this.comparison);
  }

  private compare(logged: Traffic, fresh: Traffic, isSameSubject = true): void {
    const { message } = logged;
    if (isSameSubject) this.ids.learn(issuedIds(message), message, fresh.message);
    const fields = this.differing(logged, fresh);
    if (fields.length === 0) this.same++;
    else this.onDifference({ ...logged, logged: message, fresh: fresh.message, fields });
  }
}
