import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { applVerIdOf } from '../../fix/versions';
import { isSet } from '../conversation/check-message';
import type { Conversation } from '../conversation/conversation';
import { ResendStream } from '../output/resend-stream';
import { renumber, resetNumbers } from '../output/undelivered';

/** Answers a Logon that has passed every check, and sets about any gap on either side. */
export function answerLogon(
  conversation: Conversation,
  logon: FixMessage,
  isReset: boolean,
  nowMs: number,
): void {
  const { session, outbox, gap } = conversation;
  const { store } = session;
  const undelivered = isReset ? resetNumbers(session, nowMs) : [];
  // Without a reset, the number on our Logon is the offer.
  if (store.firstUndelivered !== 0) store.setFirstUndelivered(0);
  const seqNum = logon.int(Tag.MsgSeqNum)!;
  const isInSequence = seqNum === store.nextIn;
  if (isInSequence) store.setNextIn(seqNum + 1);
  const nextExpected = logon.int(Tag.NextExpectedMsgSeqNum);
  const hasMissed = nextExpected !== undefined && nextExpected >= 1 && nextExpected < store.nextOut;

  session.heartBtInt = logon.int(Tag.HeartBtInt)!;
  const writer = session.begin(MsgType.Logon, session.replyRoute(logon));
  writer.int(Tag.EncryptMethod, 0).int(Tag.HeartBtInt, session.heartBtInt);
  if (isSet(logon, Tag.ResetSeqNumFlag)) writer.string(Tag.ResetSeqNumFlag, 'Y');
  if (nextExpected !== undefined) writer.int(Tag.NextExpectedMsgSeqNum, store.nextIn);
  if (session.isOverFixt) writer.string(Tag.DefaultApplVerID, applVerIdOf(session.version));
  session.send();

  if (hasMissed) outbox.enqueue(new ResendStream(session, nextExpected, store.nextOut - 1, true));
  if (undelivered.length > 0) {
    const first = store.nextOut;
    renumber(session, undelivered, nowMs);
    if (conversation.isCut) session.markUndelivered(first);
    else outbox.enqueue(new ResendStream(session, first, store.nextOut - 1, false));
  }
  if (!isInSequence) {
    gap.keep(seqNum, null);
    // With NextExpectedMsgSeqNum(789), our Logon has already told the client what to resend.
    if (nextExpected === undefined) gap.ask(seqNum, nowMs);
    else gap.expect(seqNum, nowMs);
  }
  conversation.link.wake(conversation.dueMs);
}
