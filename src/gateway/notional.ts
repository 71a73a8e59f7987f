import Decimal from 'decimal.js';
import { DOLLAR, formatPrice, type Price } from '../engine/price';
import type { Tally } from './ticket';

/** A sum of quantity times Price. Past the safe integers it is kept as digits, which JSON can hold. */
export type Notional = number | string;

const AVERAGE_DECIMALS = 8;
const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_EVEN });

/** A negative quantity takes a fill back. */
export function addFill(tally: Tally, qty: number, price: Price): void {
  const { notional } = tally;
  const amount = qty * price;
  tally.cumQty += qty;
  if (typeof notional === 'number' && Number.isSafeInteger(amount) && Number.isSafeInteger(notional + amount))
    tally.notional = notional + amount;
  else tally.notional = String(BigInt(notional) + BigInt(qty) * BigInt(price));
}

/** Undefined when the average is not a whole Price. */
export function wholeAverage({ cumQty, notional }: Tally): Price | undefined {
  if (cumQty === 0) return 0;
  return typeof notional === 'number' && notional % cumQty === 0 ? notional / cumQty : undefined;
}

export function formatAverage(tally: Tally): string {
  const whole = wholeAverage(tally);
  if (whole !== undefined) return formatPrice(whole);
  const average = new Exact(tally.notional).div(tally.cumQty).div(DOLLAR).toDecimalPlaces(AVERAGE_DECIMALS);
  return average.toFixed(Math.max(2, average.decimalPlaces()));
}
