import type { Refusal } from './commands';
import type { Core } from './core';
import type { Desk } from './desk';
import { parseSeries, stockOf } from './instrument';
import type { Order } from './order';
import { cancelOrder, routeParked } from './order-flow';

const desksOf = ({ desks }: Core): Desk[] => [desks.simple, desks.stock, desks.complex];

/** Every book with something in it gets another look, since trading there may have become possible. */
function touchBooks(core: Core): void {
  for (const order of core.orders.values()) order.level?.ladder.book?.touch();
}

export function halt(core: Core, scope: string | null): Refusal | undefined {
  const refusal = scope === null ? undefined : core.listings.check(parseSeries(scope) ?? stockOf(scope));
  if (refusal || core.halts.scopes.has(scope)) return refusal;
  core.halts.scopes.add(scope);
  core.emit({ type: 'status', scope, status: 'halted' });
  for (const desk of desksOf(core)) desk.haltsChanged?.();
  return undefined;
}

/** Lifts that halt and every narrower one within it. */
export function resume(core: Core, scope: string | null): Refusal | undefined {
  const { scopes } = core.halts;
  const series = scope === null ? undefined : parseSeries(scope);
  const wider = scope === null ? [] : [null, ...(series ? [series.symbol] : [])];
  const over = wider.find((each) => scopes.has(each));
  if (over !== undefined)
    return {
      code: 'halted',
      text: `${scope} is halted with all of ${over ?? 'the venue'}. Resume that instead.`,
    };
  const refusal =
    scope === null || scopes.has(scope) ? undefined : core.listings.check(series ?? stockOf(scope));
  if (refusal) return refusal;
  for (const each of [...scopes]) {
    if (scope !== null && each !== scope && !each?.startsWith(`${scope} `)) continue;
    scopes.delete(each);
    core.emit({ type: 'status', scope: each, status: 'open' });
  }
  touchBooks(core);
  for (const desk of desksOf(core)) desk.haltsChanged?.();
  routeParked(core);
  return undefined;
}

/** A response is its auction's to end. */
const working = (core: Core): Order[] => [...core.orders.values()].filter(({ kind }) => kind !== 'response');

/** Ends whatever is in the market in a series whose expiry has passed. */
export function expireSeries(core: Core): void {
  for (const order of working(core)) {
    const { instrument, legs } = order.terms;
    const traded = legs?.map((leg) => leg.instrument) ?? [instrument!];
    const expired = traded.find((each) => core.listings.hasExpired(each));
    if (expired && order.key !== '' && !order.isDone)
      cancelOrder(core, order, 'expired', `The series ${expired.key} has expired.`);
  }
}

export function close(core: Core): void {
  for (const desk of desksOf(core)) desk.close?.();
  for (const order of working(core)) {
    const { timeInForce } = order.terms;
    if (order.isDone || timeInForce === 'gtc' || timeInForce === 'gtd') continue;
    cancelOrder(core, order, 'done-for-day', 'The trading day has ended.');
  }
  core.emit({ type: 'status', scope: null, status: 'closed' });
  if (!core.halts.scopes.has(null)) core.emit({ type: 'status', scope: null, status: 'open' });
  routeParked(core);
  core.listings.dropExpired();
}
