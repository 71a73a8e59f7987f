import type { DeskName } from './order';

/** Plain data, so that a snapshot holds it. */
export interface Timer {
  /** Counts up from 1, and orders timers that are due together. */
  readonly id: number;
  readonly dueMs: number;
  readonly owner: DeskName | 'engine';
  readonly kind: string;
  /** Whatever names the timer's subject to its owner. */
  readonly subject: number | string;
}

export interface SavedTimers {
  readonly lastId: number;
  readonly timers: readonly Timer[];
}

const isBefore = (a: Timer, b: Timer): boolean => a.dueMs < b.dueMs || (a.dueMs === b.dueMs && a.id < b.id);

/** A binary heap from which any timer can be cancelled. */
export class Timers {
  private heap: Timer[] = [];
  private readonly positions = new Map<number, number>();
  private lastId = 0;

  get nextDueMs(): number {
    return this.heap.length > 0 ? this.heap[0].dueMs : Infinity;
  }

  /** Returns the timer's id. */
  set(dueMs: number, owner: Timer['owner'], kind: string, subject: Timer['subject']): number {
    this.sift({ id: ++this.lastId, dueMs, owner, kind, subject }, this.heap.length);
    return this.lastId;
  }

  /** Does nothing if the timer has fired or been cancelled. */
  cancel(id: number): void {
    const position = this.positions.get(id);
    if (position === undefined) return;
    this.positions.delete(id);
    const last = this.heap.pop()!;
    if (last.id !== id) this.sift(last, position);
  }

  takeNext(): Timer {
    const [timer] = this.heap;
    this.cancel(timer.id);
    return timer;
  }

  snapshot(): SavedTimers {
    return { lastId: this.lastId, timers: [...this.heap] };
  }

  restore({ lastId, timers }: SavedTimers): void {
    this.lastId = lastId;
    this.heap = [];
    this.positions.clear();
    timers.forEach((timer, position) => this.put(timer, position));
  }

  private sift(timer: Timer, hole: number): void {
    const { heap } = this;
    for (let parent = (hole - 1) >> 1; hole > 0 && isBefore(timer, heap[parent]); parent = (hole - 1) >> 1) {
      this.put(heap[parent], hole);
      hole = parent;
    }
    for (let child = 2 * hole + 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], timer)) break;
      this.put(heap[child], hole);
      hole = child;
    }
    this.put(timer, hole);
  }

  private put(timer: Timer, position: number): void {
    this.heap[position] = timer;
    this.positions.set(timer.id, position);
  }
}
