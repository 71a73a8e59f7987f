import type { Book, SavedBook } from '../book/book';
import { ordersInPriority } from '../book/in-priority';
import type { Member, OrderTerms, Refusal } from '../commands';
import type { Core } from '../core';
import type { Desk, DeskFloorAction } from '../desk';
import type { Explanation, Fill } from '../events';
import type { Depth, RestingInterest } from '../exchange';
import { opposite, type Side, stockOf } from '../instrument';
import { accepts, type Order } from '../order';
import { route } from '../order-flow';
import { CENT, DOLLAR, formatPrice, type Price } from '../price';
import { checkTick } from '../ticks';
import { StockBook, type StockInterest } from './stock-book';
import type { StockMarket } from './stock-market';
import type { Supply } from './supply';

export const STOCK_MARKET = 'CBSX';
export const SUB_DOLLAR_TICK: Price = CENT / 100;

const FILL_TEXT = 'Traded on CBSX by price-time priority';

interface SavedStock extends Pick<StockBook, 'key' | 'quoteNumber' | 'quoteSequence'> {
  readonly book: SavedBook;
}

function checkStockTick(what: string, price: Price | null): Refusal | undefined {
  if (price === null) return undefined;
  if (price < DOLLAR) return checkTick(what, price, SUB_DOLLAR_TICK, 'stock below 1.00');
  return checkTick(what, price, CENT, 'stock from 1.00');
}

function explain({ order, size: qty }: StockInterest, price: Price): Explanation {
  const shares = order
    ? [{ orderId: order.id, member: order.member.id, size: order.size, qty, rule: 'price-time' }]
    : [];
  const who = order ? `${order.member.id} ${qty} of ${order.size}` : "CBSX's quote";
  return { text: `${qty} shares at ${formatPrice(price)} price-time (${who})`, shares };
}

/** Trades plain stock orders on CBSX, and the stock legs of stock-option orders. */
export class StockDesk implements Desk {
  private readonly books = new Map<string, StockBook>();

  constructor(
    private readonly core: Core,
    readonly cbsx: StockMarket,
  ) {}

  /** A stock that nobody has touched yet gets a book that is not kept, so that a question changes nothing. */
  book(symbol: string): StockBook {
    return this.books.get(symbol) ?? new StockBook(symbol, this.cbsx, this.core.changedBooks);
  }

  check(_member: Member, { instrument, price, stopPrice }: OrderTerms): Refusal | undefined {
    return (
      this.core.listings.check(instrument!) ??
      checkStockTick('Price', price) ??
      checkStockTick('Stop price', stopPrice)
    );
  }

  checkQuote(): Refusal {
    return {
      code: 'unsupported',
      text: "Market makers quote options and packages, not stock. Send a stock order, or script CBSX's quote.",
    };
  }

  locate(order: Order): void {
    order.key = order.terms.instrument!.symbol;
    this.core.listings.listClass(order.key);
  }

  enter(order: Order): void {
    const book = this.open(order.key);
    const halted = this.isHalted(order.key);
    order.place = 'book';
    if (!halted) this.trade(book, order);
    if (order.isDone) return;
    const { timeInForce } = order.terms;
    if (order.price !== null && timeInForce !== 'ioc' && timeInForce !== 'fok') {
      book.rest(order);
      if (halted) this.core.note(order, `CBSX has halted ${order.key}. The order rests until it resumes.`);
      return;
    }
    const kind =
      { ioc: 'An immediate-or-cancel', fok: 'A fill-or-kill' }[timeInForce as string] ?? 'A market';
    const why = halted ? `CBSX has halted ${order.key}` : 'CBSX has too little to trade with it';
    this.core.cancel(order, 'rule', `${kind} order cannot rest, and ${why}.`);
  }

  /** Executes a stock leg against the displayed interest, which must cover it. */
  takeForLeg(symbol: string, side: Side, shares: number, tradeId: number): Explanation[] {
    const book = this.open(symbol);
    const match: StockInterest[] = [];
    for (const each of book.queue(opposite(side))) {
      match.push({ ...each, size: Math.min(shares, each.size) });
      shares -= each.size;
      if (shares <= 0) break;
    }
    return match.flatMap((each) => this.execute(book, null, side, each, each.price, tradeId).explanations);
  }

  remove(): void {}

