import { type ClassRules, DEFAULT_CLASS_RULES } from '../../src/engine/class-rules';
import type { Command, Member, OrderTerms, Refusal } from '../../src/engine/commands';
import { Engine } from '../../src/engine/engine';
import { type Leg, parseSeries, type Side, stockOf } from '../../src/engine/instrument';
import { formatPrice, parsePrice } from '../../src/engine/price';
import { AwayStub } from '../../src/markets/away-stub';
import { CbsxStub } from '../../src/markets/cbsx-stub';

export const START_MS = Date.UTC(2009, 10, 9, 14, 30);
export const CALL = 'XYZ 2030-01-18 50 C';

export const px = (text: string) => parsePrice(text)!;
export const instrument = (text: string) => parseSeries(text) ?? stockOf(text);

/** `buy 100 XYZ` or `sell 1 XYZ 2030-01-18 50 C`. */
export function leg(text: string): Leg {
  const [side, ratio, ...name] = text.split(' ');
  return { side: side as Side, ratio: Number(ratio), instrument: instrument(name.join(' ')) };
}

/** MM1 is a market maker, BD1 a broker-dealer, and anyone else a customer. `BD1@F` belongs to firm F. */
export function member(name: string): Member {
  const [id, firm = id] = name.split('@');
  return {
    id,
    firm,
    origin: id.startsWith('MM') ? 'market-maker' : id.startsWith('BD') ? 'broker-dealer' : 'customer',
  };
}

/** `10@1.05`, or nothing. */
export function level(text: string | null | undefined) {
  if (!text) return null;
  const [size, price] = text.split('@');
  return { size: Number(size), price: px(price), ticket: null };
}

export type Extra = Partial<Omit<OrderTerms, 'legs'>> & { on?: string; legs?: string[] };

/** `buy 10@1.05`, or `sell 10` for a market order. */
export function terms(who: string, text: string, { on = CALL, legs, ...extra }: Extra = {}): OrderTerms {
  const [side, qty, price] = text.split(/[ @]/);
  return {
    instrument: legs ? null : instrument(on),
    legs: legs?.map(leg) ?? null,
    side: side as Side,
    short: false,
    qty: Number(qty),
    price: price ? px(price) : null,
    stopPrice: null,
    timeInForce: 'day',
    expireMs: null,
    allOrNone: false,
    origin: member(who).origin,
    solicited: false,
    preferred: null,
    auction: false,
    ...extra,
  };
}

/** An engine with one class, XYZ, and a record of its events as they were when they happened. */
export class Harness {
  nowMs = START_MS;
  events: any[] = [];
  engine!: Engine;
  awayMarket!: AwayStub;
  cbsx!: CbsxStub;
  readonly rules: ClassRules;

  constructor(rules: Partial<ClassRules> = {}) {
    this.rules = { ...DEFAULT_CLASS_RULES, ...rules };
    this.boot();
  }

  get view() {
    return this.engine.view;
  }

  /** Goes on with a new engine, restored from a snapshot that has been through JSON. */
  restart() {
    const parts = () => [this.awayMarket, this.cbsx, this.engine];
    const saved = JSON.parse(JSON.stringify(parts().map((part) => part.snapshot())));
    this.boot();
    parts().forEach((part, index) => part.restore(saved[index]));
  }

  apply(command: Command): Refusal | undefined {
    return this.engine.apply(command, this.nowMs);
  }

  must(command: Command) {
    const refusal = this.apply(command);
    if (refusal) throw new Error(`Refused (${refusal.code}): ${refusal.text}`);
  }

  advance(ms: number) {
    this.nowMs += ms;
    this.must({ type: 'tick' });
  }

  tryOrder(who: string, text: string, extra: Extra = {}, hold?: 'open' | 'pending') {
    return this.apply({
      type: 'order',
      member: member(who),
      terms: terms(who, text, extra),
      ticket: null,
      hold,
    });
  }

  /** Returns the order's id. */
  order(who: string, text: string, extra: Extra = {}, hold?: 'open' | 'pending'): number {
    const from = this.events.length;
    const refusal = this.tryOrder(who, text, extra, hold);
    if (refusal) throw new Error(`Refused (${refusal.code}): ${refusal.text}`);
    return this.events.slice(from).find(({ type }) => type === 'accepted' || type === 'pending-new').order.id;
  }

