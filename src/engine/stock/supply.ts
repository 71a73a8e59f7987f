import type { PriceLevel } from '../book/price-level';
import type { Level } from '../exchange';
import { accepts, type Order } from '../order';
import type { Price } from '../price';

/** What is opposite at one price: a displayed size, or all-or-none orders, oldest first. */
export type Layer = Level | { readonly price: Price; readonly wholes: readonly number[] };

export const wholesAt = (level: PriceLevel): Layer => ({
  price: level.price,
  wholes: level.orders().map(({ size }) => size),
});

/**
 * The sizes opposite one side's resting orders, read once and only as far as needed. Crossed all-or-none
 * orders that do not fit can rest in their hundreds, and this rules each out without planning its trade.
 * It is out of date once anything has traded.
 */
export class Supply {
  private readonly read: Layer[] = [];
  /** By size, for orders at `price`. */
  private readonly found = new Map<number, number>();
  private price: Price | null = null;

  /** `layers` are best first. */
  constructor(private readonly layers: Iterator<Layer, void>) {}

  mayFill(order: Order): boolean {
    const { price, size } = order;
    if (price !== this.price) this.found.clear();
    this.price = price;
    let found = this.found.get(size);
    if (found === undefined) this.found.set(size, (found = this.find(order)));
    return order.terms.allOrNone ? found === size : found > 0;
  }

  private find({ side, price, size }: Order): number {
    let left = size;
    for (let index = 0; left > 0; index++) {
      const layer = this.read[index] ?? this.layers.next().value;
      if (!layer) break;
      this.read[index] = layer;
      if (!accepts(side, price, layer.price)) break;
      if ('size' in layer) left -= Math.min(left, layer.size);
      else for (const whole of layer.wholes) if (whole <= left) left -= whole;
    }
    return size - left;
  }
}
