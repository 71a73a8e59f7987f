import type { Dictionary } from '../fix/dictionary';
import type { Field, FixMessage } from '../fix/message';
import { MessageWriter } from '../fix/message-writer';
import { MsgType, isAdminType } from '../fix/msg-types';
import { PreparedText } from '../fix/prepared-text';
import { toWire } from '../fix/printable';
import { Tag } from '../fix/tags';
import { FIXT, beginStringOf, isAtLeast, type FixVersion } from '../fix/versions';
import type { Application, SessionEventKind } from './application';
import type { Conversation } from './conversation/conversation';
import type { SessionFaults } from './faults/session-faults';
import type { LayerContext } from './layer-context';
import { quote } from './quote';
import { writeBusinessReject, writeReject } from './rejects';
import { fixedIdsOf, reverseRoute, reversedTagsOf, type FixedId, type TagPair } from './routing';
import type { SessionSettings } from './session-settings';
import type { SessionIdentity, SessionStore } from './session-store';

const LONGEST_EVENT_TEXT = 1000;

/** A pair of parties and their sequence numbers. It outlives connections, and can be sent to while away. */
export class Session {
  readonly name: string;
  readonly version: FixVersion;
  /** As the last Logon gave it: a version before 5.0 may come under its own name, or over FIXT.1.1. */
  beginString: string;
  readonly timestampDecimals: number;
  readonly fixedIds: readonly FixedId[];
  /** In seconds, as the last Logon gave it. */
  heartBtInt = 0;
  /** How much longer than usual the client may be silent before it is tested. */
  silenceGraceMs = 0;
  lastRefusal: string | null = null;
  /** The session layer's own: null while away, and while there are no faults. */
  conversation: Conversation | null = null;
  faults: SessionFaults | null = null;
  private readonly writer = new MessageWriter();
  private readonly senderField: PreparedText;
  private readonly targetFields: PreparedText;
  private readonly reversedTags: readonly TagPair[];
  private loadedDictionary: Dictionary | null = null;
  private begunType = '';
  private begunMs = 0;

  constructor(
    readonly identity: SessionIdentity,
    readonly settings: SessionSettings,
    readonly store: SessionStore,
    readonly application: Application,
    private readonly context: LayerContext,
  ) {
    this.name = identity.name;
    this.version = identity.version;
    this.beginString = beginStringOf(this.version);
    this.timestampDecimals = settings.timestampDecimals ?? (isAtLeast(this.version, 'FIX.4.2') ? 3 : 0);
    this.fixedIds = fixedIdsOf(settings);
    this.reversedTags = reversedTagsOf(this.version, this.fixedIds);
    this.senderField = new PreparedText(`49=${identity.venueCompId}\x01`);
    this.targetFields = new PreparedText(
      [`56=${identity.compId}`, ...this.fixedIds.map((id) => `${id.sent}=${id.value}`), ''].join('\x01'),
    );
  }

  get dictionary(): Dictionary {
    return (this.loadedDictionary ??= this.context.dictionaries.of(
      this.settings.validation,
      this.version,
      this.beginString,
    ));
  }

  get isOverFixt(): boolean {
    return this.beginString === FIXT;
  }

  answerIn(beginString: string): void {
    if (beginString === this.beginString) return;
    this.beginString = beginString;
    this.loadedDictionary = null;
  }

  /** A restart is repeating old inputs, so whatever is written for the session is thrown away. */
  get isMuted(): boolean {
    return this.context.muted;
  }

  get isLoggedOn(): boolean {
    return this.conversation !== null && !this.conversation.isLoggingOut;
  }

  /** Logged on, or waiting for the answer to our Logout. */
  get isConnected(): boolean {
    return this.conversation !== null;
  }

  /** Starts a message and writes its header. Add the body, then call `send`. */
  begin(msgType: string, route = ''): MessageWriter {
    const { writer } = this;
    this.begunType = msgType;
    this.begunMs = this.context.now();
    writer.start(this.beginString, msgType).int(Tag.MsgSeqNum, this.store.nextOut).prepared(this.senderField);
    writer.timestamp(Tag.SendingTime, this.begunMs, this.timestampDecimals).prepared(this.targetFields);
    return route === '' ? writer : writer.raw(route);
  }

