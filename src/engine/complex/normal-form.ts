import { describeLegs, type Leg, opposite, type Side } from '../instrument';
import { CENT, type Price } from '../price';
import { gcd, roundDown, roundUp } from './whole-numbers';

export const SHARES_PER_CONTRACT = 100;

/** A package as its book knows it, and how the legs that an order lists relate to that. */
export interface NormalForm {
  readonly key: string;
  readonly legs: readonly Leg[];
  /** The book's packages in one of the order's: 2 for legs listed 2:2. */
  readonly lot: number;
  /** Buying the legs as listed sells the book's package. */
  readonly reversed: boolean;
  /** For each of the book's legs, its place among the listed ones. */
  readonly listedIndex: readonly number[];
}

function inBookOrder({ instrument: a }: Leg, { instrument: b }: Leg): number {
  if (a.kind === 'stock') return -1;
  if (b.kind === 'stock') return 1;
  if (a.expiry !== b.expiry) return a.expiry < b.expiry ? -1 : 1;
  return a.strike - b.strike || (a.right === 'C' ? -1 : 1);
}

/** Lowest terms; the stock first, then by expiry, by strike, calls before puts; the first leg bought. */
export function normalForm(listed: readonly Leg[]): NormalForm {
  const listedIndex = listed.map((_, index) => index).sort((a, b) => inBookOrder(listed[a], listed[b]));
  const lot = listed.reduce((divisor, leg) => gcd(divisor, leg.ratio), 0);
  const reversed = listed[listedIndex[0]].side === 'sell';
  const legs = listedIndex.map((index): Leg => {
    const { instrument, ratio, side } = listed[index];
    return { instrument, ratio: ratio / lot, side: reversed ? opposite(side) : side };
  });
  return { key: describeLegs(legs), legs, lot, reversed, listedIndex };
}

export const hasStock = (normalLegs: readonly Leg[]): boolean => normalLegs[0].instrument.kind === 'stock';

/** What one who takes `side` of the package does in the leg. */
export const sideInLeg = (leg: Leg, side: Side): Side => (side === 'buy' ? leg.side : opposite(leg.side));

/** What `qty` contracts or shares of the leg add to the net price: shares count as shares / 100. */
export function netValue(leg: Leg, price: Price, qty: number): Price {
  const value = (leg.instrument.kind === 'stock' ? price / SHARES_PER_CONTRACT : price) * qty;
  return leg.side === 'buy' ? value : -value;
}

export const bookSide = (form: NormalForm, side: Side): Side => (form.reversed ? opposite(side) : side);

/** Turns the net price of a whole lot from the order's sign to the book's, or back. Never minus zero. */
export const signed = (form: NormalForm, price: Price): Price => (form.reversed ? 0 - price : price);

/**
 * Where a limit rests in the book. One that does not divide into a price that legs in cents can make
 * (1.01 for legs listed 2:2) is rounded away from the market, so that it is never broken.
 */
export function bookPrice(form: NormalForm, side: Side, limit: Price): Price {
  const step = hasStock(form.legs) ? gcd(CENT, netValue(form.legs[0], CENT, form.legs[0].ratio)) : CENT;
  const round = bookSide(form, side) === 'buy' ? roundDown : roundUp;
  return round(signed(form, limit), step * form.lot) / form.lot;
}

const forms = new WeakMap<readonly Leg[], NormalForm>();

/** The normal form of an order's legs, worked out once. */
export function formOf({ terms }: { readonly terms: { readonly legs: readonly Leg[] | null } }): NormalForm {
  const legs = terms.legs!;
  let form = forms.get(legs);
  if (!form) forms.set(legs, (form = normalForm(legs)));
  return form;
}
