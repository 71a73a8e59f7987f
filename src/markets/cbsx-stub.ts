import type { Level } from '../engine/exchange';
import type { Side } from '../engine/instrument';
import type { StockMarket } from '../engine/stock/stock-market';
import type { CbsxScript } from './market-commands';

export interface CbsxStatus {
  readonly bid: Level | null;
  readonly ask: Level | null;
  readonly halted: boolean;
  /** Stock legs still to be refused. */
  readonly refuse: number;
  readonly delayMs: number;
}

const UNSCRIPTED: CbsxStatus = { bid: null, ask: null, halted: false, refuse: 0, delayMs: 0 };

const unlessEmpty = (level: Level | null): Level | null => (level && level.size > 0 ? level : null);

/** A stock exchange that does what the tester has scripted. */
export class CbsxStub implements StockMarket {
  private stocks = new Map<string, CbsxStatus>();
  private quoteNumbers = new Map<string, number>();

  script({ symbol, quote, halted, refuse, delayMs }: CbsxScript): void {
    if (quote) this.quoteNumbers.set(symbol, this.quoteNumber(symbol) + 1);
    const before = this.status(symbol);
    this.stocks.set(symbol, {
      bid: unlessEmpty((quote ?? before).bid),
      ask: unlessEmpty((quote ?? before).ask),
      halted: halted ?? before.halted,
      refuse: refuse ?? before.refuse,
      delayMs: delayMs ?? before.delayMs,
    });
  }

  status(symbol: string): CbsxStatus {
    return this.stocks.get(symbol) ?? UNSCRIPTED;
  }

  quote(symbol: string, side: Side): Level | null {
    const status = this.status(symbol);
    return side === 'buy' ? status.bid : status.ask;
  }

  quoteNumber(symbol: string): number {
    return this.quoteNumbers.get(symbol) ?? 0;
  }

  take(symbol: string, side: Side, shares: number): void {
    const level = this.quote(symbol, side);
    if (!level || shares > level.size) throw new Error(`CBSX does not quote ${shares} shares of ${symbol}.`);
    const left = unlessEmpty({ price: level.price, size: level.size - shares });
    const status = this.status(symbol);
    this.stocks.set(symbol, side === 'buy' ? { ...status, bid: left } : { ...status, ask: left });
  }

  isHalted(symbol: string): boolean {
    return this.status(symbol).halted;
  }

  delayMs(symbol: string): number {
    return this.status(symbol).delayMs;
  }

  acceptLeg(symbol: string): boolean {
    const status = this.status(symbol);
    if (status.refuse === 0) return true;
    this.stocks.set(symbol, { ...status, refuse: status.refuse - 1 });
    return false;
  }

  snapshot(): unknown {
    return { stocks: [...this.stocks], quoteNumbers: [...this.quoteNumbers] };
  }

  restore(snapshot: unknown): void {
    const saved = snapshot as { stocks: [string, CbsxStatus][]; quoteNumbers: [string, number][] };
    this.stocks = new Map(saved.stocks);
    this.quoteNumbers = new Map(saved.quoteNumbers);
  }
}
