import { marketableOrders } from '../book/marketable-orders';
import { opposite, type Side } from '../instrument';
import { betters, type Order } from '../order';
import type { Price } from '../price';
import { CobPools } from './cob-pools';
import type { LegBooks } from './leg-books';
import type { Matcher } from './matcher';
import type { PackageBook } from './package-book';

/** The best of some bids (`buy`) or offers (`sell`). */
export function bestOf(side: Side, prices: readonly (Price | null | undefined)[]): Price | null {
  let best: Price | null = null;
  for (const price of prices)
    if (price !== null && price !== undefined && (best === null || betters(side, price, best))) best = price;
  return best;
}

/** The resting orders of one side that something opposite reaches, in the order of their turns. */
function candidates(legBooks: LegBooks, book: PackageBook, side: Side): Order[] {
  const own = book.side(side);
  if (!own.top && !own.allOrNone.top) return [];
  const contras = book.against(side);
  const reach = [legBooks.bestNet(book.legs, side), contras.best?.price, contras.allOrNone.best?.price];
  const orders = marketableOrders(own, bestOf(opposite(side), reach));
  const { algorithm, overlays } = book.rules;
  if (orders.length < 2 || !(book.hasStock || algorithm === 'uma' || overlays.includes('customer')))
    return orders;
  const rank = ({ terms }: Order): number => (terms.allOrNone ? 2 : terms.origin === 'customer' ? 0 : 1);
  const sign = side === 'buy' ? -1 : 1;
  return orders.sort((a, b) => sign * (a.price! - b.price!) || rank(a) - rank(b));
}

/** Of the two sides' first orders the later goes first, as if it had just arrived and met the earlier. */
function inTurns(bids: readonly Order[], asks: readonly Order[]): Order[] {
  const turns: Order[] = [];
  let [bid, ask] = [0, 0];
  while (bid < bids.length || ask < asks.length) {
    const bidGoes = ask === asks.length || (bid < bids.length && bids[bid].sequence > asks[ask].sequence);
    turns.push(bidGoes ? bids[bid++] : asks[ask++]);
  }
  return turns;
}

/** Lets resting orders trade if they now can. Where packages want the same leg, the longest wait goes first. */
export function wake(matcher: Matcher, legBooks: LegBooks, books: Iterable<PackageBook>): void {
  const awake: { book: PackageBook; turns: Order[]; since: number }[] = [];
  for (const book of books) {
    if (legBooks.halt(book.legs)) continue;
    const [bids, asks] = [candidates(legBooks, book, 'buy'), candidates(legBooks, book, 'sell')];
    const since = Math.min(bids[0]?.sequence ?? Infinity, asks[0]?.sequence ?? Infinity);
    if (since < Infinity) awake.push({ book, turns: inTurns(bids, asks), since });
  }
  for (const { book, turns } of awake.sort((a, b) => a.since - b.since)) {
    for (const taker of turns) {
      if (taker.isDone) continue;
      const cob = new CobPools(book, taker);
      const needsSeveral = taker.terms.allOrNone || taker.lot > 1;
      matcher.trade({ book, taker, setting: 'book', pools: () => (needsSeveral ? cob.all() : cob.older()) });
    }
  }
}
