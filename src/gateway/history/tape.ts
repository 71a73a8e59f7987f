import type { EngineEvent, Violation } from '../../engine/events';
import { formatPrice } from '../../engine/price';
import type { Column, RecordLog, Storage } from '../../storage/storage';
import { Chains, type ChainsSnapshot } from './chains';
import { SEPARATOR } from './record-format';
import type { TradePrint, ViolationEntry } from './story';

const AMENDMENTS = [null, 'busted', 'corrected'] as const;

export const isoTime = (timeMs: number): string => new Date(timeMs).toISOString();

/** The market's own record: its prints, and the breaches of the exposure rules. */
export class Tape {
  private readonly records: RecordLog;
  private readonly amendments: Column;
  private readonly violationPositions: Column;
  private readonly chains = new Chains();

  constructor(storage: Storage) {
    this.records = storage.log('tape');
    this.amendments = storage.column('trade-amendments', 'uint32');
    this.violationPositions = storage.column('violations', 'float64');
  }

  print({ tradeId, key, price, qty, market }: EngineEvent & { type: 'trade' }, timeMs: number): void {
    const { chains } = this;
    const record = `${chains.newest}\x01${chains.newestOf(key)}\x01${timeMs}\x01${tradeId}\x01${price}\x01${qty}\x01${market}\x01${key}`;
    chains.advance(key, this.records.append(record));
  }

  markAmended(tradeId: number, how: 'busted' | 'corrected'): void {
    this.amendments.set(tradeId, AMENDMENTS.indexOf(how));
  }

  addViolation(violation: Violation): void {
    this.violationPositions.push(this.records.append(JSON.stringify(violation)));
  }

  /** Newest first. */
  trades(limit: number, onlyKey?: string): TradePrint[] {
    const prints: TradePrint[] = [];
    let position = onlyKey === undefined ? this.chains.newest : this.chains.newestOf(onlyKey);
    while (position !== 0 && prints.length < limit) {
      const [before, beforeOfKey, time, tradeId, price, qty, market, key] = this.records
        .read(position)
        .split(SEPARATOR);
      prints.push({
        tradeId: Number(tradeId),
        time: isoTime(Number(time)),
        key,
        price: formatPrice(Number(price)),
        qty: Number(qty),
        market,
        amended: AMENDMENTS[this.amendments.get(Number(tradeId))],
      });
      position = Number(onlyKey === undefined ? before : beforeOfKey);
    }
    return prints;
  }

  /** The latest, oldest first. */
  violations(limit: number): ViolationEntry[] {
    const entries: ViolationEntry[] = [];
    const count = this.violationPositions.length;
    for (let i = Math.max(0, count - limit); i < count; i++) {
      const { rule, timeMs, firm, orderIds, text }: Violation = JSON.parse(
        this.records.read(this.violationPositions.get(i)),
      );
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
