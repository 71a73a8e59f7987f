import { Book } from '../book/book';
import type { ClassRules } from '../class-rules';
import type { Leg } from '../instrument';
import type { Order } from '../order';
import { hasStock } from './normal-form';

/** One package's part of the complex order book, in normal form. */
export class PackageBook extends Book {
  readonly symbol: string;
  readonly hasStock: boolean;
  /** Orders whose stock leg CBSX refused. They do not try again until its market changes. */
  readonly refused = new Set<number>();
  /** Auctions, groups and stock legs under way, for whose sake an empty book is kept. */
  users = 0;
  /** An order that trades only in multiples of the book's unit has rested here. */
  hasLots = false;
  /** Its resting orders are to be looked at again, though no leg has moved. */
  stale = false;

  constructor(
    key: string,
    readonly legs: readonly Leg[],
    readonly rules: ClassRules,
    changedBooks: Book[],
  ) {
    super(key, changedBooks);
    this.symbol = legs[0].instrument.symbol;
    this.hasStock = hasStock(legs);
  }

  /** Some resting orders may need several others at once, so any newcomer can let them trade. */
  get hasBlocks(): boolean {
    return this.hasLots || this.bids.allOrNone.top !== null || this.asks.allOrNone.top !== null;
  }

  get customersFirst(): boolean {
    const { algorithm, overlays } = this.rules;
    return this.hasStock || algorithm === 'uma' || overlays.includes('customer');
  }

  lookAgain(): void {
    this.stale = true;
    this.touch();
  }

  hold(): void {
    this.users++;
  }

  letGo(): void {
    this.users--;
    this.touch();
  }

  protected override link(order: Order): void {
    if (order.lot > 1) this.hasLots = true;
    super.link(order);
  }
}
