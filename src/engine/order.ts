import type { PriceLevel } from './book/price-level';
import type { Member, OrderTerms } from './commands';
import type { CancelCause, OrderView, Place } from './events';
import type { Side } from './instrument';
import type { Price } from './price';

export type OrderKind = OrderView['kind'];
export type DeskName = 'simple' | 'complex' | 'stock';

/** A change that waits until its order is free. `asked` is false when no request awaits an answer. */
export type WaitingChange =
  | { readonly change: 'cancel'; readonly cause: CancelCause; readonly text: string; readonly asked: boolean }
  | { readonly change: 'replace'; readonly terms: OrderTerms }
  /** Its owner has replaced this quote, which lives on only for the contracts set aside. */
  | { readonly change: 'withdraw' };

/** The venue's best price when an order arrived, and the holders of entitlements who were quoting there. */
export interface Arrival {
  readonly bestPrice: Price | null;
  readonly holders: readonly string[];
}

export type SavedOrder = Omit<
  Order,
  'level' | 'older' | 'newer' | 'countedSize' | 'size' | 'isBusy' | 'isDone' | 'pendingChange' | 'save'
>;

/** An order, one side of a quote, a response or a voice in the crowd. Only `Core` changes its quantities. */
export class Order implements OrderView {
  filledQty = 0;
  leavesQty: number;
  /** The part of `leavesQty` that is promised to a trade under way. */
  asideQty = 0;
  place: Place = 'held';
  /** In an auction or an allocation period, where a cancel or a replace has to wait. */
  locked = false;
  waiting: WaitingChange | null = null;
  /** Enters the market when its halt is lifted. */
  parked = false;

  // The order as its book sees it. For a package that is the normal form, which `Desk.locate` works out.
  /** Empty until the order has been located. */
  key = '';
  side: Side;
  price: Price | null;
  /** The stop price, until a trade elects the order. */
  trigger: Price | null;
  /** The book's units in one of the order's. */
  lot = 1;

  /** Time priority: lower is older. */
  sequence = 0;
  /** When its exposure counts from: as a rule, when it got that priority. */
  sinceMs = 0;
  /** It bettered the venue's best price when it came to rest. */
  turnedMarket = false;
  /** Kept for an order that may trade with the book later, in a class with entitlements. */
  arrival: Arrival | undefined = undefined;
  manual = false;
  expiryTimer = 0;

  level: PriceLevel | null = null;
  older: Order | null = null;
  newer: Order | null = null;
  /** What its level has counted for it. */
  countedSize = 0;

  constructor(
    readonly id: number,
    readonly kind: OrderKind,
    readonly member: Member,
    public terms: OrderTerms,
    readonly ticket: unknown,
    readonly desk: DeskName,
  ) {
    this.leavesQty = terms.qty;
    this.side = terms.side;
    this.price = terms.price;
    this.trigger = terms.stopPrice;
  }

  static restore(saved: SavedOrder): Order {
    const { id, kind, member, terms, ticket, desk } = saved;
    return Object.assign(new Order(id, kind, member, terms, ticket, desk), saved);
  }

  /** What can trade now, in the book's units. A booked order that waits for a change takes on nothing new. */
  get size(): number {
    return this.waiting !== null && this.place === 'book' ? 0 : (this.leavesQty - this.asideQty) * this.lot;
  }

  get isBusy(): boolean {
    return this.locked || this.asideQty > 0;
  }

  get isDone(): boolean {
    return this.place === 'done';
  }

  get pendingChange(): 'cancel' | 'replace' | null {
    const { waiting } = this;
    if (waiting?.change === 'replace') return 'replace';
    return waiting?.change === 'cancel' && waiting.asked ? 'cancel' : null;
  }

  /** Spelled out, since a rest pattern is several times slower, and a snapshot saves every working order. */
  save(): SavedOrder {
    return {
      id: this.id,
      kind: this.kind,
      member: this.member,
      terms: this.terms,
      ticket: this.ticket,
      desk: this.desk,
      filledQty: this.filledQty,
      leavesQty: this.leavesQty,
      asideQty: this.asideQty,
      place: this.place,
      locked: this.locked,
      waiting: this.waiting,
      parked: this.parked,
      key: this.key,
      side: this.side,
      price: this.price,
      trigger: this.trigger,
      lot: this.lot,
      sequence: this.sequence,
      sinceMs: this.sinceMs,
      turnedMarket: this.turnedMarket,
      arrival: this.arrival,
      manual: this.manual,
      expiryTimer: this.expiryTimer,
    };
  }
}

export const oldestFirst = (a: Order, b: Order): number => a.sequence - b.sequence;

export const isQuote = (order: Order): boolean => order.kind === 'quote' || order.kind === 'indication';

/** Whether one who takes `side` with that limit accepts the price. A null limit accepts any. */
export const accepts = (side: Side, limit: Price | null, price: Price): boolean =>
  limit === null || (side === 'buy' ? price <= limit : price >= limit);

/** Whether `price` is a strictly better bid (`buy`) or offer (`sell`) than `other`. */
export const betters = (side: Side, price: Price, other: Price): boolean =>
  side === 'buy' ? price > other : price < other;

/** The terms of a quote's side, a response or a bid in the crowd. */
export function plainTerms(
  { instrument, legs, origin }: Pick<OrderTerms, 'instrument' | 'legs' | 'origin'>,
  side: Side,
  qty: number,
  price: Price,
): OrderTerms {
  return {
    instrument,
    legs,
    side,
    short: false,
    qty,
    price,
    stopPrice: null,
    timeInForce: 'day',
    expireMs: null,
    allOrNone: false,
    origin,
    solicited: false,
    preferred: null,
    auction: false,
  };
}

/** The class of an instrument or a package. */
export const symbolOf = ({ instrument, legs }: Pick<OrderTerms, 'instrument' | 'legs'>): string =>
  instrument?.symbol ?? legs?.[0]?.instrument.symbol ?? '';
