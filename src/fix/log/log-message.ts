import type { FixVersion } from '../versions';
import type { LoggedStep } from './logged-step';

/** What a log says about a message, apart from the message itself. */
export interface LogContext {
  /** The log's own time for it. A time with no zone is taken as UTC. */
  timeMs?: number;
  /** As seen by whoever wrote the log: in the venue's own logs, `in` is to the venue. */
  direction?: 'in' | 'out';
  /** The client's session. Only the venue's own logs give it. */
  party?: string;
  /** What the venue's own logs say after the message, such as a fault's kind. */
  note?: string;
}

export interface LogMessage extends LogContext {
  /** A message that `FixMessage.from` reads: SOH between fields, and a right BodyLength and CheckSum. */
  bytes: Buffer;
  /** With SOH between fields, but with BodyLength and CheckSum as the log has them, or lacks them. */
  logged: Buffer;
  /** Whether the logged BodyLength and CheckSum were right. */
  isIntact: boolean;
  /** Unknown only on FIXT.1.1, when neither the message nor an earlier Logon gives it. */
  version: FixVersion | undefined;
  /** Where it begins, from 1. */
  line: number;
  /** The tester's steps since the message before. Only the venue's own logs give them. */
  steps: readonly LoggedStep[];
}
