import * as z from 'zod';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { UserError } from '../../user-error';
import { wholeNumber } from '../../venue/config/value-schemas';
import { nothing } from '../../venue/steps/step-values';
import { onTheWire, writtenFields } from '../../venue/steps/written-fields';
import { bodyOf } from '../body';
import { isFromClient } from '../candidate';
import { attemptStep } from './attempt-step';

const venueSends = attemptStep({
  schema: writtenFields.refine(
    (fields) => fields[0]?.[0] === Tag.MsgType,
    'begin with MsgType, such as { MsgType: Heartbeat }.',
  ),
  run(fields, attempt) {
    const [[, msgType], ...body] = onTheWire(fields, attempt.candidate.session!.dictionary);
    attempt.send(msgType, body);
  },
});

const resetSequence = attemptStep({
  schema: z.strictObject({ by: wholeNumber(1, 1_000) }),
  run({ by }, attempt) {
    const { store } = attempt.candidate.session!;
    const newSeqNo = store.nextOut + 1 + by;
    attempt.venue.batch(() => {
      attempt.send(MsgType.SequenceReset, [[Tag.NewSeqNo, String(newSeqNo)]]);
      store.setNextOut(newSeqNo);
    });
  },
});

const repeatReport = attemptStep({
  schema: nothing,
  run(_step, attempt) {
    const report = [...attempt.candidate.reader(attempt.startIndex)()].findLast(
      (read) => !isFromClient(read) && read.message.msgType === MsgType.ExecutionReport,
    );
    if (!report) throw new UserError('This check has sent no ExecutionReport to repeat.');
    attempt.send(MsgType.ExecutionReport, [[Tag.PossResend, 'Y'], ...bodyOf(report)]);
  },
});

export const PROVOKE_STEPS = { venueSends, resetSequence, repeatReport };
