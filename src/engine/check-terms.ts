import type { OrderTerms, Refusal } from './commands';
import { MAX_CONTRACTS, MAX_SHARES, PRICE_LIMIT } from './limits';
import { formatPrice, type Price } from './price';

type Traded = Pick<OrderTerms, 'instrument' | 'legs'>;

export function checkQuantity(what: string, qty: number, { instrument }: Traded): Refusal | undefined {
  const most = instrument?.kind === 'stock' ? MAX_SHARES : MAX_CONTRACTS;
  if (Number.isInteger(qty) && qty >= 1 && qty <= most) return undefined;
  const units = instrument ? { stock: 'shares', option: 'contracts' }[instrument.kind] : 'packages';
  return {
    code: qty > most ? 'limit' : 'quantity',
    text: `${what} ${qty} is not valid. Give a whole number of ${units} from 1 to ${most}.`,
  };
}

/** Only a net price may be zero or negative. */
export function checkPrice(what: string, price: Price | null, { legs }: Traded): Refusal | undefined {
  if (price === null) return undefined;
  if (!Number.isInteger(price) || Math.abs(price) >= PRICE_LIMIT)
    return { code: 'price', text: `${what} is out of range. Keep it below ${formatPrice(PRICE_LIMIT)}.` };
  if (price > 0 || legs) return undefined;
  return { code: 'price', text: `${what} ${formatPrice(price)} is not valid. Give a price above 0.` };
}

function checkExpiry({ timeInForce, expireMs }: OrderTerms, nowMs: number): Refusal | undefined {
  if (timeInForce !== 'gtd' || (expireMs !== null && expireMs > nowMs)) return undefined;
  return {
    code: expireMs === null ? 'other' : 'too-late',
    text: `A good-till-date order needs an expiry time after the market's time, which is ${new Date(nowMs).toISOString()}.`,
  };
}

/** What holds for every order, whatever it trades and even if it is only held. */
export function checkTerms(terms: OrderTerms, nowMs: number): Refusal | undefined {
  return (
    checkQuantity('Quantity', terms.qty, terms) ??
    checkPrice('Price', terms.price, terms) ??
    checkPrice('Stop price', terms.stopPrice, terms) ??
    checkExpiry(terms, nowMs)
  );
}
