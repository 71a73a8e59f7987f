import { encodeMessage } from '../../fix/message-writer';
import { MsgType } from '../../fix/msg-types';
import { toWire } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import { SESSION_LIMITS } from '../limits';
import { isBeginString } from './claim';

/** Finds a header field in bytes that may be garbled, or have the wrong separator. */
export function guessField(opening: string, tag: number): string | undefined {
  const ends = opening.includes('\x01') ? '\\x01' : '|^';
  const value = `[^${ends}]{1,${SESSION_LIMITS.compIdLength}}`;
  return new RegExp(`(?:^\\s*|[${ends}]A?)${tag}=(${value})`).exec(opening)?.[1];
}

/** A Logout that belongs to no session, and so uses none of a session's numbers. Only FIX clients get one. */
export function refusalLogout(opening: string, text: string, nowMs: number): Buffer | undefined {
  const given = guessField(opening, Tag.BeginString);
  if (!given?.startsWith('FIX')) return undefined;
  const beginString = isBeginString(given) ? given : given.startsWith('FIX.5') ? 'FIXT.1.1' : 'FIX.4.4';
  return encodeMessage(beginString, [
    [Tag.MsgType, MsgType.Logout],
    [Tag.MsgSeqNum, '1'],
    [Tag.SenderCompID, guessField(opening, Tag.TargetCompID) ?? 'UNKNOWN'],
    [Tag.SendingTime, formatTimestamp(nowMs, beginString < 'FIX.4.2' ? 0 : 3)],
    [Tag.TargetCompID, guessField(opening, Tag.SenderCompID) ?? 'UNKNOWN'],
    [Tag.Text, toWire(text)],
  ]);
}
