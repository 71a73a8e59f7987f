import type { SessionConfig, VenueConfig } from '../../../venue/config/venue-config';
import { writtenConfigOf } from '../../../venue/config/written-config';
import type { Venue } from '../../../venue/venue';

// Only what decides how the venue answers: no secrets, ports, hours or paths, so the file can be shared.
const VENUE_KEYS: readonly (keyof VenueConfig)[] = ['compId', 'sessions', 'classes', 'house'];
const SESSION_KEYS: readonly (keyof SessionConfig)[] = [
  'compId',
  'version',
  'origin',
  'firm',
  'cancelOnDisconnect',
  'notices',
  'dropCopy',
  'venueCompId',
  'subId',
  'locationId',
  'venueSubId',
  'venueLocationId',
  'application',
  'resetOnLogon',
  'resetOnLogout',
  'resetOnDisconnect',
  'persistMessages',
];

function pick<T extends object>(from: T, keys: readonly (keyof T)[]): Partial<T> {
  return Object.fromEntries(
    keys.flatMap((key) => (from[key] === undefined ? [] : [[key, from[key]]])),
  ) as Partial<T>;
}

/** The venue's configuration as a scenario's `venue`. */
export function scenarioConfig({ settings, marketStartMs }: Venue): object {
  const written = writtenConfigOf(settings);
  const sessions =
    written.sessions && [written.sessions].flat().map((session) => pick(session, SESSION_KEYS));
  return {
    clock: 'manual',
    clockStart: new Date(marketStartMs).toISOString(),
    seed: settings.seed,
    ...pick({ ...written, sessions: sessions as SessionConfig[] }, VENUE_KEYS),
  };
}
