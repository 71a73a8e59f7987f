import { MsgType } from '../fix/msg-types';
import { Tag } from '../fix/tags';
import { isAtLeast } from '../fix/versions';
import { UserError } from '../user-error';
import { readEntry } from '../venue/read-entry';
import { ExpectationError } from '../venue/steps/step-kind';
import { isMapping } from '../venue/steps/written-fields';
import type { TranscriptEntry } from '../venue/transcript';
import { type Attempt, CLIENT } from './attempt';
import { type Check, excused, notExercised, type Outcome, seconds, Unjudged } from './check';
import { probe } from './steps/probe';
import type { Conduct } from './watches/conduct';

const MOST_EVIDENCE = 200;

async function awaitReturn(attempt: Attempt, withinMs: number): Promise<void> {
  const { candidate, options } = attempt;
  if (!candidate.isLoggedOn && !candidate.hasLeft) {
    options.onHint(`Waiting up to ${seconds(withinMs)} for ${candidate.party} to log on again.`);
    candidate.hasLeft = !(await attempt.wait(() => candidate.isLoggedOn, withinMs));
  }
  if (!candidate.isLoggedOn) throw notExercised('The client had gone, and did not log on again.');
  attempt.begin();
}

/** Why the client is out of step, if it is. */
async function findMisstep(attempt: Attempt): Promise<string | undefined> {
  try {
    await probe(attempt);
    return undefined;
  } catch (error) {
    if (error instanceof ExpectationError) return error.message;
    throw error;
  }
}

/** A check must not fail for what a failed one left behind, so after that a stuck client gets a new connection. */
async function bringInStep(attempt: Attempt, returnMs: number): Promise<void> {
  const { candidate, venue } = attempt;
  let misstep = await findMisstep(attempt);
  if (misstep !== undefined && candidate.standing === 'sound')
    throw new ExpectationError(`The client was out of step as the check began. ${misstep}`);
  if (misstep !== undefined && candidate.standing === 'shaken') {
    venue.batch(() => candidate.session!.disconnect('Disconnected, to begin the next check afresh.'));
    await awaitReturn(attempt, returnMs);
    misstep = await findMisstep(attempt);
  }
  candidate.standing = misstep === undefined ? 'sound' : 'stuck';
  if (misstep !== undefined) throw notExercised('The client was still out of step after an earlier check.');
}

async function prepare(check: Check, attempt: Attempt): Promise<void> {
  const { candidate, options } = attempt;
  const { version } = candidate.session!;
  if (check.since && !isAtLeast(version, check.since))
    throw excused(`This needs ${check.since} or later, and the client speaks ${version}.`);
  if (check.steps[0].name === 'expectLogon') return;

  const returnMs = check.isPrompted ? options.waitMs : options.returnMs;
  await awaitReturn(attempt, returnMs);
  // One that has never answered a TestRequest can only be taken as it is.
  if (candidate.readThrough >= 0) await bringInStep(attempt, returnMs);
  attempt.begin();
}

async function playSteps(check: Check, attempt: Attempt, conduct: Conduct): Promise<void> {
  const { options, candidate } = attempt;
  if (check.prompt && !check.steps.some(({ name }) => name === 'ask'))
    options.onPrompt({ text: check.prompt });
  for (const { written, body, place, location } of check.steps) {
    attempt.goOn();
    await attempt.run(written, place).catch((error: unknown) => {
      if (error instanceof ExpectationError) {
        if (isMapping(body) && body.else !== undefined)
          error.message = `${String(body.else)}\n${error.message}`;
      } else if (error instanceof UserError)
        error.message = `The venue could not play its part (${location}): ${error.message}`;
      throw error;
    });
  }
  // A rejection of the last report would come before the answer to this.
  if (check.isPrompted && candidate.isLoggedOn) await probe(attempt);
  const fault = conduct.faultSince(attempt.startIndex);
  if (fault) throw new ExpectationError(fault.text);
}

/** Takes away the check's faults, rules and orders. */
async function tidy(check: Check, attempt: Attempt): Promise<void> {
  for (const cleanUp of [...attempt.cleanUps]) cleanUp();
  if (!attempt.venue.isRunning) return;
  await attempt.run({ fault: { party: CLIENT, kind: 'clear' } });
  if (check.steps.some(({ name }) => name === 'rule')) await attempt.run({ rule: 'clear' });
  const traders = check.steps.flatMap(({ name, body }) =>
    name === 'order' && isMapping(body) ? [body.party] : [],
  );
  for (const party of new Set(check.isPrompted ? [CLIENT, ...traders] : traders))
    await attempt.run({ fault: { party, kind: 'cancel', text: 'The check is over' } });
}

function evidenceOf(check: Check, { candidate, startIndex }: Attempt): TranscriptEntry[] {
  const isChatter = (entry: TranscriptEntry): boolean => {
    const message = entry.type === 'message' && entry.note === null && readEntry(entry)?.message;
    if (!message) return false;
    const id = message.string(Tag.TestReqID);
    return id === undefined ? message.msgType === MsgType.Heartbeat : id.startsWith('PROBE-');
  };
  const entries = [...candidate.entries(startIndex)];
  const telling = check.isPrompted ? entries.filter((entry) => !isChatter(entry)) : entries;
  const half = MOST_EVIDENCE / 2;
  return telling.length > MOST_EVIDENCE ? [...telling.slice(0, half), ...telling.slice(-half)] : telling;
}

/** The outcome, with whatever stopped the check short of a judgement. */
export async function playCheck(
  check: Check,
  attempt: Attempt,
  conduct: Conduct,
): Promise<Outcome & { readonly cause?: Unjudged }> {
  try {
    await prepare(check, attempt);
    await playSteps(check, attempt, conduct);
    return { status: 'passed', detail: attempt.remarks.join('\n'), evidence: evidenceOf(check, attempt) };
  } catch (error) {
    if (attempt.candidate.standing === 'sound') attempt.candidate.standing = 'shaken';
    const evidence = evidenceOf(check, attempt);
    if (error instanceof Unjudged) return { ...error.outcome, evidence, cause: error };
    if (!(error instanceof UserError)) throw error;
    const ending = attempt.lostLine ? `\nThe connection ended: ${attempt.lostLine}` : '';
    const status = error instanceof ExpectationError ? 'failed' : 'not-exercised';
    return { status, detail: error.message + ending, evidence };
  } finally {
    attempt.options.onPrompt(null);
    await tidy(check, attempt).catch((error: unknown) => {
      // A party that the check never got as far as naming has nothing to clear.
      if (!(error instanceof UserError)) throw error;
    });
  }
}
