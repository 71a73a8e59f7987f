import type { Book } from './book/book';
import type { MarketRules } from './class-rules';
import type { Member, OrderTerms } from './commands';
import type { Desks } from './desk';
import type { CancelCause, Fill, Listener } from './events';
import { Halts } from './halts';
import { Listings, type SavedListings } from './listings';
import { type DeskName, oldestFirst, Order, type OrderKind, type SavedOrder } from './order';
import type { Price } from './price';
import { Stops } from './stops';
import { type SavedTimers, Timers } from './timers';

/** The venue's own market, as LastMkt names it. */
export const VENUE_MARKET = 'XCBO';

export interface SavedCore {
  readonly nowMs: number;
  readonly counters: Core['counters'];
  readonly orders: readonly SavedOrder[];
  readonly listings: SavedListings;
  readonly timers: SavedTimers;
  readonly halts: readonly (string | null)[];
  readonly preferred: readonly (readonly [string, readonly string[]])[];
}

export function deskFor({ instrument }: Pick<OrderTerms, 'instrument'>): DeskName {
  if (!instrument) return 'complex';
  return instrument.kind === 'option' ? 'simple' : 'stock';
}

/** What every desk shares: the time, the listings, the working orders, and the ways to change one. */
export class Core {
  nowMs = 0;
  desks!: Desks;
  readonly orders = new Map<number, Order>();
  readonly timers = new Timers();
  readonly halts = new Halts();
  readonly stops = new Stops();
  readonly listings: Listings;
  /** Give this to every `new Book`. */
  readonly changedBooks: Book[] = [];
  /** Orders whose contracts are no longer set aside, and whose waiting change is now due. */
  readonly freed: Order[] = [];
  /** For each class, the market makers that its orders have named as preferred. */
  readonly preferred = new Map<string, Set<string>>();
  private counters = { order: 0, sequence: 0, trade: 0, auction: 0 };

  constructor(
    rules: MarketRules,
    readonly emit: Listener,
  ) {
    this.listings = new Listings(rules, this.changedBooks);
  }

  /** The time priority that was given last. */
  get newestSequence(): number {
    return this.counters.sequence;
  }

  nextTradeId(): number {
    return ++this.counters.trade;
  }

  nextAuctionId(): string {
    return `A${++this.counters.auction}`;
  }

  /** A working order with the newest time priority. No event announces it. */
  create(kind: OrderKind, member: Member, terms: OrderTerms, ticket: unknown): Order {
    const order = new Order(++this.counters.order, kind, member, terms, ticket, deskFor(terms));
    this.orders.set(order.id, order);
    this.stamp(order);
    return order;
  }

  /** Gives an order that is on no price level the newest time priority. */
  stamp(order: Order): void {
    order.sequence = ++this.counters.sequence;
    order.sinceMs = this.nowMs;
  }

  /** Fills free contracts. To fill ones that were set aside, `release` them first. */
  fill(order: Order, fill: Fill): void {
    order.filledQty += fill.qty;
    order.leavesQty -= fill.qty;
    if (order.leavesQty > 0) {
      order.level?.recount(order);
      return this.emit({ type: 'filled', order, fill });
    }
    const change = order.pendingChange;
    this.forget(order);
    this.emit({ type: 'filled', order, fill });
    if (change) this.refuseChange(order, change, 'The order was filled first.');
  }

  /** The public print of a trade on the venue or on CBSX. It elects stops. */
  print(tradeId: number, key: string, price: Price, qty: number, market: string): void {
    this.emit({ type: 'trade', tradeId, key, price, qty, market });
    this.stops.onTrade(key, price);
  }

  /** Promises contracts, in the order's own units, to a trade under way. A change to the order now waits. */
  setAside(order: Order, qty: number): void {
    order.asideQty += qty;
    order.level?.recount(order);
  }

  release(order: Order, qty: number): void {
    order.asideQty -= qty;
    order.level?.recount(order);
    if (order.waiting && !order.isBusy) this.freed.push(order);
  }

  /** Ends an order that is not busy, and says why. `cancelOrder` is for one that may be, or that a desk holds. */
  cancel(order: Order, cause: CancelCause, text: string): void {
    const change = order.pendingChange;
    this.forget(order);
    this.emit({ type: 'cancelled', order, cause, text });
    if (change) this.refuseChange(order, change, 'The order was cancelled first.');
  }

  /** Ends an order without an event. */
  forget(order: Order): void {
    order.level?.remove(order);
    if (order.expiryTimer !== 0) this.timers.cancel(order.expiryTimer);
    order.leavesQty = 0;
    order.place = 'done';
    order.waiting = null;
    order.locked = false;
    this.orders.delete(order.id);
  }

  note(order: Order, text: string): void {
    this.emit({ type: 'note', order, text });
  }

  refuseChange(order: Order, change: 'cancel' | 'replace', text: string): void {
    this.emit({ type: 'change-refused', order, change, refusal: { code: 'too-late', text } });
  }

  snapshot(): SavedCore {
    return {
      nowMs: this.nowMs,
      counters: { ...this.counters },
      orders: [...this.orders.values()].map((order) => order.save()),
      listings: this.listings.snapshot(),
      timers: this.timers.snapshot(),
      halts: [...this.halts.scopes],
      preferred: [...this.preferred].map(([symbol, members]) => [symbol, [...members]]),
    };
  }

  /** On a new core. */
  restore(saved: SavedCore): void {
    this.nowMs = saved.nowMs;
    this.counters = { ...saved.counters };
    for (const order of saved.orders) this.orders.set(order.id, Order.restore(order));
    this.listings.restore(saved.listings, this.orders);
    this.timers.restore(saved.timers);
    for (const scope of saved.halts) this.halts.scopes.add(scope);
    for (const [symbol, members] of saved.preferred) this.preferred.set(symbol, new Set(members));
    const stops = [...this.orders.values()].filter((order) => order.place === 'stops');
    for (const order of stops.sort(oldestFirst)) this.stops.add(order);
  }
}
