import type { Instrument } from '../../engine/instrument';
import type { Price } from '../../engine/price';
import type { HouseSettings } from '../house-settings';

const DAY_MS = 86_400_000;
const YEAR_MS = 365 * DAY_MS;

/** The normal distribution function, by a logistic curve that is within 0.0002 of it. */
const normal = (x: number): number => 1 / (1 + Math.exp(-x * (1.5976 + 0.070566 * x * x)));

export function startingStockPrice(house: HouseSettings, symbol: string): Price {
  return Object.hasOwn(house.stockPrices, symbol) ? house.stockPrices[symbol] : house.stockPrice;
}

/** Black-Scholes with no interest or dividends. An opinion, on no tick: nothing trades at it unrounded. */
export function modelPrice(
  instrument: Instrument,
  stockPrice: Price,
  volatilityPercent: number,
  nowMs: number,
): Price {
  if (instrument.kind === 'stock') return stockPrice;
  const { strike, expiry, right } = instrument;
  const years = Math.max(0, Date.parse(expiry) + DAY_MS - nowMs) / YEAR_MS;
  const deviation = (volatilityPercent / 100) * Math.sqrt(years);
  let call = Math.max(0, stockPrice - strike);
  if (deviation > 0 && strike > 0) {
    const d1 = Math.log(stockPrice / strike) / deviation + deviation / 2;
    call = Math.max(call, stockPrice * normal(d1) - strike * normal(d1 - deviation));
  }
  return Math.round(right === 'C' ? call : call - stockPrice + strike);
}
