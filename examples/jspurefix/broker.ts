import 'reflect-metadata';
import { EventEmitter, on, once } from 'node:events';
import {
  AsciiSession,
  EmptyLogFactory,
  type EngineFactory,
  type IJsFixConfig,
  type ISessionDescription,
  MsgTag,
  MsgType,
  type MsgView,
  SessionLauncher,
} from 'jspurefix';
import type { IExecutionReport } from 'jspurefix/dist/types/FIX4.4/quickfix';
import description from '../../sessions/jspurefix-initiator.json';

const REFUSALS: string[] = [MsgType.Logout, MsgType.Reject, MsgType.BusinessMessageReject];

export class Refusal extends Error {}

/** Turns jspurefix's callbacks into the events `ready`, `report` and `error`. */
class BrokerSession extends AsciiSession {
  constructor(
    config: IJsFixConfig,
    private readonly events: EventEmitter,
  ) {
    super(config);
  }

  override send(msgType: string, body: object): void {
    super.send(msgType, body);
  }

  protected onReady(): void {
    this.events.emit('ready', this);
  }

  protected onApplicationMsg(msgType: string, view: MsgView): void {
    if (msgType === MsgType.ExecutionReport) this.events.emit('report', view.toObject());
  }

  protected override onMsg(msgType: string, view: MsgView): void {
    // The venue says in Text why it refuses a Logon or a message, and jspurefix would only log that.
    if (REFUSALS.includes(msgType) && !this.sessionState.logoutSentAt)
      this.events.emit('error', new Refusal(`The venue says: ${view.getString(MsgTag.Text)}`));
    super.onMsg(msgType, view);
  }

  protected onLogon(): boolean {
    return true;
  }

  protected onDecoded(): void {}
  protected onEncoded(): void {}
  protected onStopped(): void {}
}

class BrokerLauncher extends SessionLauncher {
  constructor(
    host: string,
    port: number,
    private readonly events: EventEmitter,
  ) {
    const connection = { tcp: { host, port }, connectTimeoutSeconds: 2, reconnectSeconds: 0.5 };
    const application = { ...description.application, ...connection };
    super({ ...description, application } as unknown as ISessionDescription, null, new EmptyLogFactory());
  }

  protected override makeFactory(): EngineFactory {
    return { makeSession: (config: IJsFixConfig) => new BrokerSession(config, this.events) };
  }
}

/** A FIX 4.4 client that is logged on as BROKER. */
export interface Broker {
  send(msgType: string, body: object): void;
  /** Rejects if the venue refuses a message or the session breaks. */
  nextReport(): Promise<IExecutionReport>;
  logout(): Promise<void>;
}

export async function connectBroker(port: number, host = '127.0.0.1'): Promise<Broker> {
  // After the first error nobody else is listening, and an unheard one would end the process.
  const events = new EventEmitter().on('error', () => {});
  const reports = on(events, 'report');
  const ended = new BrokerLauncher(host, port, events).run().catch((error) => events.emit('error', error));
  const [session] = (await once(events, 'ready')) as [BrokerSession];
  return {
    send: (msgType, body) => session.send(msgType, body),
    nextReport: async () => (await reports.next()).value[0],
    async logout() {
      session.done();
      await ended;
    },
  };
}
