import { stepAsLogged } from '../../fix/log/logged-step';
import { decodeValue } from '../../fix/printable';
import { UserError } from '../../user-error';
import type { Venue } from '../venue';
import { LiveStage } from './live-stage';
import { MessageWatcher } from './message-watcher';
import { capturedValue, mapPlaceholders } from './placeholders';
import type { Stage, StepContext, StepResult } from './step-kind';
import {
  identifyStep,
  parseBody,
  type ReadStep,
  STEP_KINDS,
  type StepPlace,
  type Vocabulary,
} from './step-vocabulary';

/** A step that changed something, as it was written. */
export interface PerformedStep {
  readonly step: Readonly<Record<string, unknown>>;
  readonly marketMs: number;
  /** The transcript's next index just before it. */
  readonly transcriptIndex: number;
}

const MOST_STEPS_REMEMBERED = 10_000;
const DEEPEST_NESTING = 20;
/** These send no message of their own, so the transcript notes them for `replay` and `record`. */
export const TESTER_STEPS =
  'advance cbsx away halt resume close floor fill reject release bust correct rule fault reset'.split(' ');

function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > DEEPEST_NESTING) throw new UserError(`A step may nest ${DEEPEST_NESTING} levels deep at most.`);
  for (const inner of Object.values(value)) checkNesting(inner, depth + 1);
}

/** Throws a UserError if the step is not well formed. One that uses captured values is checked as far as it can be. */
export function checkStep(
  written: unknown,
  vocabulary: Vocabulary = STEP_KINDS,
  place?: StepPlace,
): ReadStep {
  checkNesting(written);
  const step = identifyStep(written, vocabulary, place);
  let usesValues = false;
  const sample = mapPlaceholders(step.body, () => ((usesValues = true), '1'));
  try {
    parseBody(step, sample, place);
  } catch (error) {
    // "1" stands in well for ids and numbers, but not for a side or a series.
    if (!usesValues || /unknown key|not a FIX field/.test((error as Error).message)) throw error;
  }
  return step;
}

/** Carries out steps on one venue, and remembers what they have expected and captured. */
export class StepRunner {
  readonly context: StepContext;
  /** Since the last reset; the latest 10,000 at least. */
  readonly performed: PerformedStep[] = [];

  constructor(
    venue: Venue,
    stage: Stage = new LiveStage(venue),
    private readonly vocabulary: Vocabulary = STEP_KINDS,
  ) {
    const watcher = new MessageWatcher(venue.transcript, () => stage.countsUndelivered);
    this.context = { venue, stage, watcher, values: new Map(), cleanUps: new Set() };
  }

  /** One step or a list. All are checked before any runs; the first that fails ends the list. */
  async runAll(written: unknown): Promise<StepResult[]> {
    if (!Array.isArray(written)) return [await this.run(written)];
    const prefix = (error: unknown, at: number, outcome: string): never => {
      if (error instanceof UserError)
        error.message = `Step ${at + 1} of ${written.length} (${outcome}): ${error.message}`;
      throw error;
    };
    written.forEach((step, at) => {
      try {
        checkStep(step, this.vocabulary);
      } catch (error) {
        prefix(error, at, 'none was run');
      }
    });
    const results: StepResult[] = [];
    for (const [at, step] of written.entries())
      results.push(
        await this.run(step).catch((error) =>
          prefix(error, at, at > 0 ? 'those before it stand' : 'the rest were not run'),
        ),
      );
    return results;
  }

  async run(written: unknown, place?: StepPlace): Promise<StepResult> {
    const { venue, values } = this.context;
    checkNesting(written);
    const step = identifyStep(written, this.vocabulary, place);
    const body = mapPlaceholders(step.body, (name) => capturedValue(values, name));
    const parsed = parseBody(step, body, place);
    const performed = {
      step: { [step.name]: body },
      marketMs: venue.marketNowMs,
      transcriptIndex: venue.transcript.nextIndex,
    };
    if (TESTER_STEPS.includes(step.name))
      venue.batch(() => venue.report(null, 'step', stepAsLogged(performed)));
    let result: StepResult | void;
    try {
      result = await step.kind.run(parsed, this.context);
    } catch (error) {
      // A refusal quotes ids and names as the market keeps them, in wire bytes.
      if (error instanceof UserError) error.message = decodeValue(error.message);
      throw error;
    }
    if (step.name === 'reset') this.performed.length = 0;
    else if (!step.kind.isCheck) this.remember(performed);
    return result ?? {};
  }

  /** Ends every wait and watch. */
  stop(): void {
    const { stage, cleanUps } = this.context;
    if (stage instanceof LiveStage) stage.abandonWaits();
    for (const cleanUp of [...cleanUps]) cleanUp();
  }

  private remember(performed: PerformedStep): void {
    if (this.performed.push(performed) > 2 * MOST_STEPS_REMEMBERED)
      this.performed.splice(0, MOST_STEPS_REMEMBERED);
  }
}
