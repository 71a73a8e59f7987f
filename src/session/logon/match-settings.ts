import type { FixMessage } from '../../fix/message';
import { nearest } from '../../nearest';
import { quote } from '../quote';
import { fixedIdsOf } from '../routing';
import type { SessionSettings } from '../session-settings';
import type { Claim } from './claim';

const MOST_LISTED = 8;

type Candidates = readonly SessionSettings[];

export interface Criterion {
  fits(settings: SessionSettings, rivals: Candidates): boolean;
  /** Why none of these fits. */
  explain(candidates: Candidates): string;
}

function list(values: readonly string[]): string {
  const distinct = [...new Set(values)];
  const shown = distinct.slice(0, MOST_LISTED).map((value) => quote(value));
  return shown.join(' or ') + (distinct.length > MOST_LISTED ? ' and others' : '');
}

export function explainUnknownCompId({ compId, venueCompId }: Claim, all: Candidates): string {
  const known = all.map((settings) => settings.compId);
  const start = `SenderCompID is ${quote(compId)}, which this venue does not know`;
  if (all.some((settings) => settings.compId === venueCompId && settings.venueCompId === compId))
    return `${start}. The CompIDs are the wrong way round: send SenderCompID=${quote(venueCompId)} and TargetCompID=${quote(compId)}.`;
  const guess = nearest(compId, known);
  if (guess !== undefined) return `${start}; did you mean ${quote(guess)}?`;
  return `${start}. ${known.length > 0 ? `Use ${list(known)}, or add` : 'Add'} it to the venue's sessions.`;
}

export function identityCriteria({ compId, venueCompId, version }: Claim): Criterion[] {
  return [
    {
      fits: (settings) => settings.venueCompId === '*' || settings.venueCompId === venueCompId,
      explain: (all) =>
        `TargetCompID is ${quote(venueCompId)}; this venue is ${list(all.map((one) => one.venueCompId))}`,
    },
    {
      fits: (settings) => settings.version === null || settings.version === version,
      explain: (all) =>
        `The Logon is ${version}; ${quote(compId)} is set up for ${list(all.map((one) => one.version!))}. Change the version on one side.`,
    },
  ];
}

export function connectionCriteria(logon: FixMessage, port: number | null): Criterion[] {
  const wrongId = (settings: SessionSettings): ReturnType<typeof fixedIdsOf>[number] | undefined =>
    fixedIdsOf(settings).find((id) => !logon.equals(id.received, id.value));
  return [
    {
      fits: (settings, rivals) =>
        wrongId(settings) === undefined || (!settings.checkSubIds && rivals.every(wrongId)),
      explain: ([first]) => {
        const { name, received, value } = wrongId(first)!;
        return `${name}(${received}) is ${quote(logon.string(received))}; this session needs ${quote(value)}.`;
      },
    },
    {
      fits: (settings) => settings.port === null || port === null || settings.port === port,
      explain: (all) =>
        `The client connected to port ${port}; its session is on port ${list(all.map((one) => String(one.port)))}.`,
    },
  ];
}

/** The most exact settings that meet every criterion, or why the closest do not. */
export function matchSettings(
  candidates: Candidates,
  criteria: readonly Criterion[],
): SessionSettings | string {
  let left = candidates;
  for (const { fits, explain } of criteria) {
    const fitting = left.filter((settings) => fits(settings, left));
    if (fitting.length === 0) return explain(left);
    left = fitting;
  }
  return left.reduce((best, settings) => (exactness(settings) > exactness(best) ? settings : best));
}

function exactness(settings: SessionSettings): number {
  return (
    Number(settings.venueCompId !== '*') + Number(settings.version !== null) + fixedIdsOf(settings).length
  );
}
