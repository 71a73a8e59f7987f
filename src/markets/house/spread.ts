import type { ClassRules } from '../../engine/class-rules';
import { roundDown, roundUp } from '../../engine/complex/whole-numbers';
import { CENT, type Price } from '../../engine/price';
import { tickAt } from '../../engine/ticks';

export interface Spread {
  /** Zero is no bid. */
  readonly bid: Price;
  readonly ask: Price;
}

/** `cent` is for stock. */
export type Ticks = ClassRules['ticks'] | 'cent';

const HALF_WIDTH = 0.015;

const stepAt = (ticks: Ticks, price: Price): Price => (ticks === 'cent' ? CENT : tickAt(ticks, price));

export const priceBelow = (ticks: Ticks, price: Price): Price =>
  Math.max(0, roundDown(price - 1, stepAt(ticks, price - 1)));

export const priceAbove = (ticks: Ticks, price: Price): Price => roundUp(price + 1, stepAt(ticks, price));

/** Always two-sided, and with at least one free price inside for testers to trade at. */
export function spreadAround(ticks: Ticks, value: Price): Spread {
  const halfWidth = ticks === 'cent' ? 0 : Math.round(value * HALF_WIDTH);
  const bid = Math.max(stepAt(ticks, 0), priceBelow(ticks, value - halfWidth));
  const ask = Math.max(priceAbove(ticks, value + halfWidth), priceAbove(ticks, priceAbove(ticks, bid)));
  return { bid, ask };
}
