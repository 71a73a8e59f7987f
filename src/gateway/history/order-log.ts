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
  readExplanation,
  readFill,
  readOpening,
  writeExplanation,
  writeFill,
  writeOpening,
} from './record-format';
import { RecordReader } from './record-reader';
import { RecordWriter } from './record-writer';

const OPENING = 0;
const REJECTION = 1;
const FILL = 2;
const OTHER_EVENT = 3;

/** More than a package can have legs, so that every fill of one trade finds its explanations here. */
const RECENT_EXPLANATIONS = 8;

/** How every record but an explanation begins. */
interface Heading {
  readonly type: number;
  readonly timeMs: number;
  readonly id: number;
  /** The order's record before this one; of an opening or a rejection, the arrival before it. */
  readonly before: number;
  /** The trade's fill before this one; of an opening or a rejection, the party's arrival before it. */
  readonly beforeInGroup: number;
  readonly body: RecordReader;
}

export interface OrderLogSnapshot {
  readonly arrivals: ChainsSnapshot;
  readonly position: number;
}

/** Everything that has happened to every order, off the heap, in records that point back to one another. */
export class OrderLog {
  /** Of the newest record. */
  position = 0;
  private readonly records: RecordLog;
  private readonly writer: RecordWriter;
  private readonly newestOfOrder: Column;
  private readonly newestOfTrade: Column;
  private readonly rejections: Column;
  private readonly arrivals = new Chains();
  private readonly explanations: (Explanation | null)[] = new Array(RECENT_EXPLANATIONS).fill(null);
  private readonly explanationPositions = new Float64Array(RECENT_EXPLANATIONS);
  private nextExplanation = 0;

  constructor(storage: Storage) {
    this.records = storage.log('orders');
    this.writer = new RecordWriter(this.records);
    this.newestOfOrder = storage.column('order-records', 'float64');
    this.newestOfTrade = storage.column('trade-fills', 'float64');
    this.rejections = storage.column('rejections', 'float64');
  }

  /** The position of the order's newest record; 0 if it has none. */
  positionOf(id: number): number {
    return id < 0 ? this.rejections.get(-id - 1) : this.newestOfOrder.get(id);
  }

  open(order: OrderView, isPending: boolean, timeMs: number): void {
    const { arrivals } = this;
    const party = order.member.id;
    writeOpening(
      this.begin(OPENING, timeMs, order.id, arrivals.newest, arrivals.newestOf(party)),
      order,
      isPending,
    );
    this.newestOfOrder.set(order.id, this.finish());
    arrivals.advance(party, this.position);
  }

  reject(party: string, rejection: Rejection, timeMs: number): RejectedRecord {
    const { arrivals } = this;
    const record: RejectedRecord = { ...rejection, id: -1 - this.rejections.length, party, timeMs };
    this.begin(REJECTION, timeMs, record.id, arrivals.newest, arrivals.newestOf(party)).json(record);
    this.rejections.push(this.finish());
    arrivals.advance(party, this.position);
    return record;
  }

  add(id: number, event: Exclude<OrderEvent, RecordedFill>, timeMs: number): void {
    this.begin(OTHER_EVENT, timeMs, id, this.newestOfOrder.get(id), 0).json(event);
    this.newestOfOrder.set(id, this.finish());
  }

  addFill(id: number, fill: Fill, execId: number, timeMs: number): void {
    const positions = fill.explanations.map(this.storeOnce);
    const writer = this.begin(
      FILL,
      timeMs,
      id,
      this.newestOfOrder.get(id),
      this.newestOfTrade.get(fill.tradeId),
    );
    writeFill(writer, fill, execId, positions);
    this.newestOfOrder.set(id, this.finish());
    this.newestOfTrade.set(fill.tradeId, this.position);
  }

  order(id: number): OrderRecord | undefined {
    const events: [number, OrderEvent][] = [];
    for (let position = id > 0 ? this.positionOf(id) : 0; position !== 0;) {
      const { type, timeMs, before, body } = this.read(position);
      if (type === OPENING) {
        const record = new OrderRecord(readOpening(body, id, timeMs));
        for (const event of events.reverse()) record.add(...event);
        return record;
      }
      events.push([timeMs, type === FILL ? readFill(body) : body.json()]);
      position = before;
    }
    return undefined;
  }

  rejection(id: number): RejectedRecord | undefined {
    const position = id < 0 ? this.positionOf(id) : 0;
    return position === 0 ? undefined : this.read(position).body.json();
  }

  explanation(position: number): Explanation {
    return readExplanation(new RecordReader(this.records, position));
  }

  /** The orders that took part, in the order of their fills. */
  ordersOfTrade(tradeId: number): number[] {
    return [...new Set([...this.idsFrom(this.newestOfTrade.get(tradeId), 'beforeInGroup')].reverse())];
  }

  /** Ids, newest first. */
  arrivalsOf(party: string | undefined): Iterable<number> {
    if (party === undefined) return this.idsFrom(this.arrivals.newest, 'before');
    return this.idsFrom(this.arrivals.newestOf(party), 'beforeInGroup');
  }

  snapshot(): OrderLogSnapshot {
    return { arrivals: this.arrivals.snapshot(), position: this.position };
  }

  restore(snapshot: OrderLogSnapshot): void {
    this.arrivals.restore(snapshot.arrivals);
    this.position = snapshot.position;
  }

  private *idsFrom(position: number, link: 'before' | 'beforeInGroup'): Generator<number> {
    while (position !== 0) {
      const heading = this.read(position);
      yield heading.id;
      position = heading[link];
    }
  }

  private begin(
    type: number,
    timeMs: number,
    id: number,
    before: number,
    beforeInGroup: number,
  ): RecordWriter {
    return this.writer.byte(type).number(timeMs).number(id).number(before).number(beforeInGroup);
  }

  private finish(): number {
    return (this.position = this.writer.finish());
  }

  private read(position: number): Heading {
    const body = new RecordReader(this.records, position);
    return {
      type: body.byte(),
      timeMs: body.number(),
      id: body.number(),
      before: body.number(),
      beforeInGroup: body.number(),
      body,
    };
  }

  private readonly storeOnce = (explanation: Explanation): number => {
    let slot = this.explanations.indexOf(explanation);
    if (slot < 0) {
      slot = this.nextExplanation;
      this.nextExplanation = (slot + 1) % RECENT_EXPLANATIONS;
      this.explanations[slot] = explanation;
      writeExplanation(this.writer, explanation);
      this.explanationPositions[slot] = this.writer.finish();
    }
    return this.explanationPositions[slot];
  };
}
