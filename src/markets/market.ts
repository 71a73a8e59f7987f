import type { MarketRules } from '../engine/class-rules';
import type { Command, NewOrder, Refusal } from '../engine/commands';
import { Engine } from '../engine/engine';
import type { EngineEvent, Listener } from '../engine/events';
import type { Exchange, MarketView } from '../engine/exchange';
import type { Instrument } from '../engine/instrument';
import { AwayStub } from './away-stub';
import { type CbsxStatus, CbsxStub } from './cbsx-stub';
import type { Terminal } from './terminal';
import { DEFAULT_HOUSE, type HouseSettings } from './house-settings';
import { House } from './house/house';
import type { AwayScript, CbsxScript, MarketCommand } from './market-commands';
import type { StandingRule } from './standing-rules/standing-rule';
import { StandingRules } from './standing-rules/standing-rules';

export interface MarketSettings {
  readonly rules: MarketRules;
  readonly house: HouseSettings | null;
  readonly seed: number;
  readonly startMs: number;
}

interface MarketSnapshot {
  readonly nowMs: number;
  readonly engine: unknown;
  readonly cbsx: unknown;
  readonly away: unknown;
  readonly house: unknown;
  readonly standingRules: unknown;
}

const TICK: Command = { type: 'tick' };

/** The engine and the world around it (CBSX, the away market, the house, standing rules) behind one door. */
export class Market implements Exchange {
  private readonly cbsx = new CbsxStub();
  private readonly away = new AwayStub();
  private readonly engine: Engine;
  private readonly house: House | null;
  private readonly standingRules: StandingRules;
  private nowMs: number;
  private lastOrderId = 0;

  constructor({ rules, house, seed, startMs }: MarketSettings, listener: Listener) {
    this.nowMs = startMs;
    this.engine = new Engine(rules, { cbsx: this.cbsx, away: this.away }, (event) => {
      this.observe(event);
      listener(event);
    });
    this.engine.apply(TICK, startMs);
    const terminal: Terminal = {
      view: () => this.engine.view,
      nowMs: () => this.nowMs,
      send: (command) => this.engine.apply(command, this.nowMs),
      enter: (order) => this.enter(order),
      scriptCbsx: (script) => this.scriptCbsx(script),
    };
    this.house = house && new House(terminal, house, rules, seed);
    this.standingRules = new StandingRules(terminal, house ?? DEFAULT_HOUSE, (command) =>
      this.trade(command),
    );
  }

  get view(): MarketView {
    return this.engine.view;
  }

  apply(command: MarketCommand, nowMs: number): Refusal | undefined {
    this.advanceTo(nowMs);
    const refusal = this.dispatch(command);
    this.house?.settle();
    return refusal;
  }

  nextDueMs(): number {
    const dueMs = Math.min(this.engine.nextDueMs(), this.standingRules.nextDueMs());
    return this.house ? Math.min(dueMs, this.house.nextDueMs()) : dueMs;
  }

  /** Lists the instruments and lets the house quote them. Those that cannot trade here are passed over. */
  prepare(instruments: readonly Instrument[], nowMs: number): void {
    this.apply(TICK, nowMs);
    for (const instrument of instruments) {
      if (instrument.kind === 'option' && this.engine.list(instrument)) continue;
      this.house?.prepare(instrument);
    }
    this.house?.settle();
  }

  cbsxStatus(symbol: string): CbsxStatus {
    return this.cbsx.status(symbol);
  }

  /** The standing rules in force, oldest first, each with the `times` that it has left. */
  rules(): readonly StandingRule[] {
    return this.standingRules.list();
  }

  snapshot(): unknown {
    return {
      nowMs: this.nowMs,
      engine: this.engine.snapshot(),
      cbsx: this.cbsx.snapshot(),
      away: this.away.snapshot(),
      house: this.house?.snapshot() ?? null,
      standingRules: this.standingRules.snapshot(),
    } satisfies MarketSnapshot;
  }

  restore(snapshot: unknown): void {
    const saved = snapshot as MarketSnapshot;
    this.nowMs = saved.nowMs;
    this.cbsx.restore(saved.cbsx);
    this.away.restore(saved.away);
    this.engine.restore(saved.engine);
    if (saved.house !== null) this.house?.restore(saved.house);
    this.standingRules.restore(saved.standingRules);
  }

  /** One timer at a time, so that each finds the market as the ones before have left it. */
  private advanceTo(nowMs: number): void {
    if (this.nextDueMs() <= nowMs) this.house?.skipTowards(nowMs);
    for (let dueMs = this.nextDueMs(); dueMs <= nowMs; dueMs = this.nextDueMs()) {
      const isEngines = this.engine.nextDueMs() === dueMs;
      this.moveClock(Math.max(this.nowMs, dueMs));
      if (!isEngines && this.standingRules.nextDueMs() === dueMs) this.standingRules.fireNext();
      else if (!isEngines) this.house?.fireNext();
      this.house?.settle();
    }
    if (nowMs > this.nowMs) this.moveClock(nowMs);
  }

  private moveClock(nowMs: number): void {
    this.nowMs = nowMs;
    this.engine.apply(TICK, nowMs);
  }

  private dispatch(command: MarketCommand): Refusal | undefined {
    switch (command.type) {
      case 'order':
      case 'cancel':
      case 'replace':
        return this.standingRules.isEmpty() ? this.trade(command) : this.standingRules.answer(command);
      case 'cbsx':
        this.house?.yieldStock(command);
        return void this.scriptCbsx(command);
      case 'away':
        return void this.scriptAway(command);
      case 'rule':
        return this.standingRules.add(command.rule);
      case 'clear-rules':
        return this.standingRules.clear(command.name);
      default:
        return this.trade(command);
    }
  }

  private trade(command: Command): Refusal | undefined {
    if (!this.house) return this.engine.apply(command, this.nowMs);
    this.house.before(command);
    const refusal = this.engine.apply(command, this.nowMs);
    this.house.after(command, refusal !== undefined, this.lastOrderId);
    return refusal;
  }

  private enter(order: NewOrder): number | Refusal {
    return this.engine.apply(order, this.nowMs) ?? this.lastOrderId;
  }

  private scriptCbsx(script: CbsxScript): void {
    this.cbsx.script(script);
    this.engine.outsideChanged(script.symbol, this.nowMs);
  }

  private scriptAway(script: AwayScript): void {
    this.house?.yieldToAway(script);
    this.away.script(script);
    if (script.series) this.engine.outsideChanged(script.series.key, this.nowMs);
  }

  private observe(event: EngineEvent): void {
    if (event.type === 'accepted' || event.type === 'pending-new') this.lastOrderId = event.order.id;
    else this.house?.observe(event);
  }
}
