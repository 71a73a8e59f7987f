import { identityOf } from '../session-settings-from';
import type { SessionConfig } from '../venue-config';
import { isOverFixt } from './engine-identity';
import type { EngineSettings } from './engine-settings';

export interface ReadSession {
  readonly config: SessionConfig;
  readonly settings: EngineSettings;
  readonly isInitiator: boolean;
  readonly tlsAdvice: string | undefined;
}

/**
 * A client may list one session several times, by SessionQualifier or beside its acceptor, and either end may list a
 * version both bare and over FIXT.1.1. To the venue these are one session.
 */
export function withoutRepeats(sessions: readonly ReadSession[], warnings: string[]): ReadSession[] {
  const firsts = new Map<string, ReadSession>();
  const repeats = new Set<ReadSession>();
  for (const session of sessions.toSorted((a, b) => Number(a.isInitiator) - Number(b.isInitiator))) {
    const { config, settings, isInitiator } = session;
    const first = firsts.get(identityOf(config));
    if (!first) firsts.set(identityOf(config), session);
    // An acceptor's plain repeat is a mistake, which is reported with the others.
    if (!first || (!isInitiator && isOverFixt(settings) === isOverFixt(first.settings))) continue;
    repeats.add(session);
    const same = `${settings.place}: this is the session of ${first.settings.place} again`;
    if (config.port !== first.config.port)
      warnings.push(`${same}, so it is served on that one's port alone.`);
    const { schedule } = first.config;
    if (first.isInitiator && schedule && JSON.stringify(schedule) !== JSON.stringify(config.schedule)) {
      delete first.config.schedule;
      warnings.push(`${same}, with another schedule, so the venue keeps it open at all times.`);
    }
  }
  return sessions.filter((session) => !repeats.has(session));
}
