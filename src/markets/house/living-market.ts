import type { MarketRules } from '../../engine/class-rules';
import { type Series, stockOf } from '../../engine/instrument';
import { CENT, type Price } from '../../engine/price';
import type { Terminal } from '../terminal';
import type { HouseSettings } from '../house-settings';
import { chainOf } from './chain';
import { CustomerFlow } from './customer-flow';
import type { Makers } from './makers';
import { SeededRandom } from './seeded-random';

/** Of one jump of the clock, only as much is played as takes this many orders and requotes. */
export const MAX_CATCH_UP_ACTIONS = 30_000;

const TRADING_YEAR_MS = 252 * 6.5 * 3_600_000;
/** A market whose stock stands still must yet replace the series that expire. */
const STILL_INTERVAL_MS = 3_600_000;
const MIN_STOCK_PRICE: Price = 10 * CENT;
const MAX_STOCK_PRICE: Price = 10_000_000 * CENT;

interface State {
  lastStepMs: number | null;
  nextStepMs: number;
  /** Has a fraction, so that rates above 1,000 a second keep their mean. */
  nextOrderMs: number;
  /** For each class that has any, the series that customers trade. */
  chains: (readonly Series[])[];
}

/** A seeded random walk of the stock, the chain quoted around it, and customers who trade. */
export class LivingMarket {
  private readonly random: SeededRandom;
  private readonly flow: CustomerFlow;
  private readonly symbols: readonly string[];
  private readonly stepMs: number;
  private state: State;

  constructor(
    private readonly terminal: Terminal,
    private readonly makers: Makers,
    private readonly settings: HouseSettings,
    private readonly rules: MarketRules,
    seed: number,
  ) {
    this.random = new SeededRandom(seed);
    this.flow = new CustomerFlow(terminal, makers, this.random);
    const classes = Object.keys(rules.classes);
    this.symbols = settings.symbols.length > 0 ? settings.symbols : classes.length > 0 ? classes : ['XYZ'];
    this.stepMs = Math.max(1, settings.walkIntervalMs ?? STILL_INTERVAL_MS);
    this.state = {
      lastStepMs: null,
      nextStepMs: terminal.nowMs(),
      nextOrderMs: terminal.nowMs(),
      chains: [],
    };
  }

  nextDueMs(): number {
    const { nextStepMs, nextOrderMs } = this.state;
    return this.settings.ordersPerSecond > 0 ? Math.min(nextStepMs, Math.ceil(nextOrderMs)) : nextStepMs;
  }

  fireNext(): void {
    const { state } = this;
    if (state.nextStepMs === this.nextDueMs()) return this.step();
    state.nextOrderMs += (this.random.wait() * 1000) / this.settings.ordersPerSecond;
    if (state.chains.length > 0) this.flow.sendOrder(this.random.pick(state.chains));
  }

  /** Leaves out the start of a very long jump. The stock crosses the gap in one large step. */
  skipTowards(targetMs: number): void {
    const { state } = this;
    // Before the first step nothing is posted yet, and a chain has about this many series.
    const posts = Math.max(this.makers.posts.size, 30 * this.symbols.length);
    const actionsPerMs = posts / this.stepMs + this.settings.ordersPerSecond / 1000;
    const resumeMs = targetMs - Math.floor(MAX_CATCH_UP_ACTIONS / actionsPerMs);
    if (resumeMs <= this.nextDueMs()) return;
    state.nextStepMs = resumeMs;
    state.nextOrderMs = resumeMs;
  }

  snapshot(): unknown {
    return { ...this.state, random: this.random.state, restingIds: [...this.flow.restingIds] };
  }

  restore(snapshot: unknown): void {
    const { random, restingIds, ...state } = snapshot as State & { random: number; restingIds: number[] };
    this.state = state;
    this.random.state = random;
    this.flow.restingIds = [...restingIds];
  }

  private step(): void {
    const { state, makers } = this;
    const nowMs = this.terminal.nowMs();
    if (state.lastStepMs !== null && this.settings.walkIntervalMs !== null)
      this.walk(nowMs - state.lastStepMs);
    state.lastStepMs = nowMs;
    state.nextStepMs = nowMs + this.stepMs;
    for (const post of makers.posts.values())
      if (this.terminal.view().checkInstrument(post.instrument)?.code === 'expired') makers.retire(post);
      else makers.reprice(post);
    state.chains = this.symbols.map((symbol) => this.list(symbol)).filter((chain) => chain.length > 0);
  }

  private walk(elapsedMs: number): void {
    const years = Math.min(1, elapsedMs / TRADING_YEAR_MS);
    const deviation = (this.settings.volatilityPercent / 100) * Math.sqrt(years);
    for (const post of this.makers.posts.values()) {
      if (post.instrument.kind !== 'stock' || post.yielded) continue;
      const price = Math.round(post.value * Math.exp(deviation * this.random.gaussian()));
      post.value = Math.min(Math.max(price, MIN_STOCK_PRICE), MAX_STOCK_PRICE);
    }
  }

  private list(symbol: string): Series[] {
    const { makers } = this;
    const { classes } = this.rules;
    makers.prepare(stockOf(symbol));
    const listed = Object.hasOwn(classes, symbol) ? classes[symbol].series : null;
    const chain = listed ?? chainOf(symbol, makers.stockPrice(symbol), this.terminal.nowMs());
    return chain.filter((series) => makers.prepare(series));
  }
}
