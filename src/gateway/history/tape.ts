import type { EngineEvent, Violation } from '../../engine/events';
import { formatPrice } from '../../engine/price';
import type { Column, RecordLog, Storage } from '../../storage/storage';
import { Chains, type ChainsSnapshot } from './chains';
import { RecordReader } from './record-reader';
import { RecordWriter } from './record-writer';
import type { TradePrint, ViolationEntry } from './story';

const AMENDMENTS = [null, 'busted', 'corrected'] as const;

export const isoTime = (timeMs: number): string => new Date(timeMs).toISOString();

/** The market's own record: its prints, and the breaches of the exposure rules. */
export class Tape {
  private readonly records: RecordLog;
  private readonly writer: RecordWriter;
  private readonly amendments: Column;
  private readonly violationPositions: Column;
  private readonly chains = new Chains();

  constructor(storage: Storage) {
    this.records = storage.log('tape');
    this.writer = new RecordWriter(this.records);
    this.amendments = storage.column('trade-amendments', 'uint32');
    this.violationPositions = storage.column('violations', 'float64');
  }

  print({ tradeId, key, price, qty, market }: EngineEvent & { type: 'trade' }, timeMs: number): void {
    const { chains, writer } = this;
    writer.number(chains.newest).number(chains.newestOf(key));
    writer.count(tradeId).number(timeMs).text(key).number(price).number(qty).text(market);
    chains.advance(key, writer.finish());
  }

  markAmended(tradeId: number, how: 'busted' | 'corrected'): void {
    this.amendments.set(tradeId, AMENDMENTS.indexOf(how));
  }

  addViolation(violation: Violation): void {
    this.violationPositions.push(this.writer.json(violation).finish());
  }

  /** Newest first. */
  trades(limit: number, onlyKey?: string): TradePrint[] {
    const prints: TradePrint[] = [];
    let position = onlyKey === undefined ? this.chains.newest : this.chains.newestOf(onlyKey);
    while (position !== 0 && prints.length < limit) {
      const record = new RecordReader(this.records, position);
      const [before, beforeOfKey, tradeId] = [record.number(), record.number(), record.count()];
      prints.push({
        tradeId,
        time: isoTime(record.number()),
        key: record.text(),
        price: formatPrice(record.number()),
        qty: record.number(),
        market: record.text(),
        amended: AMENDMENTS[this.amendments.get(tradeId)],
      });
      position = onlyKey === undefined ? before : beforeOfKey;
    }
    return prints;
  }

  /** The latest, oldest first. */
  violations(limit: number): ViolationEntry[] {
    const entries: ViolationEntry[] = [];
    const count = this.violationPositions.length;
    for (let i = Math.max(0, count - limit); i < count; i++) {
      const record = new RecordReader(this.records, this.violationPositions.get(i));
      const { rule, timeMs, firm, orderIds, text } = record.json<Violation>();
      entries.push({ rule, time: isoTime(timeMs), firm, orderIds: orderIds.map(String), text });
    }
    return entries;
  }

  snapshot(): ChainsSnapshot {
    return this.chains.snapshot();
  }

  restore(snapshot: ChainsSnapshot): void {
    this.chains.restore(snapshot);
  }
}
