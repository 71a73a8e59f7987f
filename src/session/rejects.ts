import type { FixMessage } from '../fix/message';
import type { MessageWriter } from '../fix/message-writer';
import { Tag } from '../fix/tags';
import { RejectReason as ValidationReason, type Rejection } from '../fix/validate';
import { isAtLeast, type FixVersion } from '../fix/versions';

/** SessionRejectReason(373): what validation finds, and what only a session can. */
export const RejectReason = {
  ...ValidationReason,
  CompIdProblem: 9,
  SendingTimeAccuracyProblem: 10,
  UnsupportedApplicationVersion: 18,
  Other: 99,
} as const;

/** Values of BusinessRejectReason(380). */
export const BusinessReason = { Other: 0, UnsupportedMessageType: 3 } as const;

/** Writes what the version has fields and values for; Text says the rest. */
export function writeReject(
  writer: MessageWriter,
  version: FixVersion,
  message: FixMessage,
  problem: Rejection,
): void {
  const { reason, tag, text } = problem;
  writer.int(Tag.RefSeqNum, message.int(Tag.MsgSeqNum) || 0);
  if (isAtLeast(version, 'FIX.4.2')) {
    if (tag !== undefined) writer.int(Tag.RefTagID, tag);
    writer.string(Tag.RefMsgType, message.msgType);
    if (hasRejectReason(version, reason)) writer.int(Tag.SessionRejectReason, reason);
  }
  const namesTag = tag === undefined || new RegExp(`(?<!\\d)${tag}(?!\\d)`).test(text);
  writer.string(Tag.Text, namesTag ? text : `${text} (${tag})`);
}

export function writeBusinessReject(
  writer: MessageWriter,
  version: FixVersion,
  message: FixMessage,
  { reason, text }: Rejection,
  refId: string | undefined,
): void {
  const seqNum = message.int(Tag.MsgSeqNum);
  if (seqNum) writer.int(Tag.RefSeqNum, seqNum);
  writer.string(Tag.RefMsgType, message.msgType).string(Tag.BusinessRejectRefID, refId);
  writer.int(Tag.BusinessRejectReason, hasBusinessReason(version, reason) ? reason : BusinessReason.Other);
  writer.string(Tag.Text, text);
}

function hasRejectReason(version: FixVersion, reason: number): boolean {
  if (reason <= 11) return true;
  return isAtLeast(version, reason <= 17 ? 'FIX.4.3' : reason === 18 ? 'FIX.5.0' : 'FIX.4.4');
}

function hasBusinessReason(version: FixVersion, reason: number): boolean {
  if (reason <= 5) return true;
  return reason <= 7 ? isAtLeast(version, 'FIX.4.3') : reason === 18 && isAtLeast(version, 'FIX.5.0');
}
