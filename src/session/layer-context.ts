import type { FixMessage } from '../fix/message';
import type { SessionObserver } from './application';
import type { SessionFaults } from './faults/session-faults';
import type { HeldBytes } from './held-bytes';
import type { Link } from './link';
import type { SessionDictionaries } from './session-dictionaries';
import type { TimerQueue } from './timer-queue';

/** What the parts of one session layer share. */
export interface LayerContext {
  readonly now: () => number;
  readonly observer: SessionObserver;
  readonly timers: TimerQueue;
  readonly dictionaries: SessionDictionaries;
  /** The view through which every inbound message is read. */
  readonly inbound: FixMessage;
  /** By session name, since a fault may be waiting for a session that does not exist yet. */
  readonly faults: Map<string, SessionFaults>;
  readonly links: Set<Link>;
  readonly held: HeldBytes;
  /** The links that the next flush must visit. */
  unflushed: Link[];
  muted: boolean;
}
