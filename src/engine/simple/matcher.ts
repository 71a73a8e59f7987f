import { allocateAllOrNone, allocateLevel } from '../allocation/allocate';
import { interestOf, PRICE_TIME } from '../allocation/algorithms';
import { Allocation, type Allotment } from '../allocation/allocation';
import { ruleText, takerText } from '../allocation/rule-text';
import type { AwayMarket } from '../away-market';
import type { SeriesBook } from '../book/series-book';
import { type Core, VENUE_MARKET } from '../core';
import type { Fill } from '../events';
import { type Breach, type Exposed, exposureBreach, flagExposure } from '../exposure';
import { opposite } from '../instrument';
import { accepts, betters, type Order } from '../order';
import { cancelOrder } from '../order-flow';
import type { Price } from '../price';

/** Enough of an order to plan its trades before it has been accepted. */
export type Taker = Exposed & Pick<Order, 'kind' | 'size'> & Partial<Pick<Order, 'arrival'>>;

/** A flashed order in its exposure period, which an opposite order may trade with. */
export interface Flashed {
  readonly order: Order;
  readonly price: Price;
}

export interface Step {
  readonly price: Price;
  readonly allotment: Allotment;
}

export const NO_FLASHES: readonly Flashed[] = [];
const NO_STEPS: readonly Step[] = [];

export const mustFillWhole = ({ terms }: Taker): boolean => terms.allOrNone || terms.timeInForce === 'fok';

/** SR-CBOE-2008-08: an entitlement goes by the quotes at the best price when the order was received. */
const entitledAt = ({ arrival }: Taker, price: Price): boolean | readonly string[] =>
  !arrival || (arrival.bestPrice === price && arrival.holders);

/** Trades an order with a series' book, never through the away market. */
export class Matcher {
  constructor(
    private readonly core: Core,
    private readonly away: AwayMarket,
  ) {}

  /** Whether a trade at that price would be worse, for its buyer or its seller, than the away market. */
  tradesThrough(key: string, price: Price): boolean {
    const bid = this.away.quote(key, 'buy');
    const ask = this.away.quote(key, 'sell');
    return (bid !== null && price < bid.price) || (ask !== null && price > ask.price);
  }

  /**
   * The away price, if the order can be sent there. An all-or-none order can only if the away market shows
   * enough to fill it, and the venue no better price.
   */
  linkPrice(book: SeriesBook, { kind, terms, size }: Taker): Price | null {
    const { side } = terms;
    const away = this.away.quote(book.key, opposite(side));
    if (!away || kind !== 'order' || !accepts(side, terms.price, away.price)) return null;
    if (!terms.allOrNone) return away.price;
    const shown = book.displayedBest(opposite(side));
    return away.size >= size && accepts(side, shown, away.price) ? away.price : null;
  }

  /**
   * What the order would trade up to `limit`, best price first. At one price a flashed order goes first,
   * and all-or-none orders last. `routable` is for an order that may go to the away market instead.
   * `assured` is what others stand ready to add, which counts towards filling the order whole.
   */
  plan(
    book: SeriesBook,
    taker: Taker,
    limit: Price | null,
    routable: boolean,
    flashes: readonly Flashed[],
    assured = 0,
  ): readonly Step[] {
    const { side, preferred } = taker.terms;
    const restingSide = opposite(side);
    const { best, allOrNone } = book.side(restingSide);
    let [level, whole, flashIndex, left] = [best, allOrNone.best, 0, taker.size];
    if (!whole && flashes.length === 0 && !(level && accepts(side, limit, level.price))) return NO_STEPS;
    const away = this.away.quote(book.key, restingSide);
    const awayCompetes = routable && away !== null && this.linkPrice(book, taker) !== null;
    const steps: Step[] = [];
    while (left > 0) {
      const booked = whole && (!level || betters(restingSide, whole.price, level.price)) ? whole : level;
      const flash = flashIndex < flashes.length ? flashes[flashIndex] : null;
      const next = flash && !(booked && betters(restingSide, booked.price, flash.price)) ? flash : booked;
      if (!next || !accepts(side, limit, next.price) || (away && !accepts(side, away.price, next.price)))
        break;
      if (next === flash) flashIndex++;
      else if (next === whole) whole = whole.next;
      else level = level!.next;
      if (this.tradesThrough(book.key, next.price)) continue;

      let allotment: Allotment;
      if (next === flash) allotment = allotFlashed(flash, left);
      else {
        // Rule 6.13B(a): penny interest trades only while the displayed quote is the national best.
        if (awayCompetes && !accepts(side, away.price, book.displayedPrice(restingSide, next.price) ?? 0))
          continue;
        allotment =
          booked!.ladder === allOrNone
            ? allocateAllOrNone(booked!, left)
            : allocateLevel(
                booked!,
                left,
                book.rules,
                booked === best && entitledAt(taker, next.price),
                preferred,
              );
      }
      const { grants } = allotment;
      for (const grant of grants) left -= grant.qty;
      if (grants.length > 0) steps.push({ price: next.price, allotment });
    }
    return left > assured && mustFillWhole(taker) ? NO_STEPS : steps;
  }

