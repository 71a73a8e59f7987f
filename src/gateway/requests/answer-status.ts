import { standardOf } from '../../fix/dictionaries';
import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { formatOrderId, type Rejection } from '../history/order-record';
import { excerpt, objectionIn, type Objection } from '../refused';
import { dialectFor } from '../reports/dialect';
import { Execution } from '../reports/execution';
import { NO_ORDER_ID, sendRejectionReport } from '../reports/rejection-report';
import { when } from '../reports/write-fields';
import { findOrder, namedOrderId } from './find-order';
import { readRejection } from './read-echo';
import type { Desk, Request } from './request';
import { selectOrders } from './select-orders';

/** These tie an answer to its request, whose id comes first. Before FIX 4.4 they are for those who use extensions. */
function replyFields({ party, sender, message }: Request, ...fields: Field[]): Field[] {
  const [[idTag]] = fields;
  const usedExtension =
    sender !== null && message.has(idTag) && !standardOf(sender.version).allows(message.msgType, idTag);
  return when(
    usedExtension || (party.session !== null && dialectFor(party.session.version).from44),
    ...fields,
  );
}

function reportNoOrder(
  request: Request,
  rejection: Rejection,
  orderId: string,
  extraFields: readonly Field[],
): void {
  const { party, route, sender, nowMs } = request;
  const heading = { orderId, execId: 0, route, isOwnWording: sender !== null, extraFields };
  if (party.session) sendRejectionReport(party.session, rejection, heading, nowMs);
}

/** Tells the party how one of its orders stands. Returns the Text of a refusal if it has no such order. */
export function reportStatus(
  desk: Desk,
  request: Request,
  id: number,
  extraFields: readonly Field[],
): string | undefined {
  const { message } = request;
  const party = request.party.member.id;
  const found = findOrder(desk, party, id);
  if (found) {
    const { clOrdId, change } = found.order.ticket;
    const execution = new Execution('status', found.status, 0, change?.clOrdId ?? clOrdId);
    const askedBy = message.string(Tag.ClOrdID) ?? clOrdId;
    execution.origClOrdId = change ? clOrdId : askedBy === clOrdId ? '' : askedBy;
    execution.route = request.route || null;
    execution.extraFields = extraFields;
    desk.reporter.report(found.order, execution);
    return undefined;
  }
  const rejected = desk.history.log.rejection(id);
  if (rejected?.party === party) {
    reportNoOrder(request, rejected, formatOrderId(id), extraFields);
    return undefined;
  }
  const name = excerpt(message.string(Tag.ClOrdID) ?? message.string(Tag.OrderID));
  const text = `Unknown order: ${name} names none of this session's; send an order's ClOrdID(11)`;
  reportNoOrder(
    request,
    readRejection(message, desk.instruments, { code: 'unknown-order', text }),
    NO_ORDER_ID,
    extraFields,
  );
  return text;
}

/** OrderStatusRequest (H). */
export function answerStatus(desk: Desk, request: Request): string | undefined {
  const fields = replyFields(request, [Tag.OrdStatusReqID, request.message.string(Tag.OrdStatusReqID) ?? '']);
  return reportStatus(desk, request, namedOrderId(desk, request, Tag.ClOrdID), fields);
}

/** OrderMassStatusRequest (AF). With nothing to list it is still answered, so that no client waits in vain. */
export function answerMassStatus(desk: Desk, request: Request): string | undefined {
  const { message } = request;
  const fields = (total: number, isLast: boolean): Field[] =>
    replyFields(
      request,
      [Tag.MassStatusReqID, message.string(Tag.MassStatusReqID) ?? ''],
      [Tag.TotNumReports, String(total)],
      [Tag.LastRptRequested, isLast ? 'Y' : 'N'],
    );
  const reportNone = (objection: Objection): void =>
    reportNoOrder(request, readRejection(message, desk.instruments, objection), NO_ORDER_ID, fields(0, true));
  try {
    const orders = selectOrders(desk, request, message.string(Tag.MassStatusReqType) ?? '7');
    orders.forEach(({ id }, i) =>
      reportStatus(desk, request, id, fields(orders.length, i === orders.length - 1)),
    );
    if (orders.length === 0)
      reportNone({ code: 'unknown-order', text: 'No working order matches the request' });
    return undefined;
  } catch (thrown) {
    const objection = objectionIn(thrown);
    reportNone(objection);
    return objection.text;
  }
}
