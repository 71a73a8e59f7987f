import type { MarketRules } from '../engine/class-rules';
import type { Origin } from '../engine/commands';
import type { EngineEvent } from '../engine/events';
import type { Instrument } from '../engine/instrument';
import type { Price } from '../engine/price';
import { dialectOf } from '../fix/dictionaries';
import { FixMessage } from '../fix/message';
import { structure } from '../fix/validate';
import { Gateway } from '../gateway/gateway';
import type { Party } from '../gateway/party';
import type { TradeRef } from '../gateway/trade-amendments';
import type { HouseSettings } from '../markets/house-settings';
import { Market } from '../markets/market';
import type { MarketCommand } from '../markets/market-commands';
import type { Storage } from '../storage/storage';
import type { Parties } from './parties';

/** The version in whose form a step's message is written, whatever its party speaks. */
export const STEP_VERSION = 'FIX.5.0SP2';

/** Everything but a client's own message that can change the market. The journal stores these as JSON. */
export type TradingInput =
  /** A message that a step sends for a party; `origin` stands in for the session's. */
  | { readonly kind: 'message'; readonly party: string; readonly origin?: Origin; readonly fix: string }
  | { readonly kind: 'command'; readonly command: MarketCommand }
  | { readonly kind: 'prepare'; readonly instruments: readonly Instrument[] }
  | { readonly kind: 'disconnect'; readonly party: string; readonly cancelOrders: boolean }
  | { readonly kind: 'bust'; readonly trade: TradeRef }
  | { readonly kind: 'correct'; readonly trade: TradeRef; readonly price?: Price; readonly qty?: number };

/** The part of the configuration that decides what inputs do. */
export interface TradingSettings {
  readonly market: MarketRules;
  readonly house: HouseSettings | null;
  readonly seed: number;
}

export interface TradingState {
  readonly market: unknown;
  readonly gateway: unknown;
}

export interface TradingSurroundings {
  readonly parties: Parties;
  readonly storage: Storage;
  onEvent(event: EngineEvent): void;
  onRefusal(party: Party, text: string): void;
}

const TICK: MarketCommand = { type: 'tick' };

/** The market behind its gateway. The same inputs at the same times always leave it in the same state. */
export class Trading {
  readonly market: Market;
  readonly gateway: Gateway;
  private readonly parties: Parties;

  constructor(
    readonly settings: TradingSettings,
    readonly startMs: number,
    { parties, storage, onEvent, onRefusal }: TradingSurroundings,
  ) {
    const { market: rules, house, seed } = settings;
    this.parties = parties;
    this.market = new Market({ rules, house, seed, startMs }, (event) => {
      this.gateway.onEvent(event);
      onEvent(event);
    });
    this.gateway = new Gateway({ exchange: this.market, parties, storage, onRefusal });
  }

  receive(party: Party, message: FixMessage, nowMs: number): void {
    this.catchUp(nowMs);
    this.gateway.receive(party, message, nowMs, 'session');
  }

  /** Returns why it was refused, if it was. */
  apply(input: TradingInput, nowMs: number): string | undefined {
    this.catchUp(nowMs);
    switch (input.kind) {
      case 'message': {
        const party = this.parties.named(input.party);
        const actor = input.origin ? { ...party, member: { ...party.member, origin: input.origin } } : party;
        const message = FixMessage.from(Buffer.from(input.fix, 'latin1'));
        structure(message, dialectOf(STEP_VERSION));
        return this.gateway.receive(actor, message, nowMs, 'step');
      }
      case 'command':
        return this.market.apply(input.command, nowMs)?.text;
      case 'prepare':
        this.market.prepare(input.instruments, nowMs);
        return undefined;
      case 'disconnect': {
        const party = this.parties.named(input.party);
        const settings = { ...party.settings, cancelOnDisconnect: input.cancelOrders };
        this.gateway.onDisconnect({ ...party, settings }, nowMs);
        return undefined;
      }
      case 'bust':
        return this.gateway.bust(input.trade, nowMs);
      case 'correct':
        return this.gateway.correct(input.trade, input, nowMs);
    }
  }

  snapshot(): TradingState {
    return { market: this.market.snapshot(), gateway: this.gateway.snapshot() };
  }

  restore(state: TradingState): void {
    this.market.restore(state.market as never);
    this.gateway.restore(state.gateway as never);
  }

  /** Timers fire before the gateway looks at a request, so that it never answers from a stale order. */
  private catchUp(nowMs: number): void {
    if (nowMs !== this.market.view.nowMs || this.market.nextDueMs() <= nowMs) this.market.apply(TICK, nowMs);
  }
}
