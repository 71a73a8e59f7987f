import { MessageWriter } from '../../fix/message-writer';
import { isAdminType } from '../../fix/msg-types';
import type { Session } from '../session';
import { msgTypeOf, restamp } from './restamp';

/** Starts both numbers again, and returns the application messages that the client was never offered. */
export function resetNumbers({ store }: Session, nowMs: number): Buffer[] {
  const undelivered: Buffer[] = [];
  for (let seqNum = store.firstUndelivered || store.nextOut; seqNum < store.nextOut; seqNum++) {
    const stored = store.load(seqNum);
    if (stored !== undefined && !isAdminType(msgTypeOf(stored))) undelivered.push(Buffer.from(stored));
  }
  store.reset(nowMs);
  return undelivered;
}

/** Stores them under the next numbers. */
export function renumber(session: Session, messages: readonly Buffer[], nowMs: number): void {
  const { store } = session;
  const writer = new MessageWriter();
  for (const message of messages) {
    const renumbered = restamp(writer, session, message, { seqNum: store.nextOut, nowMs, isPossDup: false });
    store.save(renumbered, 0, renumbered.length);
  }
}
