import type { MarketRules } from './class-rules';
import type { Command, Refusal, Respond } from './commands';
import { Core, type SavedCore } from './core';
import { EngineView } from './engine-view';
import type { Listener } from './events';
import type { Exchange, MarketView } from './exchange';
import type { Series } from './instrument';
import { openDesks, type Outside } from './open-desks';
import type { DeskName, Order } from './order';
import { cancel, checkNoChangeWaits, newOrder, workOnFloor } from './order-entry';
import { cancelOrder, replaceOrder, route, unlock } from './order-flow';
import { checkSides, Quotes, withoutEmptySides } from './quotes';
import { reject, release, scriptedFill, unfill } from './scripted-orders';
import type { Timer } from './timers';
import { close, expireSeries, halt, resume } from './trading-day';

type OrderCommand = Extract<Command, { orderId: number }>;

interface SavedEngine {
  readonly core: SavedCore;
  readonly desks: Readonly<Record<DeskName, unknown>>;
}

const DAY_MS = 86_400_000;
const DESK_NAMES = ['simple', 'stock', 'complex'] as const;

/** The exchange: commands in, events out. The same commands at the same times always give the same events. */
export class Engine implements Exchange {
  private core: Core;
  private quotes: Quotes;
  private readonly engineView: EngineView;
  private nextMidnightMs = -Infinity;

  constructor(
    private readonly rules: MarketRules,
    private readonly outside: Outside,
    private readonly listener: Listener,
  ) {
    this.core = this.newCore();
    this.quotes = new Quotes(this.core);
    this.engineView = new EngineView(this.core, this.quotes, outside.away);
  }

  get view(): MarketView {
    return this.engineView;
  }

  apply(command: Command, nowMs: number): Refusal | undefined {
    this.advance(nowMs);
    const refusal = this.carryOut(command);
    this.settle();
    if (this.nextDueMs() <= this.core.nowMs) this.advance(nowMs);
    return refusal;
  }

  nextDueMs(): number {
    return this.core.timers.nextDueMs;
  }

  /** A script has changed CBSX or the away market. Let time pass up to `nowMs` before making the change. */
  outsideChanged(key: string, nowMs: number): void {
    this.advance(nowMs);
    this.engineView.version++;
    for (const name of DESK_NAMES) this.core.desks[name].outsideChanged?.(key);
    this.settle();
  }

  list(series: Series): Refusal | undefined {
    const refusal = this.core.listings.check(series);
    if (!refusal) this.core.listings.list(series);
    return refusal;
  }

  /** Shares the orders' tickets with the engine, so write it out before the next command. */
  snapshot(): unknown {
    const { simple, stock, complex } = this.core.desks;
    const desks = { simple: simple.snapshot(), stock: stock.snapshot(), complex: complex.snapshot() };
    return { core: this.core.snapshot(), desks } satisfies SavedEngine;
  }

  restore(snapshot: unknown): void {
    const saved = snapshot as SavedEngine;
    const core = (this.core = this.engineView.core = this.newCore());
    this.engineView.version++;
    core.restore(saved.core);
    this.setDate();
    for (const name of DESK_NAMES) core.desks[name].restore(saved.desks[name]);
    for (const book of core.changedBooks.splice(0)) book.changed = false;
    this.quotes = this.engineView.quotes = new Quotes(core);
    this.quotes.rebuild();
  }

  private newCore(): Core {
    const core = new Core(this.rules, this.listener);
    core.desks = openDesks(core, this.outside);
    return core;
  }

  private advance(nowMs: number): void {
    const { timers } = this.core;
    while (timers.nextDueMs <= nowMs) {
      if (this.setTime(timers.nextDueMs)) continue;
      this.fire(timers.takeNext());
      this.settle();
    }
    this.setTime(nowMs);
  }

