import { printable } from '../../fix/describe';
import type { FixVersion } from '../../fix/versions';
import { type SessionJson, sessionsOf, type StatusJson, statusOf } from '../../venue/inspect';
import type { Server } from '../../venue/server';

/** One way in. A null is left open by the configuration. */
export interface Door {
  readonly compId: string | null;
  readonly venueCompId: string;
  readonly version: FixVersion | null;
  readonly port: number;
  readonly tls: boolean;
  readonly needsPassword: boolean;
  readonly role: string;
}

export interface SessionState extends SessionJson {
  /** The kinds of its faults that are still to strike, or in force. */
  readonly faults: readonly string[];
}

/** What every view needs. */
export interface Overview extends StatusJson {
  /** Another means that the venue was restarted, and that all the page holds is stale. */
  readonly runId: string;
  readonly isCertifying: boolean;
  readonly doors: readonly Door[];
  readonly sessions: readonly SessionState[];
  /** Everyone for whom a step may act, logged on or not. */
  readonly parties: readonly string[];
  readonly symbols: readonly string[];
  readonly listsAnySymbol: boolean;
  readonly houseQuotes: boolean;
  /** The transcript's indexes. */
  readonly firstIndex: number;
  readonly nextIndex: number;
}

function doorsOf({ venue, fixPorts }: Server): Door[] {
  const { sessions, listeners, compId: suggested } = venue.settings;
  return sessions.map(({ compId, venueCompId, version, port, password, party }) => {
    const listener = Math.max(
      0,
      listeners.findIndex(({ configuredPort }) => port !== null && configuredPort === port),
    );
    return {
      compId: compId === '*' ? null : printable(compId),
      venueCompId: printable(venueCompId === '*' ? suggested : venueCompId),
      version,
      port: fixPorts[listener],
      tls: listeners[listener].tls !== null,
      needsPassword: password !== null,
      role: party.dropCopy ? 'drop copy' : party.origin,
    };
  });
}

export function overviewOf(server: Server, runId: string, isCertifying: boolean): Overview {
  const { venue } = server;
  const { settings, transcript } = venue;
  const { sessions } = venue.sessions;
  const doors = doorsOf(server);
  const parties = [
    ...[...venue.parties.all()].map(({ member }) => printable(member.id)),
    ...doors.flatMap(({ compId }) => compId ?? []),
  ];
  return {
    ...statusOf(server),
    runId,
    isCertifying,
    doors,
    sessions: sessionsOf(venue).map((session, at) => ({
      ...session,
      faults: sessions[at].faults?.pending ?? [],
    })),
    parties: [...new Set(parties)],
    symbols: [...new Set([...Object.keys(settings.market.classes), ...venue.view.symbols()])].map(printable),
    listsAnySymbol: Boolean(settings.market.openClass),
    houseQuotes: settings.house?.quotes ?? false,
    firstIndex: transcript.firstIndex,
    nextIndex: transcript.nextIndex,
  };
}
