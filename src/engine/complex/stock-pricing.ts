import type { Level } from '../exchange';
import type { Order } from '../order';
import type { Price } from '../price';
import { type LegBooks, valueOf } from './leg-books';
import { legPrices } from './leg-prices';
import { formOf, hasStock, netValue } from './normal-form';
import type { CrossStep, LegStep, Plan } from './plan';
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
 * needs. That is all of it, unless CBSX has moved since the plan was made.
 */
export function executableTrades(legBooks: LegBooks, plan: Plan, taker: Order): Trade[] {
  const { legs } = formOf(taker);
  const trades: Trade[] = [];
  let shares = 0;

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
      skipped += qty;
      shares += qty * taker.lot * legs[0].ratio;
    }
  };

  const cross = (step: CrossStep): void => {
    if (!hasStock(legs)) return void trades.push(step);
    const markets = legBooks.markets(legs, { side: taker.side, shares });
    const [{ bid, ask }] = markets;
    const stillInside = step.prices[0] >= (bid ?? 0) && step.prices[0] <= (ask ?? Infinity);
    const prices = stillInside ? step.prices : legPrices(legs, markets, step.net);
    if (prices) trades.push({ ...step, prices });
  };

  for (const step of plan.steps) {
    if (step.kind === 'legs') legIn(step);
    else cross(step);
  }
  const qty = trades.reduce((sum, trade) => sum + trade.qty, 0);
  return isAllOrNone(taker) && qty < taker.leavesQty ? [] : trades;
}
