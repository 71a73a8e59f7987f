import { ordersInPriority } from '../book/in-priority';
import type { Side } from '../instrument';
import { accepts, type Order } from '../order';
import { CENT, type Price } from '../price';
import { CobPools } from './cob-pools';
import type { LegBooks } from './leg-books';
import type { Matcher } from './matcher';
import type { PackageBook } from './package-book';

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

/** The resting orders of one side, in priority, for as long as something opposite reaches them. */
class Turns {
  current: Order | undefined;
  private readonly orders: Iterator<Order, undefined>;
  /** The size of an all-or-none order that the leg books could not fill. No larger one behind it can do better. */
  private tooLarge = Infinity;

  constructor(
    private readonly legBooks: LegBooks,
    private readonly book: PackageBook,
    private readonly side: Side,
  ) {
    const { algorithm, overlays } = book.rules;
    const customersFirst = book.hasStock || algorithm === 'uma' || overlays.includes('customer');
    this.orders = ordersInPriority(book.side(side), customersFirst);
    this.moveOn();
  }

  take(matcher: Matcher): void {
    const { book } = this;
    const taker = this.current!;
    const { lot, terms } = taker;
    const cob = new CobPools(book, taker);
    const needsSeveral = terms.allOrNone || lot > 1;
    matcher.trade({ book, taker, setting: 'book', pools: () => (needsSeveral ? cob.all() : cob.older()) });
    if (!this.mustPass(taker) && this.needsLegsWhole(taker)) this.tooLarge = taker.size;
    this.moveOn();
  }

  private moveOn(): void {
    let order: Order | undefined;
    do order = this.orders.next().value;
    while (order && this.mustPass(order));
    this.current = order && isReached(this.legBooks, this.book, this.side, order.price!) ? order : undefined;
  }

  private mustPass(order: Order): boolean {
    if (order.size === 0 || this.book.refused.has(order.id)) return true;
    return order.size >= this.tooLarge && this.needsLegsWhole(order);
  }

  private needsLegsWhole({ terms, lot, price }: Order): boolean {
    return terms.allOrNone && lot === 1 && !meetsContra(this.book, this.side, price!);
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
