import { allocateLevel } from '../allocation/allocate';
import type { Grant } from '../allocation/allocation';
import type { ClassRules } from '../class-rules';
import type { Core } from '../core';
import { opposite } from '../instrument';
import { accepts, type Order } from '../order';
import type { Price } from '../price';
import type { LegBooks, PackageRun } from './leg-books';
import { legPrices } from './leg-prices';
import { formOf, sideInLeg, signed } from './normal-form';
import type { PackageBook } from './package-book';
import {
  type Claim,
  claimsOf,
  type CrossStep,
  type LegStep,
  type Plan,
  type Setting,
  type Take,
} from './plan';
import { isAllOrNone, type Pool } from './pool';
import { inWholeLots } from './whole-lots';

/** One order's turn to trade. */
export interface Sweep {
  readonly book: PackageBook;
  readonly taker: Order;
  readonly setting: Setting;
  /** Best price first. */
  pools(): Iterable<Pool>;
  /** The most that it may trade, in the book's units. */
  readonly most?: number;
  /** It trades with the leg books only as far as they come before the first pool. */
  readonly stopAtPools?: boolean;
  /** It does not go on to the leg books beyond the last pool. */
  readonly endsWithPools?: boolean;
}

/** Whether the order's own limit allows a whole one of its packages at `net`, which has the book's sign. */
export function acceptsNet(order: Order, net: Price): boolean {
  const { price } = order.terms;
  return accepts(order.side, price === null ? null : signed(formOf(order), price), net);
}

/** Rule 6.53C(d)(v)(1): an auction shares each leg by UMA, which has entitlements but no market turner. */
const underUma = (rules: ClassRules): ClassRules => ({
  ...rules,
  algorithm: 'uma',
  overlays: rules.overlays.filter((overlay) => overlay !== 'market-turner'),
});

/** What became of an order's turn. */
export interface Outcome {
  /** It met complex interest that it could trade with. */
  readonly reachedPool: boolean;
  /** Net prices at which it met complex interest, but for which there were no leg prices. */
  readonly unpriced: ReadonlySet<Price>;
  /** How many of its own packages it found, even if they were too few for it. */
  readonly found: number;
}

/** Works out an order's trades, best net price first, and sets aside what they need as it goes. */
export class Planner implements Outcome {
  reachedPool = false;
  readonly unpriced = new Set<Price>();
  found = 0;
  private readonly steps: (LegStep | CrossStep)[] = [];
  private shares = 0;
  /** In the taker's own units. */
  private left: number;
  /** A leg's entitlements apply only at the price that was its best when the order came. */
  private readonly firstPrices: (Price | null)[];
  /** In each leg, the last price that it took from the leg's own book. */
  private lastPrices: Price[] = [];

  constructor(
    private readonly core: Core,
    private readonly legBooks: LegBooks,
    private readonly sweep: Sweep,
    private readonly sharesUnderWay: number,
  ) {
    const { book, taker, most = Infinity } = sweep;
    this.left = Math.floor(Math.min(most, taker.size) / taker.lot);
    this.firstPrices = book.legs.map((leg) => legBooks.bestFor(leg, taker.side));
  }

  /** Undefined, with nothing set aside, if the order cannot trade. */
  plan(): Plan | undefined {
    const { core, steps } = this;
    const { taker, setting } = this.sweep;
    const changedBefore = core.changedBooks.length;
    const asideBefore = taker.asideQty;
    // A trade with the leg books moves their prices, which may give a pool that was passed over valid ones.
    for (let done = -1; done < steps.length && this.left > 0 && !this.stopped;) {
      done = steps.length;
      this.pass();
    }
    if (steps.length === 0) return undefined;
    const plan = { takerId: taker.id, setting, steps, shares: this.shares };
    if (!isAllOrNone(taker) || (asideBefore === 0 && taker.size === 0)) return plan;

    for (const { orderId, qty } of claimsOf(plan)) core.release(core.orders.get(orderId)!, qty);
    // No book has changed after all, and to say that one had would wake this order again, for ever.
    for (const book of core.changedBooks.splice(changedBefore)) book.changed = false;
    return undefined;
  }

  private get stopped(): boolean {
    return this.reachedPool && this.sweep.stopAtPools === true;
  }

