import type { Interest } from '../allocation/algorithms';
import type { Grant } from '../allocation/allocation';
import { sum } from '../allocation/apportion';
import type { ClassRules } from '../class-rules';
import type { Order } from '../order';
import { CENT, type Price } from '../price';
import { isOnTick, tickAt } from '../ticks';

/** By member: the contracts that it traded with an order at one price, less the priority that it has used. */
type Earned = Map<string, number>;

/** One entry for each price of each order. */
export type SavedSplitPrice = readonly (readonly [
  orderId: number,
  { readonly price: Price; readonly takers: readonly (readonly [memberId: string, qty: number])[] },
])[];

function isNextBetter(rules: ClassRules, { side }: Order, price: Price, earlier: Price): boolean {
  const gain = side === 'buy' ? earlier - price : price - earlier;
  return isOnTick(rules.ticks, price) && isOnTick(rules.ticks, earlier)
    ? gain === tickAt(rules.ticks, Math.min(price, earlier))
    : rules.splitPrice && gain === CENT;
}

/** Rule 6.47: whoever traded at one price has priority for as many at the next better price for the order. */
export class SplitPrice {
  private readonly byOrder = new Map<number, Map<Price, Earned>>();

  /** The part of the crowd's interest that has priority at that price. */
  due(rules: ClassRules, order: Order, price: Price, crowd: readonly Interest[]): Interest[] {
    const sources = this.earnedFor(rules, order, price);
    const left = new Map<string, number>();
    return crowd.flatMap(({ order: voice, size: offered }) => {
      const { id } = voice.member;
      const due = left.get(id) ?? sum(sources.map((earned) => earned.get(id) ?? 0));
      const size = Math.min(offered, due);
      left.set(id, due - size);
      return size > 0 ? [{ order: voice, size }] : [];
    });
  }

  /** What the crowd trades at a price uses up its priority there, and earns as much at the next. */
  record(rules: ClassRules, order: Order, price: Price, grants: readonly Grant[]): void {
    const sources = this.earnedFor(rules, order, price);
    for (const { order: voice, qty } of grants) {
      if (voice.kind !== 'crowd') continue;
      const { id } = voice.member;
      let left = qty;
      for (const earned of sources) {
        const due = earned.get(id);
        if (!due) continue;
        earned.set(id, Math.max(0, due - left));
        left = Math.max(0, left - due);
      }
      this.earn(order.id, price, id, qty);
    }
  }

  forget(order: Order): void {
    this.byOrder.delete(order.id);
  }

  clear(): void {
    this.byOrder.clear();
  }

  snapshot(): SavedSplitPrice {
    return [...this.byOrder].flatMap(([orderId, prices]) =>
      [...prices].map(([price, earned]) => [orderId, { price, takers: [...earned] }] as const),
    );
  }

  restore(saved: SavedSplitPrice): void {
    for (const [orderId, { price, takers }] of saved)
      for (const [memberId, qty] of takers) this.earn(orderId, price, memberId, qty);
  }

  /** A price on the tick can follow two: a tick away, and a cent away. */
  private earnedFor(rules: ClassRules, order: Order, price: Price): Earned[] {
    return [...(this.byOrder.get(order.id) ?? [])]
      .filter(([earlier]) => isNextBetter(rules, order, price, earlier))
      .map(([, earned]) => earned);
  }

  private earn(orderId: number, price: Price, memberId: string, qty: number): void {
    const prices = this.byOrder.get(orderId) ?? new Map<Price, Earned>();
    const earned = prices.get(price) ?? new Map<string, number>();
    earned.set(memberId, (earned.get(memberId) ?? 0) + qty);
    this.byOrder.set(orderId, prices.set(price, earned));
  }
}
