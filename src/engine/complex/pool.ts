import { type Interest, PRICE_TIME } from '../allocation/algorithms';
import { Allocation } from '../allocation/allocation';
import type { Side } from '../instrument';
import type { Order } from '../order';
import type { Price } from '../price';

/** Complex interest that shares a trade at one net price by one rule. Sizes are in the book's units. */
export interface Pool {
  readonly price: Price;
  /** Its own limit, if it came after the taker and so trades at the taker's. This gives it its priority. */
  readonly limit?: Price;
  /** Whether it trades before the leg books do at the same net price. */
  readonly aheadOfLegs: boolean;
  /** Those whom `qty` could reach, oldest first. */
  interest(qty: number): readonly Interest[];
  allocate(qty: number, interest: readonly Interest[]): Allocation;
}

export const isAllOrNone = ({ terms }: Order): boolean => terms.allOrNone || terms.timeInForce === 'fok';

/** All-or-none orders yield to everything else at their price, and trade only if they fit whole. */
export function allOrNonePool(price: Price, orders: (qty: number) => readonly Order[]): Pool {
  return {
    price,
    aheadOfLegs: false,
    interest: (qty) =>
      orders(qty)
        .filter(
          (order) => order.size > 0 && order.asideQty === 0 && order.size <= qty && (qty -= order.size) >= 0,
        )
        .map((order) => ({ order, size: order.size })),
    allocate: (qty, interest) =>
      new Allocation(qty).share(
        PRICE_TIME,
        interest,
        'all-or-none',
        'to all-or-none orders that fit, oldest first',
      ),
  };
}

/** Best first for one who takes `side`. Pools at one price keep their order. */
export const bestFirst = (side: Side, pools: readonly Pool[]): Pool[] =>
  pools.toSorted((a, b) => (side === 'buy' ? a.price - b.price : b.price - a.price));
