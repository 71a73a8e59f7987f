import { levelsInPriority, ordersInPriority } from '../book/in-priority';
import type { Side } from '../instrument';
import { accepts, type Order } from '../order';
import { CENT, type Price } from '../price';
import { type Layer, Supply, wholesAt } from '../stock/supply';
import { CobPools } from './cob-pools';
import type { LegBooks } from './leg-books';
import { legPrices } from './leg-prices';
import type { Matcher } from './matcher';
import { Misses } from './misses';
import type { PackageBook } from './package-book';
import type { Pool } from './pool';

function meetsContra(book: PackageBook, side: Side, price: Price): boolean {
  const { best, allOrNone } = book.against(side);
  return [best, allOrNone.best].some((level) => level && accepts(side, price, level.price));
}

function meetsLegs(legBooks: LegBooks, book: PackageBook, side: Side, price: Price): boolean {
  // The limit of an order in lots may have been rounded by less than a cent, to a price on which it can rest.
  const rounding = book.hasLots ? CENT - 1 : 0;
  const limit = side === 'buy' ? price + rounding : price - rounding;
  const atBest = legBooks.bestNet(book.legs, side);
  if (atBest === null || !accepts(side, limit, atBest)) return false;
  const run = legBooks.packageRun(book.legs, side, 1, 0);
  return run !== undefined && accepts(side, limit, run.net);
}

function* layersAgainst(book: PackageBook, side: Side): Generator<Layer, void> {
  const shown = book.against(side);
  for (const level of levelsInPriority(shown)) yield level.ladder === shown ? level : wholesAt(level);
}

const needsSeveral = ({ terms, lot }: Order): boolean => terms.allOrNone || lot > 1;

/** The resting orders of one side, in priority, for as long as something opposite reaches them. */
class Turns {
  current: Order | undefined;
  private readonly orders: Iterator<Order, undefined>;
  private readonly misses = new Misses();
  // A trade on the other side can outdate what is known here, but it also brings another wake.
  private readonly priced = new Map<Price, boolean>();
  private reachedPrice: Price | undefined;
  private legsReach = false;
  /** An opposite price within `reachedPrice` has leg prices. */
  private contraReaches = false;
  private supply: Supply | undefined;

  constructor(
    private readonly legBooks: LegBooks,
    private readonly book: PackageBook,
    private readonly side: Side,
  ) {
    this.orders = ordersInPriority(book.side(side), book.customersFirst);
    this.moveOn();
  }

  take(matcher: Matcher): void {
    const { book } = this;
    const taker = this.current!;
    const { size } = taker;
    const cob = new CobPools(book, taker);
    const pools = (): Iterable<Pool> => (needsSeveral(taker) ? cob.all(size) : cob.throughOlder(size));
    const { found, unpriced } = matcher.trade({ book, taker, setting: 'book', pools });
    if (taker.size !== size) {
      this.misses.forget();
      this.priced.clear();
      this.reachedPrice = this.supply = undefined;
    } else if (size > 0 && needsSeveral(taker) && unpriced.size === 0 && !book.refused.has(taker.id)) {
      const anySizeFits = taker.lot === 1 && !book.against(this.side).allOrNone.top && !book.hasLots;
      this.misses.add(taker, anySizeFits ? found : Infinity);
    }
    this.moveOn();
  }

  private moveOn(): void {
    for (;;) {
      const order = (this.current = this.orders.next().value);
      if (!order) return;
      if (order.size === 0 || this.book.refused.has(order.id)) continue;
      if (!this.isReached(order.price!)) return void (this.current = undefined);
      if (this.mayFill(order)) return;
    }
  }

  private mayFill(order: Order): boolean {
    if (!this.legsReach) {
      if (!this.contraReaches && !needsSeveral(order)) return false;
      if (!(this.supply ??= new Supply(layersAgainst(this.book, this.side))).mayFill(order)) return false;
    }
    return !needsSeveral(order) || !this.misses.rulesOut(order);
  }

  private isReached(price: Price): boolean {
    if (price === this.reachedPrice) return true;
    const { legBooks, book, side } = this;
    this.reachedPrice = price;
    this.legsReach = meetsLegs(legBooks, book, side, price);
    if (this.legsReach) return true;
    this.contraReaches = false;
    for (const level of levelsInPriority(book.against(side))) {
      if (this.contraReaches || !accepts(side, price, level.price)) break;
      this.contraReaches = this.hasLegPrices(level.price);
    }
    // An order that needs several may also trade at its own price, with those that came after it.
    return this.contraReaches || (book.hasBlocks && meetsContra(book, side, price));
  }

  private hasLegPrices(net: Price): boolean {
    const { legs } = this.book;
    if (!this.priced.has(net))
      this.priced.set(net, legPrices(legs, this.legBooks.markets(legs), net) !== undefined);
    return this.priced.get(net)!;
  }
}

const isReached = (legBooks: LegBooks, book: PackageBook, side: Side, price: Price): boolean =>
  meetsContra(book, side, price) || meetsLegs(legBooks, book, side, price);

function mayTrade(legBooks: LegBooks, book: PackageBook): boolean {
  for (const { side, best, allOrNone } of [book.bids, book.asks])
    for (const level of [best, allOrNone.best])
      if (level && isReached(legBooks, book, side, level.price)) return !legBooks.halt(book.legs);
  return false;
}

/** Lets resting orders trade if they now can. Where packages want the same leg, the longest wait goes first. */
export function wake(matcher: Matcher, legBooks: LegBooks, books: Iterable<PackageBook>): void {
  const awake: { bids: Turns; asks: Turns; since: number }[] = [];
  for (const book of books) {
    if (!mayTrade(legBooks, book)) continue;
    const [bids, asks] = [new Turns(legBooks, book, 'buy'), new Turns(legBooks, book, 'sell')];
    const since = Math.min(bids.current?.sequence ?? Infinity, asks.current?.sequence ?? Infinity);
    if (since < Infinity) awake.push({ bids, asks, since });
  }
  for (const { bids, asks } of awake.sort((a, b) => a.since - b.since)) {
    // Of the two sides' first orders the later goes first, as if it had just arrived and met the earlier.
    while (bids.current || asks.current)
      ((bids.current?.sequence ?? 0) > (asks.current?.sequence ?? 0) ? bids : asks).take(matcher);
  }
}
