import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import { objectionIn, type Objection } from '../refused';
import { dialectFor } from '../reports/dialect';
import { sendFields, when } from '../reports/write-fields';
import type { Desk, Request } from './request';
import { selectOrders } from './select-orders';

/** OrderMassCancelRequest (q): a report for each order, then an OrderMassCancelReport with the count. */
export function massCancel(desk: Desk, request: Request): string | undefined {
  const { message, nowMs } = request;
  const scope = message.string(Tag.MassCancelRequestType) ?? '7';
  let objection: Objection | undefined;
  let count = 0;
  try {
    for (const { id } of selectOrders(desk, request, scope))
      if (!desk.exchange.apply({ type: 'cancel', orderId: id, cause: 'mass-cancel' }, nowMs)) count++;
  } catch (thrown) {
    objection = objectionIn(thrown);
  }

  const reportId = `M${desk.history.execIds.next()}`;
  const { session } = request.party;
  const dialect = session && dialectFor(session.version);
  if (!session || !dialect || !(dialect.from43 || request.sender)) return objection?.text;
  // MassCancelRejectReason(532) numbers a missing security, underlying or type as 530 numbers the scope.
  const reason = objection?.code === 'unsupported' ? '0' : scope;
  sendFields(session, 'r', request.route, [
    [Tag.ClOrdID, message.string(Tag.ClOrdID) ?? ''],
    [Tag.OrderID, reportId],
    ...when(dialect.from50Sp1, [Tag.MassActionReportID, reportId]),
    [Tag.MassCancelRequestType, request.sender || /^[1-7]$/.test(scope) ? scope : '7'],
    [Tag.MassCancelResponse, objection ? '0' : scope],
    objection ? [Tag.MassCancelRejectReason, reason] : [Tag.TotalAffectedOrders, String(count)],
    [Tag.TransactTime, formatTimestamp(nowMs, session.timestampDecimals)],
    [Tag.Text, objection?.text ?? ''],
  ]);
  return objection?.text;
}
