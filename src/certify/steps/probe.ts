import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { ReadMessage } from '../../venue/read-entry';
import { ExpectationError } from '../../venue/steps/step-kind';
import type { Attempt } from '../attempt';
import { isFromClient } from '../candidate';

/** A TestRequest that arrives behind a gap is gap-filled with it, and need not be answered. */
const MOST_TRIES = 4;

/** Proves that both sides agree on both sequence numbers, and that the client has read everything so far. */
export async function probe(attempt: Attempt): Promise<void> {
  const { candidate, stage } = attempt;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    if (attempt.lostLine || !candidate.isLoggedOn)
      throw new ExpectationError('The session did not carry on.');
    const sentIndex = attempt.nextIndex;
    const id = `PROBE-${sentIndex}`;
    const isAnswer = (read: ReadMessage): boolean =>
      isFromClient(read) &&
      (read.message.msgType === MsgType.ResendRequest ||
        (read.message.msgType === MsgType.Heartbeat && read.message.equals(Tag.TestReqID, id)));
    attempt.send(MsgType.TestRequest, [[Tag.TestReqID, id]]);
    const { message } = await attempt.expect(
      sentIndex,
      isAnswer,
      `No Heartbeat with TestReqID(112)=${id} came`,
    );
    if (message.msgType === MsgType.ResendRequest) continue;

    const { store } = candidate.session!;
    const seqNum = message.int(Tag.MsgSeqNum) ?? 0;
    if (!(await stage.until(() => store.nextIn > seqNum, candidate.patienceMs)) || attempt.lostLine)
      throw new ExpectationError(
        `The client's Heartbeat has MsgSeqNum(34)=${seqNum}, and the venue still expects ${store.nextIn}.`,
      );
    candidate.readThrough = sentIndex;
    return;
  }
  throw new ExpectationError(
    `The client asked for a resend ${MOST_TRIES} times over, although the venue filled the gap each time.`,
  );
}
