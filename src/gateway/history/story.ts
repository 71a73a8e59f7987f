import type { Origin, TimeInForce } from '../../engine/commands';
import type { Explanation, Fill, OrderView, Place } from '../../engine/events';
import type { Side } from '../../engine/instrument';
import type { OrderStatus } from '../order-status';

// Plain JSON for testers: prices are decimal strings, and times are ISO 8601 on the market's clock.

export interface StoryLeg {
  readonly instrument: string;
  readonly side: Side;
  readonly ratio: number;
}

export interface OrderSummary {
  /** OrderID(37). That of an order refused on arrival begins with `R`. */
  readonly id: string;
  readonly kind: OrderView['kind'];
  readonly party: string;
  /** The latest one; a quote's QuoteID; empty for the house and the crowd. */
  readonly clOrdId: string;
  readonly time: string;
  readonly instrument: string | null;
  readonly legs: readonly StoryLeg[] | null;
  /** Null, like `qty`, `origin` and `timeInForce`, only where a refused order did not give a usable one. */
  readonly side: Side | null;
  readonly qty: number | null;
  readonly price: string | null;
  readonly origin: Origin | null;
  readonly timeInForce: TimeInForce | null;
  readonly status: OrderStatus;
  readonly cumQty: number;
  readonly leavesQty: number;
  readonly avgPx: string;
  readonly place: Place;
}

export interface StoryLegFill {
  readonly execId: string;
  readonly instrument: string;
  readonly side: Side;
  readonly qty: number;
  readonly price: string;
  readonly market: string;
}

interface Moment {
  readonly time: string;
  /** One sentence that tells the event. */
  readonly text: string;
}

export interface StoryFill extends Moment {
  readonly type: 'fill';
  /** Empty when nobody was sent a report. */
  readonly execId: string;
  readonly tradeId: number;
  readonly qty: number;
  readonly price: string;
  readonly market: string;
  readonly liquidity: Fill['liquidity'];
  /** What the owner was told in Text(58). */
  readonly rule: string;
  readonly legs: readonly StoryLegFill[] | null;
  /** An allocation among more than 50 lists its shares only in the first fill that it explains. */
  readonly explanations: readonly Explanation[];
  /** What became of it later. The figures here stay as they were first reported. */
  readonly amended: 'busted' | 'corrected' | null;
}

export interface StoryAmendment extends Moment {
  readonly type: 'bust' | 'correct';
  readonly execId: string;
  readonly execRefId: string;
  readonly tradeId: number;
  /** What was taken back, or what now stands. */
  readonly qty: number;
  readonly price: string;
}

export interface StoryReplace extends Moment {
  readonly type: 'replaced';
  readonly clOrdId: string;
  readonly qty: number;
  readonly price: string | null;
  readonly keptPriority: boolean;
}

export interface StoryLine extends Moment {
  readonly type:
    | 'pending-new'
    | 'accepted'
    | 'rejected'
    | 'note'
    | 'pending-change'
    | 'change-refused'
    | 'cancelled'
    | 'expired'
    | 'done-for-day';
  readonly clOrdId?: string;
}

export type StoryEvent = StoryFill | StoryAmendment | StoryReplace | StoryLine;

export interface Story extends OrderSummary {
  readonly events: readonly StoryEvent[];
}

/** A public print. */
export interface TradePrint {
  readonly tradeId: number;
  readonly time: string;
  /** A series, a stock, or a package in normal form. */
  readonly key: string;
  readonly price: string;
  readonly qty: number;
  readonly market: string;
  /** The figures stay as they were printed. */
  readonly amended: 'busted' | 'corrected' | null;
}

export interface ViolationEntry {
  readonly rule: string;
  readonly time: string;
  readonly firm: string;
  readonly orderIds: readonly string[];
  readonly text: string;
}
