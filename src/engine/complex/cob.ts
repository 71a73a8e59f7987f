import type { Core } from '../core';
import { betters, type Order } from '../order';
import { cancelOrder } from '../order-flow';
import type { Price } from '../price';
import { CobPools } from './cob-pools';
import type { LegBooks } from './leg-books';
import type { Matcher } from './matcher';
import { NSecondGroups } from './n-second-groups';
import type { PackageBook } from './package-book';
import type { PackageBooks } from './package-books';
import { isAllOrNone, type Pool } from './pool';
import { whyNoTrade } from './why-no-trade';

/** Rule 6.53C(b): the kind of order that cannot rest, if it is one. */
export function kindThatCannotRest({ terms }: Order): string | undefined {
  if (terms.timeInForce === 'ioc') return 'An immediate-or-cancel order';
  if (terms.timeInForce === 'fok') return 'A fill-or-kill order';
  return terms.price === null ? 'A market order' : undefined;
}

/** Interpretation .06(d): stock-option orders have no N-second group. */
const mayWait = (book: PackageBook, { terms }: Order): boolean =>
  book.rules.cob.nSecondGroupMs > 0 && !book.hasStock && terms.origin === 'market-maker';

/** Rule 6.53C(c): the way into the complex order book. */
export class Cob {
  readonly groups: NSecondGroups;

  constructor(
    private readonly core: Core,
    books: PackageBooks,
    private readonly legBooks: LegBooks,
    private readonly matcher: Matcher,
  ) {
    this.groups = new NSecondGroups(core, books, matcher, (book, order) => this.tradeAndRest(book, order));
  }

  enter(book: PackageBook, order: Order): void {
    if (!mayWait(book, order)) return this.tradeAndRest(book, order);
    const metComplexInterest = this.trade(book, order, true);
    if (metComplexInterest && !order.isDone) this.groups.join(book, order);
    else this.restOrCancel(book, order);
  }

  tradeAndRest(book: PackageBook, order: Order): void {
    this.trade(book, order, false);
    this.restOrCancel(book, order);
  }

  /**
   * Trades with the resting orders that better `price`. Returns false if it has to leave some for now,
   * because it must wait in the N-second group or they cannot fill it whole.
   */
  takeBetterThan(book: PackageBook, taker: Order, price: Price): boolean {
    const cob = new CobPools(book, taker);
    function* pools(): Generator<Pool> {
      for (const pool of cob.older()) {
        if (!betters(taker.side, price, pool.price)) return;
        yield pool;
      }
    }
    const stopAtPools = mayWait(book, taker);
    const sweep = { book, taker, setting: 'book', pools, stopAtPools, endsWithPools: true } as const;
    return !this.matcher.trade(sweep).reachedPool || !(stopAtPools || isAllOrNone(taker));
  }

  private trade(book: PackageBook, taker: Order, stopAtPools: boolean): boolean {
    const cob = new CobPools(book, taker);
    taker.place = 'book';
    return this.matcher.trade({ book, taker, setting: 'book', pools: () => cob.older(), stopAtPools })
      .reachedPool;
  }

  private restOrCancel(book: PackageBook, order: Order): void {
    if (order.isDone) return;
    const { core } = this;
    const kind = kindThatCannotRest(order);
    const why = order.kind === 'order' && order.size > 0 ? whyNoTrade(this.legBooks, book, order) : undefined;
    if (!kind) {
      book.rest(order);
      if (why) core.note(order, `Rests in the complex order book: ${why}.`);
      return;
    }
    if (why) core.note(order, `Cannot trade further: ${why}.`);
    const cause = book.refused.has(order.id) ? 'CBSX refused its stock leg' : this.legBooks.halt(book.legs);
    const wanted =
      order.terms.allOrNone || order.terms.timeInForce === 'fok'
        ? 'fill it whole'
        : 'trade with the rest of it';
    cancelOrder(core, order, 'rule', `${kind} cannot rest, and ${cause ?? `nothing could ${wanted}`}.`);
  }
}
