import { arrivalAt } from '../allocation/allocate';
import type { AwayMarket } from '../away-market';
import type { SeriesBook } from '../book/series-book';
import type { Core } from '../core';
import { opposite } from '../instrument';
import { accepts, betters, type Order } from '../order';
import { cancelOrder, route } from '../order-flow';
import { formatPrice, type Price } from '../price';
import { Hal } from './hal';
import { Linkage } from './linkage';
import { Matcher } from './matcher';

export const crossesAway = (price: Price): string =>
  `The quote crosses the away market's ${formatPrice(price)}, where it could only trade through. Quote at or behind that price.`;

/** Takes an order through the book, HAL and the away market, and rests or cancels what is left. */
export class Router {
  readonly matcher: Matcher;
  readonly hal: Hal;
  readonly linkage: Linkage;
  /** By series. Ones that have ended are dropped when the list is next used. */
  private readonly manualQuotes = new Map<string, Order[]>();

  constructor(
    private readonly core: Core,
    private readonly away: AwayMarket,
  ) {
    this.matcher = new Matcher(core, away);
    this.hal = new Hal(core, this.matcher, (order) => this.handleBalance(order, null));
    this.linkage = new Linkage(core, away, (order, declined) => this.handleBalance(order, declined));
  }

  enter(order: Order): void {
    if (order.kind === 'order' && this.hal.flashes.size > 0) this.hal.yieldTo(order);
    const book = this.core.listings.book(order.key)!;
    if (order.kind === 'order')
      order.arrival = arrivalAt(book.against(order.side).best, book.rules, order.terms.preferred);
    this.handle(book, order, true, null);
  }

  noteManualQuote(quote: Order): void {
    this.manualQuotes.set(quote.key, [...this.manualQuotesIn(quote.key), quote]);
  }

  private manualQuotesIn(key: string): Order[] {
    return this.manualQuotes.get(key)?.filter((quote) => !quote.isDone) ?? [];
  }

  /** What a flash or a linkage order leaves is handled as a new order, without a second flash. */
  private handleBalance(order: Order, declined: string | null): void {
    if (this.core.halts.check(order.terms)) route(this.core, order);
    else this.handle(this.core.listings.book(order.key)!, order, false, declined);
  }

  private handle(book: SeriesBook, order: Order, mayFlash: boolean, declined: string | null): void {
    const { core, hal } = this;
    const { side, price, terms } = order;
    const flashes = hal.exposed(book.key, opposite(side));
    order.place = 'book';
    this.matcher.match(book, order, price, true, flashes);
    for (const flash of flashes) if (flash.order.isDone) hal.remove(flash.order);
    if (order.isDone) return;

    const away = this.away.quote(book.key, opposite(side));
    const awayPrice = away && accepts(side, price, away.price) ? away.price : null;
    if (terms.timeInForce === 'ioc' || terms.timeInForce === 'fok')
      return core.cancel(order, 'rule', whyNotAtOnce(order, awayPrice));
    if (awayPrice !== null && this.matcher.linkPrice(book, order) !== null) {
      if (declined !== null) return core.cancel(order, 'rule', declined);
      return mayFlash && book.rules.hal
        ? hal.start(book, order, awayPrice)
        : this.linkage.send(order, awayPrice);
    }
    if (price === null) return core.cancel(order, 'rule', whyNoMarket(order));
    if (awayPrice !== null && awayPrice !== price && order.kind !== 'order')
      return core.cancel(order, 'rule', crossesAway(awayPrice));
    if (book.rules.hybrid3 && order.kind === 'order' && !terms.allOrNone)
      return this.bookInHybrid3(book, order, price, mayFlash);
    rest(book, order);
  }

  /** SR-CBOE-2007-153: an order that betters the quote is flashed at its limit, or displaces a manual quote. */
  private bookInHybrid3(book: SeriesBook, order: Order, price: Price, mayFlash: boolean): void {
    const { best } = book.side(order.side);
    if (best && !betters(order.side, price, best.price)) return rest(book, order);
    const manual = this.manualQuotesIn(book.key).filter((quote) => quote.side === order.side);
    if (manual.length === 0 && mayFlash && book.rules.hal) return this.hal.start(book, order, price);
    rest(book, order);
    for (const quote of manual)
      cancelOrder(
        this.core,
        quote,
        'rule',
        'An order bettered the market on the side of this manual quote (Rule 6.14).',
      );
  }
}

/** Of resting orders, only an all-or-none one still has the book to take from. */
function rest(book: SeriesBook, order: Order): void {
  if (!order.terms.allOrNone) order.arrival = undefined;
  book.rest(order);
}

function whyNotAtOnce({ terms }: Order, awayPrice: Price | null): string {
  const why =
    terms.timeInForce === 'fok'
      ? 'Fill-or-kill: the whole order could not trade at once.'
      : 'Immediate-or-cancel: no more could trade at once.';
  if (awayPrice === null) return why;
  return `${why} The away market quotes ${formatPrice(awayPrice)}, and such an order is not linked.`;
}

function whyNoMarket({ side, terms }: Order): string {
  const what = terms.allOrNone
    ? 'cannot be filled whole'
    : `has no ${side === 'buy' ? 'offer' : 'bid'} to trade against`;
  return `The market order ${what}. Send a limit order to rest in the book.`;
}
