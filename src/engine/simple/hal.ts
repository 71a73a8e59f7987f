import { allocateByClass } from '../allocation/allocate';
import { Allocation } from '../allocation/allocation';
import { sum } from '../allocation/apportion';
import type { SeriesBook } from '../book/series-book';
import type { Refusal, Respond } from '../commands';
import type { Core } from '../core';
import type { Notice } from '../events';
import { EXPOSURE_CURE, exposureBreach } from '../exposure';
import { opposite, type Side } from '../instrument';
import { accepts, betters, oldestFirst, type Order, plainTerms } from '../order';
import { unlock } from '../order-flow';
import { formatPrice, type Price } from '../price';
import { type Flash, qualifies, type SavedFlash } from './flash';
import { type Flashed, type Matcher, NO_FLASHES } from './matcher';

const FILL_TEXT = 'Traded with responses to its HAL flash (Rule 6.14)';

/** Rule 6.14, the Hybrid Agency Liaison: an order is flashed to the venue's members before it is linked or booked. */
export class Hal {
  /** By auction id, oldest first. */
  readonly flashes = new Map<string, Flash>();
  /** By the id of the flashed order and of each response. */
  private readonly byOrder = new Map<number, Flash>();
  /** Those in their exposure period, by series. */
  private readonly exposing = new Map<string, Flash[]>();

  constructor(
    private readonly core: Core,
    private readonly matcher: Matcher,
    private readonly onBalance: (order: Order) => void,
  ) {}

  start(book: SeriesBook, order: Order, price: Price): void {
    const { core } = this;
    const { exposureMs } = book.rules.hal!;
    const endsMs = core.nowMs + exposureMs;
    const auctionId = core.nextAuctionId();
    const notice: Notice = {
      auctionId,
      kind: 'hal',
      symbol: book.series.symbol,
      qty: order.leavesQty,
      instrument: book.series,
      side: order.side,
      price,
      legs: null,
      contingencies: order.terms.allOrNone ? ['all-or-none'] : [],
      endsMs,
    };
    const timerId = core.timers.set(endsMs, 'simple', 'flash', auctionId);
    const responses = new Map<string, Order>();
    this.add({
      notice,
      book,
      order,
      price,
      startedMs: core.nowMs,
      phase: 'exposure',
      endsMs,
      timerId,
      responses,
    });
    order.place = 'flash';
    core.note(
      order,
      `Flashed at ${formatPrice(price)} for ${exposureMs} ms as ${auctionId} (HAL, Rule 6.14).`,
    );
    core.emit({ type: 'auction-started', notice });
  }

  /** The bids (`buy`) or offers in their exposure period, best first. */
  exposed(key: string, side: Side): readonly Flashed[] {
    const flashes = this.exposing.size > 0 ? this.exposing.get(key) : undefined;
    if (!flashes) return NO_FLASHES;
    const sign = side === 'buy' ? -1 : 1;
    return flashes.filter(({ order }) => order.side === side).sort((a, b) => sign * (a.price - b.price));
  }

  /** An order on the same side, at the flash price or better, ends the exposure. */
  yieldTo({ key, side, price }: Order): void {
    for (const flashed of this.exposed(key, side)) {
      const flash = this.byOrder.get(flashed.order.id);
      if (flash && (price === null || !betters(side, flash.price, price)))
        this.end(flash, 'Another order on its side ended the exposure.');
    }
  }

  respond(flash: Flash, response: Respond): Refusal | undefined {
    const { core } = this;
    const { member, origin } = response;
    const side = opposite(flash.order.side);
    const wanted = side === 'buy' ? response.bid : response.ask;
    const old = flash.responses.get(member.id);
    const terms = wanted && plainTerms({ ...flash.order.terms, origin }, side, wanted.size, wanted.price);
    const refusal = this.checkResponse(flash, response, terms);
    if (refusal) return refusal;
    const keepsPlace = old && terms && terms.price === old.terms.price && terms.qty <= old.leavesQty;
    if (old) {
      this.remove(old);
      core.forget(old);
    }
    if (!terms) return undefined;
    const order = core.create('response', member, terms, wanted.ticket);
    order.key = flash.book.key;
    order.place = 'flash';
    if (keepsPlace) order.sequence = old.sequence;
    flash.responses.set(member.id, order);
    this.byOrder.set(order.id, flash);
    if (flash.phase === 'exposure') this.beginAllocation(flash);
    return undefined;
  }

  /** The flash's time is up, or has been cut short. */
  end(flash: Flash, why = 'Nobody responded to the flash.'): void {
    const { order } = flash;
    this.drop(flash);
    if (flash.phase === 'allocation') this.allocate(flash);
    else this.core.note(order, why);
    this.dismiss(flash);
    if (unlock(this.core, order)) this.onBalance(order);
  }

  /** Ends a flash with no trade, in a halt or at the close. The order is parked until the market goes on. */
  abandon(flash: Flash, why: string): void {
    const { order } = flash;
    this.drop(flash);
    this.core.note(order, why);
    this.dismiss(flash);
    order.place = 'held';
    order.parked = true;
    unlock(this.core, order);
  }

