import type { Field } from '../fix/message';
import { Tag } from '../fix/tags';

export interface SentMessage {
  /** MsgType first. */
  readonly fields: readonly Field[];
  readonly time: string;
}

function asPossDup({ fields, time }: SentMessage): Field[] {
  return [
    ...fields.filter(([tag]) => tag !== Tag.PossDupFlag && tag !== Tag.OrigSendingTime),
    [Tag.PossDupFlag, 'Y'],
    [Tag.OrigSendingTime, time],
  ];
}

function gapFill(newSeqNo: number, time: string): Field[] {
  const fields: Field[] = [
    [Tag.MsgType, '4'],
    [Tag.GapFillFlag, 'Y'],
    [Tag.NewSeqNo, String(newSeqNo)],
  ];
  return asPossDup({ fields, time });
}

/** The answer to a ResendRequest for `from` up to but not including `end`: what was kept, with gap fills between. */
export function* resendOf(
  sent: ReadonlyMap<number, SentMessage>,
  from: number,
  end: number,
  now: string,
): Generator<[seqNum: number, fields: Field[]]> {
  let next = from;
  for (const [seqNum, message] of sent) {
    if (seqNum < from || seqNum >= end) continue;
    if (next < seqNum) yield [next, gapFill(seqNum, now)];
    yield [seqNum, asPossDup(message)];
    next = seqNum + 1;
  }
  if (next < end) yield [next, gapFill(end, now)];
}
