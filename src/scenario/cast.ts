import type { VenueSettings } from '../venue/config/venue-settings';
import { toWire } from '../venue/steps/step-values';
import { isMapping } from '../venue/steps/written-fields';
import { type PlannedStep, SESSION_STEPS } from './check-steps';

function actsAsMarketMaker({ name, body }: PlannedStep): boolean {
  const origin = isMapping(body) ? body.origin : undefined;
  return name === 'quote' || (name === 'respond' && origin === undefined) || origin === 'market-maker';
}

/** Where sessions are left open, a party that quotes gets a market maker's session, so that it may. */
export function castSettings(settings: VenueSettings, steps: readonly PlannedStep[]): VenueSettings {
  const open = settings.sessions.find(({ compId }) => compId === '*');
  if (!open) return settings;
  const makers = new Set(
    steps.flatMap((step) => (step.party !== undefined && actsAsMarketMaker(step) ? toWire(step.party) : [])),
  );
  for (const { compId } of settings.sessions) makers.delete(compId);
  const party = { ...open.party, origin: 'market-maker' as const };
  return {
    ...settings,
    sessions: [...[...makers].map((compId) => ({ ...open, compId, party })), ...settings.sessions],
  };
}

/** Who is logged on before the first step: every session and party, but for those that begin with their own `logon`. */
export function openingCast(
  settings: VenueSettings,
  steps: readonly PlannedStep[],
  real: readonly string[],
): string[] {
  const firstSessionStep = new Map<string, string>();
  for (const { party, name } of steps.toReversed())
    if (party !== undefined && SESSION_STEPS.includes(name)) firstSessionStep.set(toWire(party), name);
  const everyone = [
    ...settings.sessions.map(({ compId }) => compId),
    ...steps.flatMap(({ party }) => (party ? toWire(party) : [])),
    ...real,
  ];
  return [...new Set(everyone)].filter(
    (compId) => compId !== '*' && firstSessionStep.get(compId) !== 'logon',
  );
}
