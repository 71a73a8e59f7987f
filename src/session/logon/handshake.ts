import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { toWire } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { Conversation } from '../conversation/conversation';
import type { LayerContext } from '../layer-context';
import { SESSION_LIMITS } from '../limits';
import type { Link } from '../link';
import { quote } from '../quote';
import type { Session } from '../session';
import type { SessionDirectory } from '../session-directory';
import { answerLogon } from './answer-logon';
import { HTTP_ANSWER, diagnoseOpening, isHttp } from './diagnose-opening';
import { judgeLogon, type Verdict } from './judge-logon';
import { guessField, refusalLogout } from './refusal-logout';

const OPENING_BYTES = 1024;
/** A client that drops and reconnects can be here before the news of its hang-up, so its Logon waits this long. */
const RECONNECT_GRACE_MS = 500;
const RETRY_MS = 5;

/** A connection until it has logged on or been refused. */
export class Handshake {
  private readonly deadlineMs: number;
  private opening = '';
  private receivedBytes = 0;
  /** A Logon for a session that is busy, and whatever the client has sent after it. */
  private waiting: Buffer[] = [];
  private graceEndMs = Infinity;
  private retryMs = Infinity;

  constructor(
    private readonly link: Link,
    private readonly directory: SessionDirectory,
    private readonly context: LayerContext,
  ) {
    this.deadlineMs = context.now() + SESSION_LIMITS.logonTimeoutMs;
  }

  get dueMs(): number {
    return this.waiting.length > 0 ? this.retryMs : this.deadlineMs;
  }

  inspect(bytes: Buffer): void {
    this.receivedBytes += bytes.length;
    if (this.opening.length >= OPENING_BYTES) return;
    this.opening += bytes.toString('latin1', 0, OPENING_BYTES);
    const trouble = diagnoseOpening(this.opening);
    if (trouble === undefined) return;
    if (isHttp(this.opening)) this.link.outbox.writePart(HTTP_ANSWER, 0, HTTP_ANSWER.length);
    this.refuseUnread(trouble);
  }

  checkSize(): void {
    const limit = this.waiting.length > 0 ? SESSION_LIMITS.queuedBytes : SESSION_LIMITS.bytesBeforeLogon;
    if (this.receivedBytes > limit)
      this.refuseUnread(
        `The client sent over ${limit} bytes without logging on. Check the Logon's BodyLength(9).`,
      );
  }

  receive(message: FixMessage, nowMs: number): void {
    if (this.waiting.length > 0) return this.keep(message);
    const verdict = judgeLogon(message, this.link, this.directory, this.context);
    if (verdict.kind === 'accept') return this.accept(verdict, message, nowMs);
    if (verdict.kind === 'refuse') {
      this.observe(message, verdict.isNumbered ? verdict.session! : null);
      return this.refuse(verdict.text, verdict.session, verdict.isNumbered);
    }
    const { session } = verdict;
    this.graceEndMs = Math.min(this.graceEndMs, nowMs + RECONNECT_GRACE_MS);
    if (nowMs < this.graceEndMs) {
      this.keep(message);
      return this.link.wake((this.retryMs = nowMs + RETRY_MS));
    }
    this.observe(message, null);
    this.refuse(
      `${quote(session.identity.compId)} is already logged on, from ${session.conversation!.link.transport.remote}. Log that client out, or use another SenderCompID.`,
      session,
    );
  }

  onDue(nowMs: number): void {
    if (nowMs < this.dueMs) return;
    if (this.waiting.length === 0) {
      const seconds = SESSION_LIMITS.logonTimeoutMs / 1000;
      return this.refuseUnread(`No Logon came within ${seconds} s. ${this.explainSilence()}`);
    }
    const [logon, ...rest] = this.waiting;
    this.waiting = [];
    this.link.read(logon, nowMs);
    if (this.waiting.length > 0) this.waiting = [logon].concat(rest);
    else for (const bytes of rest) this.link.read(bytes, nowMs);
  }

  abandoned(): void {
    const text = `${this.link.transport.remote} hung up before logging on.`;
    if (this.receivedBytes === 0 || this.waiting.length > 0)
      this.context.observer.event({ kind: 'disconnected', session: null, compId: null, text });
    else this.report(`${text} ${this.explainSilence()}`, undefined);
  }

  /** Refuses a client whose Logon could not be read. */
  refuseUnread(text: string): void {
    this.refuse(text, undefined);
  }

  private explainSilence(): string {
    return this.receivedBytes === 0
      ? 'The client must speak first.'
      : `The ${this.receivedBytes} bytes that came are not a whole message: check BodyLength(9), and that CheckSum(10) and SOH end it.`;
  }

  private accept(verdict: Extract<Verdict, { kind: 'accept' }>, logon: FixMessage, nowMs: number): void {
    const { session } = verdict;
    const conversation = new Conversation(session, this.link, verdict.periodEndMs, this.context);
    session.conversation = conversation;
    this.link.begin(conversation);
    this.observe(logon, session);
    session.faults?.attach(conversation, logon, nowMs);
    answerLogon(conversation, logon, verdict.isReset, nowMs);
    session.report(
      'logon',
      `Logged on from ${this.link.transport.remote} with ${session.version}, HeartBtInt ${session.heartBtInt}.`,
    );
    conversation.tellApplication(() => session.application.onLogon(session));
    session.faults?.onDue(conversation, nowMs);
  }

  private refuse(text: string, session: Session | undefined, isNumbered = false): void {
    const { outbox } = this.link;
    this.report(text, session);
    let logout: Buffer | undefined;
    if (session !== undefined && isNumbered) {
      logout = session.begin(MsgType.Logout).string(Tag.Text, toWire(text)).toBuffer();
      session.store.save(logout, 0, logout.length);
      outbox.session = session;
    } else logout = refusalLogout(this.opening, text, this.context.now());
    if (logout !== undefined) outbox.write(logout, 0, logout.length);
    this.link.close(true);
  }

  private report(text: string, known: Session | undefined): void {
    const compId = known?.identity.compId ?? guessField(this.opening, Tag.SenderCompID) ?? null;
    const session = known ?? (compId === null ? undefined : this.directory.named(compId)) ?? null;
    if (session !== null) session.lastRefusal = text;
    this.context.observer.event({ kind: 'logon-refused', session, compId, text });
  }

  private keep({ bytes, start, end }: FixMessage): void {
    this.waiting.push(Buffer.from(bytes.subarray(start, end)));
  }

  private observe({ bytes, start, end }: FixMessage, session: Session | null): void {
    this.context.observer.message('in', session, bytes, start, end, null);
  }
}
