import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import type { LayerContext } from '../layer-context';
import type { Link } from '../link';
import type { Outbox } from '../output/outbox';
import { renumber, resetNumbers } from '../output/undelivered';
import { quote } from '../quote';
import type { Session } from '../session';
import { Heartbeats } from './heartbeats';
import { SequenceGap } from './sequence-gap';
import { sequenceMessage } from './sequence-message';

type Ending = 'logout' | 'disconnected';

/** A session's life on one connection, from Logon to hang-up. */
export class Conversation {
  readonly outbox: Outbox;
  readonly heartbeats: Heartbeats;
  readonly gap: SequenceGap;
  /** The connection is as good as lost: what is sent now is only stored. */
  isCut = false;
  private cutReason = '';
  private logoutReason = '';
  private logoutDueMs = Infinity;

  constructor(
    readonly session: Session,
    readonly link: Link,
    private readonly periodEndMs: number,
    private readonly context: LayerContext,
  ) {
    this.outbox = link.outbox;
    this.heartbeats = new Heartbeats(session, context.now());
    this.gap = new SequenceGap(session);
  }

  get isLoggingOut(): boolean {
    return this.logoutDueMs !== Infinity;
  }

  private get isOver(): boolean {
    return this.session.conversation !== this;
  }

  get dueMs(): number {
    const faultDueMs = this.session.faults?.dueMs ?? Infinity;
    if (this.isLoggingOut) return Math.min(this.logoutDueMs, faultDueMs);
    return Math.min(Math.max(this.heartbeats.wakeMs, this.outbox.holdUntilMs), this.periodEndMs, faultDueMs);
  }

  /** A message comes off the wire. */
  arrive(message: FixMessage, nowMs: number): void {
    const { session } = this;
    if (this.isCut) return this.end('disconnected', this.cutReason);
    if (session.faults !== null) return session.faults.receive(this, message, nowMs);
    this.context.observer.message('in', session, message.bytes, message.start, message.end, null);
    this.receive(message, nowMs);
  }

  receive(message: FixMessage, nowMs: number): void {
    if (this.heartbeats.heard(nowMs)) this.link.wake(this.heartbeats.wakeMs);
    sequenceMessage(this, message, nowMs);
  }

  onDue(nowMs: number): void {
    const { session, outbox, heartbeats } = this;
    if (this.isCut) return this.end('disconnected', this.cutReason);
    session.faults?.onDue(this, nowMs);
    if (this.isOver) return;
    if (this.isLoggingOut) {
      if (nowMs >= this.logoutDueMs)
        this.end('logout', `${this.logoutReason} The client did not answer the Logout.`);
    } else if (nowMs >= this.periodEndMs) this.logout("The session's scheduled period has ended.");
    else if (nowMs >= outbox.holdUntilMs) {
      heartbeats.heard(outbox.streamedMs);
      if (!heartbeats.beat(nowMs))
        this.abort(
          `Heartbeat timeout: the client fell silent and did not answer a TestRequest. It must send something every ${session.heartBtInt} s, its HeartBtInt(108).`,
        );
    }
  }

  logout(text: string): void {
    if (this.isLoggingOut) return;
    this.logoutReason = text;
    this.logoutDueMs = this.context.now() + this.session.settings.logoutTimeoutMs;
    this.session.sendLogout(text);
    this.link.wake(this.logoutDueMs);
  }

  /** A Logout is honoured whatever its number: any gap is still there at the next Logon. */
  answerLogout(message: FixMessage): void {
    if (this.isLoggingOut) return this.end('logout', this.logoutReason);
    const text = message.string(Tag.Text);
    this.session.sendLogout('');
    this.end('logout', text ? `The client logged out: ${quote(text, 300)}` : 'The client logged out.');
  }

  /** Says why in a Logout, and hangs up without waiting for the answer. */
  abort(text: string, cause?: 'limit'): void {
    if (cause !== undefined) this.session.report(cause, text);
    if (!this.isLoggingOut) this.session.sendLogout(text);
    this.end('logout', text);
  }

  /** Stops output now and ends at the next safe moment, for callers that the application may be inside. */
  cut(reason: string): void {
    if (this.isCut) return;
    this.isCut = true;
    this.cutReason = reason;
    this.link.wake(this.context.now());
  }

  end(ending: Ending, reason: string): void {
    if (this.isOver) return;
    const { session } = this;
    const { resetOnDisconnect, resetOnLogout } = session.settings;
    session.faults?.detach(this);
    session.conversation = null;
    this.link.close(ending === 'logout');
    if (resetOnDisconnect || (resetOnLogout && ending === 'logout')) {
      const nowMs = this.context.now();
      renumber(session, resetNumbers(session, nowMs), nowMs);
      if (session.store.nextOut > 1) session.markUndelivered(1);
    }
    session.report(ending, reason);
    this.tellApplication(() => session.application.onLogout(session, reason));
  }

  tellApplication(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.session.report('ignored', `The venue met a defect of its own, and goes on: ${String(error)}`);
    }
  }
}
