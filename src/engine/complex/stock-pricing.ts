import type { Core } from '../core';
import type { Level } from '../exchange';
import type { Order } from '../order';
import type { Price } from '../price';
import { type LegBooks, valueOf } from './leg-books';
import { areStillValid, legPrices } from './leg-prices';
import { formOf, hasStock, netValue } from './normal-form';
import { type Claim, claimsFor, type CrossStep, type LegStep, type Plan } from './plan';
import { acceptsNet } from './planner';
import { isAllOrNone } from './pool';

/** Part of a leg step, with the shares that each of its packages takes. */
export interface LegTrade {
  readonly step: LegStep;
  /** How many of the step's packages come before it. */
  readonly skipped: number;
  readonly qty: number;
  /** For one of the taker's own packages, with the book's sign. */
  readonly net: Price;
  readonly stock: readonly Level[];
}

export type Trade = LegTrade | CrossStep;

/**
 * Interpretation .06(a): as much of the plan as CBSX can execute now, at the prices that the net price
 * needs. That is all of it, unless CBSX or an option has moved since the plan was made.
 */
export function executableTrades(core: Core, legBooks: LegBooks, plan: Plan, taker: Order): Trade[] {
  const { legs } = formOf(taker);
  const trades: Trade[] = [];
  let shares = 0;
  // Set aside again, so that a later cross is priced in the markets that the earlier trades will leave.
  const taken: Claim[] = [];

  const legIn = (step: LegStep): void => {
    const options = step.takes.reduce(
      (sum, { leg, price, perPackage }) => sum + netValue(legs[leg], price, perPackage),
      0,
    );
    if (!hasStock(legs))
      return void trades.push({ step, skipped: 0, qty: step.qty, net: options, stock: [] });
    for (let skipped = 0; skipped < step.qty;) {
      const run = legBooks.legRun(legs[0], taker.side, taker.lot, shares);
      if (!run) return;
      const net = options + valueOf(legs[0], run.parts);
      if (!acceptsNet(taker, net)) return;
      const qty = Math.min(step.qty - skipped, run.packages);
      trades.push({ step, skipped, qty, net, stock: run.parts });
      for (const claim of step.takes.flatMap((take) => claimsFor(take, skipped, qty))) {
        core.setAside(core.orders.get(claim.orderId)!, claim.qty);
        taken.push(claim);
      }
      skipped += qty;
      shares += qty * taker.lot * legs[0].ratio;
    }
  };

  const cross = (step: CrossStep): void => {
    if (!hasStock(legs)) return void trades.push(step);
    const markets = legBooks.markets(legs, { side: taker.side, shares });
    if (areStillValid(step.prices, markets)) return void trades.push(step);
    const nearPlanned = markets.map((market, index) => ({ ...market, last: step.prices[index] }));
    const prices = legPrices(legs, nearPlanned, step.net);
    if (prices) trades.push({ ...step, prices });
  };

  for (const step of plan.steps) {
    if (step.kind === 'legs') legIn(step);
    else cross(step);
  }
  for (const { orderId, qty } of taken) core.release(core.orders.get(orderId)!, qty);
  const qty = trades.reduce((sum, trade) => sum + trade.qty, 0);
  return isAllOrNone(taker) && qty < taker.leavesQty ? [] : trades;
}
