import type { Command, OrderTerms } from '../../engine/commands';
import { describeLegs, parseSeries, type Leg } from '../../engine/instrument';
import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { formatOrderId } from '../history/order-record';
import { excerpt, objectionIn, Refused, type Objection } from '../refused';
import { UNKNOWN_TARGET, type Target } from '../reports/cancel-reject';
import { NO_SYMBOL } from '../reports/rejection-report';
import type { Change, TicketedOrder } from '../ticket';
import { reportStatus } from './answer-status';
import { duplicateOf, isResent, rejectForNoClOrdId } from './enter-order';
import { findOrder, namedOrderId, type FoundOrder } from './find-order';
import { BODY, fitsInstrument } from './instrument-fields';
import type { InstrumentReader } from './instrument-reader';
import { SIDES } from './read-side';
import { readTerms } from './read-terms';
import type { Desk, Request } from './request';

/** A request need not repeat all of an order's description, but what it repeats must be right. */
function checkDescription(
  message: FixMessage,
  { terms, ticket }: TicketedOrder,
  instruments: InstrumentReader,
): void {
  const cure =
    message.msgType === 'F' ? 'repeat it as it is' : 'to change that, cancel it and send a new order';
  const side = message.string(Tag.Side);
  if (side !== undefined && SIDES.get(side) !== terms.side)
    throw new Refused('other', `Side(54) is ${excerpt(side)}, but the order is a ${terms.side}; ${cure}`);
  if (!namesSameThing(message, terms, ticket.echo?.symbol, instruments)) {
    const own = terms.legs ? describeLegs(terms.legs) : terms.instrument?.key;
    throw new Refused('other', `The request names another instrument than the order's, ${own}; ${cure}`);
  }
}

function namesSameThing(
  message: FixMessage,
  terms: OrderTerms,
  ownSymbol: string | undefined,
  instruments: InstrumentReader,
): boolean {
  const legs = instruments.readLegs(message);
  if (legs) return terms.legs !== null && describeLegs(legs) === describeLegs(terms.legs);
  const series = terms.instrument && instruments.readSeries(message);
  if (series) return series.key === terms.instrument?.key;
  if (terms.instrument && !fitsInstrument(message, BODY, terms.instrument)) return false;
  const symbol = message.string(Tag.Symbol);
  if (symbol === undefined || symbol === ownSymbol || symbol === NO_SYMBOL) return true;
  const own = terms.instrument ?? (terms.legs as readonly Leg[])[0].instrument;
  return symbol === own.symbol || parseSeries(symbol)?.symbol === own.symbol;
}

/** Throws Refused. */
function commandFor(
  desk: Desk,
  request: Request,
  change: Change,
  { order, live, status }: FoundOrder,
): Command {
  const { ticket, terms } = order;
  if (!live)
    throw new Refused('too-late', `Too late to ${change.type}: the order is ${status.replaceAll('-', ' ')}`);
  const pending = live.pendingChange ?? ticket.change?.type;
  if (pending)
    throw new Refused(
      'already-pending',
      `A ${pending} of this order is already pending; wait for its answer`,
    );
  if (change.origClOrdId !== ticket.clOrdId)
    throw new Refused(
      'unknown-order',
      `OrigClOrdID(41) ${excerpt(change.origClOrdId)} is out of date; the order now goes by ${excerpt(ticket.clOrdId)}`,
    );
  checkDescription(request.message, order, desk.instruments);
  if (change.type === 'cancel') return { type: 'cancel', orderId: order.id, cause: 'requested' };
  return {
    type: 'replace',
    orderId: order.id,
    terms: readTerms(request, terms.instrument, terms.legs, terms),
  };
}

function submit(desk: Desk, request: Request, change: Change, found: FoundOrder): Objection | undefined {
  const { ticket, id, member } = found.order;
  let command: Command;
  try {
    command = commandFor(desk, request, change, found);
  } catch (thrown) {
    return objectionIn(thrown);
  }
  ticket.change = change;
  const refusal = desk.exchange.apply(command, request.nowMs);
  if (refusal) ticket.change = null;
  else desk.history.clOrdIds.put(member.id, change.clOrdId, id);
  return refusal;
}

function unknownOrder({ message }: Request, change: Change, wasRejected: boolean): Objection {
  const name =
    change.origClOrdId === ''
      ? `OrderID(37) ${excerpt(message.string(Tag.OrderID) ?? 'or OrigClOrdID(41)')}`
      : `OrigClOrdID(41) ${excerpt(change.origClOrdId)}`;
  const text = wasRejected
    ? `${name} names an order that was rejected, so there is nothing to ${change.type}`
    : `Unknown order: ${name} names none of this session's; send the order's latest ClOrdID in 41`;
  return { code: 'unknown-order', text };
}

/** OrderCancelRequest (F), OrderCancelReplaceRequest (G) and MultilegOrderCancelReplace (AC). */
export function changeOrder(desk: Desk, request: Request): string | undefined {
  const { history } = desk;
  const { message } = request;
  const party = request.party.member.id;
  const clOrdId = message.string(Tag.ClOrdID);
  if (!clOrdId) return rejectForNoClOrdId(request);
  const usedBy = history.clOrdIds.find(party, clOrdId);
  const isDuplicate = history.holdsItsIds(usedBy);
  if (isDuplicate && isResent(message)) return reportStatus(desk, request, usedBy, []);

  const id = namedOrderId(desk, request, Tag.OrigClOrdID);
  const found = findOrder(desk, party, id);
  const change: Change = {
    type: message.msgType === 'F' ? 'cancel' : 'replace',
    clOrdId,
    origClOrdId: message.string(Tag.OrigClOrdID) ?? found?.order.ticket.clOrdId ?? '',
    route: request.route,
  };
  let objection: Objection | undefined;
  let target: Target = UNKNOWN_TARGET;
  if (found) {
    objection = isDuplicate ? duplicateOf(clOrdId, usedBy) : submit(desk, request, change, found);
    if (!objection) return undefined;
    target = {
      orderId: formatOrderId(id),
      status: found.status,
      account: found.order.ticket.echo?.account ?? '',
    };
    history.addRefusedChange(found.order, clOrdId, objection.text, request.nowMs);
  } else objection = unknownOrder(request, change, history.log.rejection(id)?.party === party);
  desk.reporter.reportRefusedChange(party, change, target, objection);
  return objection.text;
}
