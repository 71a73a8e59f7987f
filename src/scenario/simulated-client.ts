import { dialectOf } from '../fix/dictionaries';
import { Framer } from '../fix/framer';
import { type Field, FixMessage } from '../fix/message';
import { encodeMessage } from '../fix/message-writer';
import { isAdminType } from '../fix/msg-types';
import { Tag } from '../fix/tags';
import { formatTimestamp } from '../fix/timestamp';
import { applVerIdOf, beginStringOf, type FixVersion, isAtLeast } from '../fix/versions';
import type { Alarm } from '../venue/clock';
import { present } from '../venue/steps/order-fields';
import type { Venue } from '../venue/venue';
import { resendOf, type SentMessage } from './resend';

export interface ClientIdentity {
  readonly compId: string;
  readonly venueCompId: string;
  readonly version: FixVersion;
  /** Sub and location IDs, for every header. */
  readonly header: readonly Field[];
  /** Username and password, for the Logon. */
  readonly credentials: readonly Field[];
}

export interface LogonOptions {
  readonly reset?: boolean;
  /** 0, the default, keeps heartbeats out of the transcript. */
  readonly heartBtInt?: number;
  readonly fields?: readonly Field[];
  /** Logs on again a second after the venue has hung up without a Logout. */
  readonly reconnect?: boolean;
}

const RECONNECT_MS = 1_000;

/** A well-behaved FIX initiator without a socket: it keeps its numbers, closes gaps and answers what it must. */
export class SimulatedClient {
  isLoggedOn = false;
  private connection: ReturnType<Venue['connect']> | undefined;
  private readonly inbox: (() => void)[] = [];
  private nextOut = 1;
  private nextIn = 1;
  /** What came after a gap, by number. */
  private readonly early = new Map<number, FixMessage>();
  private readonly sent = new Map<number, SentMessage>();
  private heartbeatMs = 0;
  private hasSentLogout = false;
  private readonly delivery: Alarm;
  private readonly heartbeat: Alarm;
  private readonly reconnection: Alarm;

  constructor(
    private readonly venue: Venue,
    readonly identity: ClientIdentity,
  ) {
    this.delivery = venue.wall.alarm(() => this.pump());
    this.heartbeat = venue.wall.alarm(() => this.send([[Tag.MsgType, '0']]));
    this.reconnection = venue.wall.alarm(() => this.logon({ reconnect: true }));
  }

  get isConnected(): boolean {
    return this.connection !== undefined;
  }

  logon({ reset = false, heartBtInt = 0, fields = [], reconnect = false }: LogonOptions = {}): void {
    const { version, credentials } = this.identity;
    if (reset) this.forgetNumbers();
    this.connect(reconnect);
    this.heartbeatMs = heartBtInt * 1000;
    const own = present([
      [Tag.MsgType, 'A'],
      [Tag.EncryptMethod, 0],
      [Tag.HeartBtInt, heartBtInt],
      [Tag.ResetSeqNumFlag, reset && version !== 'FIX.4.0' && 'Y'],
      ...credentials,
      [Tag.DefaultApplVerID, isAtLeast(version, 'FIX.5.0') && applVerIdOf(version)],
    ]);
    this.send([...own.filter(([tag]) => !fields.some(([given]) => given === tag)), ...fields]);
  }

  logout(text?: string): void {
    this.send(
      present([
        [Tag.MsgType, '5'],
        [Tag.Text, text],
      ]),
    );
  }

  /** Drops the line without a word. */
  disconnect(): void {
    const { connection } = this;
    this.connection = undefined;
    this.isLoggedOn = false;
    this.early.clear();
    this.inbox.length = 0;
    this.heartbeat.set(Infinity);
    this.delivery.set(Infinity);
    this.reconnection.set(Infinity);
    connection?.closed();
  }

  forgetNumbers(): void {
    this.nextIn = this.nextOut = 1;
    this.sent.clear();
  }

  /** Frees what was kept for resends, which are gap fills from now on. */
  forgetSent(): void {
    this.sent.clear();
  }

  /** MsgType first. Header fields among them take the place of the usual ones; a MsgSeqNum that is ahead is kept to. */
  send(fields: readonly Field[]): void {
    const given = Number(fields.find(([tag]) => tag === Tag.MsgSeqNum)?.[1] ?? this.nextOut);
    const time = this.timestamp();
    if (given >= this.nextOut) {
      this.nextOut = given + 1;
      if (!isAdminType(fields[0][1])) this.sent.set(given, { fields, time });
    }
    if (fields[0][1] === '5') this.hasSentLogout = true;
    this.write(given, fields);
  }

  /** Reads what the venue has written, and tells whether there was any. */
  pump(): boolean {
    const hadInput = this.inbox.length > 0;
    for (let next; (next = this.inbox.shift());) next();
    return hadInput;
  }

