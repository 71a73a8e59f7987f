import type { SeriesBook } from '../book/series-book';
import type { Core } from '../core';
import type { Level } from '../exchange';
import { type Leg, opposite, type Side } from '../instrument';
import type { Price } from '../price';
import type { StockDesk } from '../stock/stock-desk';
import type { LegMarket } from './leg-prices';
import { hasStock, netValue, sideInLeg } from './normal-form';

/** The next packages that one leg's book can supply on equal terms. */
export interface LegRun {
  readonly packages: number;
  /** What each takes. There is more than one part where the leg's ratio spans several prices. */
  readonly parts: readonly Level[];
}

/** The next packages that all the legs together can supply at one net price. */
export interface PackageRun {
  readonly packages: number;
  /** For one of the order's own packages, with the book's sign. */
  readonly net: Price;
  readonly legs: readonly LegRun[];
}

/** Shares that the taker of a side has already counted on, and that are still in CBSX's book. */
export interface SpokenFor {
  readonly side: Side;
  readonly shares: number;
}

function* beyond(levels: Iterable<Level>, skipped: number): Generator<Level> {
  for (const { price, size } of levels) {
    if (size > skipped) yield { price, size: size - skipped };
    skipped = Math.max(0, skipped - size);
  }
}

export const valueOf = (leg: Leg, parts: readonly Level[]): Price =>
  parts.reduce((sum, { price, size }) => sum + netValue(leg, price, size), 0);

/** What a package's legs are bid and offered at: in the series' books, and on CBSX. */
export class LegBooks {
  constructor(
    private readonly core: Core,
    readonly stock: StockDesk,
  ) {}

  series(leg: Leg): SeriesBook | undefined {
    return this.core.listings.book(leg.instrument.key);
  }

  /** Why the package cannot trade at all just now. */
  halt(legs: readonly Leg[]): string | undefined {
    const { symbol } = legs[0].instrument;
    if (legs.some(({ instrument }) => this.core.halts.covers(instrument)))
      return 'trading in a leg is halted';
    return hasStock(legs) && this.stock.cbsx.isHalted(symbol) ? `CBSX has halted ${symbol}` : undefined;
  }

  /** The best price in a leg for one who takes `side` of the package. */
  bestFor(leg: Leg, side: Side): Price | null {
    const against = opposite(sideInLeg(leg, side));
    if (leg.instrument.kind === 'stock') return this.stock.book(leg.instrument.symbol).bestPrice(against);
    return this.series(leg)?.side(against).best?.price ?? null;
  }

  /** The net of those best prices, whatever their sizes. No whole package can be had for less. */
  bestNet(legs: readonly Leg[], side: Side): Price | null {
    let net = 0;
    for (const leg of legs) {
      const price = this.bestFor(leg, side);
      if (price === null) return null;
      net += netValue(leg, price, leg.ratio);
    }
    return net;
  }

  legRun(leg: Leg, side: Side, lot: number, sharesSpokenFor: number): LegRun | undefined {
    const parts: Level[] = [];
    let wanted = leg.ratio * lot;
    for (const { price, size } of this.levels(leg, opposite(sideInLeg(leg, side)), sharesSpokenFor)) {
      parts.push({ price, size: Math.min(size, wanted) });
      if (size >= wanted) return { packages: parts.length === 1 ? Math.floor(size / wanted) : 1, parts };
      wanted -= size;
    }
    return undefined;
  }

  /** Undefined unless every leg can supply a whole package of `lot` times its ratio. */
  packageRun(legs: readonly Leg[], side: Side, lot: number, sharesSpokenFor: number): PackageRun | undefined {
    const runs: LegRun[] = [];
    let [packages, net] = [Infinity, 0];
    for (const leg of legs) {
      const run = this.legRun(leg, side, lot, sharesSpokenFor);
      if (!run) return undefined;
      runs.push(run);
      packages = Math.min(packages, run.packages);
      net += valueOf(leg, run.parts);
    }
    return { packages, net, legs: runs };
  }

  /** At true prices, so that no trade between complex orders passes a hidden penny order. */
  markets(legs: readonly Leg[], spokenFor: SpokenFor = { side: 'buy', shares: 0 }): LegMarket[] {
    return legs.map((leg) => {
      if (leg.instrument.kind === 'stock') {
        const [bid, ask] = (['buy', 'sell'] as const).map((side) => {
          const [best] = this.levels(leg, side, side === spokenFor.side ? 0 : spokenFor.shares);
          return best?.price ?? null;
        });
        return { bid, ask, customerBids: false, customerOffers: false };
      }
      const book = this.series(leg);
      const [bids, asks] = [book?.bids.best, book?.asks.best];
      return {
        bid: bids?.price ?? null,
        ask: asks?.price ?? null,
        customerBids: bids?.hasCustomer ?? false,
        customerOffers: asks?.hasCustomer ?? false,
      };
    });
  }

  private *levels(leg: Leg, side: Side, sharesSpokenFor: number): Generator<Level> {
    if (leg.instrument.kind === 'stock')
      yield* beyond(this.stock.book(leg.instrument.symbol).levels(side), sharesSpokenFor);
    else for (let level = this.series(leg)?.side(side).best; level; level = level.next) yield level;
  }
}
