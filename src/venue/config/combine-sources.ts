import { parseVersion } from '../../fix/versions';
import type { ConfigSource, FileSource } from './config-source';
import type { SessionConfig, VenueConfig } from './venue-config';
import type { KeyPath } from './wording';

/** A value, and its path in the file that it came from. */
interface Part<Value = unknown> {
  readonly value: Value;
  readonly source: FileSource;
  readonly path: KeyPath;
}

const IDENTITY_KEYS = ['venueCompId', 'subId', 'locationId', 'venueSubId', 'venueLocationId'] as const;

const isKeyed = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Keys combine at every depth; any other value, a list too, replaces the earlier one. */
function overlay(under: unknown, over: unknown): unknown {
  if (over === undefined || (over === null && isKeyed(under))) return under;
  if (!isKeyed(under) || !isKeyed(over)) return over;
  const entries = new Map(Object.entries(under));
  for (const [key, value] of Object.entries(over)) entries.set(key, overlay(entries.get(key), value));
  return Object.fromEntries(entries);
}

const combined = (parts: readonly Part[]): unknown => parts.map(({ value }) => value).reduce(overlay, {});

function depthOf(value: unknown, path: KeyPath): number {
  const child = path.length > 0 && value ? (value as Record<PropertyKey, unknown>)[path[0]] : undefined;
  return child === undefined ? 0 : 1 + depthOf(child, path.slice(1));
}

/** The place in the last file that has the most of the path. */
function locateIn(parts: readonly Part[], path: KeyPath): string {
  const deepest = Math.max(...parts.map(({ value }) => depthOf(value, path)));
  const part = parts.findLast(({ value }) => depthOf(value, path) === deepest);
  return part?.source.locate([...part.path, ...path]) ?? '';
}

function isSameSession(one: SessionConfig, other: SessionConfig): boolean {
  const agree = (a: unknown, b: unknown): boolean =>
    a === undefined || b === undefined || String(a) === String(b);
  const [version, otherVersion] = [one, other].map((session) => parseVersion(String(session.version)));
  return agree(version, otherVersion) && IDENTITY_KEYS.every((key) => agree(one[key], other[key]));
}

/** For each session, what each file says of it. An entry adds to the sessions of earlier files that it fits. */
function sessionParts(sources: readonly FileSource[]): Part<SessionConfig>[][] {
  const sessions: Part<SessionConfig>[][] = [];
  for (const source of sources) {
    const earlier = new Map<string, Part<SessionConfig>[][]>();
    for (const parts of sessions) {
      const compId = String(parts[0].value.compId);
      if (!earlier.get(compId)?.push(parts)) earlier.set(compId, [parts]);
    }
    source.config.sessions?.forEach((value, index) => {
      const part = { value, source, path: ['sessions', index] };
      const fits = earlier
        .get(String(value.compId))
        ?.filter((parts) => parts.every((known) => isSameSession(known.value, value)));
      if (fits?.length) for (const parts of fits) parts.push(part);
      else sessions.push([part]);
    });
  }
  return sessions;
}

/** Engines' files name the venue's CompID and port in each session. The first stands for the venue's. */
function sharedByEngines(sessions: readonly Part<SessionConfig>[][]): VenueConfig {
  const foreign = sessions
    .flat()
    .filter(({ source }) => source.isForeign)
    .map(({ value }) => value);
  const compId = foreign.find(({ venueCompId }) => venueCompId !== '*')?.venueCompId;
  const ports = new Set(foreign.flatMap(({ port }) => port ?? []));
  // With only one port among them, the sessions follow listen.fix wherever it is moved.
  if (ports.size === 1) for (const session of foreign) delete session.port;
  const [fix] = ports;
  return { ...(compId !== undefined && { compId }), ...(fix !== undefined && { listen: { fix } }) };
}

/** Later files beat earlier ones, and the venue's own beat those of FIX engines in any order. */
export function combineSources(given: readonly FileSource[]): ConfigSource {
  const sources = given.toSorted((a, b) => Number(b.isForeign) - Number(a.isForeign));
  const files = sources.map((source) => ({ value: source.config, source, path: [] }));
  const sessions = sessionParts(sources);
  const config = overlay(sharedByEngines(sessions), combined(files)) as VenueConfig;
  if (sessions.length > 0) config.sessions = sessions.map((parts) => combined(parts) as SessionConfig);
  return {
    config,
    locate: (path) => {
      const parts = path[0] === 'sessions' ? sessions[Number(path[1])] : undefined;
      return parts ? locateIn(parts, path.slice(2)) : locateIn(files, path);
    },
    warnings: given.flatMap(({ warnings, tlsAdvice }) =>
      tlsAdvice && !config.listen?.tls ? [...warnings, tlsAdvice] : warnings,
    ),
  };
}
