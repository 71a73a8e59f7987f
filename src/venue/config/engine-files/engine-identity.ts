import {
  FIX_VERSIONS,
  applVerIdOf,
  parseVersion,
  versionOfApplVerId,
  type FixVersion,
} from '../../../fix/versions';
import { UserError } from '../../../user-error';
import { scalar } from '../value-schemas';
import type { SessionConfig } from '../venue-config';
import { listed } from '../wording';
import type { EngineSettings } from './engine-settings';

const beginString = scalar<FixVersion | 'FIXT' | '*'>(
  listed([...FIX_VERSIONS.slice(0, 5), 'FIXT.1.1']),
  (text) => (/^FIXT\.?1\.?1$/i.test(text) ? 'FIXT' : text === '*' ? '*' : parseVersion(text)),
);
const applVerId = scalar<FixVersion>(
  'a version such as FIX.5.0SP2, or its number, such as 9',
  (text) => versionOfApplVerId(text) ?? parseVersion(text),
);

function versionOf(settings: EngineSettings): FixVersion | undefined {
  const begin = settings.read(beginString, 'BeginString');
  if (begin !== 'FIXT') return begin === '*' ? undefined : begin;
  return settings.read(applVerId, 'Logon.DefaultApplVerID', 'DefaultApplVerID');
}

export function isOverFixt(settings: EngineSettings): boolean {
  const begin = settings.read(beginString, 'BeginString') ?? '';
  return begin === 'FIXT' || begin >= 'FIX.5.0';
}

/** An engine puts its BeginString on the wire as it stands, and the venue takes only the standard ones. */
export function beginStringWarnings(settings: EngineSettings, applVerIdKey: string): string[] {
  const version = settings.read(beginString, 'BeginString');
  const entry = settings.peek('BeginString');
  if (!entry || version === undefined || version === '*' || version === 'FIXT' || version < 'FIX.5.0')
    return [];
  return [
    `${entry.place}: no FIX message begins with 8=${version}, so a client that sends it is refused. Set BeginString to FIXT.1.1, and ${applVerIdKey} to ${applVerIdOf(version)}.`,
  ];
}

/** Who the session is between. An engine calls itself the sender, so in a client's file the venue is the target. */
export function engineIdentity(
  settings: EngineSettings,
  isInitiator: boolean,
  isTemplate: boolean,
): SessionConfig {
  const [client, venue] = isInitiator ? ['Sender', 'Target'] : ['Target', 'Sender'];
  const compId = (key: string): string => {
    const id = settings.text(key) ?? (isTemplate ? '*' : undefined);
    if (id !== undefined) return id;
    throw new UserError(`${settings.place}: this session has no ${key}. Add it, and check its spelling.`);
  };
  const optionalId = (key: string): string | undefined => {
    const id = settings.text(key);
    return id === '*' ? undefined : id;
  };
  return {
    compId: compId(`${client}CompID`),
    venueCompId: compId(`${venue}CompID`),
    version: versionOf(settings),
    // Not every engine sends the sub IDs of its settings: QuickFIX C++ leaves that to the application.
    checkSubIds: isInitiator ? false : undefined,
    subId: optionalId(`${client}SubID`),
    locationId: optionalId(`${client}LocationID`),
    venueSubId: optionalId(`${venue}SubID`),
    venueLocationId: optionalId(`${venue}LocationID`),
  };
}
