import { printable } from '../../fix/describe';
import { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import type { Conversation } from '../conversation/conversation';
import type { LayerContext } from '../layer-context';
import { quote } from '../quote';
import { BusinessReason } from '../rejects';
import type { Session } from '../session';
import { ArmedFault, DEFAULT_CHAOS_PERCENT, isAction } from './armed-fault';
import type { Fault, FaultKind } from './fault';
import { FaultyInput } from './faulty-input';
import { FaultyOutput } from './faulty-output';
import { Throttle } from './throttle';

/** One session's faults. It takes itself off the session when none is left, so that they cost nothing. */
export class SessionFaults {
  private armed: ArmedFault[] = [];
  private readonly throttlesByFault = new WeakMap<ArmedFault, Throttle>();
  /** Actions that a message has set off. They wait until the application is out of the way. */
  private triggered: Fault[] = [];
  private silentUntilMs = 0;
  private testRequests = 0;
  private readonly input: FaultyInput;
  private readonly output = new FaultyOutput();

  constructor(
    private readonly name: string,
    private readonly context: LayerContext,
  ) {
    this.input = new FaultyInput(context);
  }

  get dueMs(): number {
    return this.triggered.length > 0 ? 0 : Math.min(this.input.dueMs, this.output.dueMs);
  }

  /** The kinds that are still to strike, or still in force. */
  get pending(): FaultKind[] {
    const nowMs = this.context.now();
    const kinds = this.armed.filter((armed) => !armed.isSpent(nowMs)).map(({ fault }) => fault.kind);
    return nowMs < this.silentUntilMs ? ['silence', ...kinds] : kinds;
  }

  add(fault: Fault, session: Session | undefined): void {
    const nowMs = this.context.now();
    const conversation = session?.conversation ?? null;
    if (fault.kind === 'clear') this.clear(fault.kinds, conversation);
    else {
      const armed = new ArmedFault(fault, nowMs);
      this.armed.push(armed);
      if (fault.kind === 'throttle') this.throttlesByFault.set(armed, new Throttle(fault.perSecond));
      if (fault.kind === 'chaos') {
        const text = `chaos on ${fault.percent ?? DEFAULT_CHAOS_PERCENT}% of messages, with seed ${armed.seed}.`;
        this.context.observer.event({ kind: 'fault', session: session ?? null, compId: this.name, text });
      }
    }
    if (session !== undefined) session.faults = this;
    if (conversation !== null) this.act(conversation, nowMs);
  }

  /** A client has logged on, and is about to be answered. Only actions can follow from its Logon. */
  attach(conversation: Conversation, logon: FixMessage, nowMs: number): void {
    if (this.silentUntilMs > nowMs) conversation.outbox.holdUntilMs = this.silentUntilMs;
    const faults = this.strike(conversation, 'in', logon, false, (kind) => isAction(kind));
    this.trigger(conversation, faults, nowMs);
  }

  detach(conversation: Conversation): void {
    this.triggered = [];
    this.input.abandon();
    this.output.abandon(conversation);
  }

  send(conversation: Conversation, bytes: Buffer, isIdle: boolean): void {
    const nowMs = this.context.now();
    // The message that overtakes a held one is not held itself.
    const isPossible = (kind: FaultKind): boolean => kind !== 'reorder' || !this.output.isHolding;
    const faults = this.strike(conversation, 'out', FixMessage.from(bytes), isIdle, isPossible);
    this.output.send(conversation, bytes, faults, nowMs);
    this.trigger(conversation, faults, nowMs);
  }

  /** A disconnect or silence that a message sets off lets it take effect, and keeps its answers from the client. */
  receive(conversation: Conversation, message: FixMessage, nowMs: number): void {
    const faults = this.strike(conversation, 'in', message, false, () => true);
    this.trigger(conversation, faults, nowMs);
    this.input.receive(conversation, message, faults, nowMs);
    this.act(conversation, nowMs);
  }

  onDue(conversation: Conversation, nowMs: number): void {
    this.input.release(conversation, nowMs);
    if (nowMs >= this.output.dueMs) this.output.release(conversation);
    this.act(conversation, nowMs);
  }

  /** A held message that came after its own resend would be too low, which no client may survive. */
  beforeResend(conversation: Conversation): void {
    this.output.release(conversation);
  }

  refusesLogon(logon: FixMessage, nowMs: number): string | undefined {
    const armed = this.armed.find(
      (one) => one.fault.kind === 'refuse-logon' && !one.isSpent(nowMs) && one.fits(logon),
    );
    armed?.spend();
    return (
      armed &&
      printable(armed.fault.text ?? 'The Logon was refused on purpose, by a refuse-logon fault. Try again.')
    );
  }

  /** Rejects the message if it is one too many. */
  throttles(session: Session, message: FixMessage, nowMs: number): boolean {
    for (const armed of this.armed) {
      const throttle = this.throttlesByFault.get(armed);
      if (throttle === undefined || armed.isSpent(nowMs) || !armed.fits(message) || throttle.admits(nowMs))
        continue;
      armed.spend();
      const text =
        armed.fault.text ?? `Throttle limit exceeded: send at most ${throttle.perSecond} messages a second.`;
      session.businessReject(
        message,
        BusinessReason.Other,
        text,
        message.string(Tag.ClOrdID) ?? message.string(Tag.QuoteID),
      );
      return true;
    }
    return false;
  }

  /** Faults of different kinds add up on one message; those of one kind take a message each, in turn. */
  private strike(
    { session }: Conversation,
    direction: 'in' | 'out',
    message: FixMessage,
    isIdle: boolean,
    isPossible: (kind: FaultKind) => boolean,
  ): Fault[] {
    const faults: Fault[] = [];
    const nowMs = this.context.now();
    for (const armed of this.armed) {
      const fault = armed.aimAt(direction, message, isIdle, nowMs);
      if (fault === undefined || !isPossible(fault.kind) || faults.some(({ kind }) => kind === fault.kind))
        continue;
      armed.spend();
      faults.push(fault);
      const which = `${direction === 'in' ? 'inbound' : 'outbound'} message ${quote(message.string(Tag.MsgSeqNum))}`;
      const source = fault === armed.fault ? '' : `, by chaos with seed ${armed.seed}`;
      session.report('fault', `${fault.kind} on ${which} (35=${quote(message.msgType)})${source}.`);
    }
    return faults;
  }

  private trigger(conversation: Conversation, faults: readonly Fault[], nowMs: number): void {
    for (const fault of faults) {
      if (fault.kind === 'silence') {
        this.silentUntilMs = nowMs + (fault.durationMs ?? Infinity);
        conversation.outbox.holdUntilMs = this.silentUntilMs;
      } else if (isAction(fault.kind)) {
        if (fault.kind === 'disconnect') conversation.cut(DISCONNECT_REASON);
        this.triggered.push(fault);
        conversation.link.wake(nowMs);
      }
    }
  }

  private act(conversation: Conversation, nowMs: number): void {
    const { session } = conversation;
    for (const fault of this.triggered.splice(0)) this.perform(session, fault);
    for (const armed of this.armed.filter((one) => one.isImmediate && !one.isSpent(nowMs))) {
      if (session.conversation !== conversation || conversation.isLoggingOut) break;
      // What ends a connection strikes once on each; the rest would otherwise repeat without end.
      const { fault } = armed;
      if (fault.kind === 'disconnect' || fault.kind === 'logout') armed.spend();
      else this.armed = this.armed.filter((one) => one !== armed);
      session.report('fault', `${fault.kind}.`);
      if (fault.kind === 'silence') this.trigger(conversation, [fault], nowMs);
      else for (let times = repeatsOf(fault); times > 0; times--) this.perform(session, fault);
    }
    this.armed = this.armed.filter((one) => !one.isSpent(nowMs));
    const isIdle = this.armed.length === 0 && this.dueMs === Infinity && !this.output.isHolding;
    if (isIdle && this.silentUntilMs <= nowMs) session.faults = null;
  }

  private perform(session: Session, { kind, text, from, to }: Fault): void {
    if (kind === 'disconnect') session.disconnect(DISCONNECT_REASON);
    else if (kind === 'logout')
      session.logout(printable(text ?? 'Logged out on purpose, by a logout fault.'));
    else if (kind === 'test-request') session.testRequest(text ?? `FAULT-${++this.testRequests}`);
    else session.resendRequest(from ?? 1, to ?? 0);
  }

  private clear(kinds: readonly FaultKind[] | undefined, conversation: Conversation | null): void {
    const isCleared = (kind: FaultKind): boolean => !kinds?.length || kinds.includes(kind);
    this.armed = this.armed.filter(({ fault }) => !isCleared(fault.kind));
    if (isCleared('silence')) this.silentUntilMs = 0;
    if (conversation === null) return;
    conversation.outbox.holdUntilMs = this.silentUntilMs;
    conversation.outbox.pump(this.context.now());
    if (isCleared('reorder')) this.output.release(conversation);
    conversation.link.wake(this.context.now());
  }
}

const DISCONNECT_REASON = 'Disconnected on purpose, by a disconnect fault.';
const MOST_REPEATS = 1_000;

function repeatsOf({ kind, count = 1 }: Fault): number {
  return kind === 'disconnect' || kind === 'logout' ? 1 : Math.min(count, MOST_REPEATS);
}