  /** A new quote, the end of a halt or a new order may let resting orders trade. */
  bookChanged(book: Book): void {
    if (!(book instanceof StockBook) || book.isEmpty || this.isHalted(book.key)) return;
    // Offers that CBSX's own bid reaches go first, so that a lower resting bid cannot take them from it.
    this.wake(book, 'sell', () => this.cbsx.quote(book.key, 'buy')?.price ?? null);
    this.wake(book, 'buy', () => book.bestWithHidden('sell'));
    this.wake(book, 'sell', () => book.bestWithHidden('buy'));
  }

  checkFloor(_order: Order, action: DeskFloorAction): Refusal | undefined {
    if (action.kind === 'book') return undefined;
    return {
      code: 'unsupported',
      text: 'Stock trades on CBSX, not on the floor. Book the order or cancel it.',
    };
  }

  floor(order: Order): void {
    this.core.stamp(order);
    route(this.core, order);
  }

  outsideChanged(key: string): void {
    // A series' key has spaces, and a symbol has none.
    if (key.includes(' ')) return;
    const book = this.open(key);
    const quoteNumber = this.cbsx.quoteNumber(key);
    if (quoteNumber !== book.quoteNumber) book.quoteSequence = this.core.newestSequence + 0.5;
    book.quoteNumber = quoteNumber;
    book.touch();
  }

  haltsChanged(): void {
    for (const book of this.books.values()) if (!book.isEmpty) this.bookChanged(book);
  }

  depth(key: string, maxLevels?: number): Depth | undefined {
    return this.known(key)?.depth(maxLevels);
  }

  depthVersion(key: string): number | undefined {
    return this.known(key)?.version;
  }

  resting(key: string): RestingInterest[] | undefined {
    return this.known(key)?.resting();
  }

  isHalted(key: string): boolean | undefined {
    if (key.includes(' ')) return undefined;
    return this.cbsx.isHalted(key) || this.core.halts.covers(stockOf(key));
  }

  snapshot(): SavedStock[] {
    return [...this.books.values()].map((book) => {
      const { key, quoteNumber, quoteSequence } = book;
      return { key, quoteNumber, quoteSequence, book: book.snapshot() };
    });
  }

  restore(snapshot: unknown): void {
    for (const { key, book, ...priorities } of snapshot as SavedStock[])
      Object.assign(this.open(key), priorities).restore(book, this.core.orders);
  }

  private known(key: string): StockBook | undefined {
    return key.includes(' ') ? undefined : this.book(key);
  }

  private open(symbol: string): StockBook {
    const book = this.book(symbol);
    this.books.set(symbol, book);
    return book;
  }

  /** Gives one side's orders their turns, for as long as the opposite price reaches them. */
  private wake(book: StockBook, side: Side, oppositePrice: () => Price | null): void {
    if (oppositePrice() === null) return;
    let supply: Supply | undefined;
    for (const order of ordersInPriority(book.side(side), false)) {
      const price = oppositePrice();
      if (price === null || !accepts(side, order.price, price)) return;
      if (!(supply ??= book.supplyFor(side)).mayFill(order)) continue;
      this.trade(book, order);
      supply = undefined;
    }
  }

  /** The one that came first sets the price. */
  private trade(book: StockBook, taker: Order): void {
    for (const each of book.matchFor(taker)) {
      const price = each.sequence < taker.sequence ? each.price : (taker.price ?? each.price);
      this.execute(book, taker, taker.side, each, price, this.core.nextTradeId());
    }
  }

  private execute(
    book: StockBook,
    taker: Order | null,
    side: Side,
    contra: StockInterest,
    price: Price,
    tradeId: number,
  ): Fill {
    const takerRested = taker !== null && taker.sequence < contra.sequence;
    const fill: Fill = {
      tradeId,
      qty: contra.size,
      price,
      market: STOCK_MARKET,
      liquidity: takerRested ? 'added' : 'removed',
      text: FILL_TEXT,
      legs: null,
      explanations: [explain(contra, price)],
    };
    if (taker) this.core.fill(taker, fill);
    if (contra.order) this.core.fill(contra.order, { ...fill, liquidity: takerRested ? 'removed' : 'added' });
    else this.cbsx.take(book.key, opposite(side), contra.size);
    book.touch();
    this.core.print(tradeId, book.key, price, contra.size, STOCK_MARKET);
    return fill;
  }
}
