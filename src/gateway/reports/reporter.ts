import type { Notice, OrderView } from '../../engine/events';
import type { Exchange } from '../../engine/exchange';
import type { Leg } from '../../engine/instrument';
import { formatOrderId, legTallies, type Figures, type RejectedRecord } from '../history/order-record';
import { addFill } from '../notional';
import type { PartyDirectory } from '../party';
import type { Objection } from '../refused';
import type { Change, Ticket, TicketedOrder } from '../ticket';
import { electsNotices, sendAuctionNotice } from './auction-notice';
import { sendCancelReject, type Target } from './cancel-reject';
import { dialectFor } from './dialect';
import type { Execution } from './execution';
import { sendExecutionReport } from './execution-report';
import { QuoteStatus, sendQuoteStatus } from './quote-answers';
import { sendRejectionReport } from './rejection-report';

/** Knows who is to be told what. */
export class Reporter {
  constructor(
    private readonly exchange: Exchange,
    private readonly parties: PartyDirectory,
  ) {}

  report(order: TicketedOrder, execution: Execution): void {
    const { nowMs } = this.exchange.view;
    const session = this.parties.get(order.member.id)?.session;
    if (session) sendExecutionReport(session, order, execution, nowMs, false);
    if (execution.type === 'status') return;
    for (const copier of this.parties.copiers(order.member.id))
      if (copier.session) sendExecutionReport(copier.session, order, execution, nowMs, true);
  }

  /**
   * Takes `before` off the ticket and puts `after` on it, reporting the order and then each leg as it goes.
   * The legs take the ExecIDs, and the ExecRefIDs, that follow the order's.
   */
  reportTrade(
    order: TicketedOrder,
    execution: Execution,
    before: Figures | null,
    after: Figures | null,
  ): void {
    const { ticket, terms } = order;
    if (before !== null) addFill(ticket, -before.qty, before.price);
    if (after !== null) addFill(ticket, after.qty, after.price);
    this.report(order, execution);
    if (terms.legs !== null) this.reportLegs(order, terms.legs, execution, before, after);
  }

  reportRejection(record: RejectedRecord, execId: number, route: string, isOwnWording: boolean): void {
    const heading = { orderId: formatOrderId(record.id), execId, route, isOwnWording, extraFields: [] };
    const session = this.parties.get(record.party)?.session;
    if (session) sendRejectionReport(session, record, heading, record.timeMs);
    for (const copier of this.parties.copiers(record.party)) {
      if (!copier.session) continue;
      const extraFields = dialectFor(copier.session.version).copyFields(record.party);
      const asCopy = { ...heading, route: '', isOwnWording: false, extraFields };
      sendRejectionReport(copier.session, record, asCopy, record.timeMs);
    }
  }

  reportRefusedChange(party: string, change: Change, target: Target, objection: Objection): void {
    const session = this.parties.get(party)?.session;
    if (session) sendCancelReject(session, change, target, objection, this.exchange.view.nowMs);
  }

  reportEndedQuote({ member, terms }: OrderView, ticket: Ticket, hasExpired: boolean, text: string): void {
    const session = this.parties.get(member.id)?.session;
    if (!session) return;
    const answer = {
      quoteId: ticket.clOrdId,
      quoteReqId: '',
      route: ticket.echo?.route ?? '',
      status: hasExpired ? QuoteStatus.expired : QuoteStatus.removed,
      objection: undefined,
      text: `${terms.side === 'buy' ? 'Bid' : 'Offer'} withdrawn: ${text}`,
    };
    const subject = { symbol: '', instrument: terms.instrument, legs: terms.legs };
    sendQuoteStatus(session, answer, subject, this.exchange.view.nowMs);
  }

  /** A notice is stale within seconds, so none waits for a session that is away. */
  announce(notice: Notice): void {
    const { view } = this.exchange;
    for (const party of this.parties.all()) {
      const { session } = party;
      if (!session?.isLoggedOn || !electsNotices(party, session)) continue;
      // Rule 6.14(b): a flash is shown only to those who may respond to it.
      if (notice.kind === 'hal' && !view.mayRespond(notice.auctionId, party.member)) continue;
      sendAuctionNotice(session, notice, view.nowMs);
    }
  }

  private reportLegs(
    order: TicketedOrder,
    legs: readonly Leg[],
    execution: Execution,
    before: Figures | null,
    after: Figures | null,
  ): void {
    const tallies = legTallies(order.ticket, legs);
    const orderStatus = execution.status;
    for (const [i, fill] of ((after ?? before)?.legs ?? []).entries()) {
      const tally = tallies[fill.legIndex];
      const { ratio } = legs[fill.legIndex];
      const old = before?.legs?.[i];
      if (old) addFill(tally, -old.qty, old.price);
      if (after) addFill(tally, fill.qty, fill.price);
      // A leg that trades at several prices is not complete until the last of them.
      const isOpen = order.leavesQty > 0 || orderStatus === 'filled';
      const leavesQty = (order.leavesQty + order.ticket.cumQty) * ratio - tally.cumQty;
      execution.legLeavesQty = isOpen ? Math.max(0, leavesQty) : 0;
      execution.status = orderStatus === 'filled' && leavesQty > 0 ? 'partially-filled' : orderStatus;
      execution.leg = fill;
      execution.id++;
      if (execution.refId !== 0) execution.refId++;
      this.report(order, execution);
    }
  }
}
