import type { Exchange } from '../engine/exchange';
import { formatPrice, type Price } from '../engine/price';
import { correctFigures, type Correction, type TradeSide } from './correct-figures';
import type { OrderHistory } from './history/order-history';
import type { Figures, OrderRecord, StandingFill } from './history/order-record';
import { workingStatus, type OrderStatus } from './order-status';
import { objectionIn, Refused } from './refused';
import { Execution } from './reports/execution';
import type { Reporter } from './reports/reporter';
import type { Ticket } from './ticket';

/** Names a trade: by any of its reports, by its own id, or as the last standing fill of an order. */
export type TradeRef =
  { readonly execId: number } | { readonly tradeId: number } | { readonly orderId: number };

interface Part extends TradeSide {
  readonly record: OrderRecord;
  readonly fillIndex: number;
  readonly fill: StandingFill;
}

const amount = (qty: number, price: Price): string => `${qty} at ${formatPrice(price)}`;

/** Busts and corrections. A trade is indivisible, so each reaches every party to it. */
export class TradeAmendments {
  constructor(
    private readonly exchange: Exchange,
    private readonly history: OrderHistory,
    private readonly reporter: Reporter,
  ) {}

  /** A null correction is a bust. Returns why it cannot be done. */
  amend(ref: TradeRef, correction: Correction | null, nowMs: number): string | undefined {
    this.exchange.apply({ type: 'tick' }, nowMs);
    try {
      const parts = this.partsOf(this.tradeIdOf(ref));
      const { part, legIndex } = this.namedIn(parts, ref);
      const corrected = correction && correctFigures(parts, part, legIndex, correction);
      this.history.tape.markAmended(part.fill.first.tradeId, corrected ? 'corrected' : 'busted');
      const reopened = new Map<number, number>();
      parts.forEach((each, i) => this.amendPart(each, corrected && corrected[i], reopened));
      // Only now, since what is open again may trade at once.
      for (const [orderId, qty] of reopened)
        if (qty > 0) this.exchange.apply({ type: 'unfill', orderId, qty }, nowMs);
      return undefined;
    } catch (thrown) {
      return objectionIn(thrown).text;
    }
  }

  private tradeIdOf(ref: TradeRef): number {
    if ('tradeId' in ref) return ref.tradeId;
    if ('execId' in ref) return this.history.execIds.tradeNear(ref.execId);
    const record = Number.isSafeInteger(ref.orderId) ? this.history.log.order(ref.orderId) : undefined;
    const last = record?.fills.findLast((fill) => fill.figures !== null);
    if (!last) throw new Refused('other', 'That order has no fill that still stands');
    return last.first.tradeId;
  }

  private partsOf(tradeId: number): Part[] {
    const { log } = this.history;
    const ids = Number.isSafeInteger(tradeId) && tradeId > 0 ? log.ordersOfTrade(tradeId) : [];
    return ids.flatMap((id) => {
      const record = log.order(id) as OrderRecord;
      return record.fills.flatMap((fill, fillIndex) =>
        fill.first.tradeId === tradeId
          ? [{ record, fillIndex, fill, terms: fill.terms, figures: fill.figures ?? fill.first }]
          : [],
      );
    });
  }

  /** The fill, and the leg, in whose terms a correction is given. */
  private namedIn(parts: readonly Part[], ref: TradeRef): { part: Part; legIndex: number | null } {
    let named: { part: Part; legIndex: number | null } | undefined;
    for (const part of parts) {
      if ('execId' in ref) {
        const legFills = part.figures.legs ?? [];
        const first = part.fill.execIds.find(
          (id) => id > 0 && id <= ref.execId && ref.execId <= id + legFills.length,
        );
        if (first !== undefined)
          named = { part, legIndex: first === ref.execId ? null : ref.execId - first - 1 };
      } else if (
        'orderId' in ref
          ? part.record.opening.id === ref.orderId
          : !named || (part.terms.legs && !named.part.terms.legs)
      )
        named = { part, legIndex: null };
    }
    if (!named) {
      const text = 'execId' in ref ? `ExecID ${ref.execId} is not that of a fill` : 'There is no such trade';
      throw new Refused('other', `${text}; an order's story lists its fills`);
    }
    if (named.part.fill.figures === null)
      throw new Refused('other', `Trade ${named.part.fill.first.tradeId} is already busted`);
    return named;
  }

  private amendPart(
    { record, fill, fillIndex, figures: before }: Part,
    after: Figures | null,
    reopened: Map<number, number>,
  ): void {
    const { view } = this.exchange;
    const { id, party } = record.opening;
    const { first } = fill;
    const isReported = first.execId !== 0;
    const execId = isReported ? this.history.execIds.nextOfTrade(first.tradeId, before.legs?.length ?? 0) : 0;
    this.history.log.add(id, { type: 'amendment', fillIndex, execId, figures: after }, view.nowMs);

    // A quote that has been sent again since is another quote, whatever its id.
    const working = fill.ticket === record.ticket ? view.order(id) : undefined;
    const liveTicket = working?.ticket as Ticket | null | undefined;
    const live = working && (working.kind === 'order' || liveTicket?.cumQty !== 0) ? working : undefined;
    const freedQty = before.qty - (after?.qty ?? 0);
    if (live) reopened.set(id, (reopened.get(id) ?? 0) + freedQty);
    if (!isReported) return;

    const ticket = (live && liveTicket) || fill.ticket;
    const terms = live?.terms ?? (fill.ticket === record.ticket ? record.terms : fill.terms);
    const cumQty = ticket.cumQty - freedQty;
    let status: OrderStatus =
      cumQty >= terms.qty ? 'filled' : record.endStatus === 'filled' ? 'cancelled' : record.endStatus;
    if (live) status = workingStatus(live, cumQty);
    const execution = new Execution(after ? 'correct' : 'bust', status, execId, ticket.clOrdId);
    execution.refId = fill.execIds[fill.execIds.length - 1];
    execution.traded = { ...first, ...(after ?? before) };
    const old = amount(before.qty, before.price);
    execution.text = after
      ? `Trade corrected from ${old} to ${amount(after.qty, after.price)}`
      : `Trade of ${old} busted`;
    const leavesQty = live ? live.leavesQty + (reopened.get(id) ?? 0) : 0;
    this.reporter.reportTrade(
      { id, member: { id: party }, terms, leavesQty, ticket },
      execution,
      before,
      after,
    );
  }
}
