import { legPrices } from '../../../src/engine/complex/leg-prices';
import { opposite } from '../../../src/engine/instrument';
import type { Venue } from './venue';

/** Jest's `expect` is too slow for this many checks. */
export function ensure(holds: unknown, what: string, detail?: unknown) {
  if (!holds) throw new Error(`Broken: ${what}. ${JSON.stringify(detail) ?? ''}`);
}

const within = (side, limit, price) => limit === null || (side === 'buy' ? price <= limit : price >= limit);
const value = (leg, price, qty) =>
  ((leg.side === 'buy' ? 1 : -1) * price * qty) / (leg.instrument.kind === 'stock' ? 100 : 1);
const total = (values) => values.reduce((sum, each) => sum + each, 0);

function checkPackageFill({ terms }, fill) {
  ensure(
    total(fill.legs.map((each) => value(terms.legs[each.legIndex], each.price, each.qty))) ===
      fill.price * fill.qty,
    'leg prices add up',
    fill,
  );
  terms.legs.forEach((leg, index) => {
    const own = fill.legs.filter(({ legIndex }) => legIndex === index);
    const side = terms.side === 'buy' ? leg.side : opposite(leg.side);
    ensure(total(own.map(({ qty }) => qty)) === leg.ratio * fill.qty, 'no leg is left alone', fill);
    ensure(
      own.every((each) => each.side === side && each.price > 0 && each.price % 10_000 === 0),
      'legs have their side, in cents',
      fill,
    );
  });
}

/** Checks one command's events. Returns the shares that CBSX's own quote must have bought and sold. */
export function checkFills(events) {
  const balances = new Map<string, number>();
  for (const { order, fill } of events.filter(({ type }) => type === 'filled')) {
    const { terms } = order;
    ensure(
      Number.isInteger(fill.qty) && fill.qty > 0 && order.filledQty <= terms.qty,
      'no contract trades twice',
      order,
    );
    ensure(within(terms.side, terms.price, fill.price), 'no limit is broken', [order, fill]);
    ensure(
      fill.explanations.length > 0 && fill.explanations.every(({ text }) => text),
      'every fill is explained',
      fill,
    );
    if (terms.allOrNone || terms.timeInForce === 'fok')
      ensure(
        events.some(
          (each) => each.type === 'filled' && each.order.id === order.id && each.order.leavesQty === 0,
        ),
        'all or none',
        order,
      );
    ensure(
      order.kind !== 'response' || fill.liquidity === 'auction',
      'a response trades only in its auction',
    );
    if (terms.legs) checkPackageFill(order, fill);
    for (const { legIndex, side, qty, price } of fill.legs ?? [{ ...fill, side: terms.side }]) {
      const name = `${(terms.instrument ?? terms.legs[legIndex].instrument).key}|${fill.tradeId}|${price}`;
      balances.set(name, (balances.get(name) ?? 0) + (side === 'buy' ? qty : -qty));
    }
  }
  const quoteTraded = { buy: 0, sell: 0 };
  for (const [name, balance] of balances) {
    if (name.startsWith('XYZ|')) quoteTraded[balance < 0 ? 'buy' : 'sell'] += Math.abs(balance);
    else ensure(balance === 0, 'bought equals sold', name);
  }
  return quoteTraded;
}

/** What so many whole packages of an order's own legs cost in the displayed books; NaN if they lack them. */
function legsCost(v: Venue, { legs, side }, packages: number) {
  let net = 0;
  for (const leg of legs) {
    const depth = v.view.depth(leg.instrument.key);
    let wanted = leg.ratio * packages;
    for (const { price, size } of leg.side === side ? depth.asks : depth.bids) {
      net += value(leg, price, Math.min(size, wanted));
      wanted -= Math.min(size, wanted);
    }
    if (wanted > 0) return NaN;
  }
  return net;
}

function couldLegIn(v: Venue, { terms, leavesQty }) {
  const least = terms.allOrNone ? leavesQty : 1;
  return within(terms.side, terms.price, legsCost(v, terms, least) - legsCost(v, terms, least - 1));
}

/** For a command in which only packages traded, so that the legs' markets stood still. */
export function checkLegPrices(v: Venue, events) {
  const fills = events.filter(({ type }) => type === 'filled');
  if (fills.some(({ fill }) => !fill.legs || fill.text.includes('leg books'))) return;
  for (const { order, fill } of fills) {
    const legs = fill.legs.map(({ legIndex, price }) => ({
      price,
      ...marketOf(v, order.terms.legs[legIndex]),
    }));
    ensure(
      legs.every(({ price, bid, ask }) => price >= (bid ?? 0) && price <= (ask ?? Infinity)),
      'legs trade inside their markets',
      legs,
    );
    const atCustomer = (leg) =>
      (leg.customerBids && leg.price === leg.bid) || (leg.customerOffers && leg.price === leg.ask);
    ensure(
      !legs.some(atCustomer) || legs.some(({ price, bid, ask }) => price !== bid && price !== ask),
      'no customer in a leg is passed for nothing',
      legs,
    );
  }
}

export function marketOf(v: Venue, { instrument: { key, kind } }: any) {
  const { bids, asks } = v.view.depth(key, 1);
  const [bid, ask] = [bids[0]?.price ?? null, asks[0]?.price ?? null];
  const customerAt = (price) =>
    kind === 'option' &&
    v.view
      .resting(key)
      .some(
        (each) => each.displayedPrice === price && price !== null && each.order.terms.origin === 'customer',
      );
  return { bid, ask, customerBids: customerAt(bid), customerOffers: customerAt(ask) };
}

export function checkBooks(v: Venue, refused: Set<number>) {
  const idle = v.engine.nextDueMs() === Infinity;
  const stockUnderWay = v.view.orders().some((order: any) => order.asideQty > 0);
  for (const { key, legs } of v.view.packages('XYZ')) {
    const resting = v.view.resting(key);
    ensure(
      resting.every(({ order }) => order.kind !== 'response'),
      'no response leaks',
    );
    if (idle) ensure(resting.length > 0, 'an empty package is dropped', key);
    if (stockUnderWay || v.view.isHalted(key)) continue;
    const willing = resting.filter(({ order }) => !refused.has(order.id));
    for (const { order } of willing)
      ensure(!couldLegIn(v, order), 'nothing is left that could leg in', order.id);
    const free = willing.filter(({ order }) => !order.terms.allOrNone);
    for (const bid of free.filter(({ side }) => side === 'buy')) {
      for (const ask of free.filter(({ side, price }) => side === 'sell' && price <= bid.price)) {
        const [a, b]: any[] = [bid.order, ask.order];
        const fits = Math.min(bid.size, ask.size) >= (a.lot === b.lot ? a.lot : a.lot * b.lot);
        const price = a.sequence < b.sequence ? bid.price : ask.price;
        ensure(
          !fits ||
            !legPrices(
              legs,
              legs.map((leg) => marketOf(v, leg)),
              price,
            ),
          'no two are left that could trade',
          [a.id, b.id],
        );
      }
    }
  }
  if (!idle) return;
  const { bids, asks } = v.view.depth('XYZ');
  ensure(
    v.view.isHalted('XYZ') || !bids[0] || !asks[0] || bids[0].price < asks[0].price,
    'CBSX is not crossed',
  );
  ensure(v.of('auction-started').length === v.of('auction-ended').length, 'every auction ends');
  const settled = (order) =>
    ['book', 'par', 'held'].includes(order.place) && !order.pendingChange && order.asideQty === 0;
  ensure(v.view.orders().every(settled), 'nothing stays under way');
}
