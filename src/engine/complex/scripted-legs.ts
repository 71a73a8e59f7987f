import type { LegFill } from '../events';
import type { Order } from '../order';
import type { Price } from '../price';
import { checkLegs } from './check-legs';
import { legFills, partsAt } from './execution';
import type { LegBooks } from './leg-books';
import { type LegMarket, legPrices } from './leg-prices';
import { formOf, signed } from './normal-form';

const NO_MARKET: LegMarket = { bid: null, ask: null, customerBids: false, customerOffers: false };

/** The legs of a fill that a tester dictates: inside the legs' markets if they can be, and else anywhere. */
export function scriptedLegs(legBooks: LegBooks, order: Order, qty: number, price: Price): LegFill[] | null {
  if (checkLegs(order.terms.legs!)) return null;
  const form = formOf(order);
  const net = signed(form, price) / form.lot;
  if (!Number.isInteger(net)) return null;
  const markets = legBooks.markets(form.legs);
  const stockOnly = markets.map((market, i) =>
    form.legs[i].instrument.kind === 'stock' ? market : NO_MARKET,
  );
  for (const bounds of [markets, stockOnly, markets.map(() => NO_MARKET)]) {
    const prices = legPrices(form.legs, bounds, net);
    if (prices) return legFills(order, qty, partsAt(order, prices));
  }
  return null;
}
