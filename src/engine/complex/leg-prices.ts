import type { Leg } from '../instrument';
import { CENT, DOLLAR, type Price } from '../price';
import { SUB_DOLLAR_TICK } from '../stock/stock-desk';
import { nearestPrices, type Unknown } from './nearest-prices';
import { hasStock, netValue } from './normal-form';

/** The best bid and offer in one leg's own market. */
export interface LegMarket {
  readonly bid: Price | null;
  readonly ask: Price | null;
  readonly customerBids: boolean;
  readonly customerOffers: boolean;
  /** The price at which the same order has just traded there. It stands in for a missing midpoint. */
  readonly last?: Price;
}

/** A leg without a midpoint takes up the slack, so that the others can stay at theirs. */
const PULL_WITHOUT_MIDPOINT = 1e-4;

function unknownOf(leg: Leg, { bid, ask, last }: LegMarket, tick: Price): Unknown {
  const twoSided = bid !== null && ask !== null;
  return {
    tick,
    netPerTick: netValue(leg, tick, leg.ratio),
    low: bid ?? tick,
    high: ask ?? Infinity,
    anchor: twoSided ? (bid + ask) / 2 : (last ?? bid ?? ask ?? 0),
    pull: twoSided ? 1 : PULL_WITHOUT_MIDPOINT,
  };
}

/** Stock has one tick from 1.00 and another below, so it makes two problems. */
function problemsOf(legs: readonly Leg[], markets: readonly LegMarket[]): Unknown[][] {
  const inCents = legs.map((leg, index) => unknownOf(leg, markets[index], CENT));
  if (!hasStock(legs) || inCents[0].low >= DOLLAR) return [inCents];
  const fine = unknownOf(legs[0], markets[0], SUB_DOLLAR_TICK);
  return [
    inCents.with(0, { ...inCents[0], low: DOLLAR }),
    inCents.with(0, { ...fine, high: Math.min(fine.high, DOLLAR) }),
  ];
}

function nearestOf(problems: readonly Unknown[][], net: Price): Price[] | undefined {
  let best: Price[] | undefined;
  let bestDistance = Infinity;
  for (const unknowns of problems) {
    const prices = nearestPrices(unknowns, net);
    if (!prices) continue;
    const distance = unknowns.reduce((sum, { anchor, pull }, i) => sum + pull * (prices[i] - anchor) ** 2, 0);
    if (distance < bestDistance) [best, bestDistance] = [prices, distance];
  }
  return best;
}

function keptOff(unknown: Unknown, { bid, ask }: LegMarket, offBid: boolean, offAsk: boolean): Unknown {
  return {
    ...unknown,
    low: offBid && bid !== null ? Math.max(unknown.low, bid + 1) : unknown.low,
    high: offAsk && ask !== null ? Math.min(unknown.high, ask - 1) : unknown.high,
  };
}

/** A leg may trade at a resting customer's price only if another leg betters its own book. */
function respectsCustomers(prices: readonly Price[], markets: readonly LegMarket[]): boolean {
  const atCustomer = markets.some(
    (market, i) =>
      (market.customerBids && prices[i] === market.bid) ||
      (market.customerOffers && prices[i] === market.ask),
  );
  return !atCustomer || markets.some(({ bid, ask }, i) => prices[i] !== bid && prices[i] !== ask);
}

/** Whether leg prices that were found earlier are valid in these markets too. */
export const areStillValid = (prices: readonly Price[], markets: readonly LegMarket[]): boolean =>
  markets.every(({ bid, ask }, i) => prices[i] >= (bid ?? 0) && prices[i] <= (ask ?? Infinity)) &&
  respectsCustomers(prices, markets);

/**
 * The leg prices of a trade between two complex orders: on tick, inside or at each leg's market, adding up
 * to `net` exactly, with the least sum of squared distances from the midpoints. Undefined if none exist.
 */
export function legPrices(
  legs: readonly Leg[],
  markets: readonly LegMarket[],
  net: Price,
): Price[] | undefined {
  const problems = problemsOf(legs, markets);
  const prices = nearestOf(problems, net);
  if (!prices || respectsCustomers(prices, markets)) return prices;
  const lawful = problems.flatMap((unknowns) => [
    unknowns.map((unknown, i) =>
      keptOff(unknown, markets[i], markets[i].customerBids, markets[i].customerOffers),
    ),
    ...unknowns.map((unknown, i) => unknowns.with(i, keptOff(unknown, markets[i], true, true))),
  ]);
  return nearestOf(lawful, net);
}
