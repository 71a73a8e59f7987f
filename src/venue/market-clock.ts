import type { Clock } from './clock';

/** The market's time, which runs auctions and stamps TransactTime. It never goes back. */
export class MarketClock {
  /** How far a real market clock is ahead of the wall clock. */
  offsetMs: number;
  private latestMs: number;

  constructor(
    private readonly wall: Clock,
    readonly isManual: boolean,
    startMs: number | null,
  ) {
    const wallMs = wall.now();
    this.latestMs = startMs ?? wallMs;
    this.offsetMs = this.latestMs - wallMs;
  }

  now(): number {
    if (!this.isManual) {
      const nowMs = this.wall.now() + this.offsetMs;
      if (nowMs > this.latestMs) this.latestMs = nowMs;
    }
    return this.latestMs;
  }

  jump(durationMs: number): void {
    this.resume(this.now() + durationMs, this.offsetMs + durationMs);
  }

  /** Carries on from a stored time. A real clock has run meanwhile, as the world has. */
  resume(latestMs: number, offsetMs: number): void {
    this.latestMs = latestMs;
    this.offsetMs = Math.max(offsetMs, latestMs - this.wall.now());
  }

  /** When the wall clock will see the market reach that time; never, if it is manual. */
  wallTimeOf(marketMs: number): number {
    return this.isManual ? Infinity : marketMs - this.offsetMs;
  }
}
