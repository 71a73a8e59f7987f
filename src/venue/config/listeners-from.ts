import type { ConfigKeys } from './config-schema';
import type { Findings } from './findings';
import type { TlsKeys } from './schema-parts';
import { tlsFrom } from './tls-from';
import type { FixListener } from './venue-settings';
import type { KeyPath } from './wording';

/** The main listener, then one for each other port that a session names. */
export function listenersFrom(
  { listen = {}, sessions = [] }: ConfigKeys,
  ports: { readonly flag: number | undefined; readonly fallback: number },
  folder: string,
  findings: Findings,
): FixListener[] {
  const mainPort =
    listen.fix ?? (sessions.every(({ port }) => port !== undefined) ? sessions[0]?.port : undefined);
  const tlsByPort = new Map<number | undefined, { keys: TlsKeys; path: KeyPath } | null>([[mainPort, null]]);
  sessions.forEach(({ port: named, tls }, index) => {
    const port = named ?? mainPort;
    const path = ['sessions', index, 'tls'];
    const earlier = tlsByPort.get(port);
    if (tls && earlier && JSON.stringify(tls) !== JSON.stringify(earlier.keys))
      findings.refuse(
        path,
        'another session on this port has other TLS settings. Make them the same, or use two ports.',
      );
    tlsByPort.set(port, earlier ?? (tls ? { keys: tls, path } : null));
  });
  const sharedTls = listen.tls ? tlsFrom(listen.tls, ['listen', 'tls'], folder, findings) : null;
  const listeners = [...tlsByPort].map(([port, tls], index) => ({
    port: (index === 0 ? ports.flag : undefined) ?? port ?? ports.fallback,
    configuredPort: port ?? null,
    mayMove: index > 0 && ports.flag !== undefined,
    tls: tls ? tlsFrom(tls.keys, tls.path, folder, findings) : sharedTls,
  }));
  // The main listener may have landed on a port that a session names. It then serves that session too.
  return listeners.filter(({ port }, index) => index === 0 || port === 0 || port !== listeners[0].port);
}

/**
 * The port that a session is held to, or null for any. A flag opens the main port to every session, so that it
 * beats the files, except to one that would lose its TLS there.
 */
export function portOfSession(
  named: number | null,
  listeners: readonly FixListener[],
  isPortFlagged: boolean,
): number | null {
  const own = listeners.find(({ configuredPort }) => configuredPort === named);
  if (!own || listeners.length === 1) return null;
  return isPortFlagged && (own.tls === null || own.tls === listeners[0].tls) ? null : named;
}
