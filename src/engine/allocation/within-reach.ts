import type { PriceLevel } from '../book/price-level';
import { oldestFirst, type Order } from '../order';
import { MOST_COUNTED_MAKERS } from './entitlement';

type Holders = readonly (string | null)[];

/** All that the holders have, and one order each of enough other market makers to set the percentage. */
function addForEntitlement(orders: Set<Order>, { byMaker }: PriceLevel, holders: Holders): void {
  for (const id of holders) if (id !== null) for (const order of byMaker.get(id) ?? []) orders.add(order);
  let counted = 0;
  for (const [id, own] of byMaker) {
    if (holders.includes(id)) continue;
    for (const order of own) {
      if (order.size === 0) continue;
      orders.add(order);
      if (++counted === MOST_COUNTED_MAKERS) return;
      break;
    }
  }
}

/**
 * As much of a level as price-time with overlays needs to share `qty`, oldest first: the oldest of each
 * origin, the market turner, and the market makers who may hold an entitlement.
 */
export function withinReach(level: PriceLevel, qty: number, holders: Holders): Order[] {
  const orders = new Set(level.dealers.collect(level.customers.collect([], qty), qty));
  for (let order = level.makers.oldest, left = qty; order && left > 0; order = order.newer) {
    orders.add(order);
    if (!holders.includes(order.member.id)) left -= order.size;
  }
  if (level.turner) orders.add(level.turner);
  if (holders.length > 0) addForEntitlement(orders, level, holders);
  return [...orders].sort(oldestFirst);
}
