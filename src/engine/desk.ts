import type { Book } from './book/book';
import type { FloorAction, Member, OrderTerms, Quote, Refusal, Respond } from './commands';
import type { LegFill } from './events';
import type { AuctionView, Depth, PackageView, RestingInterest } from './exchange';
import type { Leg } from './instrument';
import type { Order } from './order';
import type { Price } from './price';
import type { Timer } from './timers';

/** Taking an order to PAR and cancelling it there are the same for every desk. */
export type DeskFloorAction = Exclude<FloorAction, { kind: 'take' | 'cancel' }>;

/**
 * Trades one kind of instrument: single series, packages or stock. The engine does what they have in common:
 * it checks quantities, price limits, expiry times and halts; accepts, holds, cancels and replaces orders;
 * keeps stops and each member's quotes; and ends orders at the close and at their expiry.
 * A method whose name begins with `check` changes nothing.
 */
export interface Desk {
  /** A new order, or the new terms of `replacing`. */
  check(member: Member, terms: OrderTerms, replacing: Order | null): Refusal | undefined;
  /** The engine has checked sizes, price limits, that the member is appointed, and that bid is below offer. */
  checkQuote(quote: Quote): Refusal | undefined;
  /** Lists what the order trades and sets its `key`; for a package also `side`, `price`, `trigger` and `lot`. */
  locate(order: Order): void;
  /** Trades, rests or routes a located order or quote side, which has just been given its time priority. */
  enter(order: Order): void;
  /**
   * The order is leaving, wherever it is: forget it. The engine takes it off its price level. It may be one
   * that the desk no longer has, and, if a scripted fill has completed it, one that is locked.
   */
  remove(order: Order): void;
  /** Called after each command or timer for every book that it changed, of any desk, until none changes. */
  bookChanged(book: Book): void;

  /** The order may still be in the book: it goes to PAR between this check and `floor`. */
  checkFloor(order: Order, action: DeskFloorAction): Refusal | undefined;
  floor(order: Order, action: DeskFloorAction): void;

  onTimer?(timer: Timer): void;
  /** A script changed the away market in a series, or CBSX in a symbol. */
  outsideChanged?(key: string): void;
  /** `core.halts` has changed. */
  haltsChanged?(): void;
  /** Ends auctions and the like. The engine then ends the day's orders. */
  close?(): void;

  /** Defined when the auction is this desk's. */
  auction?(auctionId: string): AuctionView | undefined;
  auctions?(): AuctionView[];
  mayRespond?(auctionId: string, member: Member): boolean;
  /** Only for its own auctions, and with sizes and price limits checked. A side of size 0 comes as null. */
  respond?(response: Respond): Refusal | undefined;
  disconnected?(memberId: string): void;

  /** Undefined for a key that is not this desk's. */
  depth(key: string, maxLevels?: number): Depth | undefined;
  depthVersion(key: string): number | undefined;
  resting(key: string): RestingInterest[] | undefined;
  isHalted(key: string): boolean | undefined;

  /** JSON, with orders as their ids. */
  snapshot(): unknown;
  /** On a new desk, when `core` has its orders, series books and timers back. */
  restore(snapshot: unknown): void;
}

export interface PackageDesk extends Desk {
  packages(symbol: string): PackageView[];
  packageOf(legs: readonly Leg[]): PackageView | Refusal;
  /** The legs of a scripted fill, adding up to `price`. The order may be a held one, never checked or located. */
  scriptedLegs(order: Order, qty: number, price: Price): LegFill[] | null;
}

export interface Desks {
  readonly simple: Desk;
  readonly complex: PackageDesk;
  readonly stock: Desk;
}
