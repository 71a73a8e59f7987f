import type { AwayMarket } from '../engine/away-market';
import type { Level } from '../engine/exchange';
import { opposite, type Side } from '../engine/instrument';
import { accepts } from '../engine/order';
import type { Price } from '../engine/price';
import type { AwayScript } from './market-commands';

interface Behaviour {
  name: string;
  /** Linkage orders still to be refused. */
  refuse: number;
  delayMs: number;
  fillAtMost: number | null;
}

export interface AwayStatus extends Readonly<Behaviour> {
  readonly bid: Level | null;
  readonly ask: Level | null;
}

/** A series' own behaviour overrides the general one. */
type SeriesState = Partial<Behaviour> & Record<Side, Level | null>;

interface SavedAway {
  readonly general: Behaviour;
  readonly series: readonly [string, SeriesState][];
}

const BEHAVIOURS = ['name', 'refuse', 'delayMs', 'fillAtMost'] as const;

const unlessEmpty = (level: Level | null): Level | null => (level && level.size > 0 ? level : null);

/** An options exchange that does what the tester has scripted. */
export class AwayStub implements AwayMarket {
  private general: Behaviour = { name: 'AWAY', refuse: 0, delayMs: 0, fillAtMost: null };
  private series = new Map<string, SeriesState>();

  script(script: AwayScript): void {
    const own = script.series && (this.series.get(script.series.key) ?? { buy: null, sell: null });
    if (own) this.series.set(script.series.key, own);
    if (own && script.quote) {
      own.buy = unlessEmpty(script.quote.bid);
      own.sell = unlessEmpty(script.quote.ask);
    }
    for (const name of BEHAVIOURS) {
      if (script[name] === undefined) continue;
      Object.assign(own ?? this.general, { [name]: script[name] });
      if (!own) for (const state of this.series.values()) delete state[name];
    }
  }

  status(key: string): AwayStatus {
    const { buy, sell, ...own } = this.series.get(key) ?? { buy: null, sell: null };
    return { ...this.general, ...own, bid: buy, ask: sell };
  }

  quote(key: string, side: Side): Level | null {
    return this.series.size === 0 ? null : (this.series.get(key)?.[side] ?? null);
  }

  name(key: string): string {
    return this.status(key).name;
  }

  delayMs(key: string): number {
    return this.status(key).delayMs;
  }

  link(key: string, side: Side, qty: number, limit: Price, allOrNone: boolean): Level | 'refused' | null {
    const own = this.series.get(key);
    const { refuse, fillAtMost } = this.status(key);
    if (refuse > 0) {
      (own?.refuse === undefined ? this.general : own).refuse = refuse - 1;
      return 'refused';
    }
    const level = own?.[opposite(side)];
    if (!level || !accepts(side, limit, level.price)) return null;
    const size = Math.min(qty, level.size, fillAtMost ?? qty);
    if (allOrNone && size < qty) return null;
    own[opposite(side)] = unlessEmpty({ price: level.price, size: level.size - size });
    return unlessEmpty({ price: level.price, size });
  }

  snapshot(): unknown {
    return structuredClone<SavedAway>({ general: this.general, series: [...this.series] });
  }

  restore(snapshot: unknown): void {
    const { general, series } = structuredClone(snapshot as SavedAway);
    this.general = general;
    this.series = new Map(series);
  }
}
