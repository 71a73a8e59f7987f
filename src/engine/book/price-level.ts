import { oldestFirst, type Order } from '../order';
import type { Price } from '../price';
import type { Ladder } from './ladder';
import { OrderQueue } from './order-queue';

/** What rests at one price. Each origin has its own queue, so that a rule finds its own without a search. */
export class PriceLevel {
  readonly customers = new OrderQueue();
  readonly dealers = new OrderQueue();
  readonly makers = new OrderQueue();
  /** What can trade now. */
  size = 0;
  /** No order here is smaller, though none need be this small. It spares a search for an all-or-none fit. */
  leastSize = Infinity;
  turner: Order | null = null;
  private count = 0;
  private makerIndex: Map<string, Set<Order>> | null = null;

  // Its place in the ladder's list and tree.
  better: PriceLevel | null = null;
  worse: PriceLevel | null = null;
  left: PriceLevel | null = null;
  right: PriceLevel | null = null;

  constructor(
    readonly ladder: Ladder,
    readonly price: Price,
    readonly heapRank: number,
  ) {}

  /** The next worse level at which something can trade. */
  get next(): PriceLevel | null {
    let level = this.worse;
    while (level && level.size === 0) level = level.worse;
    return level;
  }

  get hasCustomer(): boolean {
    return this.customers.size > 0;
  }

  /** Each market maker's quotes and orders. It is kept from its first use, so only entitlements pay for it. */
  get byMaker(): ReadonlyMap<string, ReadonlySet<Order>> {
    if (this.makerIndex) return this.makerIndex;
    const index = (this.makerIndex = new Map());
    for (const order of this.makers.collect([])) this.index(order);
    return index;
  }

  hasQuoteOf(memberId: string): boolean {
    for (const order of this.byMaker.get(memberId) ?? [])
      if (order.kind !== 'order' && order.size > 0) return true;
    return false;
  }

  /** Oldest first, with those whose whole size is set aside. */
  orders(): Order[] {
    return this.makers.collect(this.dealers.collect(this.customers.collect([]))).sort(oldestFirst);
  }

  /** With `behind`, the order goes straight after that one, which must have the same origin. */
  add(order: Order, behind?: Order): void {
    if (behind) this.queueOf(order).addAfter(behind, order);
    else this.queueOf(order).add(order);
    order.level = this;
    this.count++;
    if (this.makerIndex) this.index(order);
    if (order.turnedMarket) this.turner = order;
    this.recount(order);
  }

  remove(order: Order): void {
    this.countAs(order, 0);
    this.queueOf(order).remove(order);
    order.level = null;
    const own = this.makerIndex?.get(order.member.id);
    if (own?.delete(order) && own.size === 0) this.makerIndex!.delete(order.member.id);
    if (this.turner === order) this.turner = null;
    if (--this.count === 0) this.ladder.drop(this);
  }

  /** The order's size has changed. */
  recount(order: Order): void {
    const { size } = order;
    if (size > 0 && size < this.leastSize) this.leastSize = size;
    this.countAs(order, size);
  }

  private index(order: Order): void {
    if (order.terms.origin !== 'market-maker') return;
    const own = this.makerIndex!.get(order.member.id);
    if (own) own.add(order);
    else this.makerIndex!.set(order.member.id, new Set([order]));
  }

  private countAs(order: Order, size: number): void {
    const change = size - order.countedSize;
    order.countedSize = size;
    this.size += change;
    this.queueOf(order).size += change;
    this.ladder.book?.touch();
  }

  private queueOf({ terms: { origin } }: Order): OrderQueue {
    if (origin === 'customer') return this.customers;
    return origin === 'market-maker' ? this.makers : this.dealers;
  }
}
