export interface Timed {
  /** Both belong to the queue. A new owner has Infinity and -1. */
  timerDueMs: number;
  timerIndex: number;
  onDue(nowMs: number): void;
}

/** A binary heap with one place for each owner, so that a tick costs nothing for those that are not due. */
export class TimerQueue {
  private readonly heap: Timed[] = [];

  get nextDueMs(): number {
    return this.heap.length === 0 ? Infinity : this.heap[0].timerDueMs;
  }

  /** Only ever brings a timer forward: an owner that is woken early asks again. */
  wake(owner: Timed, dueMs: number): void {
    if (dueMs >= owner.timerDueMs) return;
    owner.timerDueMs = dueMs;
    if (owner.timerIndex < 0) this.place(owner, this.heap.length);
    this.rise(owner);
  }

  cancel(owner: Timed): void {
    const index = owner.timerIndex;
    if (index < 0) return;
    owner.timerIndex = -1;
    owner.timerDueMs = Infinity;
    const last = this.heap.pop()!;
    if (last === owner) return;
    this.place(last, index);
    this.rise(last);
    this.sink(last);
  }

  /** Runs each owner once at most, so one that is due again at once lets others have a turn. */
  run(nowMs: number): void {
    if (this.nextDueMs > nowMs) return;
    const due: Timed[] = [];
    while (this.nextDueMs <= nowMs) {
      due.push(this.heap[0]);
      this.cancel(this.heap[0]);
    }
    for (const owner of due) owner.onDue(nowMs);
  }

  private rise(owner: Timed): void {
    while (owner.timerIndex > 0) {
      const parent = this.heap[(owner.timerIndex - 1) >> 1];
      if (parent.timerDueMs <= owner.timerDueMs) return;
      this.swap(owner, parent);
    }
  }

  private sink(owner: Timed): void {
    const { heap } = this;
    for (let left; (left = 2 * owner.timerIndex + 1) < heap.length;) {
      const isRightSooner = left + 1 < heap.length && heap[left + 1].timerDueMs < heap[left].timerDueMs;
      const child = heap[isRightSooner ? left + 1 : left];
      if (child.timerDueMs >= owner.timerDueMs) return;
      this.swap(owner, child);
    }
  }

  private swap(one: Timed, other: Timed): void {
    const index = one.timerIndex;
    this.place(one, other.timerIndex);
    this.place(other, index);
  }

  private place(owner: Timed, index: number): void {
    this.heap[index] = owner;
    owner.timerIndex = index;
  }
}
