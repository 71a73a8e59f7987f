import type { SessionStore } from './session-store';

/** The plainest store, for a session layer that stands alone. */
export class MemorySessionStore implements SessionStore {
  nextIn = 1;
  nextOut = 1;
  firstUndelivered = 0;
  resetMs = 0;
  private readonly messages = new Map<number, Buffer>();

  setNextIn(seqNum: number): void {
    this.nextIn = seqNum;
  }

  setNextOut(seqNum: number): void {
    this.nextOut = seqNum;
  }

  setFirstUndelivered(seqNum: number): void {
    this.firstUndelivered = seqNum;
  }

  save(bytes: Buffer, start: number, end: number): void {
    this.messages.set(this.nextOut++, Buffer.from(bytes.subarray(start, end)));
  }

  load(seqNum: number): Buffer | undefined {
    return this.messages.get(seqNum);
  }

  reset(nowMs: number): void {
    this.nextIn = 1;
    this.nextOut = 1;
    this.firstUndelivered = 0;
    this.resetMs = nowMs;
    this.messages.clear();
  }
}
