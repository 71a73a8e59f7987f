import type { OrderView } from '../engine/events';

export type EndStatus = 'filled' | 'cancelled' | 'expired' | 'done-for-day' | 'rejected';

export type OrderStatus =
  'pending-new' | 'new' | 'partially-filled' | 'pending-cancel' | 'pending-replace' | EndStatus;

/** By FIX's order of precedence, in which a pending change outranks fills. */
export function workingStatus(order: OrderView, cumQty: number = order.filledQty): OrderStatus {
  if (order.pendingChange !== null)
    return order.pendingChange === 'cancel' ? 'pending-cancel' : 'pending-replace';
  if (order.place === 'pending') return 'pending-new';
  return cumQty > 0 ? 'partially-filled' : 'new';
}

export function liveStatus(order: OrderView): OrderStatus {
  if (order.leavesQty > 0) return workingStatus(order);
  return order.filledQty >= order.terms.qty ? 'filled' : 'cancelled';
}
