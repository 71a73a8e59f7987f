import type { Command, NewOrder, Refusal } from '../engine/commands';
import type { MarketView } from '../engine/exchange';
import type { CbsxScript } from './market-commands';

/** How the house and the standing rules reach the engine: at the present market time, and past the rules. */
export interface Terminal {
  view(): MarketView;
  nowMs(): number;
  send(command: Command): Refusal | undefined;
  /** The new order's id, or why there is none. */
  enter(order: NewOrder): number | Refusal;
  scriptCbsx(script: CbsxScript): void;
}