  private connect(reconnects: boolean): void {
    const framer = new Framer();
    this.hasSentLogout = false;
    // The venue writes in the middle of its own work, so the reading waits until that is done.
    const later = (work: () => void): void => {
      if (this.connection !== connection) return;
      this.inbox.push(work);
      this.delivery.set(this.venue.wall.now());
    };
    const read = (bytes: Buffer): void => {
      framer.push(bytes);
      for (let found; this.connection === connection && (found = framer.next()) !== 'none';) {
        const message = new FixMessage();
        const copy = found === 'message' && Buffer.from(framer.bytes.subarray(framer.start, framer.end));
        if (copy && message.parse(copy, 0, copy.length) === undefined) this.receive(message);
      }
    };
    const hungUp = (): void => {
      const comesBack = reconnects && this.isLoggedOn && !this.hasSentLogout;
      this.disconnect();
      if (comesBack) this.reconnection.set(this.venue.wall.now() + RECONNECT_MS);
    };
    const connection: ReturnType<Venue['connect']> = this.venue.connect({
      remote: 'the scenario',
      port: null,
      write: (bytes) => later(() => read(bytes)),
      close: () => later(hungUp),
      backlogBytes: () => 0,
    });
    this.connection = connection;
  }

  private receive(message: FixMessage): void {
    const seqNum = message.int(Tag.MsgSeqNum) ?? 0;
    const { msgType } = message;
    if (msgType === 'A') {
      this.isLoggedOn = true;
      if (seqNum === 1) this.nextIn = 1;
    }
    if (msgType === '5') {
      if (seqNum === this.nextIn) this.nextIn++;
      if (this.isLoggedOn && !this.hasSentLogout) this.logout();
      return;
    }
    if (msgType === '2' && seqNum >= this.nextIn)
      this.resend(message.int(Tag.BeginSeqNo)!, message.int(Tag.EndSeqNo)!);

    if (seqNum === this.nextIn || (msgType === '4' && !message.equals(Tag.GapFillFlag, 'Y')))
      this.take(message);
    else if (seqNum > this.nextIn) this.holdBack(seqNum, message);
    else if (!message.equals(Tag.PossDupFlag, 'Y'))
      this.logout(`MsgSeqNum too low, expecting ${this.nextIn} but received ${seqNum}`);
  }

  private take(first: FixMessage): void {
    for (let message: FixMessage | undefined = first; message; message = this.early.get(this.nextIn)) {
      this.nextIn =
        message.msgType === '4' ? Math.max(message.int(Tag.NewSeqNo)!, this.nextIn + 1) : this.nextIn + 1;
      if (message.msgType === '1')
        this.send(
          present([
            [Tag.MsgType, '0'],
            [Tag.TestReqID, message.string(Tag.TestReqID)],
          ]),
        );
    }
    for (const seqNum of this.early.keys()) if (seqNum < this.nextIn) this.early.delete(seqNum);
  }

  private holdBack(seqNum: number, message: FixMessage): void {
    const isNewGap = this.early.size === 0;
    this.early.set(seqNum, message);
    const infinity = isAtLeast(this.identity.version, 'FIX.4.2') ? 0 : 999_999;
    if (isNewGap)
      this.send(
        present([
          [Tag.MsgType, '2'],
          [Tag.BeginSeqNo, this.nextIn],
          [Tag.EndSeqNo, infinity],
        ]),
      );
  }

  private resend(from: number, to: number): void {
    const end = to === 0 || to >= this.nextOut ? this.nextOut : to + 1;
    for (const [seqNum, fields] of resendOf(this.sent, from, end, this.timestamp()))
      this.write(seqNum, fields);
  }

  private write(seqNum: number, [type, ...fields]: readonly Field[]): void {
    const { compId, venueCompId, version, header: ids } = this.identity;
    const isHeader = ([tag]: Field): boolean => dialectOf(version).isHeaderTag(tag);
    const header = new Map<number, string>([
      [Tag.MsgSeqNum, String(seqNum)],
      [Tag.SenderCompID, compId],
      [Tag.SendingTime, this.timestamp()],
      [Tag.TargetCompID, venueCompId],
      ...ids,
      ...fields.filter(isHeader),
    ]);
    const body = fields.filter((field) => !isHeader(field));
    if (this.connection && this.heartbeatMs > 0) this.heartbeat.set(this.venue.wall.now() + this.heartbeatMs);
    this.connection?.receive(encodeMessage(beginStringOf(version), [type, ...header, ...body]));
  }

  private timestamp(): string {
    return formatTimestamp(this.venue.wall.now(), isAtLeast(this.identity.version, 'FIX.4.2') ? 3 : 0);
  }
}
