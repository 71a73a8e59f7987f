import { toWire } from '../fix/printable';
import type { VenueSettings } from '../venue/config/venue-settings';
import { isMapping } from '../venue/steps/written-fields';
import { type PlannedStep, SESSION_STEPS } from './check-steps';

function actsAsMarketMaker({ name, body }: PlannedStep): boolean {
  const origin = isMapping(body) ? body.origin : undefined;
  return name === 'quote' || (name === 'respond' && origin === undefined) || origin === 'market-maker';
}

const ENDING_FAULTS = /^(disconnect|logout|chaos|seq.?too.?low)$/i;

/** A `logon` after one of these is the party's return, and not its first. */
function mayEndConnection({ name, body }: PlannedStep): boolean {
  return name === 'fault' && isMapping(body) && ENDING_FAULTS.test(String(body.kind));
}

/** Parties that the scenario never logs on itself. Like real initiators, they return when the venue hangs up. */
export function reconnectsByItself(steps: readonly PlannedStep[]): (compId: string) => boolean {
  const directed = new Set(
    steps.flatMap(({ name, party }) => (name === 'logon' && party ? toWire(party) : [])),
  );
  return (compId) => !directed.has(compId);
}

/** Where sessions are left open, a party that quotes, or that a class appoints, gets a market maker's session. */
export function castSettings(settings: VenueSettings, steps: readonly PlannedStep[]): VenueSettings {
  const open = settings.sessions.find(({ compId }) => compId === '*');
  if (!open) return settings;
  const appointed = new Set(
    Object.values(settings.market.classes).flatMap(({ marketMakers, dpm, edpms, lmm }) => [
      ...(marketMakers ?? []),
      dpm,
      ...edpms,
      lmm,
    ]),
  );
  const makers = new Set(
    steps.flatMap((step) => {
      const compId = step.party === undefined ? undefined : toWire(step.party);
      return compId !== undefined && (appointed.has(compId) || actsAsMarketMaker(step)) ? compId : [];
    }),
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
  for (const step of steps.toReversed())
    if (step.party !== undefined && (SESSION_STEPS.includes(step.name) || mayEndConnection(step)))
      firstSessionStep.set(toWire(step.party), step.name);
  const everyone = [
    ...settings.sessions.map(({ compId }) => compId),
    ...steps.flatMap(({ party }) => (party ? toWire(party) : [])),
    ...real,
  ];
  return [...new Set(everyone)].filter(
    (compId) => compId !== '*' && firstSessionStep.get(compId) !== 'logon',
  );
}
