import type { Instrument, Leg, Side } from './instrument';
import type { Price } from './price';

export type Origin = 'customer' | 'broker-dealer' | 'market-maker';
export type TimeInForce = 'day' | 'gtc' | 'gtd' | 'ioc' | 'fok';

export interface Member {
  readonly id: string;
  readonly firm: string;
  readonly origin: Origin;
  /** The venue's own market makers are appointed in every class. */
  readonly house?: boolean;
}

/** What an order asks for, in its owner's own legs, sides and units. */
export interface OrderTerms {
  /** Exactly one of `instrument` and `legs` is set. */
  readonly instrument: Instrument | null;
  readonly legs: readonly Leg[] | null;
  readonly side: Side;
  readonly short: boolean;
  /** The whole quantity, with what has been filled. */
  readonly qty: number;
  /** Null for a market order. With legs, the net price: positive is a debit to the buyer. */
  readonly price: Price | null;
  readonly stopPrice: Price | null;
  readonly timeInForce: TimeInForce;
  readonly expireMs: number | null;
  readonly allOrNone: boolean;
  readonly origin: Origin;
  readonly solicited: boolean;
  /** The preferred market maker's id. */
  readonly preferred: string | null;
  /** The member asks for the complex order auction. */
  readonly auction: boolean;
}

export interface NewOrder {
  readonly type: 'order';
  readonly member: Member;
  readonly terms: OrderTerms;
  /** The caller's own record. The engine carries it and puts it in snapshots, so it must survive JSON. */
  readonly ticket: unknown;
  /**
   * Keeps the order out of the market, for a tester to answer by hand: `open` is acknowledged, and
   * `pending` is not until `release`. A held order needs no listed class and no valid tick.
   */
  readonly hold?: 'open' | 'pending';
}

export interface Cancel {
  readonly type: 'cancel';
  readonly orderId: number;
  readonly cause: 'requested' | 'mass-cancel' | 'disconnect' | 'unsolicited';
  readonly text?: string;
}

/** The instrument, legs and side must stay as they are. */
export interface Replace {
  readonly type: 'replace';
  readonly orderId: number;
  readonly terms: OrderTerms;
}

export interface QuoteSide {
  readonly price: Price;
  readonly size: number;
  readonly ticket: unknown;
}

/** Replaces the member's last quote (or indication) there. A null side is withdrawn. */
export interface Quote {
  readonly type: 'quote';
  readonly member: Member;
  readonly instrument: Instrument | null;
  readonly legs: readonly Leg[] | null;
  readonly bid: QuoteSide | null;
  readonly ask: QuoteSide | null;
  readonly style: 'firm' | 'manual' | 'indication';
}

/** Withdraws quotes and indications: in one series or package, in one class, or everywhere. */
export interface CancelQuotes {
  readonly type: 'cancel-quotes';
  readonly member: Member;
  readonly symbol?: string;
  readonly instrument?: Instrument;
  readonly legs?: readonly Leg[];
}

/** Replaces the member's last response to a flash or an auction, for the legs as the notice lists them. */
export interface Respond {
  readonly type: 'respond';
  readonly member: Member;
  readonly auctionId: string;
  readonly origin: Origin;
  readonly bid: QuoteSide | null;
  readonly ask: QuoteSide | null;
}

/** A bid or offer called out in the crowd, opposite the order and in its own terms. */
export interface CrowdInterest {
  readonly member: Member;
  readonly price: Price;
  readonly size: number;
  readonly ticket: unknown;
}

export type FloorAction =
  /** Moves a working order to the broker's workstation. */
  | { readonly kind: 'take' }
  | { readonly kind: 'book' }
  | { readonly kind: 'auction' }
  | { readonly kind: 'cancel' }
  /** The crowd is listed in the order in which it spoke. */
  | { readonly kind: 'trade'; readonly crowd: readonly CrowdInterest[] }
  | {
      readonly kind: 'cross';
      /** The paragraph of Rule 6.74. */
      readonly paragraph: 'a' | 'b' | 'c' | 'd' | 'f';
      readonly contra: CrowdInterest;
      readonly crowd: readonly CrowdInterest[];
    };

export interface Floor {
  readonly type: 'floor';
  readonly orderId: number;
  readonly action: FloorAction;
}

/** Fills a working order against nobody, wherever it is. Without a price, at its limit. */
export interface ScriptedFill {
  readonly type: 'fill';
  readonly orderId: number;
  readonly qty: number;
  readonly price: Price | null;
}

export type Command =
  | NewOrder
  | Cancel
  | Replace
  | Quote
  | CancelQuotes
  | Respond
  | Floor
  | ScriptedFill
  /** Acknowledges a pending held order, or lets an open one into the market. */
  | { readonly type: 'release'; readonly orderId: number; readonly to: 'held' | 'market' }
  /** Ends a working order that has no fills as rejected. */
  | { readonly type: 'reject'; readonly orderId: number; readonly text: string }
  /** After a bust: that much of a working order is open again, at the back of its price. No event reports it. */
  | { readonly type: 'unfill'; readonly qtyByOrderId: readonly (readonly [orderId: number, qty: number])[] }
  /** A series key, a class symbol, or null for the whole venue. */
  | { readonly type: 'halt'; readonly scope: string | null }
  | { readonly type: 'resume'; readonly scope: string | null }
  /** Ends the trading day; the next one begins at once. */
  | { readonly type: 'close' }
  /** The member's line has dropped: its auction responses are withdrawn. */
  | { readonly type: 'disconnected'; readonly memberId: string }
  /** Only lets time pass. */
  | { readonly type: 'tick' };

export type RefusalCode =
  | 'unknown-instrument'
  | 'unknown-order'
  | 'unknown-auction'
  | 'price'
  | 'quantity'
  | 'legs'
  | 'expired'
  | 'halted'
  | 'not-permitted'
  | 'exposure'
  | 'limit'
  | 'unsupported'
  | 'too-late'
  | 'already-pending'
  | 'other';

/** A refused command has changed nothing. The text names the cause and the cure, in ASCII. */
export interface Refusal {
  readonly code: RefusalCode;
  readonly text: string;
}
