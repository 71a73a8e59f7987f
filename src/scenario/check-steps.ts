import { UserError } from '../user-error';
import { refuseProblems } from '../venue/config/check-shape';
import type { VenueSettings } from '../venue/config/venue-settings';
import { type KeyPath, listed, type Locate, suggestion, visible } from '../venue/config/wording';
import { capturedValue, mapPlaceholders } from '../venue/steps/placeholders';
import { checkStep } from '../venue/steps/step-runner';
import type { StepPlace, Vocabulary } from '../venue/steps/step-vocabulary';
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

/** Steps that may be written with the party alone. */
export const SESSION_STEPS = ['logon', 'logout', 'disconnect'];

function partyOf(name: string, body: unknown): string | undefined {
  const party = isMapping(body) ? body.party : SESSION_STEPS.includes(name) ? body : undefined;
  return isScalar(party) && !String(party).includes('${') ? String(party).trim() : undefined;
}

/** Everything that can be known before the first step runs: shapes, field names, parties and captured names. */
export function checkSteps(
  steps: readonly unknown[],
  { settings, vocabulary, locate, path }: StepSource,
): PlannedStep[] {
  const compIds = settings.sessions.map(({ compId }) => compId);
  const captured = new Map<string, string>();
  // A Logon from a CompID that the venue does not know is a fair thing to try.
  const strangers = new Set<string>();
  return steps.map((written, at) => {
    const place = { locate, path: [...path, at] };
    const refuse = (text: string): void => refuseProblems([{ path: place.path, text }], locate);
    const { name, kind, body } = checkStep(written, vocabulary, place);
    try {
      mapPlaceholders(body, (key) => capturedValue(captured, key));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refuse(error.message);
    }
    if (isMapping(body) && isMapping(body.capture))
      for (const key of Object.keys(body.capture)) captured.set(key, '');

    const party = partyOf(name, body);
    if (party !== undefined && name === 'logon') strangers.add(party);
    if (party !== undefined && !compIds.includes('*') && !compIds.includes(party) && !strangers.has(party))
      refuse(
        `no session has the CompID ${visible(party)}.${suggestion(party, compIds) || ` The sessions are ${listed(compIds, 'and')}.`}`,
      );
    return {
      written,
      name,
      body,
      isCheck: kind.isCheck ?? false,
      party,
      place,
      location: locate(place.path),
    };
  });
}
