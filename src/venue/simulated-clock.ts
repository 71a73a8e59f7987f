import type { Alarm, Clock } from './clock';

/** A wall clock that moves only when told to, ringing its alarms in order on the way. */
export class SimulatedClock implements Clock {
  private readonly dueMs = new Map<() => void, number>();

  constructor(private nowMs: number) {}

  now(): number {
    return this.nowMs;
  }

  alarm(ring: () => void): Alarm {
    const own = (): void => ring();
    return { set: (atMs) => void (atMs === Infinity ? this.dueMs.delete(own) : this.dueMs.set(own, atMs)) };
  }

  advance(durationMs: number): void {
    this.advanceUntil(() => false, durationMs);
  }

  /** Stops at the first moment at which `isDone` holds, and tells whether one came. */
  advanceUntil(isDone: () => boolean, longestMs: number): boolean {
    const endMs = this.nowMs + longestMs;
    while (!isDone()) {
      if (!this.ringNext(endMs)) {
        this.nowMs = endMs;
        return false;
      }
    }
    return true;
  }

  private ringNext(byMs: number): boolean {
    let first: (() => void) | undefined;
    let firstMs = Infinity;
    for (const [ring, atMs] of this.dueMs) if (atMs < firstMs) [first, firstMs] = [ring, atMs];
    if (!first || firstMs > byMs) return false;
    this.dueMs.delete(first);
    this.nowMs = Math.max(this.nowMs, firstMs);
    first();
    return true;
  }
}
