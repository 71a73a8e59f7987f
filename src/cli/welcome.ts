import { printable } from '../fix/describe';
import { fixedIdsOf } from '../session/routing';
import { describeHours, isAlwaysOpen } from '../session/schedule';
import type { ConfiguredSession, VenueSettings } from '../venue/config/venue-settings';
import { consoleUrl, hostAndPort } from '../venue/running-venue';
import type { Server } from '../venue/server';

const MOST_LISTED = 12;

function shortList(items: readonly string[]): string[] {
  const more = items.length - MOST_LISTED;
  return more > 0 ? [...items.slice(0, MOST_LISTED), `and ${more} more`] : [...items];
}

function describeSession(session: ConfiguredSession, { compId: suggested }: VenueSettings): string {
  const { compId, venueCompId, version, party, password, application, port, schedule } = session;
  const role = application === 'echo' ? 'echo' : party.dropCopy ? 'drop copy' : party.origin;
  return [
    compId === '*' ? 'any SenderCompID' : `SenderCompID ${printable(compId)}`,
    venueCompId === '*' ? `any TargetCompID (say ${suggested})` : `TargetCompID ${printable(venueCompId)}`,
    ...fixedIdsOf(session).map(({ name, value }) => `${name} ${printable(value)}`),
    version ?? 'FIX 4.0 to 5.0SP2',
    role,
    ...(password === null ? [] : ['with its password']),
    ...(schedule === null || isAlwaysOpen(schedule) ? [] : [describeHours(schedule)]),
    ...(port === null ? [] : [`configured port ${port}`]),
  ].join(', ');
}

function describeMarket({ market, house }: VenueSettings): string {
  const listed = shortList(Object.keys(market.classes)).join(', ') || 'no class';
  const symbols = market.openClass ? 'any symbol, listed on first use' : listed;
  return house?.quotes ? `${symbols}; the house quotes it` : `${symbols}; no house quotes`;
}

/** How to connect. The last line is the one that scripts wait for. */
export function welcome(server: Server): string[] {
  const { settings, marketNowMs } = server.venue;
  const { host, listeners, sessions, clock, dataFolder } = settings;
  const addresses = server.fixPorts.map(
    (port, at) => hostAndPort(host, port) + (listeners[at].tls ? ' (TLS)' : ''),
  );
  const sessionLines = shortList(sessions.map((session) => describeSession(session, settings)));
  const rows = [
    ['Connect to', addresses.join(', ')],
    ...sessionLines.map((line, at) => [at === 0 ? 'Log on with' : '', line]),
    ['Trade', describeMarket(settings)],
    ['Market clock', `${clock}, at ${new Date(marketNowMs).toISOString()}; seed ${settings.seed}`],
    ['Data', dataFolder ?? 'in memory only (--data DIR keeps it)'],
    ['Console, API', consoleUrl(server)],
  ];
  return [
    ...rows.map(([label, text]) => `  ${label.padEnd(14)}${text}`),
    `fix-venue ready fix=${hostAndPort(host, server.fixPorts[0])} http=${hostAndPort(host, server.httpPort)}`,
  ];
}
