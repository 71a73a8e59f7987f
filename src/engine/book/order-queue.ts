import type { Order } from '../order';

/** Orders in time priority, linked through their own fields so that one leaves in constant time. */
export class OrderQueue {
  oldest: Order | null = null;
  private newest: Order | null = null;
  size = 0;

  add(order: Order): void {
    let older = this.newest;
    while (older && older.sequence > order.sequence) older = older.older;
    this.addAfter(older, order);
  }

  addAfter(older: Order | null, order: Order): void {
    const newer = older ? older.newer : this.oldest;
    order.older = older;
    order.newer = newer;
    if (older) older.newer = order;
    else this.oldest = order;
    if (newer) newer.older = order;
    else this.newest = order;
  }

  remove(order: Order): void {
    const { older, newer } = order;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.newest = older;
    order.older = order.newer = null;
  }

  /** Appends the oldest orders, until their sizes cover `qty`. */
  collect(into: Order[], qty = Infinity): Order[] {
    for (let order = this.oldest; order && qty > 0; order = order.newer) {
      into.push(order);
      qty -= order.size;
    }
    return into;
  }
}
