import type { ClassRules } from '../class-rules';
import type { Order } from '../order';
import { apportion, type Apportionment, sum } from './apportion';

/** An order and how much of it takes part, in the book's units. Lists of interest are oldest first. */
export interface Interest {
  readonly order: Order;
  readonly size: number;
}

export interface Split {
  /** One for each interest. */
  readonly shares: readonly number[];
  /** The formula with its numbers, or nothing where there is none. */
  readonly arithmetic: string;
}

/** A base algorithm. */
export interface Sharing {
  readonly name: string;
  split(qty: number, interest: readonly Interest[]): Split;
}

export const interestOf = (orders: readonly Order[]): Interest[] =>
  orders.filter((order) => order.size > 0).map((order) => ({ order, size: order.size }));

export const isCustomer = ({ order }: Interest): boolean => order.terms.origin === 'customer';
export const isMaker = ({ order }: Interest): boolean => order.terms.origin === 'market-maker';

function inTurn(qty: number, sizes: readonly number[]): number[] {
  return sizes.map((size) => {
    const share = Math.min(size, qty);
    qty -= share;
    return share;
  });
}

const sizesOf = (interest: readonly Interest[]): number[] => interest.map(({ size }) => size);

export const PRICE_TIME: Sharing = {
  name: 'price-time',
  split: (qty, interest) => ({ shares: inTurn(qty, sizesOf(interest)), arithmetic: '' }),
};

export const PRO_RATA: Sharing = {
  name: 'pro-rata',
  split(qty, interest) {
    const { shares, count, totalSize } = apportion(qty, sizesOf(interest), 0);
    return { shares, arithmetic: count > 1 ? `${qty} x size / ${totalSize}` : '' };
  },
};

function umaFormula({ qty, count, totalSize, shares }: Apportionment, parityPercent: number): string {
  if (count === 0 || shares.length === 1) return '';
  const formula = `${qty} x (${parityPercent}% / ${count} + ${100 - parityPercent}% x size / ${totalSize})`;
  const dropped = shares.length - count;
  return dropped > 0 ? `${dropped} filled in full, then ${formula}` : formula;
}

/** Each market maker is one participant, and all broker-dealers together are one more. Members are indexes. */
function participantsOf(interest: readonly Interest[]): Map<string | null, number[]> {
  const participants = new Map<string | null, number[]>();
  interest.forEach((each, index) => {
    if (isCustomer(each)) return;
    const name = isMaker(each) ? each.order.member.id : null;
    const members = participants.get(name);
    if (members) members.push(index);
    else participants.set(name, [index]);
  });
  return participants;
}

function ultimateMatching(name: string, parityPercent: number, cap: number): Sharing {
  return {
    name,
    split(qty, interest) {
      const shares = inTurn(
        qty,
        interest.map((each) => (isCustomer(each) ? each.size : 0)),
      );
      const participants = [...participantsOf(interest)];
      const sizesIn = (members: number[]): number[] => members.map((i) => Math.min(cap, interest[i].size));
      const sizes = participants.map(([, members]) => Math.min(cap, sum(sizesIn(members))));
      const among = apportion(qty - sum(shares), sizes, parityPercent);
      const formulas = [umaFormula(among, parityPercent)];
      participants.forEach(([maker, members], at) => {
        const dealers = maker === null ? apportion(among.shares[at], sizesIn(members), parityPercent) : null;
        const within = dealers?.shares ?? inTurn(among.shares[at], sizesIn(members));
        members.forEach((index, i) => (shares[index] = within[i]));
        const formula = dealers && umaFormula(dealers, parityPercent);
        if (formula) formulas.push(`the broker-dealers' ${among.shares[at]} as ${formula}`);
      });
      const arithmetic = formulas.filter(Boolean).join(', ');
      return {
        shares,
        arithmetic: arithmetic && cap < Infinity ? `sizes capped at ${cap}, ${arithmetic}` : arithmetic,
      };
    },
  };
}

/** Customers first, and then part by parity and part by size. */
export const uma = (rules: ClassRules): Sharing => ultimateMatching('UMA', rules.umaParityPercent, Infinity);

/** UMA, with each participant's size capped at that of the order being shared out. */
export const cuma = (rules: ClassRules, orderSize: number): Sharing =>
  ultimateMatching('CUMA', rules.umaParityPercent, orderSize);

export function baseSharing(rules: ClassRules): Sharing {
  if (rules.algorithm === 'uma') return uma(rules);
  return rules.algorithm === 'pro-rata' ? PRO_RATA : PRICE_TIME;
}
