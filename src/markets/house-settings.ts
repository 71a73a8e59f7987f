import { CENT, DOLLAR, type Price } from '../engine/price';

/** The venue's own market makers and order flow. Plain data. */
export interface HouseSettings {
  /** Quote each series and stock from its first use. */
  readonly quotes: boolean;
  readonly makers: number;
  /** Contracts on each side of each maker's quote; CBSX shows a hundred shares for each. */
  readonly size: number;
  readonly stockPrice: Price;
  readonly stockPrices: Readonly<Record<string, Price>>;
  readonly volatilityPercent: number;
  /** Answer auctions and flashes this long after they start; null leaves them alone. */
  readonly respondAfterMs: number | null;
  /** By how much an auction response betters the market. */
  readonly improveBy: Price;
  /** The living market: how often the stock takes a step of its walk; null keeps it still. */
  readonly walkIntervalMs: number | null;
  readonly ordersPerSecond: number;
  /** Classes whose chain is listed and quoted from the start when the market lives. */
  readonly symbols: readonly string[];
}

export const DEFAULT_HOUSE: HouseSettings = {
  quotes: true,
  makers: 2,
  size: 100,
  stockPrice: 50 * DOLLAR,
  stockPrices: {},
  volatilityPercent: 25,
  respondAfterMs: null,
  improveBy: CENT,
  walkIntervalMs: null,
  ordersPerSecond: 0,
  symbols: [],
};
