import type { Explanation, Fill, OrderView } from '../../engine/events';
import type { Column, RecordLog, Storage } from '../../storage/storage';
import { Chains, type ChainsSnapshot } from './chains';
import {
  OrderRecord,
  type OrderEvent,
  type RecordedFill,
  type RejectedRecord,
  type Rejection,
} from './order-record';
import {
  decodeExplanation,
  decodeFill,
  decodeOpening,
  encodeExplanation,
  encodeFill,
  encodeOpening,
  SEPARATOR,
} from './record-format';

/** More than a package can have legs, so that every fill of one trade finds its explanations here. */
const RECENT_EXPLANATIONS = 8;

export interface OrderLogSnapshot {
  readonly arrivals: ChainsSnapshot;
  readonly position: number;
}

/**
 * Everything that has happened to every order, off the heap. A record is its type, the time, the order's id
 * and the position of the order's record before it; the first (`O`, or `R` if refused) points instead to the
 * arrival before it, overall and of the same party. A fill (`F`) also points to the trade's fill before it.
 */
export class OrderLog {
  /** Of the newest record. */
  position = 0;
  private readonly records: RecordLog;
  private readonly newestOfOrder: Column;
  private readonly newestOfTrade: Column;
  private readonly rejections: Column;
  private readonly arrivals = new Chains();
  private readonly explanations: (Explanation | null)[] = new Array(RECENT_EXPLANATIONS).fill(null);
  private readonly explanationPositions: string[] = new Array(RECENT_EXPLANATIONS).fill('');
  private nextExplanation = 0;
  private timeMs = NaN;
  private timeText = '';

  constructor(storage: Storage) {
    this.records = storage.log('orders');
    this.newestOfOrder = storage.column('order-records', 'float64');
    this.newestOfTrade = storage.column('trade-fills', 'float64');
    this.rejections = storage.column('rejections', 'float64');
  }

  /** The position of the order's newest record; 0 if it has none. */
  positionOf(id: number): number {
    return id < 0 ? this.rejections.get(-id - 1) : this.newestOfOrder.get(id);
  }

  open(order: OrderView, isPending: boolean, timeMs: number): void {
    this.arrive('O', order.id, order.member.id, timeMs, encodeOpening(order, isPending));
    this.newestOfOrder.set(order.id, this.position);
  }

  reject(party: string, rejection: Rejection, timeMs: number): RejectedRecord {
    const record: RejectedRecord = { ...rejection, id: -1 - this.rejections.length, party, timeMs };
    this.arrive('R', record.id, party, timeMs, JSON.stringify(record));
    this.rejections.push(this.position);
    return record;
  }

  add(id: number, event: Exclude<OrderEvent, RecordedFill>, timeMs: number): void {
    this.follow('E', id, timeMs, JSON.stringify(event));
  }

  addFill(id: number, fill: Fill, execId: number, timeMs: number): void {
    let positions = '';
    for (const explanation of fill.explanations)
      positions = positions === '' ? this.store(explanation) : `${positions},${this.store(explanation)}`;
    const before = this.newestOfTrade.get(fill.tradeId);
    this.follow('F', id, timeMs, `${before}\x01${encodeFill(fill, execId, positions)}`);
    this.newestOfTrade.set(fill.tradeId, this.position);
  }

  order(id: number): OrderRecord | undefined {
    if (id <= 0) return undefined;
    const events: [number, OrderEvent][] = [];
    for (let position = this.positionOf(id); position !== 0;) {
      const [type, time, , before, ...fields] = this.fieldsAt(position);
      if (type === 'O') {
        const record = new OrderRecord(decodeOpening(id, Number(time), fields.slice(1)));
        for (const [timeMs, event] of events.reverse()) record.add(timeMs, event);
        return record;
      }
      events.push([Number(time), type === 'F' ? decodeFill(fields.slice(1)) : JSON.parse(fields[0])]);
      position = Number(before);
    }
    return undefined;
  }

  rejection(id: number): RejectedRecord | undefined {
    const position = id < 0 ? this.positionOf(id) : 0;
    return position === 0 ? undefined : JSON.parse(this.fieldsAt(position)[5]);
  }

  explanation(position: number): Explanation {
    return decodeExplanation(this.records.read(position));
  }

  /** The orders that took part, in the order of their fills. */
  ordersOfTrade(tradeId: number): number[] {
    const ids: number[] = [];
    for (let position = this.newestOfTrade.get(tradeId); position !== 0;) {
      const [, , id, , before] = this.fieldsAt(position);
      ids.push(Number(id));
      position = Number(before);
    }
    return [...new Set(ids.reverse())];
  }

  /** Ids, newest first. */
  *arrivalsOf(party: string | undefined): Generator<number> {
    let position = party === undefined ? this.arrivals.newest : this.arrivals.newestOf(party);
    while (position !== 0) {
      const [, , id, before, beforeOfParty] = this.fieldsAt(position);
      yield Number(id);
      position = Number(party === undefined ? before : beforeOfParty);
    }
  }

  snapshot(): OrderLogSnapshot {
    return { arrivals: this.arrivals.snapshot(), position: this.position };
  }

  restore(snapshot: OrderLogSnapshot): void {
    this.arrivals.restore(snapshot.arrivals);
    this.position = snapshot.position;
  }

  private fieldsAt(position: number): string[] {
    return this.records.read(position).split(SEPARATOR);
  }

  private arrive(type: 'O' | 'R', id: number, party: string, timeMs: number, body: string): void {
    const { arrivals } = this;
    this.position = this.records.append(
      `${type}\x01${this.format(timeMs)}\x01${id}\x01${arrivals.newest}\x01${arrivals.newestOf(party)}\x01${body}`,
    );
    arrivals.advance(party, this.position);
  }

  private follow(type: 'E' | 'F', id: number, timeMs: number, body: string): void {
    this.position = this.records.append(
      `${type}\x01${this.format(timeMs)}\x01${id}\x01${this.newestOfOrder.get(id)}\x01${body}`,
    );
    this.newestOfOrder.set(id, this.position);
  }

  private format(timeMs: number): string {
    if (timeMs !== this.timeMs) {
      this.timeMs = timeMs;
      this.timeText = String(timeMs);
    }
    return this.timeText;
  }

  private store(explanation: Explanation): string {
    let slot = this.explanations.indexOf(explanation);
    if (slot < 0) {
      slot = this.nextExplanation;
      this.nextExplanation = (slot + 1) % RECENT_EXPLANATIONS;
      this.explanations[slot] = explanation;
      this.explanationPositions[slot] = String(this.records.append(encodeExplanation(explanation)));
    }
    return this.explanationPositions[slot];
  }
}
