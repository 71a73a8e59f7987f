import type { Exchange } from '../engine/exchange';
import { formatPrice, type Price } from '../engine/price';
import { correctFigures, type Correction, type TradeSide } from './correct-figures';
import type { OrderHistory } from './history/order-history';
import type { Figures, OrderRecord, StandingFill } from './history/order-record';
import { workingStatus } from './order-status';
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

/** The fill, and the leg, in whose terms a correction is given. Of a whole trade, that is a package's. */
function namedIn(parts: readonly Part[], ref: TradeRef): { part: Part; legFillIndex: number | null } {
  if ('execId' in ref) {
    for (const part of parts)
      for (const first of part.fill.execIds) {
        const offset = ref.execId - first;
        if (
          first > 0 &&
          Number.isInteger(offset) &&
          offset >= 0 &&
          offset <= (part.figures.legs?.length ?? 0)
        )
          return { part, legFillIndex: offset === 0 ? null : offset - 1 };
      }
    throw new Refused(
      'other',
      `ExecID ${ref.execId} is not that of a fill; an order's story lists its fills`,
    );
  }
  const part =
    'orderId' in ref
      ? parts.findLast(({ record }) => record.opening.id === ref.orderId)
      : (parts.find(({ terms }) => terms.legs !== null) ?? parts.at(0));
  if (!part) throw new Refused('other', "There is no such trade; an order's story lists its fills");
  return { part, legFillIndex: null };
}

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
      const { part, legFillIndex } = namedIn(parts, ref);
      if (part.fill.figures === null)
        throw new Refused('other', `Trade ${part.fill.first.tradeId} is already busted`);
      const corrected = correction && correctFigures(parts, part, legFillIndex, correction);
      this.history.tape.markAmended(part.fill.first.tradeId, corrected ? 'corrected' : 'busted');
      const reopened = new Map<number, number>();
      parts.forEach((each, i) => this.amendPart(each, corrected && corrected[i], reopened));
      // Only now, since what is open again may trade at once.
      const qtyByOrderId = [...reopened].filter(([, qty]) => qty > 0);
      this.exchange.apply({ type: 'unfill', qtyByOrderId }, nowMs);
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
          ? [{ record, fillIndex, fill, terms: record.terms, figures: fill.figures ?? fill.first }]
          : [],
      );
    });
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

    const live = view.order(id);
    const freedQty = before.qty - (after?.qty ?? 0);
    if (live) reopened.set(id, (reopened.get(id) ?? 0) + freedQty);
    if (!isReported) return;

    const { terms } = record;
    const ticket = live ? (live.ticket as Ticket) : record.ticket;
    const status = live
      ? workingStatus(live, ticket.cumQty - freedQty)
      : record.endStatusAt(ticket.cumQty - freedQty);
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
