import { Book } from '../book/book';
import { oldestFirstAt } from '../book/in-priority';
import type { Ladder } from '../book/ladder';
import type { Depth, Level } from '../exchange';
import { opposite, type Side } from '../instrument';
import { accepts, betters, type Order } from '../order';
import type { Price } from '../price';
import type { StockMarket } from './stock-market';
import { type Layer, Supply, wholesAt } from './supply';

/** One place in the queue: a resting order, or with none CBSX's own quote. */
export interface StockInterest extends Level {
  readonly order: Order | null;
  readonly sequence: number;
}

const interestOf = (order: Order): StockInterest => ({
  price: order.price!,
  size: order.size,
  order,
  sequence: order.sequence,
});

/** Merges two queues of one side by price, and at one price as `goesFirst` says. */
function* merged<T extends { readonly price: Price }>(
  side: Side,
  queue: Iterable<T>,
  others: Iterator<T>,
  goesFirst: (other: T, each: T) => boolean,
): Generator<T> {
  let other = others.next();
  for (const each of queue) {
    for (; !other.done; other = others.next()) {
      const { value } = other;
      if (!(value.price === each.price ? goesFirst(value, each) : betters(side, value.price, each.price)))
        break;
      yield value;
    }
    yield each;
  }
  for (; !other.done; other = others.next()) yield other.value;
}

/** Without the levels at which every order is larger than `most`. */
function* queueOf(ladder: Ladder, most = Infinity): Generator<StockInterest> {
  for (let level = ladder.best; level; level = level.next)
    if (level.leastSize <= most) for (const order of oldestFirstAt(level)) yield interestOf(order);
}

function* hiddenLayers(ladder: Ladder): Generator<Layer> {
  for (let level = ladder.best; level; level = level.next) yield wholesAt(level);
}

/** One stock on CBSX: our members' resting orders and the scripted quote, by price and then time. */
export class StockBook extends Book {
  /** Which scripted quote stands, and its time priority. */
  quoteNumber = 0;
  quoteSequence = 0;

  constructor(
    symbol: string,
    private readonly cbsx: StockMarket,
    changedBooks: Book[],
  ) {
    super(symbol, changedBooks);
  }

  /** The displayed bids or offers, best first. */
  *levels(side: Side): Generator<Level> {
    let quote = this.cbsx.quote(this.key, side);
    for (let level = this.side(side).best; level; level = level.next) {
      let { size } = level;
      if (quote && !betters(side, level.price, quote.price)) {
        if (quote.price === level.price) size += quote.size;
        else yield quote;
        quote = null;
      }
      yield { price: level.price, size };
    }
    if (quote) yield quote;
  }

  bestPrice(side: Side): Price | null {
    const quoted = this.cbsx.quote(this.key, side)?.price ?? null;
    const rested = this.side(side).best?.price ?? null;
    return quoted === null || (rested !== null && betters(side, rested, quoted)) ? rested : quoted;
  }

  /** With the all-or-none orders. */
  bestWithHidden(side: Side): Price | null {
    const shown = this.bestPrice(side);
    const hidden = this.side(side).allOrNone.best?.price ?? null;
    return shown === null || (hidden !== null && betters(side, hidden, shown)) ? hidden : shown;
  }

  /** The displayed bids or offers one by one, in priority. */
  queue(side: Side): Iterable<StockInterest> {
    const quote = this.cbsx.quote(this.key, side);
    const quotes: StockInterest[] = quote ? [{ ...quote, order: null, sequence: this.quoteSequence }] : [];
    return merged(side, queueOf(this.side(side)), quotes.values(), (a, b) => a.sequence < b.sequence);
  }

  supplyFor(side: Side): Supply {
    const contra = opposite(side);
    return new Supply(
      merged<Layer>(contra, this.levels(contra), hiddenLayers(this.side(contra).allOrNone), () => false),
    );
  }

  /** What the order would trade with now. An all-or-none order comes last at its price, and only if it fits. */
  matchFor(taker: Order): StockInterest[] {
    const side = opposite(taker.side);
    const { allOrNone } = this.side(side);
    const queue = allOrNone.top
      ? merged(side, this.queue(side), queueOf(allOrNone, taker.size), () => false)
      : this.queue(side);
    const match: StockInterest[] = [];
    let left = taker.size;
    for (const each of queue) {
      if (left === 0 || !accepts(taker.side, taker.price, each.price)) break;
      if (each.size > left && each.order?.terms.allOrNone) continue;
      match.push(each.size > left ? { ...each, size: left } : each);
      left -= Math.min(left, each.size);
    }
    return left > 0 && (taker.terms.allOrNone || taker.terms.timeInForce === 'fok') ? [] : match;
  }

  override depth(maxLevels = Infinity): Depth {
    const [bids, asks] = (['buy', 'sell'] as const).map((side) => {
      const levels: Level[] = [];
      for (const level of this.levels(side)) {
        if (levels.length >= maxLevels) break;
        levels.push(level);
      }
      return levels;
    });
    return { bids, asks };
  }
}
