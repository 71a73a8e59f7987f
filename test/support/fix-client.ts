import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { Framer } from '../../src/fix/framer';
import { encodeMessage } from '../../src/fix/message-writer';
import { applVerIdOf, beginStringOf, type FixVersion } from '../../src/fix/versions';
import { parseFields, TestClient } from './test-client';

export type { Received } from './test-client';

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

/** A bare FIX client on a real socket, which sends nothing of its own accord. */
export class FixClient extends TestClient {
  nextOut: number;

  private constructor(
    readonly socket: Socket,
    private readonly options: ClientOptions,
  ) {
    super(options.version ?? 'FIX.4.4', options.usesExtensions);
    this.nextOut = options.nextOut ?? 1;
    const framer = new Framer();
    socket.on('data', (chunk: Buffer) => {
      framer.push(chunk);
      for (let found; (found = framer.next()) !== 'none';)
        if (found === 'message') this.take(Buffer.from(framer.bytes.subarray(framer.start, framer.end)));
    });
    socket.on('error', () => {});
    socket.on('close', () => this.markClosed());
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

  async logout(): Promise<void> {
    this.send('35=5');
    await this.next({ 35: '5' });
    await this.close();
  }

  async close(): Promise<void> {
    this.socket.destroy();
    await this.closed();
  }

  protected write(text: string): void {
    const [type, ...body] = parseFields(text);
    const { compId = 'BROKER', venueCompId = 'VENUE' } = this.options;
    const header = parseFields(`34=${this.nextOut++}|49=${compId}|52=${this.now()}|56=${venueCompId}`);
    this.socket.write(encodeMessage(beginStringOf(this.version), [type, ...header, ...body]));
  }
}
