import type { Level } from './exchange';
import type { Side } from './instrument';
import type { Price } from './price';

/** The other options exchanges, as one. A key names a series. */
export interface AwayMarket {
  /** What is left of its bid (`buy`) or of its offer (`sell`). */
  quote(key: string, side: Side): Level | null;
  name(key: string): string;
  /** How long a linkage order takes to reach it. */
  delayMs(key: string): number;
  /** A linkage order to buy or sell arrives. Returns what it traded, which uses up the quote, if anything. */
  link(key: string, side: Side, qty: number, limit: Price, allOrNone: boolean): Level | 'refused' | null;
}
