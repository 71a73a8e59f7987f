import type { Command } from '../engine/commands';
import type { Level } from '../engine/exchange';
import type { Series } from '../engine/instrument';
import type { StandingRule } from './standing-rules/standing-rule';

/** Whatever is left out stays as it was. `quote` replaces the whole scripted quote. */
export interface CbsxScript {
  readonly type: 'cbsx';
  readonly symbol: string;
  readonly quote?: { readonly bid: Level | null; readonly ask: Level | null };
  readonly halted?: boolean;
  /** Refuse the next N stock legs. */
  readonly refuse?: number;
  readonly delayMs?: number;
}

/** Whatever is left out stays as it was. Without a series, linkage behaves so in every series. */
export interface AwayScript {
  readonly type: 'away';
  readonly series: Series | null;
  readonly quote?: { readonly bid: Level | null; readonly ask: Level | null };
  readonly name?: string;
  /** Refuse the next N linkage orders. */
  readonly refuse?: number;
  readonly delayMs?: number;
  /** The most that one linkage order is filled; null lifts the limit. */
  readonly fillAtMost?: number | null;
}

export type RuleCommand =
  | { readonly type: 'rule'; readonly rule: StandingRule }
  /** Without a name, all of them. */
  | { readonly type: 'clear-rules'; readonly name?: string };

export type MarketCommand = Command | CbsxScript | AwayScript | RuleCommand;
