import { standardOf } from '../../fix/dictionaries';
import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import type { Session } from '../../session/session';
import type { Rejection } from '../history/order-record';
import { dialectFor, type Dialect } from './dialect';
import { orderRejectReason } from './reason-codes';
import { sendFields, when } from './write-fields';

export const NO_ORDER_ID = 'NONE';
export const NO_SYMBOL = '[N/A]';

export interface RejectionHeading {
  readonly orderId: string;
  /** 0 makes it the answer to a status request. */
  readonly execId: number;
  readonly route: string;
  /** Whether this very session wrote the values that are repeated to it. */
  readonly isOwnWording: boolean;
  readonly extraFields: readonly Field[];
}

function sideFor({ side }: Rejection, dialect: Dialect, isOwnWording: boolean): string {
  const isKnown = standardOf(dialect.version).allowsValue(Tag.Side, side);
  if (side !== '' && (isKnown || (isOwnWording && /^[BC]$/.test(side)))) return side;
  if (side === 'B' || side === 'C') return side === 'B' ? '1' : '2';
  // Side is required. 7 is Undisclosed, which 4.0 lacks.
  return dialect.from41 ? '7' : '1';
}

function instrumentFields({ symbol, instrument, legs }: Rejection, dialect: Dialect): Field[] {
  if (legs)
    return [
      [Tag.Symbol, symbol || legs[0].instrument.symbol],
      ...when(dialect.from43, [Tag.SecurityType, 'MLEG'], ...dialect.legs(legs)),
      ...when(dialect.from42, [Tag.MultiLegReportingType, '3']),
    ];
  if (!instrument) return [[Tag.Symbol, symbol || NO_SYMBOL]];
  const isClassName = symbol === '' || symbol === instrument.symbol || symbol === instrument.key;
  return [[Tag.Symbol, isClassName ? dialect.symbol(instrument) : symbol], ...dialect.details(instrument)];
}

/** The ExecutionReport for an order that never entered the market, or that the venue does not know. */
export function sendRejectionReport(
  session: Session,
  rejection: Rejection,
  heading: RejectionHeading,
  nowMs: number,
): void {
  const dialect = dialectFor(session.version);
  const isStatus = heading.execId === 0;
  // Until 4.2 OrderQty is a required integer.
  const qty = dialect.from42 || /^\d{1,9}$/.test(rejection.qty) ? rejection.qty : '0';
  sendFields(session, '8', heading.route, [
    [Tag.OrderID, heading.orderId],
    [Tag.ClOrdID, rejection.clOrdId],
    [Tag.ExecID, String(heading.execId)],
    ...when(!dialect.from43, [Tag.ExecTransType, isStatus ? '3' : '0']),
    ...when(dialect.from41, [Tag.ExecType, isStatus && dialect.from43 ? 'I' : '8']),
    [Tag.OrdStatus, '8'],
    [Tag.OrdRejReason, orderRejectReason(rejection, dialect)],
    [Tag.Account, rejection.account],
    ...instrumentFields(rejection, dialect),
    [Tag.Side, sideFor(rejection, dialect, heading.isOwnWording)],
    [Tag.OrderQty, qty],
    [Tag.Price, rejection.price],
    ...when(!dialect.from42, [Tag.LastQty, '0'], [Tag.LastPx, '0']),
    ...when(dialect.from41, [Tag.LeavesQty, '0']),
    [Tag.CumQty, '0'],
    [Tag.AvgPx, '0'],
    ...heading.extraFields,
    [Tag.TransactTime, formatTimestamp(nowMs, session.timestampDecimals)],
    [Tag.Text, rejection.text],
  ]);
}
