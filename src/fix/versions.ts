/** Application versions, oldest first. Those from 5.0 run over FIXT.1.1. */
export const FIX_VERSIONS = [
  'FIX.4.0',
  'FIX.4.1',
  'FIX.4.2',
  'FIX.4.3',
  'FIX.4.4',
  'FIX.5.0',
  'FIX.5.0SP1',
  'FIX.5.0SP2',
] as const;

export type FixVersion = (typeof FIX_VERSIONS)[number];

export const FIXT = 'FIXT.1.1';

export function isAtLeast(version: FixVersion, oldest: FixVersion): boolean {
  // The names sort in the order of release.
  return version >= oldest;
}

export function beginStringOf(version: FixVersion): string {
  return isAtLeast(version, 'FIX.5.0') ? FIXT : version;
}

/** The value of ApplVerID(1128) and DefaultApplVerID(1137). */
export function applVerIdOf(version: FixVersion): string {
  return String(FIX_VERSIONS.indexOf(version) + 2);
}

export function versionOfApplVerId(applVerId: string): FixVersion | undefined {
  return /^\d$/.test(applVerId) ? FIX_VERSIONS[Number(applVerId) - 2] : undefined;
}

/** Reads a version as people write it: `FIX.4.4`, `fix44`, `4.4`, `FIX.5.0 SP2`. */
export function parseVersion(text: string): FixVersion | undefined {
  if (FIX_VERSIONS.includes(text as FixVersion)) return text as FixVersion;
  const squeeze = (name: string): string => name.toUpperCase().replace(/^\s*FIX|[\s._-]/g, '');
  return FIX_VERSIONS.find((version) => squeeze(version) === squeeze(text));
}
