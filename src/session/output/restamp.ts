import { SOH } from '../../fix/bytes';
import { MessageWriter } from '../../fix/message-writer';
import { Tag } from '../../fix/tags';
import type { Session } from '../session';

const TRAILER_BYTES = '10=000\x01'.length;
const TAG_BYTES = '35='.length;

const after = (bytes: Buffer, from: number): number => bytes.indexOf(SOH, from) + 1;

export function msgTypeOf(stored: Buffer): string {
  const start = after(stored, after(stored, 0));
  return stored.toString('latin1', start + TAG_BYTES, after(stored, start) - 1);
}

/**
 * Writes one of our own messages again under a new number and time. Every such message begins with
 * tags 8, 9, 35, 34, 49 and 52, and what follows is copied byte for byte, so groups and data stay as they were.
 */
export function restamp(
  writer: MessageWriter,
  session: Session,
  stored: Buffer,
  stamp: { readonly seqNum: number; readonly nowMs: number; readonly isPossDup: boolean },
): Buffer {
  const senderStart = after(stored, after(stored, after(stored, after(stored, 0))));
  const timeStart = after(stored, senderStart);
  const restStart = after(stored, timeStart);
  writer.start(session.beginString, msgTypeOf(stored)).int(Tag.MsgSeqNum, stamp.seqNum);
  if (stamp.isPossDup) writer.string(Tag.PossDupFlag, 'Y');
  writer
    .raw(stored, senderStart, timeStart)
    .timestamp(Tag.SendingTime, stamp.nowMs, session.timestampDecimals);
  if (stamp.isPossDup) writer.raw(`${Tag.OrigSendingTime}=`).raw(stored, timeStart + TAG_BYTES, restStart);
  return writer.raw(stored.subarray(restStart, stored.length - TRAILER_BYTES)).finish();
}

export function restamped(
  session: Session,
  stored: Buffer,
  seqNum: number,
  nowMs: number,
  isPossDup: boolean,
): Buffer {
  return Buffer.from(restamp(new MessageWriter(), session, stored, { seqNum, nowMs, isPossDup }));
}
