import { UserError } from '../user-error';
import { SimulatedClock } from '../venue/simulated-clock';
import { StepRunner } from '../venue/steps/step-runner';
import type { TranscriptEntry } from '../venue/transcript';
import { readableText } from '../venue/transcript-line';
import { Venue } from '../venue/venue';
import { openingCast, reconnectsByItself } from './cast';
import type { PlannedStep } from './check-steps';
import type { Scenario } from './scenario-file';
import { ScenarioStage } from './scenario-stage';
import { awaitRealClient, CLIENT_WAIT_MS, SCENARIO_STEPS } from './scenario-steps';

export interface StepOutcome {
  readonly step: PlannedStep;
  readonly status: 'passed' | 'failed' | 'not-run';
  /** The transcript's next index when it began. */
  readonly transcriptIndex: number;
}

export interface ScenarioResult {
  readonly scenario: Scenario;
  /** Null if it passed. */
  readonly failure: { readonly location: string; readonly text: string } | null;
  readonly steps: readonly StepOutcome[];
  readonly entries: readonly TranscriptEntry[];
  /** By the real clock. */
  readonly durationMs: number;
}

const TROUBLE = ['refused', 'rejected', 'logon-refused'];
const MOST_TROUBLE_SHOWN = 3;

/** An earlier refusal is so often why an expectation fails that the failure repeats it. */
function recentTrouble(entries: readonly TranscriptEntry[]): string {
  const lines = entries
    .filter((entry) => entry.type === 'event' && TROUBLE.includes(entry.kind))
    .slice(-MOST_TROUBLE_SHOWN)
    .map((entry) => `\n  ${entry.party ?? 'a client'} ${readableText(entry)}`);
  return lines.length > 0 ? `\nEarlier, the venue said:${lines.join('')}` : '';
}

/** Plays the scenario on a venue that the caller has made from its settings, and will close. */
export async function playScenario(
  scenario: Scenario,
  venue: Venue,
  interrupted?: AbortSignal,
  betweenSteps?: () => Promise<unknown>,
): Promise<ScenarioResult> {
  const startedMs = performance.now();
  const { settings, steps, clients } = scenario;
  const stage = new ScenarioStage(venue, clients);
  const runner = new StepRunner(venue, stage, SCENARIO_STEPS);
  interrupted?.addEventListener('abort', () => stage.close());
  const entries: TranscriptEntry[] = [];
  let nextIndex = 0;
  const collect = (): void => {
    for (const entry of venue.transcript.since(nextIndex)) entries.push(entry);
    nextIndex = venue.transcript.nextIndex;
  };
  const stopCollecting = venue.transcript.subscribe(collect);

  const outcomes: StepOutcome[] = [];
  let failure: ScenarioResult['failure'] = null;
  const attempt = async (location: string, work: () => Promise<unknown>): Promise<boolean> => {
    try {
      await work();
      if (interrupted?.aborted) throw new UserError('The run was interrupted.');
      stage.settle();
      return true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      collect();
      failure = { location, text: error.message + recentTrouble(entries) };
      return false;
    }
  };

  try {
    let isGoing = await attempt(scenario.file, async () => {
      const cast = openingCast(settings, steps, clients);
      const reconnects = reconnectsByItself(steps);
      for (const party of cast)
        if (!clients.includes(party)) stage.client(party).logon({ reconnect: reconnects(party) });
      for (const party of cast)
        if (clients.includes(party)) await awaitRealClient(runner.context, party, true, CLIENT_WAIT_MS);
    });
    for (const step of steps) {
      if (isGoing) await betweenSteps?.();
      const transcriptIndex = venue.transcript.nextIndex;
      const isRun: boolean = isGoing;
      isGoing &&= await attempt(step.location, () => runner.run(step.written, step.place));
      outcomes.push({ step, transcriptIndex, status: isGoing ? 'passed' : isRun ? 'failed' : 'not-run' });
    }
    collect();
  } finally {
    stopCollecting();
    runner.stop();
    stage.close();
  }
  return { scenario, failure, steps: outcomes, entries, durationMs: performance.now() - startedMs };
}

/** Without sockets and on simulated time, so that two runs give the same transcript. */
export async function runScenario(
  scenario: Scenario,
  betweenSteps?: () => Promise<unknown>,
): Promise<ScenarioResult> {
  const venue = new Venue(scenario.settings, { wall: new SimulatedClock(scenario.settings.clockStartMs!) });
  try {
    return await playScenario(scenario, venue, undefined, betweenSteps);
  } finally {
    venue.stop();
  }
}
