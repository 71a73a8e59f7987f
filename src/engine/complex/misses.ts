import type { Order } from '../order';

const termsOf = ({ price, terms, lot, size }: Order): string =>
  `${price} ${terms.price} ${terms.allOrNone} ${lot} ${size}`;

/**
 * What the resting orders of one side, taken in priority, have shown that the opposite side cannot fill.
 * It spares those behind them the same search.
 */
export class Misses {
  private readonly alike = new Set<string>();
  private supply = Infinity;

  /** `supply` is all that there was to be had, where that does not depend on who asks. */
  add(order: Order, supply = Infinity): void {
    this.alike.add(termsOf(order));
    this.supply = Math.min(this.supply, supply);
  }

  rulesOut(order: Order): boolean {
    if (order.terms.allOrNone && order.lot === 1 && order.size > this.supply) return true;
    return this.alike.size > 0 && this.alike.has(termsOf(order));
  }

  /** After a trade, other sizes may fit. */
  forget(): void {
    this.alike.clear();
    this.supply = Infinity;
  }
}
