interface Entry<Task> {
  readonly dueMs: number;
  /** Breaks ties: what was planned first comes first. */
  readonly number: number;
  readonly task: Task;
}

const isBefore = <Task>(a: Entry<Task>, b: Entry<Task>): boolean =>
  a.dueMs < b.dueMs || (a.dueMs === b.dueMs && a.number < b.number);

/** Tasks in order of market time, in a binary heap. They must be plain data, for snapshots. */
export class Agenda<Task> {
  private heap: Entry<Task>[] = [];
  private count = 0;

  nextDueMs(): number {
    return this.heap.length > 0 ? this.heap[0].dueMs : Infinity;
  }

  add(dueMs: number, task: Task): void {
    const { heap } = this;
    const entry = { dueMs, number: this.count++, task };
    let at = heap.length;
    for (; at > 0 && isBefore(entry, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
  }

  /** Removes the first task. There must be one. */
  take(): Task {
    const { heap } = this;
    const { task } = heap[0];
    const last = heap.pop()!;
    if (heap.length === 0) return task;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return task;
  }

  snapshot(): unknown {
    return { heap: [...this.heap], count: this.count };
  }

  restore(snapshot: unknown): void {
    const { heap, count } = snapshot as { heap: Entry<Task>[]; count: number };
    this.heap = [...heap];
    this.count = count;
  }
}
