import { type ClassRules, DEFAULT_CLASS_RULES } from '../../src/engine/class-rules';
import type { Member, OrderTerms } from '../../src/engine/commands';
import { type Instrument, type Leg, parseSeries, type Side, stockOf } from '../../src/engine/instrument';
import { formatPrice, parsePrice } from '../../src/engine/price';
import { DEFAULT_HOUSE, type HouseSettings } from '../../src/markets/house-settings';
import { Market } from '../../src/markets/market';
import type { MarketCommand } from '../../src/markets/market-commands';

export const START_MS = Date.parse('2009-11-09T14:30:00Z');
export const CALL = parseSeries('XYZ 2009-12-18 50 C')!;
export const FAR_CALL = parseSeries('XYZ 2009-12-18 55 C')!;
export const STOCK = stockOf('XYZ');
export const SPREAD: Leg[] = [
  { instrument: CALL, ratio: 1, side: 'buy' },
  { instrument: FAR_CALL, ratio: 1, side: 'sell' },
];
export const BUY_WRITE: Leg[] = [
  { instrument: STOCK, ratio: 100, side: 'buy' },
  { instrument: CALL, ratio: 1, side: 'sell' },
];

export const px = (text: string) => parsePrice(text)!;
export const level = (price: string, size: number) => ({ price: px(price), size });
const memberOf = (id: string): Member => ({
  id,
  firm: id,
  origin: id.startsWith('MM') ? 'market-maker' : 'customer',
});

interface Options {
  house?: Partial<HouseSettings> | null;
  rules?: Partial<ClassRules>;
  /** Only XYZ is listed. */
  closed?: boolean;
  seed?: number;
}

/** A market whose events are kept as lines. */
export class TestMarket {
  readonly market: Market;
  /** What the owners of orders are told. */
  readonly reports: string[] = [];
  readonly tape: string[] = [];
  nowMs = START_MS;
  lastId = 0;

  constructor(private readonly options: Options = {}) {
    const { house = {}, closed = false, seed = 1 } = options;
    const own = { ...DEFAULT_CLASS_RULES, ...options.rules };
    const rules = closed ? { classes: { XYZ: own }, openClass: null } : { classes: {}, openClass: own };
    const settings = { rules, house: house && { ...DEFAULT_HOUSE, ...house }, seed, startMs: START_MS };
    this.market = new Market(settings, (event) => {
      const atMs = this.market.view.nowMs - START_MS;
      if (event.type === 'trade')
        this.tape.push(`${atMs} ${event.key} ${event.qty}@${formatPrice(event.price)}`);
      if (!('order' in event) || event.order.ticket === null || event.type === 'note') return;
      if (event.type === 'accepted' || event.type === 'pending-new') this.lastId = event.order.id;
      const what =
        event.type === 'filled' ? `${event.fill.qty}@${formatPrice(event.fill.price)}` : event.type;
      this.reports.push(`${atMs} ${event.order.member.id} ${what}`);
    });
  }

  apply(command: MarketCommand) {
    return this.market.apply(command, this.nowMs);
  }

  advance(ms: number) {
    this.nowMs += ms;
    this.apply({ type: 'tick' });
  }

  order(
    party: string,
    side: Side,
    qty: number,
    what: Instrument | Leg[],
    price?: string,
    more?: Partial<OrderTerms>,
  ) {
    const terms: OrderTerms = {
      instrument: Array.isArray(what) ? null : what,
      legs: Array.isArray(what) ? what : null,
      side,
      short: false,
      qty,
      price: price === undefined ? null : px(price),
      stopPrice: null,
      timeInForce: 'day',
      expireMs: null,
      allOrNone: false,
      origin: 'customer',
      solicited: false,
      preferred: null,
      auction: false,
      ...more,
    };
    return this.apply({ type: 'order', member: memberOf(party), terms, ticket: party });
  }

  cancel(orderId = this.lastId) {
    return this.apply({ type: 'cancel', orderId, cause: 'requested' });
  }

  quote(party: string, instrument: Instrument, bid: string, ask: string, size: number) {
    const [bidSide, askSide] = [bid, ask].map((price) => ({ ...level(price, size), ticket: party }));
    const member = memberOf(party);
    return this.apply({
      type: 'quote',
      member,
      instrument,
      legs: null,
      bid: bidSide,
      ask: askSide,
      style: 'firm',
    });
  }

  withdraw(party: string) {
    return this.apply({ type: 'cancel-quotes', member: memberOf(party) });
  }

  top({ key }: { key: string }) {
    const { bids, asks } = this.market.view.depth(key, 1);
    return [bids, asks]
      .map(([best]) => (best ? `${best.size}@${formatPrice(best.price)}` : 'none'))
      .join(' ');
  }

  filledQty() {
    return this.reports.reduce((sum, line) => sum + Number(/(\d+)@/.exec(line)?.[1] ?? 0), 0);
  }

  /** A fresh market that has only this one's snapshot, as JSON keeps it. */
  restarted() {
    const next = new TestMarket(this.options);
    next.market.restore(JSON.parse(JSON.stringify(this.market.snapshot())));
    next.nowMs = this.nowMs;
    return next;
  }
}
