import type { CancelCause, EngineEvent, Fill, OrderView } from '../engine/events';
import type { Exchange } from '../engine/exchange';
import type { OrderHistory } from './history/order-history';
import { liveStatus, type EndStatus, type OrderStatus } from './order-status';
import type { Objection } from './refused';
import { Execution, type ExecutionType } from './reports/execution';
import type { Reporter } from './reports/reporter';
import type { Change, Ticket, TicketedOrder } from './ticket';

const ticketOf = (order: OrderView): Ticket | null => order.ticket as Ticket | null;
const endStatusOf = (cause: CancelCause): Exclude<EndStatus, 'filled'> =>
  cause === 'expired' || cause === 'done-for-day' ? cause : 'cancelled';

/** Turns what the engine does into history and reports. */
export class EventHandler {
  /** For the Text of the next acknowledgement of this ticket. */
  caveat: { readonly ticket: Ticket; readonly text: string } | null = null;

  constructor(
    private readonly exchange: Exchange,
    private readonly history: OrderHistory,
    private readonly reporter: Reporter,
    private readonly onRefusal: (party: string, text: string) => void,
  ) {}

  handle(event: EngineEvent): void {
    const { history } = this;
    const { nowMs } = this.exchange.view;
    switch (event.type) {
      case 'accepted':
        return this.arrived(event.order, 'new', nowMs);
      case 'filled':
        return this.filled(event.order, event.fill, nowMs);
      case 'trade':
        return history.tape.print(event, nowMs);
      case 'cancelled':
        return this.ended(event.order, endStatusOf(event.cause), event.text, nowMs);
      case 'replaced':
        return this.replaced(event.order, event.keptPriority, nowMs);
      case 'pending-new':
        return this.arrived(event.order, 'pending-new', nowMs);
      case 'rejected':
        return this.ended(event.order, 'rejected', event.text, nowMs);
      case 'pending-change':
        return this.pending(event.order, event.text, nowMs);
      case 'change-refused':
        return this.refuseChange(event.order, liveStatus(event.order), event.refusal);
      case 'note':
        if (this.isRecorded(event.order))
          history.log.add(event.order.id, { type: 'note', text: event.text }, nowMs);
        return;
      case 'auction-started':
        return this.reporter.announce(event.notice);
      case 'violation':
        return history.tape.addViolation(event.violation);
      case 'status':
        if (event.status === 'closed') history.startDay();
    }
  }

  private isRecorded(order: OrderView): boolean {
    return this.history.log.positionOf(order.id) !== 0;
  }

  /** `change` is the request that the report answers, if it answers one. */
  private report(
    order: OrderView,
    type: ExecutionType,
    status: OrderStatus,
    change: Change | null,
    text: string,
  ): void {
    const { clOrdId } = change ?? (order.ticket as Ticket);
    const execution = new Execution(type, status, this.history.execIds.next(), clOrdId);
    execution.text = text;
    if (change !== null) {
      execution.origClOrdId = change.origClOrdId;
      execution.route = change.route || null;
    }
    this.reporter.report(order as TicketedOrder, execution);
  }

  private arrived(order: OrderView, status: 'new' | 'pending-new', nowMs: number): void {
    const { log, clOrdIds } = this.history;
    const ticket = ticketOf(order);
    if (this.isRecorded(order)) log.add(order.id, { type: 'acknowledged' }, nowMs);
    else {
      log.open(order, status === 'pending-new', nowMs);
      if (ticket !== null) clOrdIds.put(order.member.id, ticket.clOrdId, order.id);
    }
    if (ticket === null) return;
    const caveat = this.caveat?.ticket === ticket ? this.caveat.text : '';
    if (caveat !== '') log.add(order.id, { type: 'note', text: caveat }, nowMs);
    this.caveat = null;
    this.report(order, 'state', status, null, caveat);
  }

  private filled(order: OrderView, fill: Fill, nowMs: number): void {
    const { log, execIds } = this.history;
    const ticket = ticketOf(order);
    if (order.kind !== 'order' && !this.isRecorded(order)) this.history.openQuote(order, nowMs);
    if (ticket === null) return log.addFill(order.id, fill, 0, nowMs);

    const execId = execIds.nextOfTrade(fill.tradeId, fill.legs === null ? 0 : fill.legs.length);
    log.addFill(order.id, fill, execId, nowMs);
    const status = order.leavesQty === 0 ? 'filled' : liveStatus(order);
    const execution = new Execution('trade', status, execId, ticket.clOrdId);
    execution.traded = fill;
    execution.text = fill.text;
    this.reporter.reportTrade(order as TicketedOrder, execution, null, fill);
    if (ticket.change !== null && status === 'filled') this.refuseAsTooLate(order, status);
  }

  private replaced(order: OrderView, keptPriority: boolean, nowMs: number): void {
    const change = this.settleChange(order, 'replace');
    const ticket = ticketOf(order);
    const { terms } = order;
    this.history.log.add(
      order.id,
      { type: 'replaced', clOrdId: ticket?.clOrdId ?? '', terms, keptPriority },
      nowMs,
    );
    if (ticket !== null) this.report(order, 'replaced', liveStatus(order), change, '');
  }

  private ended(order: OrderView, status: Exclude<EndStatus, 'filled'>, text: string, nowMs: number): void {
    const { history } = this;
    const change = status === 'cancelled' ? this.settleChange(order, 'cancel') : null;
    const ticket = ticketOf(order);
    if (this.isRecorded(order))
      history.log.add(order.id, { type: 'ended', status, clOrdId: ticket?.clOrdId ?? '', text }, nowMs);
    if (ticket === null || order.kind === 'response' || order.kind === 'crowd') return;
    if (order.kind !== 'order')
      return this.reporter.reportEndedQuote(order, ticket, status !== 'cancelled', text);
    if (status === 'rejected') this.onRefusal(order.member.id, text);
    this.report(order, 'state', status, change, text);
    if (ticket.change !== null) this.refuseAsTooLate(order, status);
  }

  private pending(order: OrderView, text: string, nowMs: number): void {
    const ticket = ticketOf(order);
    const clOrdId = ticket?.change?.clOrdId ?? ticket?.clOrdId ?? '';
    this.history.log.add(order.id, { type: 'pending-change', clOrdId, text }, nowMs);
    if (ticket === null) return;
    const change = order.pendingChange === ticket.change?.type ? ticket.change : null;
    this.report(order, 'state', liveStatus(order), change, text);
  }

  /** If the owner asked for this, the order goes by the request's ClOrdID from now on. */
  private settleChange(order: OrderView, type: Change['type']): Change | null {
    const ticket = ticketOf(order);
    const change = ticket?.change;
    if (!ticket || change?.type !== type) return null;
    ticket.clOrdId = change.clOrdId;
    ticket.change = null;
    return change;
  }

  private refuseAsTooLate(order: OrderView, status: EndStatus): void {
    const text = `Too late: the order was ${status.replaceAll('-', ' ')} while the request was pending`;
    this.refuseChange(order, status, { code: 'too-late', text });
  }

  private refuseChange(order: OrderView, status: OrderStatus, objection: Objection): void {
    const ticket = ticketOf(order);
    const change = ticket?.change;
    if (!ticket || !change) return;
    ticket.change = null;
    this.history.addRefusedChange(
      order as TicketedOrder,
      change.clOrdId,
      objection.text,
      this.exchange.view.nowMs,
    );
    const target = { orderId: String(order.id), status, account: ticket.echo?.account ?? '' };
    this.reporter.reportRefusedChange(order.member.id, change, target, objection);
    this.onRefusal(order.member.id, objection.text);
  }
}
