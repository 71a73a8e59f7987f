import { checkTerms } from './check-terms';
import type { OrderTerms, Refusal } from './commands';
import type { Core } from './core';
import type { CancelCause } from './events';
import { describeLegs } from './instrument';
import { betters, oldestFirst, type Order, symbolOf, type WaitingChange } from './order';

/** Any text may be named as the preferred market maker, so the list of those who were has an end. */
const MAX_PREFERRED_PER_CLASS = 1_000;

/** Rule 8.13: whoever is preferred in a class has a duty to quote it. */
export function notePreferred(core: Core, terms: OrderTerms, memberId: string): void {
  const symbol = symbolOf(terms);
  const rules = core.listings.rules(symbol);
  if (!rules || !(rules.overlays.includes('preferred') || rules.cob.preferred || rules.coa?.preferred))
    return;
  if (rules.marketMakers && !rules.marketMakers.includes(memberId)) return;
  const members = core.preferred.get(symbol) ?? new Set();
  if (members.size < MAX_PREFERRED_PER_CLASS) core.preferred.set(symbol, members.add(memberId));
}

/** Sends a located order that is nowhere into the market as a new one. In a halt it waits for the resumption. */
export function route(core: Core, order: Order): void {
  if (order.trigger !== null) return core.stops.add(order);
  order.parked = core.halts.check(order.terms) !== undefined;
  if (!order.parked) return core.desks[order.desk].enter(order);
  order.place = 'held';
  core.note(order, 'Trading is halted. The order enters the market when it resumes.');
}

/** Routes the parked orders that no halt covers any longer. */
export function routeParked(core: Core): void {
  const parked = [...core.orders.values()].filter((order) => order.parked && !core.halts.check(order.terms));
  for (const order of parked.sort(oldestFirst)) {
    if (!order.parked || order.isDone) continue;
    core.stamp(order);
    route(core, order);
  }
}

/** Takes an order out of its book, flash or auction. The caller gives it a new place. */
export function takeOut(core: Core, order: Order): void {
  if (order.key !== '') core.desks[order.desk].remove(order);
  order.level?.remove(order);
  order.parked = order.turnedMarket = false;
}

export function sendToPar(core: Core, order: Order, text: string): void {
  takeOut(core, order);
  order.place = 'par';
  core.note(order, text);
}

export function scheduleExpiry(core: Core, order: Order): void {
  if (order.expiryTimer !== 0) core.timers.cancel(order.expiryTimer);
  const { timeInForce, expireMs } = order.terms;
  order.expiryTimer = timeInForce === 'gtd' ? core.timers.set(expireMs!, 'engine', 'expiry', order.id) : 0;
}

function whyBusy({ place }: Order): string {
  if (place === 'auction') return 'its auction ends';
  if (place === 'flash') return 'its HAL allocation period ends';
  return place === 'linkage' ? 'the away market answers' : 'a trade under way on CBSX is complete';
}

function makeWait(core: Core, order: Order, change: WaitingChange): void {
  order.waiting = change;
  order.level?.recount(order);
  if (!order.pendingChange) return;
  core.emit({ type: 'pending-change', order, text: `The ${change.change} waits until ${whyBusy(order)}.` });
}

/** Cancels an order wherever it is: now, or as soon as it is free. */
export function cancelOrder(core: Core, order: Order, cause: CancelCause, text: string): void {
  if (!order.isBusy) {
    takeOut(core, order);
    return core.cancel(order, cause, text);
  }
  if (order.waiting?.change === 'replace') {
    order.waiting = null;
    core.refuseChange(order, 'replace', 'The order is being cancelled.');
  }
  if (!order.waiting) makeWait(core, order, { change: 'cancel', cause, text, asked: cause === 'requested' });
}

/** Ends a quote or a response at its owner's wish, which no event reports. */
export function withdraw(core: Core, order: Order): void {
  if (order.isDone) return;
  if (order.isBusy) return makeWait(core, order, { change: 'withdraw' });
  takeOut(core, order);
  core.forget(order);
}

/** Where an order or a side of a quote stood in the book before its owner changed it. */
export type Stand = Pick<Order, 'price' | 'turnedMarket'>;

export const standOf = ({ place, level, terms, price, turnedMarket }: Order): Stand | null =>
  place === 'book' && level && !terms.allOrNone ? { price, turnedMarket } : null;

