import { checkTerms } from './check-terms';
import type { Cancel, Floor, Member, NewOrder, OrderTerms, Refusal } from './commands';
import { type Core, deskFor } from './core';
import type { Order } from './order';
import { cancelOrder, notePreferred, route, scheduleExpiry, sendToPar } from './order-flow';

const CANCEL_TEXTS: Readonly<Record<Cancel['cause'], string>> = {
  requested: 'Cancelled on request.',
  'mass-cancel': 'Cancelled by a mass cancel.',
  disconnect: 'Cancelled because the session disconnected.',
  unsolicited: 'Cancelled by the venue.',
};

export const checkForMarket = (core: Core, member: Member, terms: OrderTerms): Refusal | undefined =>
  core.halts.check(terms) ?? core.desks[deskFor(terms)].check(member, terms, null);

/** Lists what a checked order trades, and tells it where it is bound. */
export function admit(core: Core, order: Order): void {
  const { terms } = order;
  core.desks[order.desk].locate(order);
  order.place = terms.stopPrice === null ? 'book' : 'stops';
  if (terms.preferred !== null) notePreferred(core, terms, terms.preferred);
}

export function newOrder(core: Core, { member, terms, ticket, hold }: NewOrder): Refusal | undefined {
  const refusal = checkTerms(terms, core.nowMs) ?? (hold ? undefined : checkForMarket(core, member, terms));
  if (refusal) return refusal;
  const order = core.create('order', member, terms, ticket);
  scheduleExpiry(core, order);
  if (hold === 'pending') order.place = 'pending';
  else if (!hold) admit(core, order);
  core.emit({ type: hold === 'pending' ? 'pending-new' : 'accepted', order });
  if (!hold) route(core, order);
  return undefined;
}

export function checkNoChangeWaits({ waiting }: Order): Refusal | undefined {
  if (!waiting) return undefined;
  const change = waiting.change === 'replace' ? 'replace' : 'cancel';
  return {
    code: 'already-pending',
    text: `A ${change} of this order is already pending. Wait for its answer.`,
  };
}

export function cancel(core: Core, order: Order, { cause, text }: Cancel): Refusal | undefined {
  const refusal = cause === 'requested' ? checkNoChangeWaits(order) : undefined;
  if (!refusal) cancelOrder(core, order, cause, text ?? CANCEL_TEXTS[cause]);
  return refusal;
}

export function checkFree(order: Order): Refusal | undefined {
  if (!order.isBusy) return undefined;
  return {
    code: 'too-late',
    text: 'The order is in an auction, or a trade of it is under way. Advance the clock until that has ended.',
  };
}

/** The floor broker's work. An order that is still in the market is taken to PAR first. */
export function workOnFloor(core: Core, order: Order, { action }: Floor): Refusal | undefined {
  if (order.kind !== 'order' || order.key === '')
    return {
      code: 'unsupported',
      text: 'Only an order in the market can go to PAR. Release a held order first.',
    };
  const desk = core.desks[order.desk];
  const isDeskWork = action.kind !== 'take' && action.kind !== 'cancel';
  const refusal =
    checkFree(order) ??
    (isDeskWork ? (core.halts.check(order.terms) ?? desk.checkFloor(order, action)) : undefined);
  if (refusal) return refusal;
  if (action.kind === 'cancel') {
    cancelOrder(core, order, 'unsolicited', 'Cancelled by the floor broker at PAR.');
    return undefined;
  }
  if (order.place !== 'par') sendToPar(core, order, "Taken to PAR, the floor broker's workstation.");
  if (!isDeskWork) return undefined;
  if (action.kind === 'book' && order.trigger !== null) {
    core.stamp(order);
    route(core, order);
  } else desk.floor(order, action);
  return undefined;
}
