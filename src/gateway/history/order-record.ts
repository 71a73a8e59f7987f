import type { OrderTerms } from '../../engine/commands';
import type { Fill, OrderView } from '../../engine/events';
import type { Instrument, Leg } from '../../engine/instrument';
import { addFill } from '../notional';
import type { EndStatus } from '../order-status';
import type { Objection } from '../refused';
import { newTicket, type Echo, type Tally, type Ticket } from '../ticket';

/** What was traded, and all that a correction can change. */
export type Figures = Pick<Fill, 'qty' | 'price' | 'legs'>;

export interface RecordedFill extends Omit<Fill, 'explanations'> {
  readonly type: 'fill';
  /** Its legs have the numbers that follow. 0 when nobody was sent a report. */
  readonly execId: number;
  readonly explanationPositions: readonly number[];
}

export interface Amendment {
  readonly type: 'amendment';
  /** Counts the order's fills from 0. */
  readonly fillIndex: number;
  readonly execId: number;
  /** Null for a bust. */
  readonly figures: Figures | null;
}

export type OrderEvent =
  | RecordedFill
  | Amendment
  | { readonly type: 'acknowledged' }
  | { readonly type: 'note'; readonly text: string }
  | {
      readonly type: 'replaced';
      readonly clOrdId: string;
      readonly terms: OrderTerms;
      readonly keptPriority: boolean;
    }
  | { readonly type: 'pending-change' | 'change-refused'; readonly clOrdId: string; readonly text: string }
  | {
      readonly type: 'ended';
      readonly status: Exclude<EndStatus, 'filled'>;
      readonly clOrdId: string;
      readonly text: string;
    };

export interface Opening {
  readonly id: number;
  readonly timeMs: number;
  readonly kind: OrderView['kind'];
  readonly pending: boolean;
  readonly party: string;
  readonly terms: OrderTerms;
  /** Empty for the house and the crowd. */
  readonly clOrdId: string;
  readonly echo: Echo | null;
}

/** An order that was refused on arrival, as far as it could be read. Values are as on the wire. */
export interface Rejection extends Objection {
  readonly clOrdId: string;
  readonly account: string;
  readonly symbol: string;
  readonly instrument: Instrument | null;
  readonly legs: readonly Leg[] | null;
  readonly side: string;
  readonly qty: string;
  readonly price: string;
}

export interface RejectedRecord extends Rejection {
  /** Negative, to keep clear of the engine's ids. */
  readonly id: number;
  readonly party: string;
  readonly timeMs: number;
}

export const formatOrderId = (id: number): string => (id < 0 ? `R${-id}` : String(id));

/** 0 if the text is no OrderID of ours. */
export function parseOrderId(text: string): number {
  if (!/^R?[1-9]\d{0,9}$/.test(text)) return 0;
  return text.startsWith('R') ? -Number(text.slice(1)) : Number(text);
}

/** A fill as it stands after any amendments. */
export interface StandingFill {
  readonly first: RecordedFill;
  /** Every ExecID under which it has been reported, the latest last. */
  readonly execIds: number[];
  /** Null once it is busted. */
  figures: Figures | null;
}

export function legTallies(ticket: Ticket, legs: readonly Leg[]): Tally[] {
  return (ticket.legs ??= legs.map(() => ({ cumQty: 0, notional: 0 })));
}

/** An order as its events leave it. */
export class OrderRecord {
  terms: OrderTerms;
  readonly ticket: Ticket;
  readonly clOrdIds: string[];
  readonly fills: StandingFill[] = [];
  readonly events: { readonly timeMs: number; readonly event: OrderEvent }[] = [];
  private ended: EndStatus | null = null;

  constructor(readonly opening: Opening) {
    this.terms = opening.terms;
    this.ticket = newTicket(opening.clOrdId, opening.echo);
    this.clOrdIds = [opening.clOrdId];
  }

  /** Holds once the engine has forgotten the order. A filled order that is busted stays finished. */
  endStatusAt(cumQty: number = this.ticket.cumQty): EndStatus {
    return this.ended ?? (cumQty >= this.terms.qty ? 'filled' : 'cancelled');
  }

  add(timeMs: number, event: OrderEvent): void {
    this.events.push({ timeMs, event });
    switch (event.type) {
      case 'fill':
        this.count(event, 1);
        this.fills.push({ first: event, execIds: [event.execId], figures: event });
        break;
      case 'amendment':
        this.amend(this.fills[event.fillIndex], event);
        break;
      case 'replaced':
        this.terms = event.terms;
        this.rename(event.clOrdId);
        break;
      case 'pending-change':
        this.clOrdIds.push(event.clOrdId);
        break;
      case 'change-refused':
        this.ticket.refusedChanges++;
        break;
      case 'ended':
        this.ended = event.status;
        this.rename(event.clOrdId);
    }
  }

  private count({ qty, price, legs }: Figures, sign: 1 | -1): void {
    addFill(this.ticket, sign * qty, price);
    if (this.terms.legs === null) return;
    const tallies = legTallies(this.ticket, this.terms.legs);
    for (const leg of legs ?? []) addFill(tallies[leg.legIndex], sign * leg.qty, leg.price);
  }

  private rename(clOrdId: string): void {
    this.ticket.clOrdId = clOrdId;
    this.clOrdIds.push(clOrdId);
  }

  private amend(fill: StandingFill, { figures, execId }: Amendment): void {
    if (fill.figures) this.count(fill.figures, -1);
    if (figures) this.count(figures, 1);
    fill.figures = figures;
    fill.execIds.push(execId);
  }
}
