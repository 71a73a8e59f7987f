import { betters, type Order } from '../order';
import type { BookSide } from './book';
import type { OrderQueue } from './order-queue';
import type { PriceLevel } from './price-level';

// These walks cost only what is read of them, and orders may leave the book meanwhile.

function after(queue: OrderQueue, last: Order | null): Order | null {
  if (last?.level) return last.newer;
  let order = queue.oldest;
  while (order && last && order.sequence <= last.sequence) order = order.newer;
  return order;
}

function* oldestFirstIn(queues: readonly OrderQueue[]): Generator<Order> {
  const last: (Order | null)[] = queues.map(() => null);
  for (;;) {
    const heads = queues.map((queue, index) => after(queue, last[index]));
    const order = heads.reduce((a, b) => (!a || (b && b.sequence < a.sequence) ? b : a));
    if (!order) return;
    last[heads.indexOf(order)] = order;
    yield order;
  }
}

export const oldestFirstAt = ({ customers, dealers, makers }: PriceLevel): Generator<Order> =>
  oldestFirstIn([customers, dealers, makers]);

/** Best first, an all-or-none level behind the other at its price. */
export function* levelsInPriority(side: BookSide): Generator<PriceLevel> {
  let [shown, hidden] = [side.best, side.allOrNone.best];
  for (;;) {
    const level = hidden && (!shown || betters(side.side, hidden.price, shown.price)) ? hidden : shown;
    if (!level) return;
    yield level;
    if (level === shown) shown = level.next;
    else hidden = level.next;
  }
}

export function* ordersInPriority(side: BookSide, customersFirst: boolean): Generator<Order> {
  for (const level of levelsInPriority(side)) {
    if (customersFirst && level.ladder === side) {
      yield* oldestFirstIn([level.customers]);
      yield* oldestFirstIn([level.dealers, level.makers]);
    } else yield* oldestFirstAt(level);
  }
}
