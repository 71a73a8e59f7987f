import { accepts, type Order } from '../order';
import type { Price } from '../price';
import type { BookSide } from './book';

/** The resting orders that would take that price, best first, all-or-none ones last at their price. */
export function marketableOrders(side: BookSide, price: Price | null): Order[] {
  const orders: Order[] = [];
  if (price === null) return orders;
  for (const ladder of [side, side.allOrNone])
    for (let level = ladder.best; level && accepts(side.side, level.price, price); level = level.next)
      for (const order of level.orders()) orders.push(order);
  const sign = side.side === 'buy' ? -1 : 1;
  return orders.sort((a, b) => sign * (a.price! - b.price!));
}