/** A change takes the old price out first. The best price that it must better to turn the market includes that one. */
export function reviewTurner(order: Order, before: Stand): void {
  const { level } = order;
  if (!level || !order.turnedMarket || betters(order.side, level.price, before.price!)) return;
  if (level.price === before.price && before.turnedMarket) return;
  order.turnedMarket = false;
  level.turner = null;
}

function onlyLowersQuantity(before: OrderTerms, after: OrderTerms): boolean {
  return (
    after.qty <= before.qty &&
    after.price === before.price &&
    after.stopPrice === before.stopPrice &&
    after.timeInForce === before.timeInForce &&
    after.expireMs === before.expireMs &&
    after.allOrNone === before.allOrNone &&
    after.origin === before.origin &&
    after.solicited === before.solicited &&
    after.preferred === before.preferred &&
    after.auction === before.auction
  );
}

/** The instrument, or the legs as they are listed. */
export const traded = ({ instrument, legs }: Pick<OrderTerms, 'instrument' | 'legs'>): string =>
  instrument?.key ?? describeLegs(legs!);

function checkReplace(core: Core, order: Order, terms: OrderTerms): Refusal | undefined {
  if (terms.side !== order.terms.side || traded(terms) !== traded(order.terms))
    return {
      code: 'unsupported',
      text: 'A replace cannot change the instrument, the legs or the side. Cancel the order and send a new one.',
    };
  const refusal = checkTerms(terms, core.nowMs);
  if (refusal) return refusal;
  if (terms.qty <= order.filledQty)
    return {
      code: 'too-late',
      text: `${order.filledQty} of the order are already filled, and the new quantity includes them. Ask for more than ${order.filledQty}, or cancel the order.`,
    };
  if (order.key === '' || onlyLowersQuantity(order.terms, terms)) return undefined;
  return core.halts.check(terms) ?? core.desks[order.desk].check(order.member, terms, order);
}

/** Returns whether the order stayed where it was. */
function applyReplace(core: Core, order: Order, terms: OrderTerms): boolean {
  const keptPriority = onlyLowersQuantity(order.terms, terms);
  const staysElected = order.trigger === null && terms.stopPrice === order.terms.stopPrice;
  const moves = !keptPriority && order.key !== '';
  const { parked } = order;
  const stood = standOf(order);
  if (moves) takeOut(core, order);
  order.parked = parked;
  order.terms = terms;
  order.leavesQty = terms.qty - order.filledQty;
  order.level?.recount(order);
  if (!keptPriority) {
    order.side = terms.side;
    order.price = terms.price;
    order.trigger = terms.stopPrice;
    core.stamp(order);
    scheduleExpiry(core, order);
    if (moves) core.desks[order.desk].locate(order);
    if (moves && terms.preferred !== null) notePreferred(core, terms, terms.preferred);
    if (staysElected) order.trigger = null;
  }
  core.emit({ type: 'replaced', order, keptPriority });
  if (!moves || parked || order.place === 'par') return keptPriority;
  route(core, order);
  if (stood) reviewTurner(order, stood);
  return false;
}

export function replaceOrder(core: Core, order: Order, terms: OrderTerms): Refusal | undefined {
  const refusal = checkReplace(core, order, terms);
  if (refusal) return refusal;
  if (order.isBusy) makeWait(core, order, { change: 'replace', terms });
  else applyReplace(core, order, terms);
  return undefined;
}

/**
 * Unlocks an order and makes the change that waited, unless contracts are still set aside. Returns whether
 * the order is still the caller's to deal with: not if it is done, or has been entered afresh.
 */
export function unlock(core: Core, order: Order): boolean {
  order.locked = false;
  const { waiting } = order;
  if (!waiting || order.isBusy) return !order.isDone;
  order.waiting = null;
  if (waiting.change === 'replace') {
    const refusal = checkReplace(core, order, waiting.terms);
    if (!refusal) return applyReplace(core, order, waiting.terms);
    order.level?.recount(order);
    core.emit({ type: 'change-refused', order, change: 'replace', refusal });
    return true;
  }
  if (waiting.change === 'cancel') cancelOrder(core, order, waiting.cause, waiting.text);
  else withdraw(core, order);
  return false;
}
