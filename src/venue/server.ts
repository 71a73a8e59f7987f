import { setImmediate } from 'node:timers/promises';
import { listenFix } from '../session/tcp-acceptor';
import type { FixListener, VenueSettings } from './config/venue-settings';
import { type HttpServer, listenHttp } from './http/http-server';
import type { RouteSource } from './http/route';
import { openJournal } from './journal/journal';
import type { StepRunner } from './steps/step-runner';
import { Venue, type VenueOptions } from './venue';

export interface ServerOptions extends Pick<VenueOptions, 'onFailure'> {
  /** More HTTP routes, such as the console's. They are loaded with the first request. */
  readonly routes?: readonly RouteSource[];
  /** Called before anything listens, so that no message is missed. */
  readonly onVenue?: (venue: Venue) => void;
}

type Listener = Awaited<ReturnType<typeof listenFix>>;

/** How long a closing venue waits for clients to answer its Logout. */
const LOGOUT_PATIENCE_MS = 1_000;
/** Taken now, before a user's test can fake it. */
const nextTurn = setImmediate;

/** A venue on its FIX and HTTP ports. */
export class Server {
  private readonly listeners: Listener[] = [];
  private http: HttpServer | undefined;
  private runner: Promise<StepRunner> | undefined;
  private closing: Promise<void> | undefined;

  private constructor(
    readonly venue: Venue,
    /** What the user should be told about the data folder and the ports. */
    readonly notices: string[],
  ) {}

  static async start(settings: VenueSettings, options: ServerOptions = {}): Promise<Server> {
    const journal = await openJournal({ folder: settings.dataFolder, fsync: settings.fsync });
    let server: Server | undefined;
    const onFailure = (error: Error): void => {
      if (!server) throw error;
      void server.close();
      options.onFailure?.(error);
    };
    try {
      server = new Server(new Venue(settings, { journal, onFailure }), [...journal.notices]);
      options.onVenue?.(server.venue);
      await server.listen(options.routes ?? []);
      return server;
    } catch (error) {
      if (server) await server.close();
      else journal.close();
      throw error;
    }
  }

  /** The first is the main one. */
  get fixPorts(): number[] {
    return this.listeners.map(({ port }) => port);
  }

  get httpPort(): number {
    return this.http!.port;
  }

  /** What HTTP callers must present; null when they need nothing. */
  get httpToken(): string | null {
    return this.http!.token;
  }

  /** The one runner behind HTTP and the library. It loads on first use, since most starts need no step. */
  steps(): Promise<StepRunner> {
    return (this.runner ??= import('./steps/step-runner').then(
      ({ StepRunner }) => new StepRunner(this.venue),
    ));
  }

  /** Logs every session out and leaves no handle open. */
  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private async listen(routes: readonly RouteSource[]): Promise<void> {
    for (const listener of this.venue.settings.listeners) this.listeners.push(await this.open(listener));
    this.http = await listenHttp(this, routes);
  }

  private async open(listener: FixListener): Promise<Listener> {
    const { venue } = this;
    try {
      return await listenFix(
        { host: venue.settings.host, ...listener },
        (transport) => venue.connect(transport),
        (text) => venue.batch(() => venue.report(null, 'logon-refused', text)),
      );
    } catch (error) {
      if (!listener.mayMove) throw error;
      const moved = await this.open({ ...listener, port: 0, mayMove: false });
      this.notices.push(`FIX port ${listener.port} cannot be opened, so port ${moved.port} takes its place.`);
      return moved;
    }
  }

  private async shutDown(): Promise<void> {
    (await this.runner)?.stop();
    await this.logOut();
    await Promise.all([this.http?.close(), ...this.listeners.map((listener) => listener.close())]);
    this.venue.stop();
    // Node lets go of a closed handle only at the end of the event loop's turn.
    await nextTurn();
    await nextTurn();
  }

  private logOut(): Promise<void> {
    const { venue } = this;
    const isQuiet = (): boolean =>
      !venue.isRunning || venue.sessions.sessions.every((session) => !session.isConnected);
    if (isQuiet()) return Promise.resolve();
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        unsubscribe();
        resolve();
      };
      const timer = setTimeout(finish, LOGOUT_PATIENCE_MS);
      const unsubscribe = venue.transcript.subscribe(() => isQuiet() && finish());
      venue.batch(() => venue.sessions.logoutAll('The venue is shutting down'));
    });
  }
}
