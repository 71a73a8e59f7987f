import { DEFAULT_CLASS_RULES } from '../../../src/engine/class-rules';
import { CENT, formatPrice } from '../../../src/engine/price';
import { Harness, leg, level, member, px } from '../harness';

export const C50 = 'XYZ 2030-01-18 50 C';
export const C55 = 'XYZ 2030-01-18 55 C';
export const P50 = 'XYZ 2030-01-18 50 P';

export const SPREAD = { legs: [`buy 1 ${C50}`, `sell 1 ${C55}`] };
export const BUY_WRITE = { legs: ['buy 100 XYZ', `sell 1 ${C50}`] };
export const keyOf = ({ legs }) => legs.join(', ');

const COA = {
  intervalMs: 1000,
  netTick: CENT,
  preferred: false,
  maxTicksAway: null,
  minSize: null,
  types: null,
};

/** A harness whose `cob` and `coa` rules need only name what differs from the defaults. */
export class Venue extends Harness {
  constructor({ cob = {}, coa = null, ...rules }: any = {}) {
    super({ ...rules, cob: { ...DEFAULT_CLASS_RULES.cob, ...cob }, coa: coa && { ...COA, ...coa } });
  }

  script(behaviour: object) {
    this.cbsx.script({ type: 'cbsx', symbol: 'XYZ', ...behaviour });
    this.engine.outsideChanged('XYZ', this.nowMs);
  }

  stock(bid: string | null, ask: string | null, behaviour: object = {}) {
    this.script({ quote: { bid: level(bid), ask: level(ask) }, ...behaviour });
  }

  /** The leg books offer the spread at 1.00 for that size, and bid 0.60. */
  legsOffer(size: number, who = 'MML') {
    this.quote(who, `${size}@1.90`, `${size}@2.10`, { on: C50 });
    this.quote(who, `${size}@1.10`, `${size}@1.30`, { on: C55 });
  }

  floor(orderId: number, action: any) {
    return this.apply({ type: 'floor', orderId, action });
  }

  voice(who: string, text: string) {
    return { member: member(who), ...level(text) };
  }

  /** Whom the order's packages went to, in order: `legs 10`, `MM1 35`. */
  contras(orderId: number): string[] {
    const fills = this.of('filled');
    return fills
      .filter(({ order }) => order.id === orderId)
      .map(({ fill }) => {
        const other = fills.find(
          (each) => each.fill.tradeId === fill.tradeId && each.order.id !== orderId && each.fill.legs,
        );
        return `${other?.order.member.id ?? 'legs'} ${fill.qty}`;
      });
  }

  /** The order's leg fills: `0: buy 300@50.00 CBSX`. */
  legFills(orderId: number): string[] {
    return this.of('filled')
      .filter(({ order }) => order.id === orderId)
      .flatMap(({ fill }) => fill.legs)
      .map(
        ({ legIndex, side, qty, price, market }) =>
          `${legIndex}: ${side} ${qty}@${formatPrice(price)} ${market}`,
      );
  }

  notes(orderId: number): string {
    return this.of('note')
      .filter(({ order }) => order.id === orderId)
      .map(({ text }) => text)
      .join('\n');
  }

  place(orderId: number) {
    return this.view.order(orderId)?.place ?? 'done';
  }
}

export { leg, member, px };
