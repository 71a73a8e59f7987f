import type { AwayMarket } from '../away-market';
import type { Core } from '../core';
import { opposite } from '../instrument';
import { accepts, type Order } from '../order';
import { unlock } from '../order-flow';
import { formatPrice, type Price } from '../price';
import type { Timer } from '../timers';

/** Sends orders to the away market. While one is on its way all of it is set aside, so a change waits. */
export class Linkage {
  /** `onBalance` deals with what comes back; `declined` says why it must not be sent again. */
  constructor(
    private readonly core: Core,
    private readonly away: AwayMarket,
    private readonly onBalance: (order: Order, declined: string | null) => void,
  ) {}

  send(order: Order, price: Price): void {
    const { core, away } = this;
    order.place = 'linkage';
    core.setAside(order, order.leavesQty);
    core.note(
      order,
      `Linked to ${away.name(order.key)}: ${order.side} ${order.leavesQty} at ${formatPrice(price)}.`,
    );
    const delayMs = away.delayMs(order.key);
    // Nobody on the venue sees the order meanwhile, so that time is no exposure.
    order.sinceMs += delayMs;
    if (delayMs > 0) core.timers.set(core.nowMs + delayMs, 'simple', 'linkage', `${order.id} ${price}`);
    else this.arrive(order, price);
  }

  onTimer({ subject }: Timer): void {
    const [orderId, price] = String(subject).split(' ').map(Number);
    this.arrive(this.core.orders.get(orderId)!, price);
  }

  private arrive(order: Order, limit: Price): void {
    const { core, away } = this;
    const { key, side, asideQty: sentQty } = order;
    const market = away.name(key);
    const answer = away.link(key, side, sentQty, limit, order.terms.allOrNone);
    const traded = answer === 'refused' ? null : answer;
    core.release(order, sentQty);
    if (traded) {
      const { price, size: qty } = traded;
      const tradeId = core.nextTradeId();
      const text = `${qty} of ${sentQty} filled by ${market} at ${formatPrice(price)}, the national best`;
      core.fill(order, {
        tradeId,
        qty,
        price,
        market,
        liquidity: 'routed',
        text: 'Linked to the away market, which had the best price (Rule 6.14)',
        legs: null,
        explanations: [{ text, shares: [] }],
      });
      core.emit({ type: 'trade', tradeId, key, price, qty, market });
      // The away quote may be used up, and with it what kept an all-or-none order from trading.
      core.listings.book(key)?.touch();
    }
    if (order.isDone) return;
    const outcome = answer === 'refused' ? 'refused' : `filled ${traded?.size ?? 0} of ${sentQty} of`;
    core.note(order, `${market} ${outcome} the linkage order.`);
    const still = away.quote(key, opposite(side));
    const declined =
      still && accepts(side, limit, still.price) && traded?.size !== sentQty
        ? `${market} ${outcome} the linkage order and still quotes ${formatPrice(still.price)}. The balance is cancelled, since it may not trade through that price or rest against it.`
        : null;
    if (unlock(core, order)) this.onBalance(order, declined);
  }
}
