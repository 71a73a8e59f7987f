import { setImmediate } from 'node:timers/promises';
import { runScenario } from '../../../scenario/run-scenario';
import { scenarioFrom } from '../../../scenario/scenario-file';
import { UserError } from '../../../user-error';
import { parseYaml } from '../../../venue/config/yaml-document';
import { HttpError } from '../../../venue/http/route';
import { checkStep, type StepRunner } from '../../../venue/steps/step-runner';
import { SCENARIO_STEPS } from '../../../scenario/scenario-steps';
import type { Venue } from '../../../venue/venue';
import { closingChecks } from './closing-checks';
import { draftSteps } from './draft-steps';
import { scenarioConfig } from './scenario-config';
import { type DraftStep, scenarioText } from './scenario-text';

export interface SavedScenario {
  readonly file: string;
  readonly yaml: string;
  /** How many steps are only comments, since they did not repeat. */
  readonly leftOut: number;
}

// A scenario is played before it is saved, on the thread that trades, so these keep that short.
const MOST_STEPS = 2_000;
const MOST_ENTRIES = 20_000;
const LONGEST_LIVING_MINUTES = 10;
const MOST_PLAYS = 12;

function refuse(cause: string): never {
  throw new HttpError(409, `${cause} Reset the venue (Act, then Day) and do the part that matters again.`);
}

function checkLength({ transcript, settings, marketNowMs, marketStartMs }: Venue): void {
  if (transcript.nextIndex - transcript.firstIndex > MOST_ENTRIES)
    refuse(`A scenario can be made from ${MOST_ENTRIES} messages at most.`);
  const isLiving = Boolean(settings.house?.walkIntervalMs || settings.house?.ordersPerSecond);
  if (isLiving && marketNowMs - marketStartMs > LONGEST_LIVING_MINUTES * 60_000)
    refuse(`A scenario can be made from ${LONGEST_LIVING_MINUTES} minutes of a living market at most.`);
}

/** A step that cannot even be read, as from a client's malformed message, is left out at once. */
function checked(line: DraftStep): DraftStep {
  try {
    checkStep(line.step, SCENARIO_STEPS);
    return line;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...line, leftOut: error.message };
  }
}

const expectedParty = ({ step }: DraftStep): unknown => Object(step.expect).party;

/** Reports come in order, so once a party's has not repeated, those after it are left out too. */
function without(lines: readonly DraftStep[], failed: DraftStep, cause: string): DraftStep[] {
  const [failedAt, party] = [lines.indexOf(failed), expectedParty(failed)];
  return lines.map((line, at) => {
    if (at === failedAt) return { ...line, leftOut: cause.split('\n')[0] };
    const follows = at > failedAt && party !== undefined && expectedParty(line) === party;
    return follows ? { ...line, leftOut: 'it follows a report that did not repeat.' } : line;
  });
}

/** All that has happened since the last reset, as a scenario that has been seen to pass. */
export async function saveScenario(
  { context: { venue }, performed }: StepRunner,
  given = '',
): Promise<SavedScenario> {
  checkLength(venue);
  const steps = draftSteps(venue, performed);
  if (steps.length === 0)
    throw new HttpError(409, 'There is nothing to save yet. Send an order or do a step first.');
  if (steps.length > MOST_STEPS) refuse(`A saved scenario may have ${MOST_STEPS} steps at most.`);

  const name = given.trim() || 'A session at the console';
  const file = `${
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('-')
      .slice(0, 80) ?? 'scenario'
  }.yaml`;
  const config = scenarioConfig(venue);
  let lines = [...steps, ...closingChecks(venue, steps)].map(checked);
  for (let plays = 0; plays < MOST_PLAYS; plays++) {
    const yaml = scenarioText(name, config, lines);
    const kept = lines.filter(({ leftOut }) => !leftOut);
    const { failure, steps: outcomes } = await runScenario(scenarioFrom(parseYaml(yaml, file), file), () =>
      setImmediate(),
    );
    if (!failure) return { file, yaml, leftOut: lines.length - kept.length };
    const failed = kept[outcomes.findIndex(({ status }) => status === 'failed')];
    if (!failed) refuse(failure.text);
    lines = without(lines, failed, failure.text);
  }
  const first = lines.find(({ leftOut }) => leftOut)!;
  return refuse(`Too much of this session does not repeat. The first: ${first.leftOut}`);
}
