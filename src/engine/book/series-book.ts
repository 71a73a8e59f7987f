import type { ClassRules } from '../class-rules';
import type { Series, Side } from '../instrument';
import type { Price } from '../price';
import { roundToTick } from '../ticks';
import { Book } from './book';

export class SeriesBook extends Book {
  constructor(
    readonly series: Series,
    readonly rules: ClassRules,
    changedBooks: Book[],
  ) {
    super(series.key, changedBooks);
  }

  /** Rule 6.13B(a): a penny price shows at the nearest standard tick that does not violate it. */
  override displayedPrice(side: Side, price: Price): Price | null {
    if (!this.rules.pennyImprovement) return price;
    return roundToTick(this.rules.ticks, price, side === 'buy' ? 'down' : 'up') || null;
  }

  /** The venue's displayed bid or offer. */
  displayedBest(side: Side): Price | null {
    const { best } = this.side(side);
    return best && this.displayedPrice(side, best.price);
  }
}
