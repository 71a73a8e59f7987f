import { sum } from '../allocation/apportion';
import type { AwayMarket } from '../away-market';
import { marketableOrders } from '../book/marketable-orders';
import type { SeriesBook } from '../book/series-book';
import { checkPrice, checkQuantity } from '../check-terms';
import type { CrowdInterest, FloorAction, Refusal } from '../commands';
import { exposureBreach } from '../exposure';
import { opposite, type Side } from '../instrument';
import { accepts, betters, type Order } from '../order';
import { CENT, formatPrice, type Price } from '../price';
import { mustFillWhole } from '../simple/matcher';
import { checkTick, isOnTick, tickAt } from '../ticks';

export type Outcry = Extract<FloorAction, { kind: 'trade' | 'cross' }>;

const voicesOf = (action: Outcry): readonly CrowdInterest[] =>
  action.kind === 'cross' ? [action.contra, ...action.crowd] : action.crowd;
const nameOf = (side: Side): string => (side === 'buy' ? 'bid' : 'offer');
const badPrice = (text: string): Refusal => ({ code: 'price', text });

/** Rule 6.13B(c): the book's better prices trade first, and at a price in cents so does all that rests there. */
export function sweepLimit({ rules }: SeriesBook, side: Side, crowdPrice: Price): Price {
  if (!isOnTick(rules.ticks, crowdPrice)) return crowdPrice;
  return side === 'buy' ? crowdPrice - 1 : crowdPrice + 1;
}

/** Rule 6.45A .01 and .02, for a class that rejects: whatever rests at a price that the order may sweep. */
export function checkSweepExposure(
  book: SeriesBook,
  { member, terms, side }: Order,
  action: Outcry,
  nowMs: number,
): Refusal | undefined {
  if (book.rules.exposure === 'flag') return undefined;
  const prices = voicesOf(action).map(({ price }) => price);
  const worst = side === 'buy' ? Math.max(...prices) : Math.min(...prices);
  for (const booked of marketableOrders(book.against(side), sweepLimit(book, side, worst))) {
    const breach = exposureBreach({ member, terms, sinceMs: nowMs }, booked, nowMs);
    if (!breach) continue;
    const cure = booked.terms.solicited
      ? 'Cancel that order first.'
      : 'Cancel that order, or wait until it has rested 3 seconds.';
    return {
      code: 'exposure',
      text: `The book is swept first, and holds another order of the firm. ${breach.text} ${cure}`,
    };
  }
  return undefined;
}

/** Rule 6.13B(b) and Rule 6.74.09: when the crowd may speak in cents. */
function checkCents(book: SeriesBook, crowdSide: Side, price: Price, action: Outcry): Refusal | undefined {
  const { rules, series } = book;
  if (isOnTick(rules.ticks, price)) return undefined;
  const tick = tickAt(rules.ticks, price);
  if (!rules.pennyImprovement)
    return checkTick(
      'Price',
      price,
      tick,
      `${series.symbol}, which has no penny price improvement (Rule 6.13B)`,
    );
  if (action.kind === 'cross' && (action.paragraph === 'c' || action.paragraph === 'f'))
    return checkTick(
      'Price',
      price,
      tick,
      `a cross under Rule 6.74(${action.paragraph}), which may not be in cents`,
    );
  const shown = book.displayedBest(crowdSide);
  if (shown === null || betters(crowdSide, price, shown))
    return checkTick('Price', price, CENT, series.symbol);
  return badPrice(
    `A crowd price in cents must better the displayed ${nameOf(crowdSide)} of ${formatPrice(shown)} (Rule 6.13B(b)), and ${formatPrice(price)} does not.`,
  );
}

function checkMarkets(book: SeriesBook, away: AwayMarket, order: Order, price: Price): Refusal | undefined {
  const at = formatPrice(price);
  if (!accepts(order.side, order.price, price))
    return badPrice(
      `${at} is beyond the order's limit of ${formatPrice(order.price!)}. Give a price within it.`,
    );
  for (const side of ['buy', 'sell'] as const) {
    const quoted = away.quote(book.key, side);
    if (quoted && betters(side, quoted.price, price))
      return badPrice(
        `${at} would trade through the away market's ${nameOf(side)} of ${formatPrice(quoted.price)} (Rule 6.83). Give a price at or inside it.`,
      );
  }
  // An order that has yet to leave the book does not stand in its own way.
  let { best } = book.side(order.side);
  if (best && best === order.level && best.size === order.size) best = best.next;
  const shown = best && book.displayedPrice(order.side, best.price);
  if (shown === null || !betters(order.side, shown, price)) return undefined;
  return badPrice(
    `${at} would trade through the venue's own ${nameOf(order.side)} of ${formatPrice(shown)}. Give a price at or inside it.`,
  );
}

/** The most that the book on the order's own side can take from the crowd ahead of it. */
function sizeAhead(book: SeriesBook, order: Order, prices: readonly Price[]): number {
  const best = order.side === 'buy' ? Math.min(...prices) : Math.max(...prices);
  const isAhead = (other: Order): boolean =>
    other.price !== best || other.terms.origin === 'customer' || !isOnTick(book.rules.ticks, best);
  const others = marketableOrders(book.side(order.side), best).filter((other) => other !== order);
  return sum(others.filter(isAhead).map(({ size }) => size));
}

/** Why the order cannot trade with these bids or offers in open outcry. */
export function checkOutcry(
  book: SeriesBook,
  away: AwayMarket,
  order: Order,
  action: Outcry,
): Refusal | undefined {
  const voices = voicesOf(action);
  if (voices.length === 0)
    return {
      code: 'other',
      text: `Nobody in the crowd has spoken. Give at least one ${nameOf(opposite(order.side))}.`,
    };
  for (const { price, size } of voices) {
    const refusal =
      checkQuantity('Size', size, order.terms) ??
      checkPrice('Price', price, order.terms) ??
      checkCents(book, opposite(order.side), price, action) ??
      checkMarkets(book, away, order, price);
    if (refusal) return refusal;
  }
  if (!mustFillWhole(order)) return undefined;
  const offered = sum(voices.map(({ size }) => size));
  const ahead = sizeAhead(
    book,
    order,
    voices.map(({ price }) => price),
  );
  if (offered >= order.leavesQty + ahead) return undefined;
  const behind = ahead > 0 ? `, behind ${ahead} in the book` : '';
  const kind = order.terms.allOrNone ? 'all-or-none' : 'fill-or-kill';
  return {
    code: 'quantity',
    text: `The order is ${kind} for ${order.leavesQty}${behind}, and the crowd has only ${offered}. Give the crowd ${order.leavesQty + ahead}.`,
  };
}
