import { Ladder } from './book/ladder';
import { accepts, oldestFirst, type Order } from './order';
import type { Price } from './price';

/** Stop orders that wait for a trade at or through their stop price. */
export class Stops {
  /** A buy stop is reached from below, so buy stops queue as offers do, and sell stops as bids. */
  private readonly byKey = new Map<string, readonly [buys: Ladder, sells: Ladder]>();
  /** They enter the market, in this order, when the command that elected them is complete. */
  readonly elected: Order[] = [];

  add(order: Order): void {
    let ladders = this.byKey.get(order.key);
    if (!ladders) this.byKey.set(order.key, (ladders = [new Ladder('sell', null), new Ladder('buy', null)]));
    order.place = 'stops';
    ladders[order.side === 'buy' ? 0 : 1].add(order, order.trigger!);
  }

  onTrade(key: string, price: Price): void {
    const ladders = this.byKey.size > 0 && this.byKey.get(key);
    if (!ladders) return;
    const reached: Order[] = [];
    for (const ladder of ladders) {
      while (ladder.top && accepts(ladder.side, ladder.top.price, price)) {
        for (const order of ladder.top.orders()) {
          order.level!.remove(order);
          order.trigger = null;
          reached.push(order);
        }
      }
    }
    for (const order of reached.sort(oldestFirst)) this.elected.push(order);
    if (!ladders[0].top && !ladders[1].top) this.byKey.delete(key);
  }
}
