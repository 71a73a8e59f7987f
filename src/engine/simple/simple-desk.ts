import type { AwayMarket } from '../away-market';
import type { Book } from '../book/book';
import { SeriesBook } from '../book/series-book';
import type { ClassRules } from '../class-rules';
import type { Member, OrderTerms, Quote, Refusal, Respond } from '../commands';
import type { Core } from '../core';
import type { Desk, DeskFloorAction } from '../desk';
import type { AuctionView, Depth, RestingInterest } from '../exchange';
import { EXPOSURE_CURE } from '../exposure';
import { checkOutcry, checkSweepExposure } from '../floor/check-outcry';
import { OpenOutcry } from '../floor/open-outcry';
import type { SavedSplitPrice } from '../floor/split-price';
import { opposite, type Series, type Side } from '../instrument';
import { type Order, type OrderKind, plainTerms } from '../order';
import { route, withdraw } from '../order-flow';
import { CENT, type Price } from '../price';
import { checkTick, tickAt } from '../ticks';
import type { Timer } from '../timers';
import { qualifies, type SavedFlash, saveFlash, viewOfFlash } from './flash';
import { reviewBook } from './review-book';
import { Router } from './router';

interface SavedSimpleDesk {
  readonly flashes: readonly SavedFlash[];
  readonly outcry: SavedSplitPrice;
}

/** Rule 6.13B(a): in a penny improvement class, orders and indications may be in cents. Quotes may not. */
function checkIncrement(
  what: string,
  price: Price | null,
  rules: ClassRules,
  inCents: boolean,
  symbol: string,
): Refusal | undefined {
  if (price === null) return undefined;
  return checkTick(
    what,
    price,
    inCents && rules.pennyImprovement ? CENT : tickAt(rules.ticks, price),
    symbol,
  );
}

/** Single option series. */
export class SimpleDesk implements Desk {
  private readonly router: Router;
  private readonly outcry: OpenOutcry;

  constructor(
    private readonly core: Core,
    private readonly away: AwayMarket,
  ) {
    this.router = new Router(core, away);
    this.outcry = new OpenOutcry(core, this.router.matcher);
  }

  check(member: Member, terms: OrderTerms, replacing: Order | null): Refusal | undefined {
    const series = terms.instrument as Series;
    const unlisted = this.core.listings.check(series);
    if (unlisted) return unlisted;
    const rules = this.core.listings.rules(series.symbol)!;
    const refusal =
      checkIncrement('Price', terms.price, rules, true, series.symbol) ??
      checkIncrement('Stop price', terms.stopPrice, rules, true, series.symbol);
    if (refusal || rules.exposure === 'flag' || terms.stopPrice !== null || replacing?.place === 'par')
      return refusal;
    return this.checkExposure('order', member, terms, terms.qty - (replacing?.filledQty ?? 0));
  }

  checkQuote(quote: Quote): Refusal | undefined {
    const { symbol } = quote.instrument!;
    if (quote.style === 'indication' && !this.core.listings.rules(symbol)!.pennyImprovement)
      return {
        code: 'not-permitted',
        text: `${symbol} has no penny price improvement (Rule 6.13B), so it takes no indications. Send a firm quote, or set pennyImprovement for the class.`,
      };
    return this.checkQuoteSide(quote, 'buy') ?? this.checkQuoteSide(quote, 'sell');
  }

  locate(order: Order): void {
    order.key = this.core.listings.list(order.terms.instrument as Series).key;
    if (order.manual) this.router.noteManualQuote(order);
  }

  enter(order: Order): void {
    this.router.enter(order);
  }

  remove(order: Order): void {
    this.router.hal.remove(order);
    if (order.place === 'par') this.outcry.splitPrice.forget(order);
  }

  bookChanged(book: Book): void {
    if (book instanceof SeriesBook) reviewBook(this.core, this.away, this.router, book);
  }

  checkFloor(order: Order, action: DeskFloorAction): Refusal | undefined {
    if (action.kind === 'book') return undefined;
    if (action.kind === 'auction')
      return {
        code: 'unsupported',
        text: 'Only a complex order can be auctioned from PAR. Book this one, or trade it with the crowd.',
      };
    const book = this.core.listings.book(order.key)!;
    return (
      checkOutcry(book, this.away, order, action) ?? checkSweepExposure(book, order, action, this.core.nowMs)
    );
  }

