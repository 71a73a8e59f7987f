import type { OrderView } from '../../engine/events';
import type { Exchange } from '../../engine/exchange';
import type { Storage } from '../../storage/storage';
import type { Ticket, TicketedOrder } from '../ticket';
import type { ChainsSnapshot } from './chains';
import { ClOrdIdIndex } from './cl-ord-id-index';
import { ExecIds } from './exec-ids';
import { OrderLog, type OrderLogSnapshot } from './order-log';
import { formatOrderId, parseOrderId } from './order-record';
import type { OrderSummary, Story, TradePrint, ViolationEntry } from './story';
import { Tape } from './tape';
import { summarize, summarizeRejection, tellRejection, tellStory } from './tell-story';

/** QuoteIDs may repeat, so they are indexed apart from ClOrdIDs, behind a character that none of those has. */
const QUOTE_MARK = '\x01';
/** A story keeps no more, or a client stuck in a loop would make each of its requests slower than the last. */
const MAX_REFUSED_CHANGES = 50;

export interface HistorySnapshot {
  readonly orders: OrderLogSnapshot;
  readonly tape: ChainsSnapshot;
  readonly lastExecId: number;
  readonly dayStart: number;
}

/** Every order that the venue has seen, finished or not. */
export class OrderHistory {
  readonly log: OrderLog;
  readonly tape: Tape;
  readonly execIds: ExecIds;
  readonly clOrdIds: ClOrdIdIndex;
  /** The log's position at the last close. */
  private dayStart = 0;

  constructor(
    private readonly exchange: Exchange,
    storage: Storage,
  ) {
    this.log = new OrderLog(storage);
    this.tape = new Tape(storage);
    this.execIds = new ExecIds(storage);
    this.clOrdIds = new ClOrdIdIndex(storage, (id, party, clOrdId) => this.hasUsed(id, party, clOrdId));
  }

  /** Takes an OrderID(37). A quote has a story once it has traded. */
  story(orderId: string | number): Story | undefined {
    const id = parseOrderId(String(orderId));
    const record = this.log.order(id);
    if (record) return tellStory(record, this.exchange.view.order(id), (at) => this.log.explanation(at));
    const rejection = this.log.rejection(id);
    return rejection && tellRejection(rejection);
  }

  /** The OrderID(37) of the order that last had this ClOrdID, or of a quote that traded under this QuoteID. */
  find(party: string, clOrdId: string): string | undefined {
    const id = this.clOrdIds.find(party, clOrdId) || this.clOrdIds.find(party, QUOTE_MARK + clOrdId);
    return id === 0 ? undefined : formatOrderId(id);
  }

  /** Newest first. */
  recent(limit: number, party?: string): OrderSummary[] {
    const summaries: OrderSummary[] = [];
    for (const id of this.log.arrivalsOf(party)) {
      if (summaries.length >= limit) break;
      const record = this.log.order(id);
      const rejection = this.log.rejection(id);
      if (record) summaries.push(summarize(record, this.exchange.view.order(id)));
      else if (rejection) summaries.push(summarizeRejection(rejection));
    }
    return summaries;
  }

  /** Newest first, of everything or of one series, stock or package. */
  trades(limit: number, key?: string): TradePrint[] {
    return this.tape.trades(limit, key);
  }

  /** The latest, oldest first. */
  violations(limit = 1000): ViolationEntry[] {
    return this.tape.violations(limit);
  }

  /** Whether that order keeps its ClOrdIDs from being used again: it is working, or it finished today. */
  holdsItsIds(id: number): boolean {
    return id > 0 && (this.log.positionOf(id) > this.dayStart || this.exchange.view.order(id) !== undefined);
  }

  /** Quotes come and go by the thousand, so one is recorded only once it trades. */
  openQuote(quote: OrderView, timeMs: number): void {
    this.log.open(quote, false, timeMs);
    if (quote.ticket !== null)
      this.clOrdIds.put(quote.member.id, QUOTE_MARK + (quote.ticket as Ticket).clOrdId, quote.id);
  }

  addRefusedChange({ id, ticket }: TicketedOrder, clOrdId: string, text: string, timeMs: number): void {
    if (++ticket.refusedChanges <= MAX_REFUSED_CHANGES && this.holdsItsIds(id))
      this.log.add(id, { type: 'change-refused', clOrdId, text }, timeMs);
  }

  startDay(): void {
    this.dayStart = this.log.position;
  }

  snapshot(): HistorySnapshot {
    const { log, tape, execIds, dayStart } = this;
    return { orders: log.snapshot(), tape: tape.snapshot(), lastExecId: execIds.last, dayStart };
  }

  restore(snapshot: HistorySnapshot): void {
    this.log.restore(snapshot.orders);
    this.tape.restore(snapshot.tape);
    this.execIds.last = snapshot.lastExecId;
    this.dayStart = snapshot.dayStart;
    this.clOrdIds.forgetSlots();
  }

  private hasUsed(id: number, party: string, clOrdId: string): boolean {
    if (id < 0) {
      const rejection = this.log.rejection(id);
      return rejection?.party === party && rejection.clOrdId === clOrdId;
    }
    const live = this.exchange.view.order(id);
    if (live?.kind === 'order' && live.member.id === party && (live.ticket as Ticket).clOrdId === clOrdId)
      return true;
    const record = this.log.order(id);
    if (record?.opening.party !== party) return false;
    const { kind, clOrdId: firstId } = record.opening;
    return kind === 'order' ? record.clOrdIds.includes(clOrdId) : QUOTE_MARK + firstId === clOrdId;
  }
}
