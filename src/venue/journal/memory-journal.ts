import type { SessionIdentity, SessionStore } from '../../session/session-store';
import { memoryStorage } from '../../storage/memory-storage';
import type { Storage } from '../../storage/storage';
import type { Journal } from './journal';
import { MemorySessionStore } from './memory-session-store';

/** Nothing will be recovered, so inputs are not kept: only what resends and history need. */
class MemoryJournal implements Journal {
  readonly notices: string[] = [];
  readonly checkpointDue = false;
  readonly storage: Storage = {
    log: (name) => this.current.log(name),
    column: (name, type) => this.current.column(name, type),
  };
  private current = memoryStorage();
  private readonly sessions = new Map<string, { identity: SessionIdentity; store: SessionStore }>();

  identities(): SessionIdentity[] {
    return Array.from(this.sessions.values(), ({ identity }) => identity);
  }

  openStore(identity: SessionIdentity): SessionStore {
    const session = this.sessions.get(identity.name) ?? { identity, store: new MemorySessionStore() };
    this.sessions.set(identity.name, session);
    return session.store;
  }

  reset(): void {
    this.current = memoryStorage();
  }

  recover(): boolean {
    return true;
  }

  activate(): void {}
  message(): void {}
  input(): void {}
  commit(): void {}
  checkpoint(): void {}
  close(): void {}
}

export function memoryJournal(): Journal {
  return new MemoryJournal();
}
