import * as z from 'zod';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { flag } from '../../venue/config/value-schemas';
import type { ReadMessage } from '../../venue/read-entry';
import { ExpectationError } from '../../venue/steps/step-kind';
import { nothing } from '../../venue/steps/step-values';
import type { Attempt } from '../attempt';
import { isFromClient } from '../candidate';
import { excused, seconds } from '../check';
import { silenceBetween } from '../watches/session-watches';
import { attemptStep } from './attempt-step';
import { probe } from './probe';

const LONGEST_TESTED_HEARTBEAT_MS = 60_000;
/** A second interval shows a timer that fires only once, and is worth its time when it is short. */
const TWO_BEATS_UP_TO_MS = 5_000;
const LATE_ARRIVAL_MS = 1_500;
const OPTIONAL_RETURN_MS = 3_000;

function requireHeartbeats({ candidate: { heartbeatMs } }: Attempt): void {
  if (heartbeatMs === 0)
    throw excused('The client logged on with HeartBtInt(108)=0, which turns heartbeats off.');
  if (heartbeatMs > LONGEST_TESTED_HEARTBEAT_MS)
    throw excused(
      `HeartBtInt(108) is ${seconds(heartbeatMs)}. Log on with ${seconds(LONGEST_TESTED_HEARTBEAT_MS)} or less to have this checked.`,
    );
}

const expectInStep = attemptStep({
  schema: nothing,
  isCheck: true,
  run: (_step, attempt) => probe(attempt),
});

const expectHeartbeat = attemptStep({
  schema: nothing,
  isCheck: true,
  async run(_step, attempt) {
    requireHeartbeats(attempt);
    const { heartbeatMs, silenceLimitMs } = attempt.candidate;
    const promise = `HeartBtInt(108) is ${seconds(heartbeatMs)}`;
    let previous: ReadMessage | undefined;
    for (let beats = heartbeatMs <= TWO_BEATS_UP_TO_MS ? 2 : 1; beats > 0; beats--) {
      const startMs = attempt.venue.wall.now();
      const beat = await attempt.expect(
        previous ? previous.entry.index + 1 : attempt.nextIndex,
        isFromClient,
        `${promise}, and the client sent nothing`,
        silenceLimitMs + LATE_ARRIVAL_MS,
      );
      const silenceMs = previous ? silenceBetween(previous, beat) : beat.entry.timeMs - startMs;
      if (previous && silenceMs > silenceLimitMs)
        throw new ExpectationError(`${promise}, and the client was silent for ${seconds(silenceMs)}.`);
      if (beats === 1) attempt.remarks.push(`${promise}; the client spoke after ${seconds(silenceMs)}.`);
      previous = beat;
    }
  },
});

const expectTestRequest = attemptStep({
  schema: nothing,
  isCheck: true,
  async run(_step, attempt) {
    requireHeartbeats(attempt);
    const { heartbeatMs, silenceLimitMs } = attempt.candidate;
    await attempt.expect(
      attempt.startIndex,
      (read) => isFromClient(read) && read.message.msgType === MsgType.TestRequest,
      'The venue fell silent, and no TestRequest came',
      heartbeatMs + silenceLimitMs + LATE_ARRIVAL_MS,
    );
  },
});

const expectLogon = attemptStep({
  schema: z.union([nothing.transform(() => ({ optional: false })), z.strictObject({ optional: flag })]),
  isCheck: true,
  async run({ optional }, attempt) {
    const { candidate, options } = attempt;
    // What need not happen is not waited for so long that the rest of the check would run out of time.
    const spareMs = Math.max(0, attempt.deadlineMs - Date.now() - 3 * candidate.patienceMs);
    const likelyMs = Math.min(2 * candidate.absenceMs + OPTIONAL_RETURN_MS, spareMs);
    const withinMs = Math.min(options.returnMs, optional ? likelyMs : Infinity);
    const isRefused = (): boolean => (candidate.refusal?.index ?? -1) >= attempt.startIndex;
    await attempt.wait(() => candidate.isLoggedOn || isRefused(), withinMs);
    attempt.lineIndex = attempt.nextIndex;
    if (candidate.isLoggedOn) {
      const logon = [...candidate.reader(attempt.startIndex)()].findLast(
        (read) => isFromClient(read) && read.message.msgType === MsgType.Logon,
      );
      if (logon && !optional)
        attempt.remarks.push(
          `It logged on again after ${seconds(candidate.absenceMs)}, with MsgSeqNum(34)=${logon.message.int(Tag.MsgSeqNum)}.`,
        );
      return;
    }
    const text = isRefused()
      ? `The venue refused the new Logon: ${candidate.refusal!.text}`
      : `The client did not log on again within ${seconds(withinMs)}.`;
    if (optional) throw excused(`${text} It need not.`);
    candidate.hasLeft = !isRefused();
    throw new ExpectationError(text);
  },
});

const expectHangUp = attemptStep({
  schema: nothing,
  isCheck: true,
  async run(_step, attempt) {
    const { patienceMs } = attempt.candidate;
    if (!(await attempt.wait(() => attempt.lostLine !== undefined, patienceMs)))
      throw new ExpectationError(`The client was still connected after ${seconds(patienceMs)}.`);
    attempt.remarks.push(attempt.lostLine!);
    attempt.lineIndex = attempt.nextIndex;
  },
});

export const LINE_STEPS = { expectInStep, expectHeartbeat, expectTestRequest, expectLogon, expectHangUp };
