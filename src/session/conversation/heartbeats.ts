import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { Session } from '../session';

/** HeartBtInt, and a fifth more for the journey. */
const PATIENCE = 1.2;

/** Keeps a quiet connection alive, and finds out a dead one. */
export class Heartbeats {
  sentMs: number;
  private heardMs: number;
  private isTesting = false;
  private tests = 0;

  constructor(
    private readonly session: Session,
    nowMs: number,
  ) {
    this.sentMs = nowMs;
    this.heardMs = nowMs;
  }

  private get heartbeatDueMs(): number {
    return this.sentMs + this.session.heartBtInt * 1000;
  }

  private get silenceDueMs(): number {
    return this.heardMs + Math.ceil(this.session.heartBtInt * 1000 * PATIENCE) + this.session.silenceGraceMs;
  }

  /** When to look again: an unanswered TestRequest stands in for heartbeats until its own time is up. */
  get wakeMs(): number {
    if (this.session.heartBtInt === 0) return Infinity;
    return this.isTesting ? this.silenceDueMs : Math.min(this.heartbeatDueMs, this.silenceDueMs);
  }

  /** Returns whether this ends a test, which brings the next heartbeat forward. */
  heard(nowMs: number): boolean {
    if (nowMs < this.heardMs) return false;
    const wasTesting = this.isTesting;
    this.heardMs = nowMs;
    this.isTesting = false;
    return wasTesting;
  }

  /** Returns false when the client has failed to answer a TestRequest. */
  beat(nowMs: number): boolean {
    const { session } = this;
    if (nowMs < this.wakeMs) return true;
    if (this.isTesting) return false;
    if (this.heartbeatDueMs < this.silenceDueMs) {
      // If we are late, we were not listening either: that time is not the client's silence.
      this.heardMs = Math.min(nowMs, this.heardMs + nowMs - this.heartbeatDueMs);
      session.begin(MsgType.Heartbeat);
    } else {
      this.isTesting = true;
      this.heardMs = nowMs;
      session.begin(MsgType.TestRequest).string(Tag.TestReqID, `TEST-${++this.tests}`);
    }
    this.sentMs = nowMs;
    session.send(true);
    return true;
  }
}
