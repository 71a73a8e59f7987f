import type { Origin } from '../engine/commands';
import { printable } from '../fix/describe';
import type { FixVersion } from '../fix/versions';
import { packageVersion } from '../package-root';
import { entryJson, type MessageJson } from './message-json';
import type { Server } from './server';
import type { Venue } from './venue';

export interface StatusJson {
  readonly version: string;
  readonly compId: string;
  readonly host: string;
  readonly fixPort: number;
  readonly httpPort: number;
  readonly clock: 'real' | 'manual';
  readonly marketTime: string;
  readonly seed: number;
}

export interface SessionJson {
  /** What steps call it: its CompID, with more only if several sessions share that. */
  readonly party: string;
  readonly compId: string;
  readonly venueCompId: string;
  readonly version: FixVersion;
  readonly origin: Origin;
  readonly dropCopy: boolean;
  readonly loggedOn: boolean;
  /** The number that the venue expects next, and the one that it will send next. */
  readonly nextIn: number;
  readonly nextOut: number;
  readonly lastRefusal: string | null;
}

export interface TranscriptFilter {
  /** The first index wanted. */
  readonly since?: number;
  readonly party?: string;
  readonly limit?: number;
}

export function statusOf({ venue, fixPorts, httpPort }: Server): StatusJson {
  const { compId, host, clock, seed } = venue.settings;
  const marketTime = new Date(venue.marketNowMs).toISOString();
  return { version: packageVersion(), compId, host, fixPort: fixPorts[0], httpPort, clock, marketTime, seed };
}

export function sessionsOf(venue: Venue): SessionJson[] {
  return venue.sessions.sessions.map(({ name, identity, isLoggedOn, store }) => {
    const { member, settings } = venue.parties.get(name)!;
    const lastRefusal = venue.lastRefusalOf(name);
    return {
      party: printable(name),
      compId: printable(identity.compId),
      venueCompId: printable(identity.venueCompId),
      version: identity.version,
      origin: member.origin,
      dropCopy: settings.dropCopy !== null,
      loggedOn: isLoggedOn,
      nextIn: store.nextIn,
      nextOut: store.nextOut,
      lastRefusal: lastRefusal === undefined ? null : printable(lastRefusal),
    };
  });
}

export function messagesSince(
  venue: Venue,
  { since = 0, party, limit = Infinity }: TranscriptFilter,
): MessageJson[] {
  const messages: MessageJson[] = [];
  for (const entry of venue.transcript.since(since)) {
    if (messages.length >= limit) break;
    if (entry.type === 'message' && (party === undefined || printable(entry.party ?? '') === party))
      messages.push(entryJson(entry));
  }
  return messages;
}
