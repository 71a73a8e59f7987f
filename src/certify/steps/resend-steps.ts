import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { ReadMessage } from '../../venue/read-entry';
import { ExpectationError } from '../../venue/steps/step-kind';
import { nothing } from '../../venue/steps/step-values';
import type { Attempt } from '../attempt';
import { isFlagged, isFromClient, reachedClient } from '../candidate';
import { notExercised } from '../check';
import { attemptStep } from './attempt-step';
import { ResendJudge } from './resend-judge';

/** A parser may lose the message behind a garbled one too, so another follows to show the gap. */
const REMINDER_MS = 1_000;

/** The first of the venue's numbers that the client has missed in this check, or why it need not ask for it. */
function findGap({ candidate, startIndex, startSeqNum }: Attempt): number | string | undefined {
  let expected = startSeqNum;
  let missing: number | undefined;
  for (const read of candidate.reader(startIndex)()) {
    const { message } = read;
    const seqNum = message.int(Tag.MsgSeqNum) ?? 0;
    const isLogon = message.msgType === MsgType.Logon;
    if (isFromClient(read)) {
      if (isLogon && missing !== undefined && message.int(Tag.NextExpectedMsgSeqNum)! <= missing)
        return 'Its NextExpectedMsgSeqNum(789) asked for what it had missed.';
    } else if (!isFlagged(message, Tag.PossDupFlag)) {
      if (isLogon && seqNum === 1)
        return 'The sequence numbers started again, so there was no gap to ask for.';
      if (seqNum > expected) missing ??= expected;
      if (!reachedClient(read)) missing ??= seqNum;
      expected = message.int(Tag.NewSeqNo) ?? seqNum + 1;
    }
  }
  return missing;
}

const isResendRequest = ({ message }: ReadMessage): boolean => message.msgType === MsgType.ResendRequest;

const expectResendRequest = attemptStep({
  schema: nothing,
  isCheck: true,
  async run(_step, attempt) {
    const missing = findGap(attempt);
    if (missing === undefined) throw notExercised('No step made the client miss a message.');
    if (typeof missing === 'string') return void attempt.remarks.push(missing);

    const reminder = setTimeout(() => attempt.send(MsgType.Heartbeat), REMINDER_MS);
    const { message } = await attempt
      .expect(
        attempt.startIndex,
        (read) => isFromClient(read) && isResendRequest(read),
        `The client never had message ${missing}, and sent no ResendRequest`,
      )
      .finally(() => clearTimeout(reminder));
    const [from = NaN, to = NaN] = [message.int(Tag.BeginSeqNo), message.int(Tag.EndSeqNo)];
    const asked = `BeginSeqNo(7)=${from}, EndSeqNo(16)=${to}`;
    if (!(from >= 1 && from <= missing && (to === 0 || to >= missing)))
      throw new ExpectationError(`The gap begins at ${missing}, but the ResendRequest has ${asked}.`);
    attempt.remarks.push(`The gap began at ${missing}, and it asked with ${asked}.`);
  },
});

const expectResend = attemptStep({
  schema: nothing,
  isCheck: true,
  async run(_step, attempt) {
    const judge = new ResendJudge();
    try {
      await attempt.expect(attempt.startIndex, (read) => judge.take(read), 'The resend was not complete');
    } catch (error) {
      if (error instanceof ExpectationError) error.message += ` ${judge.shortfall}`;
      throw error;
    }
    if (judge.flaw) throw new ExpectationError(judge.flaw);
    attempt.remarks.push(judge.summary);
  },
});

export const RESEND_STEPS = { expectResendRequest, expectResend };