  floor(order: Order, action: DeskFloorAction): void {
    if (action.kind === 'trade' || action.kind === 'cross') return this.outcry.trade(order, action);
    this.outcry.splitPrice.forget(order);
    this.core.stamp(order);
    this.core.note(order, 'Sent from PAR to the book.');
    route(this.core, order);
  }

  onTimer(timer: Timer): void {
    const { hal, linkage } = this.router;
    if (timer.kind === 'linkage') linkage.onTimer(timer);
    else hal.end(hal.flashes.get(timer.subject as string)!);
  }

  outsideChanged(key: string): void {
    this.core.listings.book(key)?.touch();
  }

  haltsChanged(): void {
    const { hal } = this.router;
    for (const flash of [...hal.flashes.values()])
      if (this.core.halts.covers(flash.book.series))
        hal.abandon(flash, 'A halt ended the flash. The order is handled afresh when trading resumes.');
    // The away market may have moved through a book in the halt. Parked orders must not meet it like that.
    for (const book of [...this.core.changedBooks]) this.bookChanged(book);
  }

  close(): void {
    const { hal } = this.router;
    for (const flash of [...hal.flashes.values()]) hal.abandon(flash, 'The close ended the flash.');
    this.outcry.splitPrice.clear();
  }

  auction(auctionId: string): AuctionView | undefined {
    const flash = this.router.hal.flashes.get(auctionId);
    return flash && viewOfFlash(flash);
  }

  auctions(): AuctionView[] {
    return [...this.router.hal.flashes.values()].map(viewOfFlash);
  }

  mayRespond(auctionId: string, member: Member): boolean {
    const flash = this.router.hal.flashes.get(auctionId);
    return flash !== undefined && qualifies(flash, member);
  }

  respond(response: Respond): Refusal | undefined {
    const { hal } = this.router;
    return hal.respond(hal.flashes.get(response.auctionId)!, response);
  }

  disconnected(memberId: string): void {
    for (const { responses } of this.router.hal.flashes.values()) {
      const response = responses.get(memberId);
      if (response) withdraw(this.core, response);
    }
  }

  depth(key: string, maxLevels?: number): Depth | undefined {
    return this.core.listings.book(key)?.depth(maxLevels);
  }

  depthVersion(key: string): number | undefined {
    return this.core.listings.book(key)?.version;
  }

  resting(key: string): RestingInterest[] | undefined {
    return this.core.listings.book(key)?.resting();
  }

  isHalted(key: string): boolean | undefined {
    const book = this.core.listings.book(key);
    return book && this.core.halts.covers(book.series);
  }

  snapshot(): SavedSimpleDesk {
    return {
      flashes: [...this.router.hal.flashes.values()].map(saveFlash),
      outcry: this.outcry.splitPrice.snapshot(),
    };
  }

  restore(snapshot: unknown): void {
    const { flashes, outcry } = snapshot as SavedSimpleDesk;
    this.router.hal.restore(flashes);
    this.outcry.splitPrice.restore(outcry);
    for (const order of this.core.orders.values())
      if (order.manual && order.desk === 'simple') this.router.noteManualQuote(order);
  }

  private checkQuoteSide({ member, instrument, bid, ask, style }: Quote, side: Side): Refusal | undefined {
    const wanted = side === 'buy' ? bid : ask;
    if (!wanted) return undefined;
    const { symbol } = instrument!;
    const rules = this.core.listings.rules(symbol)!;
    const refusal = checkIncrement(
      side === 'buy' ? 'Bid' : 'Offer',
      wanted.price,
      rules,
      style === 'indication',
      symbol,
    );
    if (refusal || rules.exposure === 'flag') return refusal;
    const terms = plainTerms(
      { instrument, legs: null, origin: 'market-maker' },
      side,
      wanted.size,
      wanted.price,
    );
    return this.checkExposure('quote', member, terms, wanted.size);
  }

  private checkExposure(
    kind: OrderKind,
    member: Member,
    terms: OrderTerms,
    size: number,
  ): Refusal | undefined {
    const book = this.core.listings.book(terms.instrument!.key);
    if (!book) return undefined;
    const { matcher, hal } = this.router;
    const taker = { kind, member, terms, size, sinceMs: this.core.nowMs };
    const flashes = hal.exposed(book.key, opposite(terms.side));
    const breach = matcher.breach(taker, matcher.plan(book, taker, terms.price, true, flashes));
    return breach && { code: 'exposure', text: `${breach.text} ${EXPOSURE_CURE}` };
  }
}
