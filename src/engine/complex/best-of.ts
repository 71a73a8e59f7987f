import type { Side } from '../instrument';
import { betters, type Order } from '../order';
import type { Price } from '../price';

/** The best of some bids (`buy`) or offers (`sell`). */
export function bestOf(side: Side, prices: readonly (Price | null | undefined)[]): Price | null {
  let best: Price | null = null;
  for (const price of prices)
    if (price !== null && price !== undefined && (best === null || betters(side, price, best))) best = price;
  return best;
}

/** The limit that reaches as far as any of these orders on one side does. Null if one is a market order. */
export function widestLimit(side: Side, orders: readonly Order[]): Price | null {
  const limits = orders.map(({ price }) => price);
  return limits.includes(null) ? null : bestOf(side, limits);
}
