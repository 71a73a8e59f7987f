import type { SessionStore } from '../../session/session-store';
import { ChunkedColumn } from '../../storage/chunked-column';
import { MemoryLog } from '../../storage/memory-log';
import { MessageIndex } from './message-index';

export class MemorySessionStore implements SessionStore {
  nextIn = 1;
  nextOut = 1;
  firstUndelivered = 0;
  resetMs = 0;
  private messages = new MemoryLog();
  private index = new MessageIndex(new ChunkedColumn('uint32'));

  setNextIn(seqNum: number): void {
    this.nextIn = seqNum;
  }

  setNextOut(seqNum: number): void {
    this.index.forgetFrom(seqNum);
    this.nextOut = seqNum;
  }

  setFirstUndelivered(seqNum: number): void {
    this.firstUndelivered = seqNum;
  }

  save(bytes: Buffer, start: number, end: number): void {
    this.index.add(this.nextOut++, this.messages.appendBytes(bytes, start, end));
  }

  load(seqNum: number): Buffer | undefined {
    const position = this.index.find(seqNum);
    return position === undefined ? undefined : Buffer.from(this.messages.readBytes(position));
  }

  reset(nowMs: number): void {
    this.nextIn = this.nextOut = 1;
    this.firstUndelivered = 0;
    this.resetMs = nowMs;
    this.messages = new MemoryLog();
    this.index = new MessageIndex(new ChunkedColumn('uint32'));
  }
}
