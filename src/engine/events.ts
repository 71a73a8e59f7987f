import type { Member, OrderTerms, Refusal } from './commands';
import type { Instrument, Leg, Side } from './instrument';
import type { Price } from './price';

export type Place = 'book' | 'stops' | 'flash' | 'linkage' | 'auction' | 'par' | 'held' | 'pending' | 'done';

/** An order, or one side of a quote. It is live: a listener reads it at once, and sees the event's effect. */
export interface OrderView {
  /** Counts up from 1, across every kind. */
  readonly id: number;
  readonly kind: 'order' | 'quote' | 'indication' | 'response' | 'crowd';
  readonly member: Member;
  readonly terms: OrderTerms;
  readonly filledQty: number;
  /** Zero once the order is done. Includes contracts set aside for a trade under way. */
  readonly leavesQty: number;
  readonly place: Place;
  readonly pendingChange: 'cancel' | 'replace' | null;
  readonly ticket: unknown;
}

/** One participant's part in an allocation, for the tester's eyes. */
export interface Share {
  readonly orderId: number;
  readonly member: string;
  readonly size: number;
  readonly qty: number;
  /** Such as `customer`, `preferred` or `pro-rata`. */
  readonly rule: string;
}

/** How a quantity was shared out at one price. The fills that it caused all carry this same object. */
export interface Explanation {
  /** "10 to customers; preferred 40% of 100 = 40, above its pro-rata 25; 60 pro-rata" */
  readonly text: string;
  readonly shares: readonly Share[];
}

export interface LegFill {
  /** Into the order's own legs. A leg that traded at several prices has one fill for each. */
  readonly legIndex: number;
  /** What the order's owner did. */
  readonly side: Side;
  readonly qty: number;
  readonly price: Price;
  readonly market: string;
}

export interface Fill {
  /** Counts up from 1. Every fill of one indivisible execution has the same, and a bust undoes them all. */
  readonly tradeId: number;
  /** In the order's own units and terms: packages and net price for a complex order. */
  readonly qty: number;
  readonly price: Price;
  /** `XCBO`, `CBSX` or the away market's name. */
  readonly market: string;
  readonly liquidity: 'added' | 'removed' | 'routed' | 'auction';
  /** The rule, for the owner: it gives away nobody's hidden interest. ASCII. */
  readonly text: string;
  readonly legs: readonly LegFill[] | null;
  /** One for each allocation that took part: a package that legs in has one a leg. */
  readonly explanations: readonly Explanation[];
}

/** What members are told of a flash or an auction. */
export interface Notice {
  readonly auctionId: string;
  readonly kind: 'hal' | 'coa';
  readonly symbol: string;
  readonly qty: number;
  /** HAL only. */
  readonly instrument: Instrument | null;
  readonly side: Side | null;
  readonly price: Price | null;
  /** COA only, in normal form. */
  readonly legs: readonly Leg[] | null;
  readonly contingencies: readonly string[];
  readonly endsMs: number;
}

export interface Violation {
  readonly rule: string;
  readonly timeMs: number;
  readonly firm: string;
  readonly orderIds: readonly number[];
  readonly text: string;
}

export type CancelCause =
  | 'requested'
  | 'mass-cancel'
  | 'disconnect'
  | 'unsolicited'
  /** By a rule: the rest of an immediate-or-cancel order, a manual quote that an order displaced. */
  | 'rule'
  | 'expired'
  | 'done-for-day';

/**
 * A listener must not send the engine a command. Quotes, indications, responses and the crowd are not
 * announced as `accepted`, and as `cancelled` only when the venue, not their owner, ends them.
 */
export type EngineEvent =
  | { readonly type: 'accepted'; readonly order: OrderView }
  | { readonly type: 'pending-new'; readonly order: OrderView }
  | { readonly type: 'rejected'; readonly order: OrderView; readonly text: string }
  | { readonly type: 'filled'; readonly order: OrderView; readonly fill: Fill }
  | {
      readonly type: 'cancelled';
      readonly order: OrderView;
      readonly cause: CancelCause;
      readonly text: string;
    }
  /** Comes before any fill that the new terms cause. */
  | { readonly type: 'replaced'; readonly order: OrderView; readonly keptPriority: boolean }
  | { readonly type: 'pending-change'; readonly order: OrderView; readonly text: string }
  /** A change that was pending cannot be made after all. */
  | {
      readonly type: 'change-refused';
      readonly order: OrderView;
      readonly change: 'cancel' | 'replace';
      readonly refusal: Refusal;
    }
  /** A line of the order's story that no report carries: flashed, linked, routed to PAR, why it cannot trade. */
  | { readonly type: 'note'; readonly order: OrderView; readonly text: string }
  | { readonly type: 'auction-started'; readonly notice: Notice }
  | { readonly type: 'auction-ended'; readonly auctionId: string }
  /** The public print, by the key of a series, a stock or a package in normal form. */
  | {
      readonly type: 'trade';
      readonly tradeId: number;
      readonly key: string;
      readonly price: Price;
      readonly qty: number;
      readonly market: string;
    }
  | { readonly type: 'status'; readonly scope: string | null; readonly status: 'halted' | 'open' | 'closed' }
  | { readonly type: 'violation'; readonly violation: Violation };

export type Listener = (event: EngineEvent) => void;
