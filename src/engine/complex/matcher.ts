import type { Core } from '../core';
import type { Side } from '../instrument';
import type { Order } from '../order';
import { cancelOrder } from '../order-flow';
import { breachesIn } from './check-exposure';
import { Execution } from './execution';
import type { LegBooks } from './leg-books';
import type { PackageBook } from './package-book';
import type { PackageBooks } from './package-books';
import { claimsOf, type Plan } from './plan';
import { type Outcome, Planner, type Sweep } from './planner';
import { executableTrades } from './stock-pricing';
import { noLegPrices } from './why-no-trade';

export const STOCK_LEG_TIMER = 'stock-leg';

const NO_TURN: Outcome = { reachedPool: false, unpriced: new Set(), found: 0 };
const NO_BREACHES: ReadonlyMap<Order, string> = new Map();

export type SavedPlans = readonly (readonly [timerId: number, plan: Plan])[];

/** Plans an order's trades and makes them: at once, or when the stock leg has reached a slow CBSX. */
export class Matcher {
  /** By the timer that brings each to CBSX. */
  private readonly underWay = new Map<number, Plan>();
  /** By side and symbol, so that a second order does not count on the same shares. */
  private readonly sharesUnderWay = new Map<string, number>();

  constructor(
    private readonly core: Core,
    private readonly books: PackageBooks,
    private readonly legBooks: LegBooks,
  ) {}

  trade(sweep: Sweep): Outcome {
    const { core, legBooks } = this;
    const { book, taker } = sweep;
    if (taker.size === 0 || book.refused.has(taker.id) || legBooks.halt(book.legs)) return NO_TURN;
    let planner: Planner;
    let plan: Plan | undefined;
    for (;;) {
      planner = new Planner(core, legBooks, sweep, this.sharesFor(book, taker.side));
      plan = planner.plan();
      const breaches = plan && book.rules.exposure === 'reject' ? breachesIn(core, plan) : NO_BREACHES;
      if (breaches.size === 0) break;
      // It is too late to refuse an order, so the later one of each pair is cancelled.
      this.release(plan!);
      for (const [later, text] of breaches) cancelOrder(core, later, 'rule', text);
      if (breaches.has(taker) || [...breaches.keys()].some(({ size }) => size > 0)) return NO_TURN;
    }
    // Responses are gone by the time the balance rests and is told why, so they are explained here.
    if (sweep.setting === 'auction')
      for (const net of planner.unpriced)
        core.note(taker, `Passed over interest in the auction: ${noLegPrices(taker, net)}.`);
    if (!plan) return planner;
    const delayMs = book.hasStock ? legBooks.stock.cbsx.delayMs(book.symbol) : 0;
    if (delayMs === 0) this.complete(book, plan);
    else {
      this.track(core.timers.set(core.nowMs + delayMs, 'complex', STOCK_LEG_TIMER, taker.id), plan);
      core.note(
        taker,
        `The stock for ${planner.found} packages takes ${delayMs} ms to reach CBSX. Their options are set aside.`,
      );
    }
    return planner;
  }

  arrive(timerId: number): void {
    const plan = this.underWay.get(timerId)!;
    this.complete(this.untrack(timerId, plan), plan);
  }

  /** At the close, what has not reached CBSX does not trade. */
  abandonAll(): void {
    for (const [timerId, plan] of [...this.underWay]) {
      this.core.timers.cancel(timerId);
      this.untrack(timerId, plan);
      this.release(plan);
      this.core.note(
        this.takerOf(plan),
        'The day closed before the stock leg reached CBSX, so no leg traded.',
      );
    }
  }

  snapshot(): SavedPlans {
    return [...this.underWay];
  }

  restore(saved: SavedPlans): void {
    for (const [timerId, plan] of saved) this.track(timerId, plan);
  }

  /** Interpretation .06(a): all the legs of a package trade, or none does. */
  private complete(book: PackageBook, plan: Plan): void {
    const { core, legBooks } = this;
    const taker = this.takerOf(plan);
    this.release(plan);
    const halt = legBooks.halt(book.legs);
    if (halt) return core.note(taker, `No leg traded, because ${halt}.`);
    if (book.hasStock && !legBooks.stock.cbsx.acceptLeg(book.symbol)) return this.refused(book, plan);
    const trades = executableTrades(core, legBooks, plan, taker);
    const missed =
      plan.steps.reduce((sum, { qty }) => sum + qty, 0) - trades.reduce((sum, { qty }) => sum + qty, 0);
    if (missed > 0)
      core.note(
        taker,
        `CBSX or an option moved while the stock leg was under way, so ${missed} packages traded in no leg.`,
      );
    const execution = new Execution(core, legBooks.stock, taker, plan.setting);
    for (const trade of trades) execution.execute(trade);
  }

  private refused(book: PackageBook, plan: Plan): void {
    for (const { orderId } of claimsOf(plan)) {
      const order = this.core.orders.get(orderId)!;
      if (order.desk !== 'complex' || book.refused.has(orderId)) continue;
      book.refused.add(orderId);
      this.core.note(
        order,
        "CBSX refused the stock leg, so no leg traded. It is tried again when CBSX's market changes.",
      );
    }
  }

  private release(plan: Plan): void {
    for (const { orderId, qty } of claimsOf(plan)) this.core.release(this.core.orders.get(orderId)!, qty);
  }

  private takerOf(plan: Plan): Order {
    return this.core.orders.get(plan.takerId)!;
  }

  private sharesFor(book: PackageBook, side: Side): number {
    return this.underWay.size === 0 ? 0 : (this.sharesUnderWay.get(`${side} ${book.symbol}`) ?? 0);
  }

  private countShares(plan: Plan, shares: number): PackageBook {
    const taker = this.takerOf(plan);
    const book = this.books.get(taker.key)!;
    const key = `${taker.side} ${book.symbol}`;
    const total = (this.sharesUnderWay.get(key) ?? 0) + shares;
    if (total === 0) this.sharesUnderWay.delete(key);
    else this.sharesUnderWay.set(key, total);
    return book;
  }

  private track(timerId: number, plan: Plan): void {
    this.underWay.set(timerId, plan);
    this.countShares(plan, plan.shares).hold();
  }

  private untrack(timerId: number, plan: Plan): PackageBook {
    this.underWay.delete(timerId);
    const book = this.countShares(plan, -plan.shares);
    book.letGo();
    // Any package with this stock may have been waiting for the shares that this plan counted on.
    for (const each of plan.shares > 0 ? this.books.withLeg(book.symbol) : [book]) each.lookAgain();
    return book;
  }
}
