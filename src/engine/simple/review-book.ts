import type { AwayMarket } from '../away-market';
import type { BookSide } from '../book/book';
import type { Ladder } from '../book/ladder';
import type { PriceLevel } from '../book/price-level';
import type { SeriesBook } from '../book/series-book';
import type { Core } from '../core';
import { opposite } from '../instrument';
import { accepts, betters, type Order } from '../order';
import { takeOut } from '../order-flow';
import { formatPrice, type Price } from '../price';
import type { Matcher } from './matcher';
import { crossesAway, type Router } from './router';

/** An order that the away market has moved through is handled afresh, and a quote is cancelled. A lock stands. */
function clearCrossed(core: Core, away: AwayMarket, router: Router, key: string, side: BookSide): void {
  const awaySide = opposite(side.side);
  const quoted = side.top && away.quote(key, awaySide);
  if (!quoted) return;
  for (let level = side.top; level && betters(side.side, level.price, quoted.price);) {
    const orders = level.orders();
    level = level.worse;
    for (const order of orders) {
      const now = away.quote(key, awaySide);
      if (!now) return;
      if (order.isBusy || !order.level) continue;
      if (order.kind !== 'order') core.cancel(order, 'rule', crossesAway(now.price));
      else {
        takeOut(core, order);
        core.note(order, `The away market has moved through its limit, to ${formatPrice(now.price)}.`);
        router.enter(order);
      }
    }
  }
}

/** A resting all-or-none order is handled afresh once the away market can fill it. */
function linkAllOrNone(core: Core, away: AwayMarket, router: Router, book: SeriesBook, side: BookSide): void {
  const quoted = side.allOrNone.top && away.quote(book.key, opposite(side.side));
  if (!quoted) return;
  for (
    let level = side.allOrNone.best;
    level && accepts(side.side, level.price, quoted.price);
    level = level.next
  ) {
    if (level.leastSize > quoted.size) continue;
    for (const order of level.orders()) {
      if (order.isBusy || !order.level || router.matcher.linkPrice(book, order) === null) continue;
      takeOut(core, order);
      core.note(order, `The away market can now fill it whole, at ${formatPrice(quoted.price)}.`);
      router.enter(order);
    }
  }
}

const firstFree = (level: PriceLevel): Order => level.orders().find(({ size }) => size > 0)!;

/** A book locks or crosses when contracts that were set aside come back. The later order then takes. */
function uncross(matcher: Matcher, book: SeriesBook): void {
  for (;;) {
    const bid = book.bids.best;
    const ask = book.asks.best;
    if (!bid || !ask || bid.price < ask.price) return;
    const [buyer, seller] = [firstFree(bid), firstFree(ask)];
    const later = buyer.sequence > seller.sequence ? buyer : seller;
    if (!matcher.match(book, later, later.price, false)) return;
  }
}

function sizeWithin(ladder: Ladder, limit: Price): number {
  let size = 0;
  for (let level = ladder.best; level && accepts(ladder.side, level.price, limit); level = level.next)
    size += level.size;
  return size;
}

/** A resting all-or-none order trades, at the book's prices, as soon as enough has gathered against it. */
function fillAllOrNone(matcher: Matcher, book: SeriesBook, { side, allOrNone }: BookSide): void {
  const against = book.against(side);
  for (let level = allOrNone.best; level; level = level.next) {
    const offered = sizeWithin(against, level.price) + sizeWithin(against.allOrNone, level.price);
    if (offered === 0) return;
    if (offered < level.leastSize) continue;
    // Orders of one size at one price meet the same book, so one try answers for them all.
    const tried = new Set<number>();
    for (const order of level.orders()) {
      const { size } = order;
      if (size === 0 || size > offered || tried.has(size)) continue;
      if (matcher.match(book, order, level.price, false)) return;
      tried.add(size);
    }
  }
}

/** Does what a change to the book or the away market has made due. Each trade earns the book another look. */
export function reviewBook(core: Core, away: AwayMarket, router: Router, book: SeriesBook): void {
  if (core.halts.covers(book.series)) return;
  clearCrossed(core, away, router, book.key, book.bids);
  clearCrossed(core, away, router, book.key, book.asks);
  uncross(router.matcher, book);
  fillAllOrNone(router.matcher, book, book.bids);
  fillAllOrNone(router.matcher, book, book.asks);
  if (book.changed) return;
  linkAllOrNone(core, away, router, book, book.bids);
  linkAllOrNone(core, away, router, book, book.asks);
}
