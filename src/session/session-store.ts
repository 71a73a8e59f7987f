import type { FixVersion } from '../fix/versions';

/** Who a session is between. Plain data. */
export interface SessionIdentity {
  /** Unique in the venue: the client's CompID, with `@` and more when an earlier session has taken that. */
  readonly name: string;
  readonly compId: string;
  readonly venueCompId: string;
  readonly version: FixVersion;
  /** Set only where the settings tell sessions apart by it. It may join several sub and location IDs. */
  readonly subId: string | null;
}

/** What a session must not forget. The venue makes every change durable before any byte is sent. */
export interface SessionStore {
  readonly nextIn: number;
  readonly nextOut: number;
  /** The first message numbered while the client was away and not yet offered to it; 0 for none. */
  readonly firstUndelivered: number;
  /** When the numbers last started again, by the wall clock; 0 if never. */
  readonly resetMs: number;
  setNextIn(seqNum: number): void;
  setNextOut(seqNum: number): void;
  setFirstUndelivered(seqNum: number): void;
  /** Copies the message that has the number `nextOut`, and counts it. */
  save(bytes: Buffer, start: number, end: number): void;
  load(seqNum: number): Buffer | undefined;
  /** Both numbers return to 1, and the messages are forgotten. */
  reset(nowMs: number): void;
}
