import type { AwayMarket } from './away-market';
import type { Member, Refusal } from './commands';
import type { Core } from './core';
import type { Desk } from './desk';
import type { OrderView } from './events';
import type { AuctionView, Depth, MarketView, PackageView, QuotingDuty, RestingInterest } from './exchange';
import { type Instrument, type Leg, parseSeries, type Series } from './instrument';
import type { Quotes } from './quotes';

/** Rule 8.13: the part of a class's series that a preferred market maker must quote. */
const QUOTING_DUTY_PERCENT = 90;
const NO_DEPTH: Depth = { bids: [], asks: [] };

export class EngineView implements MarketView {
  version = 0;

  /** The engine replaces both when it is restored; the view lives on. */
  constructor(
    public core: Core,
    public quotes: Quotes,
    private readonly awayMarket: AwayMarket,
  ) {}

  get nowMs(): number {
    return this.core.nowMs;
  }

  order(id: number): OrderView | undefined {
    return this.core.orders.get(id);
  }

  orders(memberId?: string): OrderView[] {
    const found: OrderView[] = [];
    for (const order of this.core.orders.values())
      if (memberId === undefined || order.member.id === memberId) found.push(order);
    return found;
  }

  symbols(): string[] {
    return this.core.listings.symbols();
  }

  series(symbol: string): Series[] {
    return this.core.listings.series(symbol);
  }

  packages(symbol: string): PackageView[] {
    return this.core.desks.complex.packages(symbol);
  }

  checkInstrument(instrument: Instrument): Refusal | undefined {
    return this.core.listings.check(instrument);
  }

  packageOf(legs: readonly Leg[]): PackageView | Refusal {
    return this.core.desks.complex.packageOf(legs);
  }

  depth(key: string, maxLevels?: number): Depth {
    return this.ask((desk) => desk.depth(key, maxLevels)) ?? NO_DEPTH;
  }

  depthVersion(key: string): number {
    return this.ask((desk) => desk.depthVersion(key)) ?? 0;
  }

  resting(key: string): RestingInterest[] {
    return this.ask((desk) => desk.resting(key)) ?? [];
  }

  away(key: string): Depth {
    const [bid, ask] = [this.awayMarket.quote(key, 'buy'), this.awayMarket.quote(key, 'sell')];
    return { bids: bid ? [bid] : [], asks: ask ? [ask] : [] };
  }

  isHalted(key: string): boolean {
    const { halts } = this.core;
    if (halts.scopes.has(null) || halts.scopes.has(key)) return true;
    const answer = this.ask((desk) => desk.isHalted(key));
    if (answer !== undefined || halts.scopes.size === 0) return answer ?? false;
    const unlisted = parseSeries(key);
    return unlisted !== undefined && halts.covers(unlisted);
  }

  auctions(): AuctionView[] {
    const { simple, complex } = this.core.desks;
    return [simple, complex]
      .flatMap((desk) => desk.auctions?.() ?? [])
      .sort((a, b) => a.startedMs - b.startedMs);
  }

  mayRespond(auctionId: string, member: Member): boolean {
    const { simple, complex } = this.core.desks;
    return [simple, complex].some((desk) => desk.mayRespond?.(auctionId, member));
  }

  quotingDuties(): QuotingDuty[] {
    return [...this.core.preferred].flatMap(([symbol, members]) => {
      const series = this.series(symbol);
      return [...members].map((member) => {
        const isTwoSided = ({ key }: Series): boolean =>
          this.quotes.standing(member, key).filter(({ kind }) => kind === 'quote').length === 2;
        const quotedSeries = series.filter(isTwoSided).length;
        const met = quotedSeries * 100 >= series.length * QUOTING_DUTY_PERCENT;
        return { member, symbol, quotedSeries, listedSeries: series.length, met };
      });
    });
  }

  private ask<T>(question: (desk: Desk) => T | undefined): T | undefined {
    const { simple, complex, stock } = this.core.desks;
    return question(simple) ?? question(complex) ?? question(stock);
  }
}
