import type { PackageType } from './class-rules';
import type { Command, Member, Refusal } from './commands';
import type { Notice, OrderView } from './events';
import type { Instrument, Leg, Series, Side } from './instrument';
import type { Price } from './price';

export interface Level {
  readonly price: Price;
  readonly size: number;
}

/** Best price first. */
export interface Depth {
  readonly bids: readonly Level[];
  readonly asks: readonly Level[];
}

/** One resting order as the tester sees it, at its true price, and for a package in normal form. */
export interface RestingInterest {
  readonly order: OrderView;
  readonly side: Side;
  readonly price: Price;
  readonly size: number;
  /** Null when it is not displayed at all. */
  readonly displayedPrice: Price | null;
}

export interface PackageView {
  readonly key: string;
  readonly symbol: string;
  readonly type: PackageType;
  /** In normal form. */
  readonly legs: readonly Leg[];
}

/** A running flash or auction, with what only the tester may see. */
export interface AuctionView {
  readonly notice: Notice;
  readonly phase: 'exposure' | 'allocation' | 'response';
  readonly startedMs: number;
  readonly endsMs: number;
  readonly orders: readonly OrderView[];
  readonly responses: readonly OrderView[];
}

/** Rule 8.13: how much of a class a market maker that has been preferred there is quoting. */
export interface QuotingDuty {
  readonly member: string;
  readonly symbol: string;
  readonly quotedSeries: number;
  readonly listedSeries: number;
  readonly met: boolean;
}

/** What may be asked of the market. No question changes it. A key names a series, a stock or a package. */
export interface MarketView {
  /** The market's time: while a timer fires, the time at which it was due. */
  readonly nowMs: number;
  /** A working order; a finished one is forgotten. */
  order(id: number): OrderView | undefined;
  /** Working orders and quotes, of one member or of all, oldest first. */
  orders(memberId?: string): OrderView[];
  symbols(): string[];
  series(symbol: string): Series[];
  packages(symbol: string): PackageView[];
  /** Why the instrument cannot trade here; undefined if it is listed, or would be on first use. */
  checkInstrument(instrument: Instrument): Refusal | undefined;
  packageOf(legs: readonly Leg[]): PackageView | Refusal;
  /** What the rules display, and nothing else. */
  depth(key: string, maxLevels?: number): Depth;
  /** Goes up whenever `depth(key)` may have changed. */
  depthVersion(key: string): number;
  /** Goes up whenever any depth may have changed. It starts afresh with the process. */
  readonly version: number;
  /** Everything that rests, hidden or not: bids then offers, best first. */
  resting(key: string): RestingInterest[];
  /** The away market's best bid and offer. */
  away(key: string): Depth;
  isHalted(key: string): boolean;
  auctions(): AuctionView[];
  /** Whether the rules let this member respond to that flash or auction. */
  mayRespond(auctionId: string, member: Member): boolean;
  quotingDuties(): QuotingDuty[];
}

export interface Exchange {
  readonly view: MarketView;
  /** Fires the timers due by `nowMs`, each at its own time, then carries out the command. */
  apply(command: Command, nowMs: number): Refusal | undefined;
}