  /** Time never runs backwards. Returns whether a new date began, which may have ended orders and timers. */
  private setTime(nowMs: number): boolean {
    if (nowMs > this.core.nowMs) this.core.nowMs = nowMs;
    if (this.core.nowMs < this.nextMidnightMs) return false;
    this.setDate();
    expireSeries(this.core);
    this.settle();
    return true;
  }

  private setDate(): void {
    const { nowMs, listings } = this.core;
    listings.today = new Date(nowMs).toISOString().slice(0, 10);
    this.nextMidnightMs = (Math.floor(nowMs / DAY_MS) + 1) * DAY_MS;
  }

  private fire(timer: Timer): void {
    const { core } = this;
    if (timer.owner !== 'engine') return core.desks[timer.owner].onTimer?.(timer);
    cancelOrder(
      core,
      core.orders.get(timer.subject as number)!,
      'expired',
      'The order has reached its expiry time.',
    );
  }

  /** Follows up what a command or a timer has made possible, until nothing is left to do. */
  private settle(): void {
    const { core } = this;
    const { freed, changedBooks, stops, desks } = core;
    for (;;) {
      if (freed.length > 0) {
        for (const order of freed.splice(0)) if (order.waiting && !order.isBusy) unlock(core, order);
      } else if (changedBooks.length > 0) {
        this.engineView.version++;
        for (const book of changedBooks.length === 1 ? [changedBooks.pop()!] : changedBooks.splice(0)) {
          book.changed = false;
          desks.simple.bookChanged(book);
          desks.stock.bookChanged(book);
          desks.complex.bookChanged(book);
        }
      } else if (stops.elected.length > 0) {
        for (const order of stops.elected.splice(0)) this.enterElected(order);
      } else return;
    }
  }

  private enterElected(order: Order): void {
    if (order.place !== 'stops') return;
    this.core.stamp(order);
    order.place = 'book';
    this.core.note(order, 'Elected by a trade at or through its stop price.');
    route(this.core, order);
  }

  private carryOut(command: Command): Refusal | undefined {
    const { core } = this;
    switch (command.type) {
      case 'order':
        return newOrder(core, command);
      case 'quote':
        return this.quotes.quote(command);
      case 'cancel-quotes':
        return this.quotes.cancel(command);
      case 'respond':
        return this.respond(withoutEmptySides(command));
      case 'halt':
        return halt(core, command.scope);
      case 'resume':
        return resume(core, command.scope);
      case 'close':
        close(core);
        this.quotes.rebuild();
        return undefined;
      case 'disconnected':
        for (const name of DESK_NAMES) core.desks[name].disconnected?.(command.memberId);
        return undefined;
      case 'unfill':
        return unfill(core, command.qtyByOrderId);
      case 'tick':
        return undefined;
      default:
        return this.change(command);
    }
  }

  private change(command: OrderCommand): Refusal | undefined {
    const { core } = this;
    const order = core.orders.get(command.orderId);
    if (!order)
      return { code: 'unknown-order', text: 'The order is not working: it is filled, cancelled or unknown.' };
    switch (command.type) {
      case 'cancel':
        return cancel(core, order, command);
      case 'replace':
        if (order.kind !== 'order')
          return { code: 'unsupported', text: 'To change a quote, send a new one.' };
        return checkNoChangeWaits(order) ?? replaceOrder(core, order, command.terms);
      case 'floor':
        return workOnFloor(core, order, command);
      case 'fill':
        return scriptedFill(core, order, command);
      case 'release':
        return release(core, order, command.to);
      case 'reject':
        return reject(core, order, command.text);
    }
  }

  private respond(response: Respond): Refusal | undefined {
    for (const name of DESK_NAMES) {
      const desk = this.core.desks[name];
      const auction = desk.auction?.(response.auctionId);
      if (auction) return checkSides(response, auction.notice) ?? desk.respond!(response);
    }
    return {
      code: 'unknown-auction',
      text: 'No such auction or flash is running. Respond with the id in its notice, before it ends.',
    };
  }
}
