import type { FixMessage } from '../fix/message';
import { MsgType } from '../fix/msg-types';
import { Tag } from '../fix/tags';
import { applVerIdOf, isAtLeast } from '../fix/versions';
import type { Application } from './application';
import { isSet } from './conversation/check-message';
import { BusinessReason, writeBusinessReject } from './rejects';
import type { Session } from './session';

const MESSAGE_ENCODING = 347;
const ECHOED_TYPES: readonly string[] = [MsgType.NewOrderSingle, MsgType.SecurityDefinition, MsgType.Email];

/** Stands in for the market when only the session layer is under test, as QuickFIX's acceptance scripts expect. */
export class EchoApplication implements Application {
  private readonly clOrdIds = new Map<Session, Set<string>>();

  onSession(): void {}

  onLogon(session: Session): void {
    this.clOrdIds.set(session, new Set());
  }

  onLogout(session: Session): void {
    this.clOrdIds.delete(session);
  }

  onMessage(session: Session, message: FixMessage): void {
    if (!ECHOED_TYPES.includes(message.msgType)) return rejectUnsupported(session, message);
    if (message.msgType === MsgType.NewOrderSingle && this.isRepeat(session, message)) return;
    const { dictionary } = session;
    const writer = session.begin(message.msgType, session.replyRoute(message));
    for (const tag of [Tag.ApplVerID, Tag.PossResend, MESSAGE_ENCODING])
      writer.string(tag, message.string(tag));
    for (let index = 1; index < message.count; index++) {
      const tag = message.tagAt(index);
      if (!dictionary.isHeaderTag(tag) && !dictionary.isTrailerTag(tag))
        writer.raw(message.bytes, message.valueEnd(index - 1) + 1, message.valueEnd(index) + 1);
    }
    session.send();
  }

  private isRepeat(session: Session, order: FixMessage): boolean {
    const seen = this.clOrdIds.get(session);
    const clOrdId = order.string(Tag.ClOrdID) ?? '';
    if (isSet(order, Tag.PossResend) && seen?.has(clOrdId)) return true;
    seen?.add(clOrdId);
    return false;
  }
}

/** Over FIXT, QuickFIX's own echo adds DefaultApplVerID(1137). The standard has no place for it, so only this does. */
function rejectUnsupported(session: Session, message: FixMessage): void {
  const { version } = session;
  const reason = BusinessReason.UnsupportedMessageType;
  const text =
    'Unsupported message type: the echo application takes NewOrderSingle, SecurityDefinition and Email.';
  if (!isAtLeast(version, 'FIX.5.0')) return session.businessReject(message, reason, text);
  const writer = session.begin(MsgType.BusinessMessageReject, session.replyRoute(message));
  writeBusinessReject(writer, version, message, { reason, text }, undefined);
  writer.string(Tag.DefaultApplVerID, applVerIdOf(version));
  session.report('rejected', text);
  session.send();
}
