import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import type { Session } from '../../session/session';
import type { OrderStatus } from '../order-status';
import type { Objection } from '../refused';
import type { Change } from '../ticket';
import { dialectFor } from './dialect';
import { cancelRejectReason } from './reason-codes';
import { NO_ORDER_ID } from './rejection-report';
import { sendFields, when } from './write-fields';

/** The order that a refused change was meant for, as it stands. */
export interface Target {
  readonly orderId: string;
  readonly status: OrderStatus;
  readonly account: string;
}

export const UNKNOWN_TARGET: Target = { orderId: NO_ORDER_ID, status: 'rejected', account: '' };

export function sendCancelReject(
  session: Session,
  change: Change,
  target: Target,
  objection: Objection,
  nowMs: number,
): void {
  const dialect = dialectFor(session.version);
  sendFields(session, '9', change.route, [
    [Tag.OrderID, target.orderId],
    [Tag.ClOrdID, change.clOrdId],
    ...when(
      dialect.from41,
      [Tag.OrigClOrdID, change.origClOrdId || NO_ORDER_ID],
      [Tag.OrdStatus, dialect.ordStatus(target.status)],
    ),
    ...when(
      dialect.from42,
      [Tag.Account, target.account],
      [Tag.TransactTime, formatTimestamp(nowMs, session.timestampDecimals)],
      [Tag.CxlRejResponseTo, change.type === 'cancel' ? '1' : '2'],
    ),
    [Tag.CxlRejReason, cancelRejectReason(objection, dialect)],
    [Tag.Text, objection.text],
  ]);
}
