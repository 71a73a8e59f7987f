import type { Column, Storage } from '../../storage/storage';

/** Hands out ExecIDs, and remembers where each trade's run of them begins. */
export class ExecIds {
  last = 0;
  private readonly runStarts: Column;
  private readonly runTrades: Column;

  constructor(storage: Storage) {
    this.runStarts = storage.column('exec-id-runs', 'uint32');
    this.runTrades = storage.column('exec-id-trades', 'uint32');
  }

  next(): number {
    return ++this.last;
  }

  /** The first of a block: one for the order, and one for each fill of a leg. */
  nextOfTrade(tradeId: number, legFills: number): number {
    const first = this.last + 1;
    const runs = this.runTrades.length;
    if (runs === 0 || this.runTrades.get(runs - 1) !== tradeId) {
      this.runStarts.push(first);
      this.runTrades.push(tradeId);
    }
    this.last = first + legFills;
    return first;
  }

  /** The only trade that the ExecID can belong to, if it belongs to any; otherwise 0. */
  tradeNear(execId: number): number {
    let low = 0;
    let high = this.runStarts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.runStarts.get(middle) <= execId) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? 0 : this.runTrades.get(low - 1);
  }
}
