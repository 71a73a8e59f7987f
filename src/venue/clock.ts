export interface Alarm {
  /** Rings once at that time, in place of any time set before. Infinity switches it off. */
  set(atMs: number): void;
}

/** The wall clock: SendingTime, heartbeats and timeouts follow it. */
export interface Clock {
  now(): number;
  alarm(ring: () => void): Alarm;
}

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),
  alarm(ring) {
    let timer: NodeJS.Timeout | undefined;
    const set = (atMs: number): void => {
      clearTimeout(timer);
      if (atMs === Infinity) return;
      // A timer can fire a millisecond early, and cannot wait longer than 24 days.
      const check = (): void => (Date.now() >= atMs ? ring() : set(atMs));
      timer = setTimeout(check, Math.min(Math.max(0, atMs - Date.now()), LONGEST_TIMEOUT_MS));
    };
    return { set };
  },
};

/** A clock that can stand still, so that the messages of one read from a socket share one reading of it. */
export class HeldClock implements Clock {
  private heldMs = NaN;

  constructor(private readonly clock: Clock) {}

  now(): number {
    return Number.isNaN(this.heldMs) ? this.clock.now() : this.heldMs;
  }

  alarm(ring: () => void): Alarm {
    return this.clock.alarm(ring);
  }

  during(work: () => void): void {
    this.heldMs = this.clock.now();
    try {
      work();
    } finally {
      this.heldMs = NaN;
    }
  }
}
