import type { Explanation, Share } from '../events';
import type { Order } from '../order';
import { type Interest, isCustomer, PRICE_TIME, type Sharing } from './algorithms';
import { sum } from './apportion';

/** All that one order gets, in the book's units, and the rule that first gave it any. */
export interface Grant {
  readonly order: Order;
  readonly qty: number;
  readonly rule: string;
}

/** A plan: nothing has traded yet. */
export interface Allotment {
  readonly grants: readonly Grant[];
  readonly explanation: Explanation;
}

const MOST_NAMED = 8;

/** `MM1 8 of 30, MM2 5 of 20`. The explanation's shares have the ones that are not named. */
export function describeShares(shares: readonly Pick<Share, 'member' | 'qty' | 'size'>[]): string {
  const named = shares.slice(0, MOST_NAMED).map(({ member, qty, size }) => `${member} ${qty} of ${size}`);
  if (shares.length > MOST_NAMED) named.push(`and ${shares.length - MOST_NAMED} more`);
  return named.join(', ');
}

/** Shares out a quantity at one price, rule after rule, each on what the ones before have left. */
export class Allocation implements Allotment {
  private readonly granted = new Map<Order, { order: Order; qty: number; rule: string }>();
  private readonly shares: Share[] = [];
  private readonly steps: string[] = [];

  constructor(public left: number) {}

  get grants(): Grant[] {
    return [...this.granted.values()];
  }

  /** Read it once, when the allocation is complete. */
  get explanation(): Explanation {
    return { text: this.steps.join('; '), shares: this.shares };
  }

  /** The interest, less what it has been granted. */
  unfilled(interest: readonly Interest[]): readonly Interest[] {
    if (this.granted.size === 0) return interest;
    return interest
      .map(({ order, size }) => ({ order, size: size - (this.granted.get(order)?.qty ?? 0) }))
      .filter(({ size }) => size > 0);
  }

  /** Adds a step to the explanation. */
  say(step: string): this {
    this.steps.push(step);
    return this;
  }

  give({ order, size }: Interest, qty: number, rule: string): void {
    if (qty === 0) return;
    const grant = this.granted.get(order);
    if (grant) grant.qty += qty;
    else this.granted.set(order, { order, qty, rule });
    this.shares.push({ orderId: order.id, member: order.member.id, size, qty, rule });
    this.left -= qty;
  }

  /** Shares what is left. `label` follows the quantity in the explanation: "60 pro-rata", "10 to customers". */
  share(sharing: Sharing, interest: readonly Interest[], rule = sharing.name, label = rule): this {
    const open = this.unfilled(interest);
    if (this.left === 0 || open.length === 0) return this;
    const { shares, arithmetic } = sharing.split(this.left, open);
    const first = this.shares.length;
    open.forEach((each, index) => this.give(each, shares[index], rule));
    const formula = arithmetic && ` as ${arithmetic}`;
    return this.say(`${sum(shares)} ${label}${formula} (${describeShares(this.shares.slice(first))})`);
  }

  customers(interest: readonly Interest[]): this {
    return this.share(PRICE_TIME, interest.filter(isCustomer), 'customer', 'to customers');
  }
}
