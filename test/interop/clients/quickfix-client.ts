import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { dialectOf, standardOf } from '../../../src/fix/dictionaries';
import { writeDictionaryXml } from '../../../src/fix/dictionary/write-dictionary-xml';
import { beginStringOf, type FixVersion } from '../../../src/fix/versions';
import { launch, type Launched, scratchFolder } from '../../support/cli';
import { hasStockDictionaries, stockDictionaryPath } from '../../support/stock-dictionaries';
import { TestClient } from '../../support/test-client';
import { quickFixProgram } from './quickfix-program';

export interface QuickFixOptions {
  compId?: string;
  version?: FixVersion;
  /** Validates by the venue's dialect, and not by the stock dictionary. */
  usesExtensions?: boolean;
  /** More settings, or other values for the usual ones. */
  settings?: Record<string, string | number>;
  /** Holds the sequence numbers. Give an earlier client's `folder` to carry on where it stopped. */
  folder?: string;
}

const STRICT_SETTINGS = {
  ConnectionType: 'initiator',
  SocketConnectHost: '127.0.0.1',
  SocketNodelay: 'Y',
  TargetCompID: 'VENUE',
  HeartBtInt: 30,
  ReconnectInterval: 1,
  StartTime: '00:00:00',
  EndTime: '00:00:00',
  FileStorePath: 'store',
  UseDataDictionary: 'Y',
  ValidateLengthAndChecksum: 'Y',
  ValidateFieldsOutOfOrder: 'Y',
  ValidateFieldsHaveValues: 'Y',
  ValidateUserDefinedFields: 'Y',
  CheckCompID: 'Y',
  CheckLatency: 'Y',
};

/** QuickFIX's own dictionaries where a copy lies beside the project, and otherwise ours of the same standard. */
function dictionarySettings(folder: string, version: FixVersion, usesExtensions = false) {
  const file = (part: 'whole' | 'transport') => {
    if (hasStockDictionaries && !usesExtensions)
      return stockDictionaryPath(part === 'whole' ? version : 'FIXT.1.1');
    const path = join(folder, `${part}.xml`);
    writeFileSync(path, writeDictionaryXml((usesExtensions ? dialectOf : standardOf)(version), part));
    return path;
  };
  return version < 'FIX.5.0'
    ? { DataDictionary: file('whole') }
    : {
        DefaultApplVerID: version,
        AppDataDictionary: file('whole'),
        TransportDataDictionary: file('transport'),
      };
}

/** QuickFIX C++ with every validation on, in a process that ends with the test. Its own Reject fails the test. */
export class QuickFixClient extends TestClient {
  /** With `|` between fields. */
  readonly sent: string[] = [];
  /** QuickFIX's event log. */
  readonly events: string[] = [];
  private readonly process: Launched;
  private logon: Buffer | undefined;

  /** Runs on a settings file of one session. Wait for `next({ 35: 'A' })` before sending. */
  constructor(
    settingsFile: string,
    readonly folder: string,
    { version = 'FIX.4.4', usesExtensions }: QuickFixOptions = {},
  ) {
    super(version, usesExtensions);
    this.process = launch(quickFixProgram(join(__dirname, 'quickfix-client.cpp')), [settingsFile], folder);
    const { stdin, stdout } = this.process.child;
    stdin.on('error', () => {});
    createInterface(stdout).on('line', (line) => this.onLine(line));
    void this.process.exited.then(() => this.markClosed());
  }

  /** Starts connecting, and tries again each second. */
  static start(port: number, options: QuickFixOptions = {}): QuickFixClient {
    const { compId = 'BROKER', version = 'FIX.4.4', folder = scratchFolder() } = options;
    const settings = {
      ...STRICT_SETTINGS,
      ...dictionarySettings(folder, version, options.usesExtensions),
      BeginString: beginStringOf(version),
      SenderCompID: compId,
      SocketConnectPort: port,
      ...options.settings,
    };
    const lines = Object.entries(settings).map(([key, value]) => `${key}=${value}\n`);
    // QuickFIX reads ReconnectInterval and the socket options only from [DEFAULT].
    writeFileSync(join(folder, 'client.cfg'), `[DEFAULT]\n${lines.join('')}[SESSION]\n`);
    return new QuickFixClient('client.cfg', folder, options);
  }

  /** Connects and logs on. */
  static async connect(port: number, options: QuickFixOptions = {}): Promise<QuickFixClient> {
    const client = QuickFixClient.start(port, options);
    await client.next({ 35: 'A' });
    return client;
  }

  /** Stays away until `logOnAgain`. QuickFIX acts on either within a second. */
  async logout(): Promise<void> {
    this.command('logout');
    await this.next({ 35: '5' });
  }

  async logOnAgain(): Promise<void> {
    this.command('logon');
    await this.next({ 35: 'A' });
  }

  async close(): Promise<void> {
    this.process.child.stdin.end();
    await this.process.exited;
  }

  protected write(text: string): void {
    this.command(`send ${text.split('|').filter(Boolean).join('|')}`);
  }

  private command(line: string): void {
    this.process.child.stdin.write(`${line}\n`);
  }

  private onLine(line: string): void {
    const [, kind, text] = /^(\w+) (.*)$/.exec(line) ?? ['', 'error', line];
    if (kind === 'received') {
      const bytes = Buffer.from(text.replaceAll('|', '\x01'));
      // Until QuickFIX says that it is logged on, it would store what a test sends, and not send it.
      if (text.includes('|35=A|')) this.logon = bytes;
      else this.take(bytes);
    } else if (kind === 'logon') this.take(this.logon!);
    else if (kind === 'event') this.events.push(text);
    else if (kind === 'error') this.fail(`QuickFIX failed: ${text}`);
    else if (kind === 'sent') {
      this.sent.push(text);
      if (/\|35=[3j]\|/.test(text)) this.fail(`QuickFIX rejected a message: ${text}`);
    }
  }
}
