import type { Member, OrderTerms } from '../engine/commands';
import type { Notional } from './notional';

/** What the client wrote that the market does not need, and that reports repeat. Empty when not given. */
export interface Echo {
  readonly account: string;
  /** Ready header fields, from `Session.replyRoute`. */
  readonly route: string;
  /** Symbol(55), when it is not simply the class. */
  readonly symbol: string;
  readonly securityId: string;
  readonly securityIdSource: string;
  readonly secondaryClOrdId: string;
  readonly positionEffect: string;
  /** Side(54), when it is neither 1 nor 2. */
  readonly side: string;
  /** The client itself called the order MLEG, so it knows that value on any version. */
  readonly saidMultileg: boolean;
  readonly legRefIds: readonly string[] | null;
}

export const NO_ECHO: Echo = {
  account: '',
  route: '',
  symbol: '',
  securityId: '',
  securityIdSource: '',
  secondaryClOrdId: '',
  positionEffect: '',
  side: '',
  saidMultileg: false,
  legRefIds: null,
};

/** A cancel or replace request that has not had its final answer. */
export interface Change {
  readonly type: 'cancel' | 'replace';
  readonly clOrdId: string;
  readonly origClOrdId: string;
  readonly route: string;
}

export interface Tally {
  cumQty: number;
  notional: Notional;
}

/** The gateway's own record of an order or of one side of a quote. It must survive JSON. */
export interface Ticket extends Tally {
  clOrdId: string;
  readonly echo: Echo | null;
  /** One for each leg, from the first fill on. */
  legs: Tally[] | null;
  change: Change | null;
  refusedChanges: number;
}

export function newTicket(clOrdId: string, echo: Echo | null): Ticket {
  return { clOrdId, echo, cumQty: 0, notional: 0, legs: null, change: null, refusedChanges: 0 };
}

/** What a report needs to know of an order, whether it is working or comes from the history. */
export interface TicketedOrder {
  readonly id: number;
  readonly member: Pick<Member, 'id'>;
  readonly terms: OrderTerms;
  readonly leavesQty: number;
  readonly ticket: Ticket;
}
