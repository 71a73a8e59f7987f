import type { Core } from '../../core';
import type { AuctionView } from '../../exchange';
import { opposite } from '../../instrument';
import { accepts, betters, type Order } from '../../order';
import { cancelOrder, unlock, withdraw } from '../../order-flow';
import { bestOf } from '../best-of';
import type { Cob } from '../cob';
import type { LegBooks } from '../leg-books';
import type { Matcher } from '../matcher';
import type { PackageBook } from '../package-book';
import type { PackageBooks } from '../package-books';
import { type Auction, type Auctioned, type AuctionTerms, responsesOf } from './auction';
import { AuctionPools } from './auction-pools';
import { makersAtBest, marketFor, noticeOf } from './auction-start';

export const AUCTION_TIMER = 'auction';

export interface SavedAuction extends AuctionTerms {
  readonly key: string;
  readonly orders: readonly (readonly [id: number, fromPar: boolean])[];
  readonly responses: readonly (readonly [memberId: string, ids: readonly number[]])[];
}

/** Rule 6.53C(d): the complex order auctions that are running. */
export class Auctions {
  private readonly byId = new Map<string, Auction>();
  /** Oldest first. */
  private readonly byBook = new Map<PackageBook, Set<Auction>>();

  constructor(
    private readonly core: Core,
    private readonly books: PackageBooks,
    private readonly legBooks: LegBooks,
    private readonly matcher: Matcher,
    private readonly cob: Cob,
  ) {}

  get(auctionId: string): Auction | undefined {
    return this.byId.get(auctionId);
  }

  all(): Auction[] {
    return [...this.byId.values()];
  }

  runningIn(book: PackageBook): Auction[] {
    return [...(this.byBook.get(book) ?? [])];
  }

  view(auction: Auction): AuctionView {
    const { notice, startedMs } = auction;
    const orders = auction.orders.map(({ order }) => order).filter((order) => !order.isDone);
    return {
      notice,
      phase: 'response',
      startedMs,
      endsMs: notice.endsMs,
      orders,
      responses: responsesOf(auction),
    };
  }

  /** Rule 6.53C(d)(viii)(1): an opposite order that is marketable against the starting price ends the auction. */
  endThoseMetBy(book: PackageBook, order: Order): void {
    for (const auction of this.runningIn(book)) {
      const { notice, side, limit, startingPrice } = auction;
      const marketable =
        startingPrice === null ? order.price !== null : accepts(order.side, order.price, startingPrice);
      if (side === order.side || !marketable || order.size === 0 || !this.byId.has(notice.auctionId))
        continue;
      this.core.note(
        order,
        `Ends auction ${notice.auctionId}, being marketable against its starting price (Rule 6.53C(d)(viii)(1)).`,
      );
      // An auction gives its order no priority over better-priced ones that rest on its side.
      const takesPart = limit === null || this.cob.takeBetterThan(book, order, limit);
      const ender = takesPart && !order.isDone ? order : null;
      this.end(auction, 'an opposite order was marketable against its starting price', ender);
      // What the auction has left is in the book now, and this order comes to it afterwards.
      if (!order.isDone) this.core.stamp(order);
    }
  }

  /** Rule 6.53C(d)(viii)(2) and (3): an eligible order joins an auction on its side if it can, or has its own. */
  enter(book: PackageBook, entrant: Auctioned): void {
    const { order } = entrant;
    for (const auction of this.runningIn(book)) {
      const { notice, side, limit, startingPrice } = auction;
      if (side !== order.side || order.size === 0 || !this.byId.has(notice.auctionId)) continue;
      if (limit !== null && (order.price === null || betters(side, order.price, limit))) {
        this.core.note(
          order,
          `Joins auction ${notice.auctionId} at a better price, and ends it (Rule 6.53C(d)(viii)(3)).`,
        );
        this.end(auction, 'a better-priced order joined it', order);
        continue;
      }
      if (startingPrice === null ? order.price !== null : !accepts(side, order.price, startingPrice))
        continue;
      this.admit(auction, entrant);
      return this.core.note(
        order,
        `Joins auction ${notice.auctionId}, behind its order (Rule 6.53C(d)(viii)(2)).`,
      );
    }
    if (order.isDone) return;
    if (order.size > 0) this.start(book, entrant);
    else this.routeBalance(book, entrant);
  }

  /** Rule 6.53C(d)(iv): allocates, lets the responses expire, and routes what is left. */
  end(auction: Auction, because: string, ender: Order | null = null): void {
    const { book, side } = auction;
    this.close(auction, because);
    const takers = auction.orders.map(({ order }) => order).filter((order) => !order.isDone);
    if (ender?.side === side) takers.push(ender);
    const contras = new AuctionPools(auction, ender?.side === side ? null : ender);
    for (const taker of takers) {
      const { size } = taker;
      this.matcher.trade({ book, taker, setting: 'auction', pools: () => contras.for(taker, size) });
    }
    this.disband(auction);
  }

