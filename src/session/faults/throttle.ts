import { Fifo } from '../fifo';

export const DEFAULT_PER_SECOND = 10;

/** Lets through so many messages in any one second. */
export class Throttle {
  private readonly passedMs = new Fifo<number>();

  constructor(readonly perSecond = DEFAULT_PER_SECOND) {}

  admits(nowMs: number): boolean {
    const { passedMs } = this;
    while (passedMs.length > 0 && passedMs.first! <= nowMs - 1000) passedMs.shift();
    if (passedMs.length >= this.perSecond) return false;
    passedMs.push(nowMs);
    return true;
  }
}
