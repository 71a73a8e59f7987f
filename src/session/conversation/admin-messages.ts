import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { type FixVersion, isAtLeast } from '../../fix/versions';
import { ResendStream } from '../output/resend-stream';
import { quote } from '../quote';
import { RejectReason } from '../rejects';
import { OLD_INFINITY } from '../session';
import type { Conversation } from './conversation';

const DICTIONARY_REASONS: readonly (number | undefined)[] = [
  RejectReason.InvalidTagNumber,
  RejectReason.TagNotDefinedForMessageType,
  RejectReason.ValueIncorrect,
  RejectReason.InvalidMsgType,
  RejectReason.TagRepeated,
];

/** Acts on a valid administrative message. */
export function handleAdmin(conversation: Conversation, message: FixMessage): void {
  const { session } = conversation;
  switch (message.msgType) {
    case MsgType.TestRequest:
      session.application.onTestRequest?.();
      session
        .begin(MsgType.Heartbeat, session.replyRoute(message))
        .string(Tag.TestReqID, message.string(Tag.TestReqID));
      return session.send();
    case MsgType.ResendRequest:
      return serveResend(conversation, message);
    case MsgType.SequenceReset:
      return resetSequence(conversation, message);
    case MsgType.Logout:
      return conversation.answerLogout(message);
    case MsgType.Reject:
      return session.report('ignored', describeReject(message, session.version));
    case MsgType.Logon:
      return session.reject(
        message,
        RejectReason.Other,
        undefined,
        'This session is already logged on. A further Logon must have ResetSeqNumFlag(141)=Y and MsgSeqNum(34)=1.',
      );
  }
}

function describeReject(message: FixMessage, version: FixVersion): string {
  const text = message.string(Tag.Text) ?? 'it gave no Text';
  const tag = message.has(Tag.RefTagID) ? ` at tag ${quote(message.string(Tag.RefTagID))}` : '';
  const said = `The client rejected our message ${quote(message.string(Tag.RefSeqNum))}${tag}: ${quote(text, 300)}`;
  // Before FIX 4.3 a repeated tag has no reason code, and QuickFIX says it in words.
  const blamesDictionary =
    DICTIONARY_REASONS.includes(message.int(Tag.SessionRejectReason)) || /more than once/i.test(text);
  if (!blamesDictionary) return said;
  return `${said}. To read repeating groups and extensions, it needs the output of: fix-venue dictionary ${version}`;
}

function serveResend(conversation: Conversation, message: FixMessage): void {
  const { session, outbox } = conversation;
  const lastSent = session.store.nextOut - 1;
  const from = message.int(Tag.BeginSeqNo) ?? NaN;
  const to = message.int(Tag.EndSeqNo) ?? NaN;
  const isOpenEnded = to === 0 || (to === OLD_INFINITY && !isAtLeast(session.version, 'FIX.4.3'));
  if (!(from >= 1 && from <= lastSent)) {
    const text = `BeginSeqNo(7) is ${quote(message.string(Tag.BeginSeqNo))}; the venue has sent messages 1 to ${lastSent}.`;
    session.reject(message, RejectReason.ValueIncorrect, Tag.BeginSeqNo, text);
  } else if (!isOpenEnded && !(to >= from)) {
    const text = `EndSeqNo(16) is ${quote(message.string(Tag.EndSeqNo))}; it must be at least BeginSeqNo(7), or 0 for everything.`;
    session.reject(message, RejectReason.ValueIncorrect, Tag.EndSeqNo, text);
  } else {
    session.faults?.beforeResend(conversation);
    outbox.enqueue(new ResendStream(session, from, isOpenEnded ? lastSent : Math.min(to, lastSent), true));
  }
}

/** A gap fill has been counted by now, so one rule serves both kinds: the number may not go back. */
function resetSequence({ session, gap }: Conversation, message: FixMessage): void {
  const { nextIn } = session.store;
  const newSeqNo = message.int(Tag.NewSeqNo) ?? NaN;
  if (!(newSeqNo >= nextIn)) {
    const text = `NewSeqNo(36) is ${quote(message.string(Tag.NewSeqNo))}; a SequenceReset cannot lower the number, which is now ${nextIn}.`;
    return session.reject(message, RejectReason.ValueIncorrect, Tag.NewSeqNo, text);
  }
  gap.skip(nextIn, newSeqNo);
  session.store.setNextIn(newSeqNo);
}
