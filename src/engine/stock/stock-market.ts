import type { Level } from '../exchange';
import type { Side } from '../instrument';

/** CBSX, apart from our own members' resting stock orders, which the engine keeps beside this quote. */
export interface StockMarket {
  /** What is left of its bid (`buy`) or of its offer (`sell`). */
  quote(symbol: string, side: Side): Level | null;
  /** Goes up with each new quote, which queues behind the orders already at its price. */
  quoteNumber(symbol: string): number;
  /** Uses up shares of that bid or offer. */
  take(symbol: string, side: Side, shares: number): void;
  isHalted(symbol: string): boolean;
  /** How long the stock leg of a stock-option order takes to reach it. */
  delayMs(symbol: string): number;
  /** Asked once for each stock leg, as it arrives. */
  acceptLeg(symbol: string): boolean;
}
