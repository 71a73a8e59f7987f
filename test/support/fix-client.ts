import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { Framer } from '../../src/fix/framer';
import { FixMessage, type Field } from '../../src/fix/message';
import { encodeMessage } from '../../src/fix/message-writer';
import { formatTimestamp } from '../../src/fix/timestamp';
import { applVerIdOf, beginStringOf, type FixVersion } from '../../src/fix/versions';
import { stockProblem } from './stock-dictionaries';

/** The first value of each tag, with `fields` for the whole message and `raw` for reading. */
export type Received = Record<number, string> & { fields: Field[]; raw: string };

export interface ClientOptions {
  compId?: string;
  venueCompId?: string;
  version?: FixVersion;
  /** The first MsgSeqNum to send. */
  nextOut?: number;
  /** More Logon fields, such as `141=Y`; false sends no Logon. */
  logon?: string | false;
  /** The client uses extensions, so answers may go beyond the stock dictionary. */
  usesExtensions?: boolean;
}

const PATIENCE_MS = 10_000;

const parseFields = (text: string): Field[] =>
  text
    .split('|')
    .filter(Boolean)
    .map((field) => [Number(field.slice(0, field.indexOf('='))), field.slice(field.indexOf('=') + 1)]);

/** A bare FIX client on a real socket. It fails a test on any message that the stock dictionary refuses. */
export class FixClient {
  /** Everything so far. */
  readonly received: Received[] = [];
  nextOut: number;
  isClosed = false;
  readonly version: FixVersion;
  private read = 0;
  private syncs = 0;
  private problem: string | undefined;
  private wake = () => {};

  private constructor(
    readonly socket: Socket,
    private readonly options: ClientOptions,
  ) {
    this.nextOut = options.nextOut ?? 1;
    this.version = options.version ?? 'FIX.4.4';
    const framer = new Framer();
    socket.on('data', (chunk: Buffer) => {
      framer.push(chunk);
      for (let found; (found = framer.next()) !== 'none';)
        if (found === 'message') this.take(Buffer.from(framer.bytes.subarray(framer.start, framer.end)));
      this.wake();
    });
    socket.on('error', () => {});
    socket.on('close', () => {
      this.isClosed = true;
      this.wake();
    });
  }

  /** Connects and logs on. */
  static async connect(port: number, options: ClientOptions = {}): Promise<FixClient> {
    const socket = connect({ host: '127.0.0.1', port, noDelay: true });
    await once(socket, 'connect');
    const client = new FixClient(socket, options);
    if (options.logon === false) return client;
    const applVerId = client.version >= 'FIX.5.0' ? `1137=${applVerIdOf(client.version)}` : '';
    client.send(`35=A|98=0|108=30|${applVerId}|${options.logon ?? ''}`);
    await client.next({ 35: 'A' });
    return client;
  }

  /** Sends `35=D|11=a|...` under a right header. `60=now` becomes the time. */
  send(text: string): void {
    const now = formatTimestamp(Date.now(), this.version >= 'FIX.4.2' ? 3 : 0);
    const [type, ...body] = parseFields(text.replace('60=now', `60=${now}`));
    const { compId = 'BROKER', venueCompId = 'VENUE' } = this.options;
    const header = parseFields(`34=${this.nextOut++}|49=${compId}|52=${now}|56=${venueCompId}`);
    this.socket.write(encodeMessage(beginStringOf(this.version), [type, ...header, ...body]));
  }

  /** The next message with these values, passing over others. */
  async next(wanted: Record<number, string> = {}): Promise<Received> {
    const from = this.read;
    for (;;) {
      if (this.problem) throw new Error(this.problem);
      while (this.read < this.received.length) {
        const message = this.received[this.read++];
        if (Object.entries(wanted).every(([tag, value]) => message[Number(tag)] === value)) return message;
      }
      if (this.isClosed || !(await this.news())) {
        const seen = this.received.slice(from).map(({ raw }) => `\n  ${raw}`);
        throw new Error(
          `${this.isClosed ? 'Closed' : 'Nothing came'} before ${JSON.stringify(wanted)}${seen.join('')}`,
        );
      }
    }
  }

  /** All that the venue has to say so far and was not yet read, found by a TestRequest. */
  async sync(): Promise<Received[]> {
    const from = this.read;
    const id = `sync-${++this.syncs}`;
    this.send(`35=1|112=${id}`);
    await this.next({ 35: '0', 112: id });
    return this.received.slice(from, this.read - 1);
  }

  /** Sends a message and returns its answers. */
  async ask(text: string): Promise<Received[]> {
    this.send(text);
    return this.sync();
  }

  async logout(): Promise<void> {
    this.send('35=5');
    await this.next({ 35: '5' });
    await this.close();
  }

  /** Drops the line. */
  async close(): Promise<void> {
    this.socket.destroy();
    await this.closed();
  }

  async closed(): Promise<void> {
    while (!this.isClosed) if (!(await this.news())) throw new Error('The connection stayed open');
  }

  private news(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS, false);
      this.wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }

  private take(bytes: Buffer): void {
    const fields = FixMessage.from(bytes).fields();
    const raw = bytes.toString('latin1').replaceAll('\x01', '|');
    const problem = this.options.usesExtensions ? undefined : stockProblem(bytes, this.version);
    if (problem) this.problem ??= `A stock client would reject this: ${problem}\n  ${raw}`;
    this.received.push({ ...Object.fromEntries(fields.toReversed()), fields, raw } as Received);
  }
}
