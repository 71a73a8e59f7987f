import type { OrderTerms } from '../engine/commands';
import type { Instrument, Leg } from '../engine/instrument';
import { CENT, formatPrice, type Price } from '../engine/price';
import type { Figures } from './history/order-record';
import { Refused } from './refused';

export interface Correction {
  readonly price?: Price;
  readonly qty?: number;
}

/** One order's part in a trade. */
export interface TradeSide {
  readonly terms: OrderTerms;
  readonly figures: Figures;
}

/** A move in the price of one series or stock. */
interface Shift {
  readonly instrument: Instrument;
  readonly by: Price;
}

const SHARES_PER_CONTRACT = 100;

/** How far the net price moves when the leg's price does. */
function netShift({ instrument, ratio, side }: Leg, by: Price): number {
  return ((side === 'buy' ? by : -by) * ratio) / (instrument.kind === 'stock' ? SHARES_PER_CONTRACT : 1);
}

/** A new net price is put on the first leg that can bear it in whole cents, options before stock. */
function shiftFor({ terms, figures }: TradeSide, legFillIndex: number | null, price: Price): Shift {
  if (terms.instrument) return { instrument: terms.instrument, by: price - figures.price };
  const legs = terms.legs ?? [];
  const fills = figures.legs ?? [];
  if (legFillIndex !== null) {
    const fill = fills[legFillIndex];
    return { instrument: legs[fill.legIndex].instrument, by: price - fill.price };
  }
  for (const kind of ['option', 'stock'])
    for (const [i, leg] of legs.entries()) {
      const by = ((price - figures.price) * CENT) / netShift(leg, CENT);
      const staysPositive = fills.every((fill) => fill.legIndex !== i || fill.price + by > 0);
      if (leg.instrument.kind === kind && by % CENT === 0 && staysPositive)
        return { instrument: leg.instrument, by };
    }
  throw new Refused(
    'price',
    `No one leg can take the net price to ${formatPrice(price)} in whole cents; correct a leg by its own ExecID`,
  );
}

function shifted({ terms, figures }: TradeSide, { instrument, by }: Shift): Figures {
  const positive = (price: Price): Price => {
    if (price > 0) return price;
    throw new Refused('price', `The price of ${instrument.key} must stay above zero`);
  };
  if (!terms.legs)
    return terms.instrument?.key === instrument.key
      ? { ...figures, price: positive(figures.price + by) }
      : figures;
  const index = terms.legs.findIndex((leg) => leg.instrument.key === instrument.key);
  if (index < 0) return figures;
  const price = figures.price + netShift(terms.legs[index], by);
  if (!Number.isInteger(price))
    throw new Refused('price', 'That price makes a net price of more than six decimals');
  const legs = figures.legs?.map((fill) =>
    fill.legIndex === index ? { ...fill, price: positive(fill.price + by) } : fill,
  );
  return { qty: figures.qty, price, legs: legs ?? null };
}

function scaled(figures: Figures, to: number, from: number): Figures {
  const scale = (qty: number): number => {
    if ((qty * to) % from === 0) return (qty * to) / from;
    throw new Refused(
      'quantity',
      `${to} of ${from} does not divide evenly among the fills of this trade; bust it instead`,
    );
  };
  const legs = figures.legs?.map((fill) => ({ ...fill, qty: scale(fill.qty) })) ?? null;
  return { qty: scale(figures.qty), price: figures.price, legs };
}

/** Carries a correction of one fill, or of one of its legs, through to every side of the trade. */
export function correctFigures(
  sides: readonly TradeSide[],
  named: TradeSide,
  legFillIndex: number | null,
  correction: Correction,
): Figures[] {
  const old = (legFillIndex !== null && named.figures.legs?.[legFillIndex]) || named.figures;
  const { qty = old.qty, price = old.price } = correction;
  if (!Number.isInteger(qty) || qty < 1 || qty > old.qty)
    throw new Refused(
      'quantity',
      `A correction can lower the quantity, to between 1 and ${old.qty}; to undo the trade, bust it`,
    );
  if (qty === old.qty && price === old.price)
    throw new Refused(
      'other',
      `The fill is already ${qty} at ${formatPrice(price)}; give another price or quantity`,
    );
  const shift = shiftFor(named, legFillIndex, price);
  return sides.map((side) => scaled(shifted(side, shift), qty, old.qty));
}
