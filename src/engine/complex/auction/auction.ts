import type { Notice } from '../../events';
import type { Side } from '../../instrument';
import type { Order } from '../../order';
import type { Price } from '../../price';
import type { PackageBook } from '../package-book';

/** What is fixed when an auction starts. Sides and prices are in normal form. */
export interface AuctionTerms {
  readonly notice: Notice;
  readonly side: Side;
  /** The original order's. */
  readonly limit: Price | null;
  /** Null for a market order with nothing opposite it. */
  readonly startingPrice: Price | null;
  readonly startedMs: number;
  /** The original order's time priority. Orders with an older one rested before the auction. */
  readonly sequence: number;
  /** The market makers who were at the venue's best, in a leg or in the package. */
  readonly makersAtBest: readonly string[];
  readonly timerId: number;
}

export interface Auctioned {
  readonly order: Order;
  /** Its balance goes back to PAR. */
  readonly fromPar: boolean;
}

export interface Auction extends AuctionTerms {
  readonly book: PackageBook;
  /** The original order, then those that joined it. */
  readonly orders: Auctioned[];
  /** Each member's bid and offer. */
  readonly responses: Map<string, Order[]>;
}

export const responsesOf = (auction: Auction): Order[] =>
  [...auction.responses.values()].flat().filter((response) => !response.isDone);
