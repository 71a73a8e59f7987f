import type { EngineEvent } from '../../engine/events';
import type { MarketView } from '../../engine/exchange';
import type { FixMessage } from '../../fix/message';
import { MsgType, Tag } from '../../fix/tags';
import type { Session } from '../../session/session';
import { RequestType } from './book-request';
import { readSecurity } from './read-security';
import { Reply } from './reply';
import { instrumentsOf, type Security } from './security';
import { writeSecurity } from './write-security';

export const MAX_STATUS_SUBSCRIPTIONS = 2_000;

/** Values of SecurityTradingStatus(326). */
const TradingStatus = { Halted: 2, Resumed: 3, Ready: 17, Unknown: 20 } as const;
/** Values of TradSesStatus(340). */
const SESSION_STATUS = { halted: 1, open: 2, closed: 3 } as const;
/** Values of BusinessRejectReason(380). */
const BusinessReject = { Other: 0, UnknownId: 1 } as const;
const DAY_SESSION = '1';
/** No class has this name, so only a halt of the whole venue covers it. */
const WHOLE_VENUE = '';

interface Watch {
  readonly reply: Reply;
  /** A security, or the TradingSessionID(336) by which the client knows the venue's one session. */
  readonly subject: Security | string;
  halted: boolean;
}

/** Halts and the close: SecurityStatusRequest and TradingSessionStatusRequest. */
export class StatusFeeds {
  /** By the request's type and id. */
  private readonly subscribers = new Map<Session, Map<string, Watch>>();

  constructor(private readonly view: MarketView) {}

  receive(session: Session, message: FixMessage): string | undefined {
    const ofSecurity = message.msgType === MsgType.SecurityStatusRequest;
    const reply = new Reply(session, message, ofSecurity ? Tag.SecurityStatusReqID : Tag.TradSesReqID);
    const name = message.msgType + reply.id;
    const watches = this.subscribers.get(session) ?? new Map<string, Watch>();
    const refuse = (reason: number, text: string): string => {
      session.businessReject(message, reason, text, reply.id);
      return text;
    };
    const type = message.string(Tag.SubscriptionRequestType);
    if (type === RequestType.Unsubscribe) {
      if (watches.delete(name)) return undefined;
      return refuse(
        BusinessReject.UnknownId,
        'No subscription has that id. Give the one with which you subscribed.',
      );
    }
    if (type === RequestType.Subscribe && !watches.has(name) && watches.size >= MAX_STATUS_SUBSCRIPTIONS)
      return refuse(
        BusinessReject.Other,
        `A session may hold ${MAX_STATUS_SUBSCRIPTIONS} status subscriptions. Unsubscribe from some first.`,
      );
    const subject = ofSecurity
      ? readSecurity(message, this.view)
      : (message.string(Tag.TradingSessionID) ?? DAY_SESSION);
    if (ofSecurity && typeof subject === 'string') return this.sendUnknown(reply, message, subject);
    const halted = this.isHalted(subject);
    if (typeof subject === 'string')
      this.sendSessionStatus(reply, subject, halted ? 'halted' : 'open', false);
    else this.sendSecurityStatus(reply, subject, halted ? TradingStatus.Halted : TradingStatus.Ready, false);
    if (type === RequestType.Subscribe)
      this.subscribers.set(session, watches.set(name, { reply, subject, halted }));
    return undefined;
  }

  onStatus({ status }: Extract<EngineEvent, { type: 'status' }>): void {
    for (const watches of this.subscribers.values())
      for (const watch of watches.values()) {
        const { reply, subject, halted: wasHalted } = watch;
        const halted = (watch.halted = this.isHalted(subject));
        if (typeof subject !== 'string') {
          if (halted !== wasHalted)
            this.sendSecurityStatus(
              reply,
              subject,
              halted ? TradingStatus.Halted : TradingStatus.Resumed,
              true,
            );
        } else if (status === 'closed' || halted !== wasHalted) {
          if (status === 'closed') this.sendSessionStatus(reply, subject, 'closed', true);
          // The next day begins at once.
          this.sendSessionStatus(reply, subject, halted ? 'halted' : 'open', true);
        }
      }
  }

  drop(session: Session): void {
    this.subscribers.delete(session);
  }

  private isHalted(subject: Security | string): boolean {
    if (typeof subject === 'string') return this.view.isHalted(WHOLE_VENUE);
    return instrumentsOf(subject).some(({ key }) => this.view.isHalted(key));
  }

  private sendSecurityStatus(reply: Reply, security: Security, status: number, unsolicited: boolean): void {
    const writer = reply.begin(MsgType.SecurityStatus);
    writeSecurity(writer, security, reply.session.version, reply.since('FIX.4.4'));
    writer.string(Tag.UnsolicitedIndicator, unsolicited ? 'Y' : 'N').int(Tag.SecurityTradingStatus, status);
    writer.timestamp(Tag.TransactTime, this.view.nowMs, reply.session.timestampDecimals);
    reply.send();
  }

  private sendUnknown(reply: Reply, request: FixMessage, text: string): string {
    const writer = reply
      .begin(MsgType.SecurityStatus)
      .string(Tag.Symbol, request.string(Tag.Symbol) || '[N/A]');
    writer.int(Tag.SecurityTradingStatus, TradingStatus.Unknown);
    if (reply.since('FIX.4.3')) writer.string(Tag.Text, text);
    reply.send();
    return text;
  }

  private sendSessionStatus(
    reply: Reply,
    id: string,
    status: keyof typeof SESSION_STATUS,
    unsolicited: boolean,
  ): void {
    const writer = reply.begin(MsgType.TradingSessionStatus).string(Tag.TradingSessionID, id);
    writer
      .string(Tag.UnsolicitedIndicator, unsolicited ? 'Y' : 'N')
      .int(Tag.TradSesStatus, SESSION_STATUS[status]);
    reply.send();
  }
}