  /** A flashed order or a response has gone. */
  remove(order: Order): void {
    const flash = this.byOrder.size > 0 ? this.byOrder.get(order.id) : undefined;
    if (!flash) return;
    if (order === flash.order) {
      this.drop(flash);
      return this.dismiss(flash);
    }
    flash.responses.delete(order.member.id);
    this.byOrder.delete(order.id);
  }

  restore(saved: readonly SavedFlash[]): void {
    const { orders, listings } = this.core;
    for (const { orderId, responseIds, ...plain } of saved) {
      const order = orders.get(orderId)!;
      const responses = new Map(responseIds.map((id) => [orders.get(id)!.member.id, orders.get(id)!]));
      this.add({ ...plain, book: listings.book(order.key)!, order, responses });
    }
  }

  private checkResponse(
    flash: Flash,
    { member, bid, ask }: Respond,
    terms: Order['terms'] | null,
  ): Refusal | undefined {
    const { order, price, book } = flash;
    if (!qualifies(flash, member))
      return {
        code: 'not-permitted',
        text: `Only market makers appointed in ${book.series.symbol} and members with an order at the top of the book may respond to a flash (Rule 6.14).`,
      };
    if (!bid && !ask) return undefined;
    if (!terms || !accepts(order.side, price, terms.price!)) {
      const needed =
        order.side === 'buy' ? 'an offer at that price or lower' : 'a bid at that price or higher';
      return {
        code: 'price',
        text: `The flashed order is to ${order.side} at ${formatPrice(price)}. Respond with ${needed}.`,
      };
    }
    const { nowMs } = this.core;
    const atEndMs = flash.phase === 'allocation' ? flash.endsMs : nowMs + book.rules.hal!.allocationMs;
    const breach =
      book.rules.exposure === 'reject' && exposureBreach(order, { member, terms, sinceMs: nowMs }, atEndMs);
    return breach ? { code: 'exposure', text: `${breach.text} ${EXPOSURE_CURE}` } : undefined;
  }

  private beginAllocation(flash: Flash): void {
    const { core } = this;
    const { allocationMs } = flash.book.rules.hal!;
    this.endExposure(flash);
    flash.phase = 'allocation';
    flash.endsMs = core.nowMs + allocationMs;
    core.timers.cancel(flash.timerId);
    flash.timerId = core.timers.set(flash.endsMs, 'simple', 'flash', flash.notice.auctionId);
    flash.order.locked = true;
    core.note(flash.order, `A response ended the exposure. The allocation period lasts ${allocationMs} ms.`);
  }

  /** The class's algorithm, with no entitlement and each response capped at the order's size. */
  private allocate({ book, order, price, responses }: Flash): void {
    const cap = order.size;
    const interest = [...responses.values()]
      .sort(oldestFirst)
      .map((response) => ({ order: response, size: Math.min(response.size, cap) }));
    const isStale = this.matcher.tradesThrough(book.key, price);
    const offered = isStale ? 0 : sum(interest.map(({ size }) => size));
    const justBetter = order.side === 'buy' ? price - 1 : price + 1;
    const flashed = this.exposed(book.key, opposite(order.side));
    this.matcher.match(book, order, justBetter, true, flashed, offered);
    for (const other of flashed) if (other.order.isDone) this.remove(other.order);
    if (order.isDone) return;
    if (isStale)
      return this.core.note(
        order,
        'The away market has moved past the flash price, so the responses cannot trade.',
      );
    if (order.terms.allOrNone && offered < order.size)
      return this.core.note(order, `The responses, for ${offered}, cannot fill an all-or-none order.`);
    const allocation = new Allocation(order.size).say(`HAL responses, each capped at ${cap}`);
    const allotment = allocateByClass(allocation, interest, book.rules, null);
    this.matcher.execute(book, order, { price, allotment }, FILL_TEXT, 'flash');
  }

  private add(flash: Flash): void {
    const { key } = flash.book;
    this.flashes.set(flash.notice.auctionId, flash);
    for (const { id } of [flash.order, ...flash.responses.values()]) this.byOrder.set(id, flash);
    if (flash.phase === 'exposure') this.exposing.set(key, [...(this.exposing.get(key) ?? []), flash]);
  }

  private endExposure(flash: Flash): void {
    const others = this.exposing.get(flash.book.key)?.filter((other) => other !== flash) ?? [];
    if (others.length > 0) this.exposing.set(flash.book.key, others);
    else this.exposing.delete(flash.book.key);
  }

  private drop(flash: Flash): void {
    this.core.timers.cancel(flash.timerId);
    this.flashes.delete(flash.notice.auctionId);
    for (const { id } of [flash.order, ...flash.responses.values()]) this.byOrder.delete(id);
    this.endExposure(flash);
  }

  private dismiss({ responses, notice }: Flash): void {
    for (const response of responses.values())
      if (!response.isDone) this.core.cancel(response, 'expired', 'The flash has ended.');
    this.core.emit({ type: 'auction-ended', auctionId: notice.auctionId });
  }
}