  /** Ends an auction without a trade. */
  abandon(auction: Auction, because: string): void {
    this.close(auction, `${because}, and nothing traded`);
    this.disband(auction);
  }

  withdrawResponses(memberId: string): void {
    for (const { responses } of this.byId.values()) {
      for (const response of responses.get(memberId) ?? []) withdraw(this.core, response);
      responses.delete(memberId);
    }
  }

  snapshot(): SavedAuction[] {
    const working = (order: Order): boolean => !order.isDone;
    return this.all().map(({ book, orders, responses, ...terms }) => ({
      ...terms,
      key: book.key,
      orders: orders.filter(({ order }) => working(order)).map(({ order, fromPar }) => [order.id, fromPar]),
      responses: [...responses].map(([memberId, sides]) => [
        memberId,
        sides.filter(working).map(({ id }) => id),
      ]),
    }));
  }

  restore(saved: readonly SavedAuction[]): void {
    const orderOf = (id: number): Order => this.core.orders.get(id)!;
    for (const { key, orders, responses, ...terms } of saved)
      this.add({
        ...terms,
        book: this.books.get(key)!,
        orders: orders.map(([id, fromPar]) => ({ order: orderOf(id), fromPar })),
        responses: new Map(responses.map(([memberId, ids]) => [memberId, ids.map(orderOf)])),
      });
  }

  private start(book: PackageBook, entrant: Auctioned): void {
    const { core, legBooks } = this;
    const { order } = entrant;
    const { side, price: limit } = order;
    const { intervalMs } = book.rules.coa!;
    const notice = noticeOf(core.nextAuctionId(), book, order, core.nowMs + intervalMs);
    core.stamp(order);
    const auction = this.add({
      notice,
      side,
      limit,
      startingPrice: bestOf(opposite(side), [limit, marketFor(legBooks, book.legs, book, side)]),
      startedMs: core.nowMs,
      sequence: order.sequence,
      makersAtBest: book.rules.coa!.preferred ? makersAtBest(legBooks, book) : [],
      timerId: core.timers.set(notice.endsMs, 'complex', AUCTION_TIMER, notice.auctionId),
      book,
      orders: [],
      responses: new Map(),
    });
    this.admit(auction, entrant);
    core.note(order, `Auction ${notice.auctionId} runs for ${intervalMs} ms (Rule 6.53C(d)(ii)).`);
    core.emit({ type: 'auction-started', notice });
  }

  private add(auction: Auction): Auction {
    const { book, notice } = auction;
    book.hold();
    this.byId.set(notice.auctionId, auction);
    this.byBook.set(book, (this.byBook.get(book) ?? new Set<Auction>()).add(auction));
    return auction;
  }

  private admit(auction: Auction, entrant: Auctioned): void {
    entrant.order.place = 'auction';
    entrant.order.locked = true;
    auction.book.refused.delete(entrant.order.id);
    auction.orders.push(entrant);
  }

  private close(auction: Auction, because: string): void {
    const { book, notice, timerId, orders } = auction;
    this.core.timers.cancel(timerId);
    this.byId.delete(notice.auctionId);
    const running = this.byBook.get(book)!;
    running.delete(auction);
    if (running.size === 0) this.byBook.delete(book);
    for (const { order } of orders)
      if (!order.isDone) this.core.note(order, `Auction ${notice.auctionId} ended: ${because}.`);
  }

  private disband(auction: Auction): void {
    const { book, notice, orders } = auction;
    for (const response of responsesOf(auction))
      cancelOrder(
        this.core,
        response,
        'expired',
        `Auction ${notice.auctionId} has ended (Rule 6.53C(d)(vii)).`,
      );
    this.core.emit({ type: 'auction-ended', auctionId: notice.auctionId });
    for (const entrant of orders) if (!entrant.order.isDone) this.routeBalance(book, entrant);
    book.letGo();
  }

  /** Rule 6.53C(d)(vi): to the book, or back to PAR, after any cancel or replace that had to wait. */
  private routeBalance(book: PackageBook, { order, fromPar }: Auctioned): void {
    order.place = fromPar ? 'par' : 'book';
    if (!unlock(this.core, order)) return;
    if (fromPar) return this.core.note(order, 'The balance is back on PAR (Rule 6.53C(d)(vi)).');
    // Its time priority in the book starts now, but its time in the auction counts as exposure.
    const { sinceMs } = order;
    this.core.stamp(order);
    order.sinceMs = sinceMs;
    this.cob.tradeAndRest(book, order);
  }
}
