import { formatPrice, parsePrice } from '../../src/engine/price';
import type { Message } from '../support/recovering-client';

interface Fill {
  qty: number;
  price: number;
}

export interface LedgerOrder {
  readonly id: string;
  /** A quote or a response is known only by its fills. */
  readonly isQuote: boolean;
  readonly first: Message;
  clOrdId: string;
  qty: number;
  price: number | null;
  /** By the ExecID under which each was last reported. */
  readonly fills: Map<string, Fill>;
  end: string | null;
}

const ENDS: Record<string, string> = { 3: 'done-for-day', 4: 'cancelled', 8: 'rejected', C: 'expired' };
const END_STATUSES: Record<string, string> = { ...ENDS, 2: 'filled' };
/** ExecTransType(20) says before FIX 4.3 what ExecType(150) says later. */
const EXEC_TYPES_BY_TRANSACTION: Record<string, string> = { 1: 'H', 2: 'G', 3: 'I' };

const priceOf = (text: string | undefined) => (text === undefined ? null : parsePrice(text)!);
export const execTypeOf = (report: Message) =>
  EXEC_TYPES_BY_TRANSACTION[report[20]] ?? report[150].replace(/[12]/, 'F');
const sumOf = ({ fills }: LedgerOrder, part: (fill: Fill) => number) =>
  [...fills.values()].reduce((sum, fill) => sum + part(fill), 0);

export const cumQtyOf = (order: LedgerOrder) => sumOf(order, ({ qty }) => qty);
export const leavesQtyOf = (order: LedgerOrder) => (order.end ? 0 : order.qty - cumQtyOf(order));
export const avgPxOf = (order: LedgerOrder) =>
  sumOf(order, ({ qty, price }) => qty * price) / 1e6 / (cumQtyOf(order) || 1);
export const limitOf = ({ price }: LedgerOrder) => (price === null ? null : formatPrice(price));

function check(isRight: boolean, problem: string): asserts isRight {
  if (!isRight) throw new Error(problem);
}

/**
 * A client's orders, rebuilt from the events in its reports. The running totals that a report states (CumQty,
 * LeavesQty, AvgPx, OrdStatus) are never copied, only checked.
 */
export class Ledger {
  readonly orders = new Map<string, LedgerOrder>();
  /** Bought less sold on the exchange, by series. */
  readonly positions = new Map<string, number>();
  private readonly execIds = new Set<string>();
  private readonly optionFills = new Map<string, number>();
  /** What the leg reports have yet to add up to, in millionths of a dollar. */
  private unexplainedValue = 0;

  constructor(private readonly isQuoteId: (clOrdId: string) => boolean) {}

  take(report: Message) {
    const type = execTypeOf(report);
    if (type === 'I') return this.checkStatus(report);
    check(!this.execIds.has(report[17]), 'The ExecID was used before');
    this.execIds.add(report[17]);
    const isTrade = 'FGH'.includes(type);
    if (isTrade && report[442] !== '3') this.movePosition(type, report);
    if (report[442] === '2') return this.takeLeg(type, report);
    this.checkLegsAddUp();

    const order = this.orders.get(report[37]) ?? this.open(type, report);
    if (type === 'G' || type === 'H') this.amend(order, type, report);
    else {
      check(order.end === null, `The order was already ${order.end}`);
      if (type === 'F') this.fill(order, report);
      else if (type === '5') Object.assign(order, { qty: Number(report[38]), price: priceOf(report[44]) });
      else order.end = ENDS[type] ?? null;
      if (type === '5' || type === '4') order.clOrdId = report[11];
    }
    if (!order.isQuote) this.checkTotals(order, report);
  }

  checkLegsAddUp() {
    check(this.unexplainedValue === 0, "The legs of the last package's fill do not add up to its net price");
  }

  private open(type: string, report: Message): LedgerOrder {
    const isQuote = this.isQuoteId(report[11]);
    check((isQuote ? 'F' : '0A8').includes(type), 'The order was never acknowledged');
    const [id, clOrdId, qty, price] = [report[37], report[11], Number(report[38]), priceOf(report[44])];
    const order = { id, isQuote, first: report, clOrdId, qty, price, fills: new Map(), end: null };
    this.orders.set(id, order);
    return order;
  }

  private fill(order: LedgerOrder, report: Message) {
    const fill = { qty: Number(report[32]), price: priceOf(report[31])! };
    const sign = report[54] === '1' ? 1 : -1;
    check(fill.qty > 0, 'The fill is empty');
    check(
      order.price === null || sign * fill.price <= sign * order.price,
      'The fill is worse than the limit',
    );
    order.fills.set(report[17], fill);
    if (report[442] === '3') this.unexplainedValue = sign * fill.qty * fill.price * 100;
    if (!order.isQuote && leavesQtyOf(order) === 0) order.end = 'filled';
  }

  private takeLeg(type: string, report: Message) {
    if (type !== 'F') return;
    const shares = Number(report[32]) * (report[202] ? 100 : 1);
    this.unexplainedValue -= (report[54] === '1' ? 1 : -1) * shares * priceOf(report[31])!;
  }

  private amend(order: LedgerOrder, type: string, report: Message) {
    check(order.fills.delete(report[19]), 'ExecRefID is not that of a standing fill');
    if (type === 'G') order.fills.set(report[17], { qty: Number(report[32]), price: priceOf(report[31])! });
    if (order.end === 'filled' && cumQtyOf(order) < order.qty) order.end = 'cancelled';
  }

  private movePosition(type: string, report: Message) {
    if (!report[202] || report[30] !== 'XCBO') return;
    const qty = type === 'H' ? 0 : (report[54] === '1' ? 1 : -1) * Number(report[32]);
    const series = `the ${report[202]} call`;
    this.positions.set(
      series,
      (this.positions.get(series) ?? 0) + qty - (this.optionFills.get(report[19]) ?? 0),
    );
    this.optionFills.set(report[17], qty);
  }

  private checkStatus(report: Message) {
    const order = this.orders.get(report[37]);
    if (order) this.checkTotals(order, report);
    else check(report[39] === '8', 'The status is of an order that was never acknowledged');
  }

  private checkTotals(order: LedgerOrder, report: Message) {
    check(leavesQtyOf(order) >= 0, 'The order is overfilled');
    check(Number(report[14]) === cumQtyOf(order), `The fills add up to a CumQty of ${cumQtyOf(order)}`);
    check(Number(report[151]) === leavesQtyOf(order), `LeavesQty should be ${leavesQtyOf(order)}`);
    check(Math.abs(Number(report[6]) - avgPxOf(order)) < 1e-7, `AvgPx should be ${avgPxOf(order)}`);
    check((END_STATUSES[report[39]] ?? null) === order.end, `OrdStatus should say ${order.end ?? 'working'}`);
  }
}
