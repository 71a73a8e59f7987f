import type { Member, OrderTerms } from '../../engine/commands';
import { SHARES_PER_CONTRACT } from '../../engine/complex/normal-form';
import { roundDown, roundUp } from '../../engine/complex/whole-numbers';
import { type Leg, type Series, type Side, stockOf } from '../../engine/instrument';
import { CENT, type Price } from '../../engine/price';
import type { Terminal } from '../terminal';
import { leggedPrice } from './answer-notice';
import type { Makers, Post } from './makers';
import type { SeededRandom } from './seeded-random';
import { priceAbove, priceBelow } from './spread';

/** Each order that may rest pushes out the one placed this many before it. */
export const MAX_RESTING_ORDERS = 200;

const CUSTOMER: Member = { id: 'HOUSE-FLOW', firm: 'HOUSE-FLOW', origin: 'customer' };
const QUANTITIES = [1, 1, 2, 3, 5, 5, 10, 10, 20, 50];
const COMPLEX_SHARE = 0.15;
const STOCK_SHARE = 0.1;
/** Valid in classes with a net tick of 0.01, 0.05 or 0.10. */
const NET_STEP: Price = 10 * CENT;

const PLAIN: OrderTerms = {
  instrument: null,
  legs: null,
  side: 'buy',
  short: false,
  qty: 1,
  price: null,
  stopPrice: null,
  timeInForce: 'day',
  expireMs: null,
  allOrNone: false,
  origin: 'customer',
  solicited: false,
  preferred: null,
  auction: false,
};

/** The living market's customers. Half of their orders take the market, and half wait near it. */
export class CustomerFlow {
  /** Oldest first. Some have traded since. */
  restingIds: number[] = [];

  constructor(
    private readonly terminal: Terminal,
    private readonly makers: Makers,
    private readonly random: SeededRandom,
  ) {}

  sendOrder(chain: readonly Series[]): void {
    const { random } = this;
    const series = random.pick(chain);
    const side = random.below(2) === 0 ? 'buy' : 'sell';
    const takes = random.below(2) === 0;
    const qty = random.pick(QUANTITIES);
    const kind = random.fraction();
    if (kind < COMPLEX_SHARE) {
      const legs = this.packageWith(series, chain);
      return this.enter({
        ...PLAIN,
        legs,
        side,
        qty,
        price: this.netPrice(legs, side, takes),
        auction: true,
      });
    }
    const isStock = kind < COMPLEX_SHARE + STOCK_SHARE;
    const post = this.makers.post(isStock ? stockOf(series.symbol) : series);
    if (!post || post.yielded) return;
    this.enter({
      ...PLAIN,
      instrument: post.instrument,
      side,
      qty: isStock ? qty * SHARES_PER_CONTRACT : qty,
      price: this.limitPrice(post, side, takes),
      timeInForce: takes ? 'ioc' : 'day',
    });
  }

  /** A vertical spread, a straddle or a buy-write. */
  private packageWith(series: Series, chain: readonly Series[]): Leg[] {
    const partners = chain.filter(
      (other) =>
        other.expiry === series.expiry && (other.right === series.right) !== (other.strike === series.strike),
    );
    const partner = partners.at(this.random.below(partners.length + 1));
    if (partner)
      return [
        { instrument: series, ratio: 1, side: 'buy' },
        { instrument: partner, ratio: 1, side: partner.right === series.right ? 'sell' : 'buy' },
      ];
    return [
      { instrument: stockOf(series.symbol), ratio: SHARES_PER_CONTRACT, side: 'buy' },
      { instrument: series, ratio: 1, side: series.right === 'C' ? 'sell' : 'buy' },
    ];
  }

  private netPrice(legs: readonly Leg[], side: Side, takes: boolean): Price {
    const pays = (side === 'buy') === takes;
    const price = leggedPrice(this.terminal, this.makers, legs, pays ? 'buy' : 'sell');
    return pays ? roundUp(price, NET_STEP) : roundDown(price, NET_STEP);
  }

  private limitPrice(post: Post, side: Side, takes: boolean): Price {
    const { bid, ask } = this.makers.spreadOf(post);
    const [inward, outward] = side === 'buy' ? [priceAbove, priceBelow] : [priceBelow, priceAbove];
    if (takes) return side === 'buy' ? ask : bid;
    let price = inward(post.ticks, side === 'buy' ? bid : ask);
    for (let steps = this.random.below(4); steps > 0; steps--) price = outward(post.ticks, price) || price;
    return price;
  }

  /** A refusal, in a halt for one, only means that this customer goes without. */
  private enter(terms: OrderTerms): void {
    const orderId = this.terminal.enter({ type: 'order', member: CUSTOMER, terms, ticket: null });
    if (typeof orderId !== 'number' || !this.terminal.view().order(orderId)) return;
    if (this.restingIds.push(orderId) > MAX_RESTING_ORDERS)
      this.terminal.send({ type: 'cancel', orderId: this.restingIds.shift()!, cause: 'requested' });
  }
}
