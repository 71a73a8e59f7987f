import { Framer } from '../../src/fix/framer';
import { FixMessage } from '../../src/fix/message';
import { encodeMessage } from '../../src/fix/message-writer';
import { formatTimestamp } from '../../src/fix/timestamp';
import { applVerIdOf, beginStringOf, type FixVersion } from '../../src/fix/versions';
import type { SessionEvent } from '../../src/session/application';
import { MemorySessionStore } from '../../src/session/memory-session-store';
import { SessionLayer } from '../../src/session/session-layer';
import { DEFAULT_SESSION_SETTINGS, type SessionSettings } from '../../src/session/session-settings';
import type { Connection } from '../../src/session/transport';
import { audit } from '../support/audit-output';

/** A Monday. */
export const START_MS = Date.UTC(2009, 10, 9, 14, 30);
export const order = (id: string) => `35=D|11=${id}|21=1|55=XYZ|54=1|60=20091109-14:30:00|38=1|40=1`;

const fieldsOf = (fragment: string): [number, string][] =>
  fragment.split('|').map((field) => [parseInt(field), field.slice(field.indexOf('=') + 1)]);

/** A session layer on a simulated clock. Its application answers each message with a News that quotes the ClOrdID. */
export class Rig {
  nowMs = START_MS;
  events: SessionEvent[] = [];
  delivered: string[] = [];
  logouts: string[] = [];
  notes: string[] = [];
  layer: SessionLayer;

  constructor(...sessions: Partial<SessionSettings>[]) {
    const usual = {
      ...DEFAULT_SESSION_SETTINGS,
      compId: 'BROKER',
      venueCompId: 'VENUE',
      version: 'FIX.4.4' as const,
    };
    this.layer = new SessionLayer({
      sessions: (sessions.length > 0 ? sessions : [{}]).map((settings) => ({ ...usual, ...settings })),
      now: () => this.nowMs,
      openStore: () => new MemorySessionStore(),
      observer: {
        message: (direction, session, source, start, end, note) => {
          const bytes = source.subarray(start, end);
          // The News is this rig's own, and no message of the venue's.
          if (!bytes.includes('\x0135=B\x01')) audit(direction, session, bytes, note);
          if (note) this.notes.push(`${direction} ${note}`);
        },
        event: (event) => this.events.push(event),
      },
      application: {
        onSession: () => {},
        onLogon: () => {},
        onLogout: (_session, reason) => this.logouts.push(reason),
        onMessage: (session, message) => {
          const id = message.string(11)!;
          if (id === 'crash') throw new Error('boom');
          this.delivered.push(id);
          session.begin('B', session.replyRoute(message)).string(148, id);
          session.send();
        },
      },
    });
  }

  get session() {
    return this.layer.sessions[0];
  }

  texts(kind: SessionEvent['kind']) {
    return this.events.filter((event) => event.kind === kind).map((event) => event.text);
  }

  news(...headlines: string[]) {
    for (const headline of headlines) this.session.sendFields('B', [[148, headline]]);
    this.layer.flush();
  }

  advance(ms: number) {
    const endMs = this.nowMs + ms;
    for (this.layer.flush(); this.layer.nextDueMs() <= endMs; this.layer.flush()) {
      this.nowMs = Math.max(this.nowMs, this.layer.nextDueMs());
      this.layer.tick();
    }
    this.nowMs = endMs;
  }

  connect(options: Partial<Pick<Client, 'compId' | 'venueCompId' | 'version' | 'seqNum' | 'port'>> = {}) {
    return new Client(this, options);
  }

  /** A client whose Logon has been answered. */
  logOn(options: Parameters<Rig['connect']>[0] = {}) {
    const client = this.connect(options);
    expect(client.logon()[0]).toMatch(/^35=A\|/);
    return client;
  }
}

export class Client {
  compId = 'BROKER';
  venueCompId = 'VENUE';
  version: FixVersion = 'FIX.4.4';
  seqNum = 1;
  port = 9878;
  isClosed = false;
  backlogBytes = 0;
  writes: Buffer[] = [];
  connection: Connection;
  private framer = new Framer();

  constructor(
    private rig: Rig,
    options: object,
  ) {
    Object.assign(this, options);
    this.connection = rig.layer.accept({
      remote: 'client',
      port: this.port,
      write: (bytes) => this.writes.push(bytes),
      close: () => (this.isClosed = true),
      backlogBytes: () => this.backlogBytes,
    });
  }

  /** The header is filled in unless the fragment has it; a value of `-` leaves a field out. */
  encode(fragment: string) {
    const [type, ...fields] = fieldsOf(fragment);
    const given = (tag: number) => fields.find((field) => field[0] === tag)?.[1];
    const header: [number, string][] = [
      [34, given(34) ?? String(this.seqNum++)],
      [49, given(49) ?? this.compId],
      [52, given(52) ?? formatTimestamp(this.rig.nowMs, 0)],
      [56, given(56) ?? this.venueCompId],
    ];
    const rest = fields.filter(([tag]) => ![8, 34, 49, 52, 56].includes(tag));
    const all = [type, ...header, ...rest].filter(([, value]) => value !== '-');
    return encodeMessage(given(8) ?? beginStringOf(this.version), all);
  }

  send(fragment: string) {
    return this.write(this.encode(fragment));
  }

  logon(more = '') {
    const fixt = this.version >= 'FIX.5.0' ? `|1137=${applVerIdOf(this.version)}` : '';
    return this.send(`35=A|98=0|108=30${more && `|${more}`}${fixt}`);
  }

  write(bytes: Buffer | string) {
    this.connection.receive(typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes);
    this.rig.layer.flush();
    return this.read();
  }

  /** What has come since the last read, without framing, CompIDs and times. */
  read() {
    const { framer } = this;
    const messages: string[] = [];
    for (const bytes of this.writes.splice(0)) {
      framer.push(bytes);
      for (let frame; (frame = framer.next()) !== 'none';) {
        if (frame !== 'message') {
          messages.push(`garbled: ${framer.problem}`);
          continue;
        }
        const fields = FixMessage.from(framer.bytes.subarray(framer.start, framer.end)).fields();
        const shown = fields.filter(([tag]) => ![8, 9, 10, 49, 52, 56, 122].includes(tag));
        messages.push(shown.map((field) => field.join('=')).join('|'));
      }
    }
    return messages;
  }

  after(ms: number) {
    this.rig.advance(ms);
    return this.read();
  }

  hangUp() {
    this.connection.closed();
    this.rig.layer.flush();
  }
}
