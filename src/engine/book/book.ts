import type { Depth, Level, RestingInterest } from '../exchange';
import type { Side } from '../instrument';
import { betters, oldestFirst, type Order } from '../order';
import type { Price } from '../price';
import { Ladder } from './ladder';

export interface SavedBook {
  readonly version: number;
  readonly orderIds: readonly number[];
}

/** The bids or the offers. All-or-none orders are kept apart: they are not displayed, and yield to the rest. */
export class BookSide extends Ladder {
  readonly allOrNone: Ladder;

  constructor(side: Side, book: Book) {
    super(side, book);
    this.allOrNone = new Ladder(side, book);
  }

  /** In priority, the all-or-none orders behind the others at their price. */
  everything(): Order[] {
    const sign = this.side === 'buy' ? -1 : 1;
    return [...this.orders(), ...this.allOrNone.orders()].sort((a, b) => sign * (a.price! - b.price!));
  }
}

/** The book of a series, a package or a stock. */
export class Book {
  readonly bids: BookSide = new BookSide('buy', this);
  readonly asks: BookSide = new BookSide('sell', this);
  version = 0;
  /** It is in the list of changed books, which the desks are shown after each command. */
  changed = false;

  constructor(
    readonly key: string,
    private readonly changedBooks: Book[],
  ) {}

  get isEmpty(): boolean {
    const { bids, asks } = this;
    return !bids.top && !asks.top && !bids.allOrNone.top && !asks.allOrNone.top;
  }

  side(side: Side): BookSide {
    return side === 'buy' ? this.bids : this.asks;
  }

  /** The side that an order to buy or sell trades against. */
  against(side: Side): BookSide {
    return side === 'buy' ? this.asks : this.bids;
  }

  touch(): void {
    this.version++;
    if (this.changed) return;
    this.changed = true;
    this.changedBooks.push(this);
  }

  /** Rests a limit order at `order.side` and `order.price`, with the time priority that it has. */
  rest(order: Order): void {
    const { top } = this.side(order.side);
    order.place = 'book';
    order.turnedMarket = !order.terms.allOrNone && (!top || betters(order.side, order.price!, top.price));
    this.link(order);
  }

  /** Where interest at a price is displayed; null if it is not. */
  displayedPrice(_side: Side, price: Price): Price | null {
    return price;
  }

  depth(maxLevels = Infinity): Depth {
    return { bids: this.displayed(this.bids, maxLevels), asks: this.displayed(this.asks, maxLevels) };
  }

  resting(): RestingInterest[] {
    return [...this.bids.everything(), ...this.asks.everything()].map((order) => ({
      order,
      side: order.side,
      price: order.price!,
      size: order.leavesQty * order.lot,
      displayedPrice:
        order.terms.allOrNone || order.size === 0 ? null : this.displayedPrice(order.side, order.price!),
    }));
  }

  snapshot(): SavedBook {
    const orders = this.isEmpty ? [] : [...this.bids.everything(), ...this.asks.everything()];
    return { version: this.version, orderIds: orders.sort(oldestFirst).map((order) => order.id) };
  }

  restore(saved: SavedBook, orders: ReadonlyMap<number, Order>): void {
    for (const id of saved.orderIds) this.link(orders.get(id)!);
    this.version = saved.version;
  }

  protected link(order: Order): void {
    const side = this.side(order.side);
    (order.terms.allOrNone ? side.allOrNone : side).add(order, order.price!);
  }

  private displayed(side: BookSide, maxLevels: number): Level[] {
    const levels: { price: Price; size: number }[] = [];
    for (let level = side.best; level; level = level.next) {
      const price = this.displayedPrice(side.side, level.price);
      const last = levels.at(-1);
      if (price === null) break;
      if (last?.price === price) last.size += level.size;
      else if (levels.length < maxLevels) levels.push({ price, size: level.size });
      else break;
    }
    return levels;
  }
}
