import { type Series, seriesOf } from '../../engine/instrument';
import { DOLLAR, type Price } from '../../engine/price';

const EXPIRIES = 2;
const STRIKES_EACH_SIDE = 3;
const FRIDAY = 5;

/** The third Fridays of the coming months, as YYYY-MM-DD. */
function nextExpiries(nowMs: number): string[] {
  const today = new Date(nowMs);
  const expiries: string[] = [];
  for (let month = today.getUTCMonth(); expiries.length < EXPIRIES; month++) {
    const date = new Date(Date.UTC(today.getUTCFullYear(), month, 15));
    date.setUTCDate(15 + ((FRIDAY - date.getUTCDay() + 7) % 7));
    if (date.getTime() > nowMs) expiries.push(date.toISOString().slice(0, 10));
  }
  return expiries;
}

function strikeInterval(stockPrice: Price): Price {
  let interval = stockPrice < 25 * DOLLAR ? DOLLAR : stockPrice < 100 * DOLLAR ? 2.5 * DOLLAR : 5 * DOLLAR;
  while (interval * 50 < stockPrice) interval *= 2;
  return interval;
}

/** Calls and puts around the money, in the two nearest monthly expiries. */
export function chainOf(symbol: string, stockPrice: Price, nowMs: number): Series[] {
  const interval = strikeInterval(stockPrice);
  const atTheMoney = Math.round(stockPrice / interval);
  const chain: Series[] = [];
  for (const expiry of nextExpiries(nowMs))
    for (let n = Math.max(1, atTheMoney - STRIKES_EACH_SIDE); n <= atTheMoney + STRIKES_EACH_SIDE; n++)
      chain.push(seriesOf(symbol, expiry, n * interval, 'C'), seriesOf(symbol, expiry, n * interval, 'P'));
  return chain;
}
