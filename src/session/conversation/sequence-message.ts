import type { FixMessage } from '../../fix/message';
import { MsgType, isAdminType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { Rejection } from '../../fix/validate';
import { answerLogon } from '../logon/answer-logon';
import { checkLogonFields } from '../logon/check-logon';
import { quote } from '../quote';
import { BusinessReason } from '../rejects';
import type { Session } from '../session';
import { handleAdmin } from './admin-messages';
import { checkPossDup, findBreach, findProblem, isSet } from './check-message';
import type { Conversation } from './conversation';
import { HANDLED } from './sequence-gap';

/** Decides by its header and number what becomes of a message. The view is reused for those that it releases. */
export function sequenceMessage(conversation: Conversation, message: FixMessage, nowMs: number): void {
  const { session } = conversation;
  const { store } = session;
  const seqNum = message.int(Tag.MsgSeqNum) ?? NaN;
  if (!(seqNum >= 0)) return conversation.abort(explainSeqNum(message));
  if (!message.equals(Tag.BeginString, session.beginString)) {
    if (seqNum === store.nextIn) store.setNextIn(seqNum + 1);
    const given = quote(message.string(Tag.BeginString));
    return conversation.logout(
      `Incorrect BeginString: it is ${given}, and this session is ${session.beginString}.`,
    );
  }
  const breach = findBreach(message, session, nowMs);
  if (breach !== undefined) {
    if (seqNum === store.nextIn) store.setNextIn(seqNum + 1);
    if (message.msgType === MsgType.Logout && conversation.isLoggingOut)
      return conversation.answerLogout(message);
    reject(session, message, breach);
    return conversation.logout(breach.text);
  }

  const { msgType } = message;
  if (msgType === MsgType.SequenceReset && !isSet(message, Tag.GapFillFlag))
    act(conversation, message, nowMs);
  else if (
    msgType === MsgType.Logon &&
    isSet(message, Tag.ResetSeqNumFlag) &&
    !isSet(message, Tag.PossDupFlag)
  )
    logOnAgain(conversation, message, nowMs);
  else if (seqNum === store.nextIn) {
    store.setNextIn(seqNum + 1);
    act(conversation, message, nowMs);
  } else if (msgType === MsgType.Logout) conversation.answerLogout(message);
  else if (seqNum > store.nextIn) tooHigh(conversation, message, seqNum, nowMs);
  else tooLow(conversation, message, seqNum, nowMs);
  if (!conversation.gap.isEmpty) releaseEarly(conversation, message, nowMs);
}

export function explainSeqNum(message: FixMessage): string {
  return `MsgSeqNum(34) is ${quote(message.string(Tag.MsgSeqNum))}; every message needs one, a whole number counted from 1.`;
}

function act(conversation: Conversation, message: FixMessage, nowMs: number): void {
  const { session } = conversation;
  const problem = findProblem(message, session);
  if (problem !== undefined) return reject(session, message, problem);
  if (isAdminType(message.msgType)) return handleAdmin(conversation, message);
  if (session.faults !== null && session.faults.throttles(session, message, nowMs)) return;
  try {
    session.application.onMessage(session, message);
  } catch (error) {
    const text = `The venue failed on this message, through a defect of its own: ${String(error)}`;
    session.businessReject(message, BusinessReason.Other, text, message.string(Tag.ClOrdID));
  }
}

/** A ResendRequest is served at once: were both sides to wait for their gaps, neither would be filled. */
function tooHigh(conversation: Conversation, message: FixMessage, seqNum: number, nowMs: number): void {
  const isUrgent = message.msgType === MsgType.ResendRequest;
  if (isUrgent) act(conversation, message, nowMs);
  conversation.gap.keep(seqNum, isUrgent ? null : message);
  conversation.gap.ask(seqNum, nowMs);
}

function tooLow(conversation: Conversation, message: FixMessage, seqNum: number, nowMs: number): void {
  const { session } = conversation;
  if (isSet(message, Tag.PossDupFlag)) {
    const problem = checkPossDup(message);
    if (problem !== undefined) reject(session, message, problem);
    else session.report('ignored', `Ignored message ${seqNum}, a PossDup copy of one already received.`);
  } else if (message.msgType === MsgType.ResendRequest) act(conversation, message, nowMs);
  else
    conversation.abort(
      `MsgSeqNum too low, expecting ${session.store.nextIn} but received ${seqNum}. A message sent again needs PossDupFlag(43)=Y.`,
    );
}

function logOnAgain(conversation: Conversation, message: FixMessage, nowMs: number): void {
  const { session } = conversation;
  const refusal = checkLogonFields(message, session.dictionary, session.settings, nowMs);
  if (refusal !== undefined) return conversation.abort(refusal);
  conversation.gap.clear();
  conversation.outbox.abandon(false);
  answerLogon(conversation, message, true, nowMs);
}

function releaseEarly(conversation: Conversation, view: FixMessage, nowMs: number): void {
  const { session, gap } = conversation;
  for (let bytes; session.conversation === conversation && (bytes = gap.take(session.store.nextIn));) {
    session.store.setNextIn(session.store.nextIn + 1);
    if (bytes === HANDLED) continue;
    view.parse(bytes, 0, bytes.length);
    act(conversation, view, nowMs);
  }
}

function reject(session: Session, message: FixMessage, { reason, tag, text }: Rejection): void {
  session.reject(message, reason, tag, text);
}
