import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { CHAOS_KINDS } from './check-fault';
import type { Fault, FaultKind } from './fault';

const ACTIONS: readonly FaultKind[] = ['silence', 'disconnect', 'resend-request', 'test-request', 'logout'];
const STANDING: readonly FaultKind[] = ['throttle', 'chaos'];
export const DEFAULT_CHAOS_PERCENT = 10;
const CHAOS_DELAY_MS = 100;

/** An action is something that the venue does; any other fault is something that befalls a message. */
export function isAction(kind: FaultKind): boolean {
  return ACTIONS.includes(kind);
}

/** A fault with what is left of its count and its time. */
export class ArmedFault {
  readonly seed: number;
  private left: number;
  private readonly endMs: number;
  private randomState: number;

  constructor(
    readonly fault: Fault,
    nowMs: number,
  ) {
    const { kind, count, durationMs } = fault;
    // The duration of a silence is its length, which starts when it strikes.
    const isTimed = durationMs !== undefined && kind !== 'silence';
    this.endMs = isTimed ? nowMs + durationMs : Infinity;
    this.left = count ?? (isTimed || STANDING.includes(kind) ? Infinity : 1);
    this.seed = fault.seed ?? Math.floor(nowMs) % 1_000_000;
    this.randomState = this.seed | 0;
  }

  /** An action that waits for nothing but a client to be logged on. */
  get isImmediate(): boolean {
    return isAction(this.fault.kind) && !this.fault.match?.length && this.fault.on !== 'in';
  }

  isSpent(nowMs: number): boolean {
    return this.left <= 0 || nowMs >= this.endMs;
  }

  spend(): void {
    this.left--;
  }

  fits(message: FixMessage): boolean {
    return (this.fault.match ?? []).every(([tag, value]) => hasField(message, tag, value));
  }

  /** The fault that befalls this passing message, if any. It is not counted until `spend`. */
  aimAt(direction: 'in' | 'out', message: FixMessage, isIdle: boolean, nowMs: number): Fault | undefined {
    const { kind, on = 'out', match } = this.fault;
    if (on !== direction || kind === 'throttle' || kind === 'refuse-logon') return undefined;
    if (this.isSpent(nowMs) || this.isImmediate) return undefined;
    const isSpared = isIdle || message.msgType === MsgType.Logon || message.msgType === MsgType.Logout;
    if (match?.length ? !this.fits(message) : isSpared) return undefined;
    return kind === 'chaos' ? this.drawChaos() : this.fault;
  }

  private drawChaos(): Fault | undefined {
    const { percent = DEFAULT_CHAOS_PERCENT, delayMs = CHAOS_DELAY_MS } = this.fault;
    const kinds = this.fault.kinds?.length ? this.fault.kinds : CHAOS_KINDS;
    if (this.random() * 100 >= percent) return undefined;
    const kind = kinds[Math.floor(this.random() * kinds.length)];
    return kind === 'delay' || kind === 'reorder'
      ? { kind, delayMs: Math.ceil(this.random() * delayMs) }
      : { kind };
  }

  /** A Weyl sequence through MurmurHash3's finaliser: from 0 up to 1. */
  private random(): number {
    let bits = (this.randomState = (this.randomState + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}

const DECIMAL = /^-?\d+\.\d*$/;
const trimZeros = (value: string): string => (DECIMAL.test(value) ? value.replace(/\.?0*$/, '') : value);

/** Looks in repeating groups too, and takes 2.1 for 2.10. */
function hasField(message: FixMessage, tag: number, value: string): boolean {
  const first = message.indexOf(tag);
  if (first < 0) return false;
  for (let index = first; index < message.count; index++)
    if (message.tagAt(index) === tag && trimZeros(message.stringAt(index)) === trimZeros(value)) return true;
  return false;
}