  /** Numbers, stores and queues the message. `isIdle` marks a heartbeat or test request that nobody asked for. */
  send(isIdle = false): void {
    if (this.isMuted) return;
    const { conversation, store } = this;
    const bytes = this.writer.finish();
    const seqNum = store.nextOut;
    if (conversation === null || conversation.isCut) {
      if (!isAdminType(this.begunType)) this.markUndelivered(seqNum);
      store.save(bytes, 0, bytes.length);
      this.context.observer.message('out', this, bytes, 0, bytes.length, 'away');
      return;
    }
    conversation.heartbeats.sentMs = this.begunMs;
    if (this.faults !== null) return this.faults.send(conversation, Buffer.from(bytes), isIdle);
    store.save(bytes, 0, bytes.length);
    conversation.outbox.send(bytes, 0, bytes.length, seqNum);
  }

  sendFields(msgType: string, fields: readonly Readonly<Field>[]): void {
    const writer = this.begin(msgType);
    for (const [tag, value] of fields) writer.string(tag, value);
    this.send();
  }

  /** The header fields that take an answer back the way this message came; '' if there are none. */
  replyRoute(message: FixMessage): string {
    return reverseRoute(message, this.reversedTags);
  }

  reject(message: FixMessage, reason: number, tag: number | undefined, text: string): void {
    const writer = this.begin(MsgType.Reject, this.replyRoute(message));
    writeReject(writer, this.version, message, { reason, tag, text });
    this.reportReject(message, text, tag);
    this.send();
  }

  /** FIX 4.0 and 4.1 have no BusinessMessageReject, and get a Reject. */
  businessReject(message: FixMessage, reason: number, text: string, refId?: string): void {
    if (!isAtLeast(this.version, 'FIX.4.2')) return this.reject(message, reason, undefined, text);
    const writer = this.begin(MsgType.BusinessMessageReject, this.replyRoute(message));
    writeBusinessReject(writer, this.version, message, { reason, text }, refId);
    this.reportReject(message, text, undefined);
    this.send();
  }

  /** Sends a Logout, and hangs up when the client has answered or has had its time to. */
  logout(text: string): void {
    this.conversation?.logout(text);
  }

  /** Hangs up without a Logout. */
  disconnect(text: string): void {
    this.conversation?.end('disconnected', text);
  }

  testRequest(id: string): void {
    if (this.isLoggedOn) this.sendFields(MsgType.TestRequest, [[Tag.TestReqID, id]]);
  }

  /** A `to` of 0 asks for everything, in the way that the version says so. */
  resendRequest(from: number, to: number): void {
    if (!this.isConnected) return;
    const end = to === 0 && this.beginString < 'FIX.4.2' ? OLD_INFINITY : to;
    this.begin(MsgType.ResendRequest).int(Tag.BeginSeqNo, from).int(Tag.EndSeqNo, end);
    this.send();
  }

  sendLogout(text: string): void {
    this.begin(MsgType.Logout).string(Tag.Text, toWire(text));
    this.send();
  }

  markUndelivered(seqNum: number): void {
    const first = this.store.firstUndelivered;
    if (first === 0 || seqNum < first) this.store.setFirstUndelivered(seqNum);
  }

  report(kind: SessionEventKind, text: string, tag?: number): void {
    if (this.isMuted) return;
    this.context.observer.event({ kind, session: this, compId: this.identity.compId, text, tag });
  }

  private reportReject(message: FixMessage, text: string, tag: number | undefined): void {
    const which = `Message ${message.int(Tag.MsgSeqNum) ?? 0} (35=${quote(message.msgType)})`;
    this.report('rejected', `${which} was rejected: ${quote(text, LONGEST_EVENT_TEXT)}`, tag);
  }
}

/** EndSeqNo(16) for "and everything after", before FIX 4.2 made it 0. */
export const OLD_INFINITY = 999_999;