  tryQuote(
    who: string,
    bid: string | null,
    ask: string | null,
    { on = CALL, legs, style = 'firm' }: any = {},
  ) {
    const what = { instrument: legs ? null : instrument(on), legs: legs?.map(leg) ?? null };
    return this.apply({
      type: 'quote',
      member: member(who),
      ...what,
      bid: level(bid),
      ask: level(ask),
      style,
    });
  }

  quote(who: string, bid: string | null, ask: string | null, options: any = {}) {
    const refusal = this.tryQuote(who, bid, ask, options);
    if (refusal) throw new Error(`Refused (${refusal.code}): ${refusal.text}`);
  }

  cancel(orderId: number) {
    return this.apply({ type: 'cancel', orderId, cause: 'requested' });
  }

  replace(orderId: number, change: Partial<OrderTerms>) {
    return this.apply({ type: 'replace', orderId, terms: { ...this.view.order(orderId)!.terms, ...change } });
  }

  /** To the latest auction or flash, unless one is named. */
  respond(
    who: string,
    bid: string | null,
    ask: string | null,
    auctionId = this.of('auction-started').at(-1).notice.auctionId,
  ) {
    const from = member(who);
    return this.apply({
      type: 'respond',
      member: from,
      auctionId,
      origin: from.origin,
      bid: level(bid),
      ask: level(ask),
    });
  }

  away(bid: string | null, ask: string | null, behaviour: object = {}, on = CALL) {
    const quote = { bid: level(bid), ask: level(ask) };
    this.awayMarket.script({ type: 'away', series: parseSeries(on)!, quote, ...behaviour });
    this.engine.outsideChanged(on, this.nowMs);
  }

  of(type: string) {
    return this.events.filter((event) => event.type === type);
  }

  /** One order's fills, as `10@1.05`, with the market if it is not the venue. */
  fills(orderId: number): string[] {
    return this.of('filled')
      .filter(({ order }) => order.id === orderId)
      .map(
        ({ fill }) =>
          `${fill.qty}@${formatPrice(fill.price)}${fill.market === 'XCBO' ? '' : ` ${fill.market}`}`,
      );
  }

  /** How many contracts each member has bought or sold. */
  traded(side: Side): Record<string, number> {
    const totals: Record<string, number> = {};
    for (const { order, fill } of this.of('filled'))
      if (order.terms.side === side) totals[order.member.id] = (totals[order.member.id] ?? 0) + fill.qty;
    return totals;
  }

  /** The kinds of event that an order has had, without its notes. */
  story(orderId: number): string[] {
    return this.events
      .filter(({ order, type }) => order?.id === orderId && type !== 'note')
      .map(({ type }) => type);
  }

  /** What is displayed: `30@1.05 10@1.00 | 20@1.20`. */
  shown(key = CALL): string {
    const { bids, asks } = this.view.depth(key);
    const show = (levels: typeof bids) =>
      levels.map(({ size, price }) => `${size}@${formatPrice(price)}`).join(' ');
    return `${show(bids)} | ${show(asks)}`.trim();
  }

  private boot() {
    this.awayMarket = new AwayStub();
    this.cbsx = new CbsxStub();
    const rules = { classes: { XYZ: this.rules }, openClass: null };
    this.engine = new Engine(rules, { away: this.awayMarket, cbsx: this.cbsx }, (event) =>
      this.record(event),
    );
  }

  private record(event: any) {
    const copy = { ...event, atMs: this.view.nowMs - START_MS };
    if (event.order) {
      const { id, kind, member, terms, filledQty, leavesQty, place, pendingChange, ticket } = event.order;
      copy.order = { id, kind, member, terms, filledQty, leavesQty, place, pendingChange, ticket };
    }
    if (event.fill) {
      const explanations = event.fill.explanations.map(({ text, shares }: any) => ({ text, shares }));
      copy.fill = { ...event.fill, explanations };
    }
    this.events.push(copy);
  }
}
