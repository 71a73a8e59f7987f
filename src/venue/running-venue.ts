import { decodeValue, toWire } from '../fix/printable';
import type { Story } from '../gateway/history/story';
import { UserError } from '../user-error';
import { messagesSince, type SessionJson, sessionsOf, type TranscriptFilter } from './inspect';
import type { MessageJson } from './message-json';
import type { Server } from './server';
import type { WrittenPattern } from './steps/message-pattern';
import type { StepResult } from './steps/step-kind';
import type { Step } from './steps/step-vocabulary';
import { type ViolationJson, violationsOf } from './violations';

/** FIX fields by name or tag, with values by name or as on the wire. */
export type MessageFilter = WrittenPattern & {
  /** Any party by default. */
  readonly party?: string;
  /** From the venue (`out`, the default) or to it (`in`). */
  readonly direction?: 'out' | 'in';
  /** How long to wait, such as `500ms`; `5s` by default. */
  readonly within?: string;
};

/** A venue inside your process. */
export interface RunningVenue {
  readonly host: string;
  readonly fixPort: number;
  readonly httpPort: number;
  /** The TargetCompID for clients to use. */
  readonly compId: string;
  /** The console's address, with the token if the venue had to make one up. */
  readonly url: string;
  /** Resolves once the step, or the list, has taken effect; rejects with the cause. */
  step(step: Step): Promise<StepResult>;
  step(steps: readonly Step[]): Promise<StepResult[]>;
  /** The next message that has all these fields, even if it has already passed. Each call takes up after the last. */
  waitFor(filter: MessageFilter): Promise<MessageJson>;
  /** The messages so far, oldest first. */
  transcript(filter?: TranscriptFilter): MessageJson[];
  sessions(): SessionJson[];
  /** An order's story, by OrderID or by party and ClOrdID. */
  order(orderId: number | string): Story | undefined;
  order(party: string, clOrdId: string): Story | undefined;
  violations(): ViolationJson[];
  /** Empties the market and the transcript, and clears rules and faults. Clients stay logged on. */
  reset(): Promise<void>;
  /** Logs every session out and leaves no handle open. */
  close(): Promise<void>;
}

/** `host:port`, as an address writes it. */
export function hostAndPort(host: string, port: number): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export function consoleUrl({ venue, httpPort, httpToken }: Server): string {
  const { host } = venue.settings;
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  // A token that the user chose is a password, and they know it.
  const isMadeUp = httpToken !== null && venue.settings.httpToken === null;
  return `http://${hostAndPort(reachable, httpPort)}/${isMadeUp ? `?token=${httpToken}` : ''}`;
}

/** The market keeps clients' text as wire bytes. This gives each string as its sender wrote it. */
function decoded<Json>(json: Json): Json {
  const revive = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? decodeValue(value) : value;
  return json && (JSON.parse(JSON.stringify(json), revive) as Json);
}

export function runningVenue(server: Server): RunningVenue {
  const { venue, httpPort } = server;
  const { host, compId } = venue.settings;
  const steps = (): ReturnType<Server['steps']> =>
    venue.isRunning ? server.steps() : Promise.reject(new UserError('The venue is closed. Start another.'));

  async function step(written: Step | readonly Step[]): Promise<StepResult | StepResult[]> {
    const results = await (await steps()).runAll(written);
    return Array.isArray(written) ? results : results[0];
  }

  return {
    host,
    fixPort: server.fixPorts[0],
    httpPort,
    compId,
    url: consoleUrl(server),
    step: step as RunningVenue['step'],
    waitFor: async (filter) => (await import('./steps/wait-for')).waitFor((await steps()).context, filter),
    transcript: (filter = {}) => messagesSince(venue, filter),
    sessions: () => sessionsOf(venue),
    order(idOrParty: number | string, clOrdId?: string) {
      const orderId =
        clOrdId === undefined
          ? idOrParty
          : venue.history.find(venue.parties.resolve(toWire(String(idOrParty))), toWire(String(clOrdId)));
      return orderId ? decoded(venue.history.story(orderId)) : undefined;
    },
    violations: () => decoded(violationsOf(venue)),
    reset: async () => void (await (await steps()).run('reset')),
    close: () => server.close(),
  };
}
