import { checkPrice } from './check-terms';
import type { Refusal, ScriptedFill } from './commands';
import { type Core, VENUE_MARKET } from './core';
import type { Order } from './order';
import { admit, checkForMarket, checkFree } from './order-entry';
import { route, takeOut } from './order-flow';

// What a tester may do to an order by hand, outside the rules of the market.

function acknowledge(core: Core, order: Order): void {
  if (order.place !== 'pending') return;
  order.place = 'held';
  core.emit({ type: 'accepted', order });
}

export function release(core: Core, order: Order, to: 'held' | 'market'): Refusal | undefined {
  if (order.key !== '') return { code: 'other', text: 'The order is not held: it is already in the market.' };
  if (to === 'held' && order.place !== 'pending')
    return { code: 'other', text: 'The order has already been acknowledged.' };
  const refusal = to === 'market' ? checkForMarket(core, order.member, order.terms) : undefined;
  if (refusal) return refusal;
  acknowledge(core, order);
  if (to === 'held') return undefined;
  core.stamp(order);
  admit(core, order);
  route(core, order);
  return undefined;
}

export function reject(core: Core, order: Order, text: string): Refusal | undefined {
  if (order.filledQty > 0)
    return { code: 'too-late', text: 'An order that has fills cannot be rejected. Cancel it instead.' };
  const refusal = checkFree(order);
  if (refusal) return refusal;
  takeOut(core, order);
  core.forget(order);
  core.emit({ type: 'rejected', order, text });
  return undefined;
}

export function scriptedFill(
  core: Core,
  order: Order,
  { qty, price: given }: ScriptedFill,
): Refusal | undefined {
  const { terms } = order;
  const freeQty = order.leavesQty - order.asideQty;
  const price = given ?? terms.price;
  if (freeQty === 0) return checkFree(order);
  if (!Number.isInteger(qty) || qty < 1 || qty > freeQty)
    return {
      code: 'quantity',
      text: `The order has ${freeQty} open. Fill a whole number from 1 to ${freeQty}.`,
    };
  if (price === null) return { code: 'price', text: 'A market order has no limit to fill at. Give a price.' };
  const refusal = checkPrice('Price', price, terms);
  if (refusal) return refusal;
  acknowledge(core, order);
  const legs = terms.legs && core.desks.complex.scriptedLegs(order, qty, price);
  if (qty === order.leavesQty) takeOut(core, order);
  core.fill(order, {
    tradeId: core.nextTradeId(),
    qty,
    price,
    market: order.desk === 'stock' ? 'CBSX' : VENUE_MARKET,
    liquidity: 'added',
    text: 'Filled by script',
    legs,
    explanations: [{ text: `${qty} filled by the tester's script, against nobody`, shares: [] }],
  });
  return undefined;
}

/** All the orders of a trade open again together, or the first could trade with another that still counts the fill. */
export function unfill(
  core: Core,
  qtyByOrderId: readonly (readonly [number, number])[],
): Refusal | undefined {
  for (const [orderId, qty] of qtyByOrderId) {
    const filledQty = core.orders.get(orderId)?.filledQty ?? 0;
    if (!Number.isInteger(qty) || qty < 1 || qty > filledQty)
      return {
        code: 'quantity',
        text: `Only ${filledQty} of the order are filled, so ${qty} cannot be undone.`,
      };
  }
  for (const [orderId, qty] of qtyByOrderId) reopen(core, core.orders.get(orderId)!, qty);
  return undefined;
}

function reopen(core: Core, order: Order, qty: number): void {
  order.filledQty -= qty;
  order.leavesQty += qty;
  const { level } = order;
  if (!level) return;
  level.remove(order);
  order.turnedMarket = false;
  // It loses its place, but has been exposed all along.
  const { sinceMs } = order;
  core.stamp(order);
  order.sinceMs = sinceMs;
  level.ladder.add(order, level.price);
}
