import 'reflect-metadata';
import {
  AsciiSession,
  ContainedComponentField,
  ContainedGroupField,
  ContainedSimpleField,
  EmptyLogFactory,
  type IContainedSet,
  type IJsFixConfig,
  type ILooseObject,
  type ISessionDescription,
  type MsgView,
  SessionLauncher,
} from 'jspurefix';
import type { Field } from '../../../src/fix/message';
import { beginStringOf, type FixVersion } from '../../../src/fix/versions';
import { parseFields, TestClient } from '../../support/test-client';

/** The dictionaries that jspurefix has without its install script. */
const DICTIONARIES = { 'FIX.4.2': 'qf42', 'FIX.4.3': 'qf43', 'FIX.4.4': 'qf44', 'FIX.5.0SP2': 'qf50sp2' };

export const JSPUREFIX_VERSIONS = Object.keys(DICTIONARIES) as (keyof typeof DICTIONARIES)[];

export interface JspurefixOptions {
  compId?: string;
  version?: FixVersion;
  /** The path of a QuickFIX XML dictionary with the venue's extensions, in place of jspurefix's own. */
  dialect?: string;
  /** More keys of the session description, or other values for the usual ones. */
  description?: Partial<ISessionDescription>;
}

/** Moves the first field, with its entries if it counts a group, into the nested object that jspurefix encodes. */
function place(fields: Field[], set: IContainedSet, into: ILooseObject): void {
  const [tag, value] = fields[0];
  for (const member of set.fields) {
    if (member instanceof ContainedSimpleField && member.definition.tag === tag) {
      into[member.name] = value;
      return void fields.shift();
    }
    if (member instanceof ContainedComponentField && member.definition.containedTag[tag])
      return place(fields, member.definition, (into[member.name] ??= {}));
    if (member instanceof ContainedGroupField && member.definition.noOfField?.tag === tag) {
      fields.shift();
      into[member.name] = Array.from({ length: Number(value) }, () => entry(fields, member.definition));
      return;
    }
  }
  throw new Error(`jspurefix's dictionary has no tag ${tag} in ${set.name}`);
}

function entry(fields: Field[], group: IContainedSet): ILooseObject {
  const [[opener]] = fields;
  const object = {};
  do place(fields, group, object);
  while (fields.length > 0 && fields[0][0] !== opener && group.containedTag[fields[0][0]]);
  return object;
}

interface Listener {
  received(text: string): void;
  sent(text: string): void;
}

class Session extends AsciiSession {
  constructor(
    config: IJsFixConfig,
    private readonly listener: Listener,
  ) {
    super(config);
    this.checkMsgIntegrity = true;
  }

  write(text: string): void {
    const [[, msgType], ...fields] = parseFields(text);
    const definition = this.config.definitions.message.get(msgType)!;
    const message = {};
    while (fields.length > 0) place(fields, definition, message);
    this.send(msgType, message);
  }

  protected onDecoded(_msgType: string, text: string): void {
    this.listener.received(text);
  }

  protected onEncoded(_msgType: string, text: string): void {
    this.listener.sent(text);
  }

  protected onApplicationMsg(_msgType: string, view: MsgView): void {
    // As an application would. It throws if the groups do not fit the dictionary.
    view.toObject();
  }

  protected onLogon = () => true;
  protected onReady(): void {}
  protected onStopped(): void {}
}

class Launcher extends SessionLauncher {
  constructor(
    description: ISessionDescription,
    private readonly makeSession: (config: IJsFixConfig) => Session,
  ) {
    super(description, null, new EmptyLogFactory());
  }

  protected override makeFactory = () => ({ makeSession: this.makeSession });
}

const open: JspurefixClient[] = [];

afterEach(async () => {
  for (const client of open.splice(0)) await client.close();
});

/** jspurefix with its integrity checks on, which is closed after the test. Its own Reject fails the test. */
export class JspurefixClient extends TestClient {
  /** With `|` between fields. */
  readonly sent: string[] = [];
  /** Both ways, as jspurefix hands them to a log. */
  readonly logged: string[] = [];
  /** Why the session ended, unless by a logout. */
  error: Error | undefined;
  private session: Session | undefined;

  /** Wait for `next({ 35: 'A' })` before sending. */
  constructor(description: ISessionDescription, { version = 'FIX.4.4', dialect }: JspurefixOptions = {}) {
    super(version, dialect !== undefined);
    const listener: Listener = {
      received: (text) => {
        this.logged.push(text);
        this.take(Buffer.from(text.replaceAll('|', '\x01'), 'latin1'));
      },
      sent: (text) => {
        this.sent.push(text);
        this.logged.push(text);
        if (text.includes('|35=3|')) this.fail(`jspurefix rejected a message: ${text}`);
      },
    };
    open.push(this);
    void new Launcher(description, (config) => (this.session = new Session(config, listener)))
      .run()
      .catch((error) => (this.error = error))
      .then(() => this.markClosed());
  }

  /** Connects and logs on, from sequence number 1 unless the description says otherwise. */
  static async connect(port: number, options: JspurefixOptions = {}): Promise<JspurefixClient> {
    const { compId = 'BROKER', version = 'FIX.4.4' } = options;
    const dictionary = options.dialect ?? DICTIONARIES[version as keyof typeof DICTIONARIES];
    const description = {
      application: {
        type: 'initiator',
        name: compId,
        protocol: 'ascii',
        dictionary,
        tcp: { host: '127.0.0.1', port },
      },
      BeginString: beginStringOf(version),
      SenderCompId: compId,
      TargetCompID: 'VENUE',
      HeartBtInt: 30,
      ResetSeqNumFlag: true,
      Logon: version === 'FIX.5.0SP2' ? { DefaultApplVerID: '9' } : {},
      ...options.description,
    };
    const client = new JspurefixClient(description as ISessionDescription, options);
    await client.next({ 35: 'A' });
    return client;
  }

  async logout(): Promise<void> {
    this.session!.done();
    await this.next({ 35: '5' });
    await this.closed();
  }

  async close(): Promise<void> {
    if (!this.isClosed) this.session?.requestStop('The test dropped the line');
    await this.closed();
  }

  protected write(text: string): void {
    this.session!.write(text);
  }
}
