import { FixMessage } from '../fix/message';
import { UserError } from '../user-error';
import type { Application, SessionObserver } from './application';
import { checkFault } from './faults/check-fault';
import type { Fault } from './faults/fault';
import { SessionFaults } from './faults/session-faults';
import { HeldBytes } from './held-bytes';
import type { LayerContext } from './layer-context';
import { SESSION_LIMITS } from './limits';
import { Link } from './link';
import type { Session } from './session';
import { SessionDictionaries } from './session-dictionaries';
import { SessionDirectory } from './session-directory';
import type { SessionSettings } from './session-settings';
import type { SessionIdentity, SessionStore } from './session-store';
import { TimerQueue } from './timer-queue';
import type { Connection, Transport } from './transport';

export interface SessionLayerOptions {
  readonly sessions: readonly SessionSettings[];
  readonly application: Application;
  readonly observer: SessionObserver;
  readonly openStore: (identity: SessionIdentity) => SessionStore;
  /** The wall clock. */
  readonly now: () => number;
}

/**
 * The acceptor's side of every FIX session: bytes and time in, bytes out. After any call into it or one of its
 * connections, the owner makes the stores durable, calls `flush`, and arranges a `tick` at `nextDueMs`.
 */
export class SessionLayer {
  private readonly context: LayerContext;
  private readonly directory: SessionDirectory;

  /** Settings with a version and no wildcard become sessions at once; the others when a client logs on. */
  constructor({ sessions, application, observer, openStore, now }: SessionLayerOptions) {
    const links = new Set<Link>();
    this.context = {
      now,
      observer,
      timers: new TimerQueue(),
      dictionaries: new SessionDictionaries(),
      inbound: new FixMessage(),
      faults: new Map(),
      links,
      held: new HeldBytes(links),
      unflushed: [],
      muted: false,
    };
    this.directory = new SessionDirectory(sessions, application, openStore, this.context);
    this.directory.createConfigured();
  }

  get sessions(): readonly Session[] {
    return this.directory.sessions;
  }

  /** While recovery replays old inputs, what sessions send is discarded: their stores have it already. */
  get muted(): boolean {
    return this.context.muted;
  }

  set muted(muted: boolean) {
    this.context.muted = muted;
  }

  session(name: string): Session | undefined {
    return this.directory.named(name);
  }

  /** Undefined if the settings no longer have a place for it. */
  restore(identity: SessionIdentity): Session | undefined {
    return this.directory.restore(identity);
  }

  accept(transport: Transport): Connection {
    const { links, observer } = this.context;
    const link = new Link(transport, this.directory, this.context);
    if (links.size > SESSION_LIMITS.connections) {
      const text = `Refused ${transport.remote}: the venue has ${SESSION_LIMITS.connections} connections, which is its limit. Close some first.`;
      observer.event({ kind: 'limit', session: null, compId: null, text });
      link.close(false);
    } else
      observer.event({
        kind: 'connected',
        session: null,
        compId: null,
        text: `${transport.remote} connected.`,
      });
    return link;
  }

  tick(): void {
    this.context.timers.run(this.context.now());
  }

  /** Infinity if nothing waits. It may be early, and is in the past while a long resend has more to write. */
  nextDueMs(): number {
    return this.context.timers.nextDueMs;
  }

  /** The only place that writes to a transport or closes one: one write for each connection that has output. */
  flush(): void {
    const { context } = this;
    while (context.unflushed.length > 0) {
      const links = context.unflushed;
      context.unflushed = [];
      for (const link of links) link.flush();
    }
  }

  logoutAll(text: string): void {
    for (const session of this.sessions) session.logout(text);
  }

  /** The session need not exist yet. Throws a UserError for a fault that makes no sense. */
  addFault(name: string, fault: Fault): void {
    const problem = checkFault(fault);
    if (problem !== undefined) throw new UserError(problem);
    const { context } = this;
    let faults = context.faults.get(name);
    if (faults === undefined) context.faults.set(name, (faults = new SessionFaults(name, context)));
    faults.add(fault, this.session(name));
  }

  clearFaults(name?: string): void {
    for (const known of name === undefined ? [...this.context.faults.keys()] : [name])
      this.context.faults.get(known)?.add({ kind: 'clear' }, this.session(known));
  }
}
