import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import {
  FIX_VERSIONS,
  beginStringOf,
  parseVersion,
  versionOfApplVerId,
  type FixVersion,
} from '../../fix/versions';
import { SESSION_LIMITS } from '../limits';
import { quote } from '../quote';

/** Who a Logon says that it is from and for. */
export interface Claim {
  readonly compId: string;
  readonly venueCompId: string;
  readonly version: FixVersion;
}

export function isBeginString(text: string): boolean {
  return FIX_VERSIONS.some((version) => beginStringOf(version) === text);
}

/** A string is a refusal. */
export function readClaim(logon: FixMessage): Claim | string {
  const beginString = logon.string(Tag.BeginString) ?? '';
  if (!isBeginString(beginString))
    return `BeginString is ${quote(beginString)}; use FIX.4.0 to FIX.4.4, or FIXT.1.1 with DefaultApplVerID(1137) for FIX 5.0 and later.`;
  const applVerId = logon.string(Tag.DefaultApplVerID) ?? '';
  const version = parseVersion(beginString) ?? versionOfApplVerId(applVerId) ?? parseVersion(applVerId);
  if (version === undefined)
    return `DefaultApplVerID(1137) is ${quote(logon.string(Tag.DefaultApplVerID))}; a FIXT.1.1 Logon needs 7 (FIX.5.0), 8 (FIX.5.0SP1), 9 (FIX.5.0SP2), or 2 to 6 (FIX.4.0 to FIX.4.4).`;
  const compId = logon.string(Tag.SenderCompID);
  const venueCompId = logon.string(Tag.TargetCompID);
  if (!compId) return `SenderCompID(49) is ${quote(compId)}; it must name the client.`;
  if (!venueCompId) return `TargetCompID(56) is ${quote(venueCompId)}; it must name the venue.`;
  if (Math.max(compId.length, venueCompId.length) > SESSION_LIMITS.compIdLength)
    return `A CompID may have at most ${SESSION_LIMITS.compIdLength} characters.`;
  return { compId, venueCompId, version };
}
