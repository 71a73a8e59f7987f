import type { FixMessage } from '../fix/message';
import type { Session } from './session';

export interface Application {
  /** The session was created or restored. */
  onSession(session: Session): void;
  onLogon(session: Session): void;
  /** Once for each logon, however the connection ended. Never called from within `send` or `flush`. */
  onLogout(session: Session, reason: string): void;
  /** Valid, in sequence and not administrative. The message is a view that lasts until this returns. */
  onMessage(session: Session, message: FixMessage): void;
  /** Sends what it has held back, since the Heartbeat that follows tells the client that it has everything. */
  onTestRequest?(): void;
}

export type SessionEventKind =
  | 'connected'
  | 'logon'
  | 'logout'
  | 'disconnected'
  | 'logon-refused'
  | 'rejected'
  | 'garbled'
  | 'gap'
  | 'ignored'
  | 'fault'
  | 'limit';

export interface SessionEvent {
  readonly kind: SessionEventKind;
  readonly session: Session | null;
  readonly compId: string | null;
  /** Safe to print, and never holds a password. */
  readonly text: string;
  readonly tag?: number;
}

export interface SessionObserver {
  /**
   * Every message as it crossed the wire, resent and rejected ones too. A note marks one that the other side
   * cannot have read: 'away' (only stored), 'drop' or 'corrupt' (a fault), or 'garbled' (inbound bytes that are
   * no message). The bytes last until this returns.
   */
  message(
    direction: 'in' | 'out',
    session: Session | null,
    bytes: Buffer,
    start: number,
    end: number,
    note: string | null,
  ): void;
  event(event: SessionEvent): void;
}