  private pass(): void {
    const { taker } = this.sweep;
    for (const pool of this.sweep.pools()) {
      if (!accepts(taker.side, taker.price, pool.price)) break;
      this.legIn(pool);
      if (this.left > 0) this.cross(pool);
      if (this.left === 0 || this.stopped) return;
    }
    if (!this.sweep.endsWithPools) this.legIn(null);
  }

  /** Rule 6.53C(c)(ii)(1): the leg books, in whole packages, for as long as they come before the pool. */
  private legIn(pool: Pool | null): void {
    const { book, taker } = this.sweep;
    while (this.left > 0 && !this.firstPrices.includes(null)) {
      const run = this.legBooks.packageRun(
        book.legs,
        taker.side,
        taker.lot,
        this.sharesUnderWay + this.shares,
      );
      if (!run || !acceptsNet(taker, run.net)) return;
      const poolNet = pool && (pool.limit ?? pool.price) * taker.lot;
      if (!accepts(taker.side, poolNet, run.net) || (run.net === poolNet && pool!.aheadOfLegs)) return;
      const qty = Math.min(this.left, run.packages);
      this.add({ kind: 'legs', qty, takes: this.takesOf(run, qty) });
      this.lastPrices = run.legs.map(({ parts }) => parts.at(-1)!.price);
      if (book.hasStock) this.shares += qty * taker.lot * book.legs[0].ratio;
    }
  }

  private takesOf(run: PackageRun, qty: number): Take[] {
    const { book, taker, setting } = this.sweep;
    const rules = setting === 'auction' ? underUma(book.rules) : book.rules;
    return book.legs.flatMap((leg, index) => {
      if (leg.instrument.kind === 'stock') return [];
      const contras = this.legBooks.series(leg)!.side(opposite(sideInLeg(leg, taker.side)));
      return run.legs[index].parts.map(({ price, size }): Take => {
        const atBest = price === this.firstPrices[index];
        const { preferred } = taker.terms;
        const { grants, explanation } = allocateLevel(
          contras.at(price)!,
          size * qty,
          rules,
          atBest,
          preferred,
        );
        return { leg: index, price, perPackage: size, claims: this.claim(grants), explanation };
      });
    });
  }

  private cross(pool: Pool): void {
    const { taker } = this.sweep;
    const wanted = this.left * taker.lot;
    const interest = pool.interest(wanted);
    if (interest.length === 0) return;
    const prices = this.legPricesAt(pool.price);
    if (!prices) return void this.unpriced.add(pool.price);
    this.unpriced.delete(pool.price);
    const allocation = inWholeLots(pool.allocate(wanted, interest), interest, taker.lot);
    if (allocation.left === wanted) return;
    this.reachedPool = true;
    if (this.stopped) return;
    const { grants, explanation } = allocation;
    const qty = (wanted - allocation.left) / taker.lot;
    this.add({ kind: 'cross', qty, net: pool.price, prices, claims: this.claim(grants), explanation });
  }

  /** Where the order has just emptied a side of a leg, prices stay within its last one, or else near it. */
  private legPricesAt(net: Price): Price[] | undefined {
    const { book, taker } = this.sweep;
    const markets = this.legBooks.markets(book.legs, { side: taker.side, shares: this.shares });
    if (this.lastPrices.length === 0) return legPrices(book.legs, markets, net);
    const before = markets.map((market, index) => {
      const taken = sideInLeg(book.legs[index], taker.side) === 'buy' ? 'ask' : 'bid';
      return { ...market, [taken]: market[taken] ?? this.lastPrices[index] };
    });
    const beyond = markets.map((market, index) => ({ ...market, last: this.lastPrices[index] }));
    return legPrices(book.legs, before, net) ?? legPrices(book.legs, beyond, net);
  }

  private claim(grants: readonly Grant[]): Claim[] {
    return grants.map(({ order, qty, rule }) => {
      this.core.setAside(order, qty / order.lot);
      return { orderId: order.id, qty: qty / order.lot, rule };
    });
  }

  private add(step: LegStep | CrossStep): void {
    this.steps.push(step);
    this.left -= step.qty;
    this.found += step.qty;
    this.core.setAside(this.sweep.taker, step.qty);
  }
}
