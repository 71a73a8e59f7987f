import type { Field } from '../../fix/message';

export const FAULT_KINDS = [
  'drop',
  'duplicate',
  'reorder',
  'corrupt',
  'fragment',
  'delay',
  'silence',
  'disconnect',
  'seq-too-high',
  'seq-too-low',
  'resend-request',
  'test-request',
  'logout',
  'refuse-logon',
  'throttle',
  'change',
  'chaos',
  'clear',
] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

/** Plain data. docs/faults.md gives each kind's keys and their defaults; `checkFault` says what is wrong with one. */
export interface Fault {
  readonly kind: FaultKind;
  /** How many times it strikes. */
  readonly count?: number;
  /** Wire values that a message must all have, MsgType(35) among them if wanted. */
  readonly match?: readonly Field[];
  readonly on?: 'out' | 'in';
  readonly delayMs?: number;
  readonly durationMs?: number;
  /** How far a sequence number is off. */
  readonly by?: number;
  /** Bytes in a fragment. */
  readonly size?: number;
  readonly how?: 'poss-dup' | 'exact' | 'checksum' | 'length' | 'garbage';
  readonly set?: readonly Field[];
  readonly remove?: readonly number[];
  /** A wire value, like those of `match` and `set`. */
  readonly text?: string;
  /** The range of a ResendRequest. */
  readonly from?: number;
  readonly to?: number;
  readonly perSecond?: number;
  readonly seed?: number;
  readonly percent?: number;
  /** What `chaos` mixes, or `clear` removes. */
  readonly kinds?: readonly FaultKind[];
}
