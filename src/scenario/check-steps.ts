import { toWire } from '../fix/printable';
import { UserError } from '../user-error';
import { refuseProblems } from '../venue/config/check-shape';
import type { VenueSettings } from '../venue/config/venue-settings';
import { type KeyPath, listed, type Locate, suggestion, visible } from '../venue/config/wording';
import { capturedValue, mapPlaceholders } from '../venue/steps/placeholders';
import { checkStep } from '../venue/steps/step-runner';
import { identifyStep, type StepPlace, type Vocabulary } from '../venue/steps/step-vocabulary';
import { isMapping, isScalar } from '../venue/steps/written-fields';

export interface PlannedStep {
  readonly written: unknown;
  readonly name: string;
  readonly body: unknown;
  readonly isCheck: boolean;
  /** The CompID that it acts for or asks about. */
  readonly party: string | undefined;
  readonly place: StepPlace;
  /** `file:line`. */
  readonly location: string;
}

export interface StepSource {
  readonly settings: VenueSettings;
  readonly vocabulary: Vocabulary;
  readonly locate: Locate;
  /** From the document's root to the list. */
  readonly path: KeyPath;
}

const MOST_BAD_STEPS_SHOWN = 10;

/** Steps that may be written with the party alone. */
export const SESSION_STEPS = ['logon', 'logout', 'disconnect'];

function partyOf(name: string, body: unknown): string | undefined {
  const party = isMapping(body) ? body.party : SESSION_STEPS.includes(name) ? body : undefined;
  return isScalar(party) && !String(party).includes('${') ? String(party).trim() : undefined;
}

/** What to say of a CompID that the configuration would not let in. */
export function unknownCompId({ sessions }: VenueSettings, party: string): string | undefined {
  const compIds = sessions.map(({ compId }) => compId);
  if (compIds.includes('*') || compIds.includes(toWire(party))) return undefined;
  const cure = suggestion(party, compIds) || ` The sessions are ${listed(compIds, 'and')}.`;
  return `no session has the CompID ${visible(party)}.${cure}`;
}

/** Everything that can be known before the first step runs: shapes, field names, parties and captured names. */
export function checkSteps(
  steps: readonly unknown[],
  { settings, vocabulary, locate, path }: StepSource,
): PlannedStep[] {
  const captured = new Map<string, string>();
  // A Logon from a CompID that the venue does not know is a fair thing to try.
  const strangers = new Set<string>();
  const plan = (written: unknown, at: number): PlannedStep => {
    const place = { locate, path: [...path, at] };
    const refuse = (text: string): void => refuseProblems([{ path: place.path, text }], locate);
    const { body } = identifyStep(written, vocabulary, place);
    try {
      mapPlaceholders(body, (key) => capturedValue(captured, key));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refuse(error.message);
    }
    // Before the step is checked, so that a fault in it is not blamed again on each step that uses its values.
    if (isMapping(body) && isMapping(body.capture))
      for (const key of Object.keys(body.capture)) captured.set(key, '');
    const { name, kind } = checkStep(written, vocabulary, place);

    const party = partyOf(name, body);
    if (party !== undefined && name === 'logon') strangers.add(party);
    const unknown = party !== undefined && !strangers.has(party) && unknownCompId(settings, party);
    if (unknown) refuse(unknown);
    return {
      written,
      name,
      body,
      isCheck: kind.isCheck ?? false,
      party,
      place,
      location: locate(place.path),
    };
  };
  return mapReportingAll(steps, plan);
}

/** So that one run shows every bad step, and not one a run. */
function mapReportingAll<Result>(
  steps: readonly unknown[],
  plan: (step: unknown, at: number) => Result,
): Result[] {
  const results: Result[] = [];
  const problems: string[] = [];
  for (const [at, step] of steps.entries()) {
    try {
      results.push(plan(step, at));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (problems.push(error.message) === MOST_BAD_STEPS_SHOWN) break;
    }
  }
  if (problems.length > 0) throw new UserError(problems.join('\n'));
  return results;
}

/** Where any CompID will do, a misspelt one would hear nothing, and so meet every `expectNone`. */
export function refuseIdleSilences(
  { sessions }: VenueSettings,
  steps: readonly PlannedStep[],
  clients: readonly string[],
): void {
  const active = new Set([
    ...sessions.map(({ compId }) => compId),
    ...clients,
    ...steps.flatMap(({ name, party }) => (name === 'expectNone' ? [] : (party ?? []))),
  ]);
  const idle = steps.find(
    ({ party }) => party !== undefined && !active.has(party) && !active.has(toWire(party)),
  );
  if (!idle) return;
  const cure = suggestion(idle.party, [...active]) || ' Check its name, or list it under sessions.';
  const text = `${visible(idle.party!)} takes no part in this scenario, so this could never fail.${cure}`;
  refuseProblems([{ path: idle.place.path!, text }], idle.place.locate);
}
