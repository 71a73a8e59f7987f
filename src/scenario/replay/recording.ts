import type { FixMessage } from '../../fix/message';
import type { FixVersion } from '../../fix/versions';
import type { SessionConfig, VenueConfig } from '../../venue/config/venue-config';

interface Placed {
  /** The line of a log; in a data folder, the count of entries so far. */
  readonly line: number;
  /** By the market's clock. Unknown where the recording gives no evidence. */
  marketMs?: number;
}

export interface Traffic extends Placed {
  /** The client's CompID, made unique if several sessions share it. */
  readonly party: string;
  readonly message: FixMessage;
  readonly version: FixVersion | undefined;
}

export interface Request extends Traffic {
  readonly kind: 'request';
  /** A tester's step sent it behind the party's back. */
  readonly isByStep: boolean;
  /** The venue's first answer to it, if one is known. */
  answer?: FixMessage;
}

export interface Answer extends Traffic {
  readonly kind: 'answer';
}

export interface Presence extends Placed {
  readonly kind: 'logon' | 'logout' | 'disconnect';
  readonly party: string;
  readonly version: FixVersion | undefined;
  /** A Logout's SendingTime. */
  readonly sentMs?: number;
}

export interface TesterStep extends Placed {
  readonly kind: 'step';
  readonly step: Readonly<Record<string, unknown>>;
}

/** What happened at the level of orders: once each, in order, and without the session layer's repairs. */
export type Happening = Request | Answer | Presence | TesterStep;

export interface RecordedParty {
  /** As logged, which may differ from the party's name. */
  readonly compId: string;
  readonly version: FixVersion | undefined;
  /** What the recording shows of its configuration. */
  readonly traits: Omit<SessionConfig, 'compId'>;
  /** It may have had orders before the recording begins. */
  readonly beginsMidSession: boolean;
}

/** A log or a data folder, which can be played any number of times. */
export interface Recording {
  readonly name: string;
  readonly sizeBytes: number;
  readonly startMs: number;
  readonly parties: ReadonlyMap<string, RecordedParty>;
  /** False for a log of the client's side alone. */
  readonly hasAnswers: boolean;
  /** Only a data folder knows it. */
  readonly config?: VenueConfig;
  /** What the user should know, such as what could not be read. */
  readonly warnings: readonly string[];
  /** Whether it keeps the venue's messages of this type. */
  keeps(msgType: string): boolean;
  placeOf(line: number): string;
  happenings(): AsyncIterable<readonly Happening[]>;
}

export interface RecordingOptions {
  /** The venue's CompID, where the user knows it. */
  readonly venue?: string;
  /** Takes a line now and then during long work. */
  readonly progress?: (line: string) => void;
}
