import type { Origin } from '../engine/commands';
import { printable } from '../fix/describe';
import type { FixVersion } from '../fix/versions';
import { entryJson, type MessageJson } from './message-json';
import type { Venue } from './venue';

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
