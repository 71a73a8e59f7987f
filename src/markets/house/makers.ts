import type { MarketRules } from '../../engine/class-rules';
import type { Member, QuoteSide } from '../../engine/commands';
import { SHARES_PER_CONTRACT } from '../../engine/complex/normal-form';
import type { Instrument } from '../../engine/instrument';
import { MAX_CONTRACTS } from '../../engine/limits';
import type { Price } from '../../engine/price';
import type { Terminal } from '../terminal';
import type { HouseSettings } from '../house-settings';
import { modelPrice, startingStockPrice } from './model-price';
import { priceAbove, priceBelow, type Spread, spreadAround, type Ticks } from './spread';

/** Sizes double with each round, so this many absorb the largest order. */
const MAX_ROUNDS = 40;

/** An instrument that the house has a price for. Plain data. */
export interface Post {
  readonly instrument: Instrument;
  readonly ticks: Ticks;
  value: Price;
  /** The house stays outside these prices, which a tester has quoted. */
  behind: Spread | null;
  /** Null while the house is not in the market. */
  shown: Spread | null;
  /** A tester has scripted this stock's quote. */
  yielded: boolean;
}

export const quoteSide = (price: Price, size: number): QuoteSide => ({ price, size, ticket: null });

/** The house's market makers, and its quotes on CBSX. */
export class Makers {
  readonly members: readonly Member[];
  /** In order of first use, by key. */
  readonly posts = new Map<string, Post>();
  private readonly depleted = new Set<Post>();

  constructor(
    private readonly terminal: Terminal,
    private readonly settings: HouseSettings,
    private readonly rules: MarketRules,
  ) {
    this.members = Array.from({ length: settings.makers }, (_, index): Member => {
      const id = `HOUSE${index + 1}`;
      return { id, firm: id, origin: 'market-maker', house: true };
    });
  }

  /** Prices the instrument without quoting it yet. Undefined if it cannot trade here. */
  post(instrument: Instrument): Post | undefined {
    const known = this.posts.get(instrument.key);
    if (known) return known;
    const { classes, openClass } = this.rules;
    const rules = Object.hasOwn(classes, instrument.symbol) ? classes[instrument.symbol] : openClass;
    if (!rules || this.terminal.view().checkInstrument(instrument)) return undefined;
    const ticks = instrument.kind === 'stock' ? 'cent' : rules.ticks;
    const value = this.valueOf(instrument);
    const post: Post = { instrument, ticks, value, behind: null, shown: null, yielded: false };
    this.posts.set(instrument.key, post);
    return post;
  }

  prepare(instrument: Instrument): Post | undefined {
    const post = this.post(instrument);
    if (post && !post.shown) this.show(post);
    return post;
  }

  stockPrice(symbol: string): Price {
    return this.posts.get(symbol)?.value ?? startingStockPrice(this.settings, symbol);
  }

  spreadOf({ ticks, value, behind }: Post): Spread {
    const spread = spreadAround(ticks, value);
    if (!behind) return spread;
    return {
      bid: Math.min(spread.bid, priceBelow(ticks, behind.bid)),
      ask: Math.max(spread.ask, priceAbove(ticks, behind.ask)),
    };
  }

  /** Follows the stock and the clock. A quote whose prices stay keeps its place in time. */
  reprice(post: Post): void {
    post.value = this.valueOf(post.instrument);
    this.adjust(post);
  }

  /** Leaves these prices, and all between them, to somebody else. */
  standBehind(post: Post, prices: readonly Price[]): void {
    const all = post.behind ? [...prices, post.behind.bid, post.behind.ask] : prices;
    if (all.length > 0) post.behind = { bid: Math.min(...all), ask: Math.max(...all) };
    this.adjust(post);
  }

  /** Shows enough to fill an order at once. Returns whether that took more. */
  cover(post: Post, qty: number): boolean {
    const lots = post.instrument.kind === 'stock' ? SHARES_PER_CONTRACT : this.members.length;
    if (qty <= this.settings.size * lots) return false;
    this.show(post, Math.ceil(qty / lots));
    return true;
  }

  markDepleted(key: string): void {
    const post = this.posts.get(key);
    if (post?.shown) this.depleted.add(post);
  }

  /** A fresh quote may trade at once with the rest of a large order; it then comes back twice the size. */
  replenish(): void {
    if (this.depleted.size === 0) return;
    const enlarged = new Set<Post>();
    for (let round = 0; this.depleted.size > 0 && round < MAX_ROUNDS; round++) {
      const posts = [...this.depleted];
      this.depleted.clear();
      for (const post of posts) {
        this.show(post, this.settings.size * 2 ** round);
        if (round > 0) enlarged.add(post);
      }
    }
    for (const post of enlarged) this.show(post);
    this.depleted.clear();
  }

  /** Drops a series that has expired. */
  retire(post: Post): void {
    this.withdraw(post);
    this.posts.delete(post.instrument.key);
  }

  snapshot(): unknown {
    return [...this.posts.values()].map((post) => ({ ...post }));
  }

  restore(snapshot: unknown): void {
    this.posts.clear();
    for (const post of snapshot as Post[]) this.posts.set(post.instrument.key, { ...post });
  }

  private valueOf(instrument: Instrument): Price {
    const stockPrice = this.stockPrice(instrument.symbol);
    return modelPrice(instrument, stockPrice, this.settings.volatilityPercent, this.terminal.nowMs());
  }

  private adjust(post: Post): void {
    const { bid, ask } = this.spreadOf(post);
    if (bid !== post.shown?.bid || ask !== post.shown.ask) this.show(post);
  }

  private show(post: Post, contracts = this.settings.size): void {
    if (!this.settings.quotes || post.yielded) return;
    const { instrument, shown } = post;
    const spread = this.spreadOf(post);
    const size = Math.min(contracts, MAX_CONTRACTS);
    if (instrument.kind === 'stock') {
      const shares = size * SHARES_PER_CONTRACT;
      const quote = { bid: { price: spread.bid, size: shares }, ask: { price: spread.ask, size: shares } };
      post.shown = spread;
      return this.terminal.scriptCbsx({ type: 'cbsx', symbol: instrument.symbol, quote });
    }
    // Otherwise the first maker to move would trade with the others' old quotes.
    if (shown && (spread.bid >= shown.ask || spread.ask <= shown.bid)) this.withdraw(post);
    post.shown = spread;
    const bid = spread.bid > 0 ? quoteSide(spread.bid, size) : null;
    const ask = quoteSide(spread.ask, size);
    for (const member of this.members) {
      const refusal = this.terminal.send({
        type: 'quote',
        member,
        instrument,
        legs: null,
        bid,
        ask,
        style: 'firm',
      });
      if (refusal) return refusal.code === 'expired' ? this.retire(post) : this.withdraw(post);
    }
  }

  private withdraw(post: Post): void {
    post.shown = null;
    for (const member of this.members)
      this.terminal.send({ type: 'cancel-quotes', member, instrument: post.instrument });
  }
}
