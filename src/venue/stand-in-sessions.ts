import type { SessionObserver } from '../session/application';
import { MemorySessionStore } from '../session/memory-session-store';
import type { Session } from '../session/session';
import { SessionLayer } from '../session/session-layer';
import { DEFAULT_SESSION_SETTINGS } from '../session/session-settings';

const ignore = (): void => {};

/**
 * Sessions for parties that steps act for before any client has logged on as them. They are always away and
 * speak FIX 4.4, which gives their reports a place in the transcript, where `expect` and the console find them.
 */
export class StandInSessions {
  readonly layer: SessionLayer;

  constructor(
    private readonly venueCompId: string,
    observer: SessionObserver,
    now: () => number,
  ) {
    this.layer = new SessionLayer({
      sessions: [DEFAULT_SESSION_SETTINGS],
      application: { onSession: ignore, onLogon: ignore, onLogout: ignore, onMessage: ignore },
      observer,
      openStore: () => new MemorySessionStore(),
      now,
    });
  }

  make(name: string): Session {
    const { venueCompId } = this;
    return this.layer.restore({ name, compId: name, venueCompId, version: 'FIX.4.4', subId: null })!;
  }
}