  /** The first trade of the plan that the exposure duty forbids. */
  breach(taker: Taker, steps: readonly Step[]): (Breach & { readonly contra: Order }) | undefined {
    for (const { allotment } of steps) {
      for (const { order } of allotment.grants) {
        const breach = exposureBreach(taker, order, this.core.nowMs);
        if (breach) return { ...breach, contra: order };
      }
    }
    return undefined;
  }

  /**
   * Plans and trades. Where the class rejects a breach of the exposure duty and it is too late to refuse
   * anything, the later of the two orders is cancelled. Returns whether anything changed.
   */
  match(
    book: SeriesBook,
    order: Order,
    limit: Price | null,
    routable: boolean,
    flashes = NO_FLASHES,
    assured = 0,
  ): boolean {
    const steps = this.plan(book, order, limit, routable, flashes, assured);
    const breach = book.rules.exposure === 'reject' ? this.breach(order, steps) : undefined;
    if (!breach) {
      for (const step of steps) this.execute(book, order, step, null, 'book');
      return steps.length > 0;
    }
    const { contra, text } = breach;
    const later = contra.sequence > order.sequence ? contra : order;
    cancelOrder(this.core, later, 'rule', text);
    if (later === order) return true;
    const others = flashes.filter((flash) => flash.order !== contra);
    this.match(book, order, limit, routable, others, assured);
    return true;
  }

  /** One trade for each grant. Without `text` the taker is told each one's rule. Open outcry has no exposure duty. */
  execute(
    book: SeriesBook,
    taker: Order,
    step: Step,
    text: string | null,
    how: 'book' | 'flash' | 'floor',
  ): void {
    const { core } = this;
    const { price, allotment } = step;
    const explanations = [allotment.explanation];
    for (const { order, qty, rule } of allotment.grants) {
      const tradeId = core.nextTradeId();
      const auctioned = how === 'flash';
      const contraText = auctioned ? `HAL response (Rule 6.14). ${ruleText(rule)}` : ruleText(rule);
      const ownText = text ?? takerText(rule, book.rules.algorithm);
      core.fill(taker, fillOf(tradeId, qty, price, auctioned ? 'auction' : 'removed', ownText, explanations));
      core.fill(
        order,
        fillOf(tradeId, qty, price, auctioned ? 'auction' : 'added', contraText, explanations),
      );
      core.print(tradeId, book.key, price, qty, VENUE_MARKET);
      if (how !== 'floor') flagExposure(core, taker, order);
    }
  }
}

function fillOf(
  tradeId: number,
  qty: number,
  price: Price,
  liquidity: Fill['liquidity'],
  text: string,
  explanations: Fill['explanations'],
): Fill {
  return { tradeId, qty, price, market: VENUE_MARKET, liquidity, text, legs: null, explanations };
}

function allotFlashed({ order }: Flashed, qty: number): Allotment {
  const interest = mustFillWhole(order) && qty < order.size ? [] : interestOf([order]);
  return new Allocation(qty).share(PRICE_TIME, interest, 'flash', 'to the flashed order');
}
