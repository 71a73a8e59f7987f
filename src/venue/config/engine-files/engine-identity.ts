import { FIX_VERSIONS, parseVersion, versionOfApplVerId, type FixVersion } from '../../../fix/versions';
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
  const version = settings.read(applVerId, 'DefaultApplVerID', 'Logon.DefaultApplVerID');
  if (version === undefined || version >= 'FIX.5.0') return version;
  const place = settings.peek('DefaultApplVerID', 'Logon.DefaultApplVerID')?.place;
  throw new UserError(
    `${place}: the venue runs FIX.5.0 and later over FIXT.1.1. For ${version}, set BeginString to ${version}.`,
  );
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
    subId: optionalId(`${client}SubID`),
    locationId: optionalId(`${client}LocationID`),
    venueSubId: optionalId(`${venue}SubID`),
    venueLocationId: optionalId(`${venue}LocationID`),
  };
}
