import type { OrderView } from '../../engine/events';
import type { Depth, Level } from '../../engine/exchange';
import { describeLegs, parseSeries } from '../../engine/instrument';
import { formatPrice, type Price } from '../../engine/price';
import { UserError } from '../../user-error';
import type { Venue } from '../venue';
import type { Route } from './route';

const priceJson = (price: Price | null): string | null => (price === null ? null : formatPrice(price));
const levelJson = ({ price, size }: Level): object => ({ price: formatPrice(price), size });
const depthJson = ({ bids, asks }: Depth): object => ({
  bids: bids.map(levelJson),
  asks: asks.map(levelJson),
});

function orderJson({ id, kind, member, terms, leavesQty }: OrderView): object {
  const { side, price, origin, allOrNone } = terms;
  return {
    orderId: id,
    kind,
    party: member.id,
    origin,
    side,
    price: priceJson(price),
    size: leavesQty,
    allOrNone,
  };
}

function bookJson({ view }: Venue, key: string): object {
  const resting = view.resting(key).map(({ order, side, price, size, displayedPrice }) => ({
    ...orderJson(order),
    side,
    size,
    price: formatPrice(price),
    displayedPrice: priceJson(displayedPrice),
  }));
  return {
    key,
    halted: view.isHalted(key),
    ...depthJson(view.depth(key)),
    resting,
    away: depthJson(view.away(key)),
  };
}

function auctionsJson({ view }: Venue): object[] {
  return view.auctions().map(({ notice, phase, startedMs, endsMs, orders, responses }) => ({
    id: notice.auctionId,
    kind: notice.kind,
    key: notice.instrument?.key ?? describeLegs(notice.legs ?? []),
    qty: notice.qty,
    phase,
    started: new Date(startedMs).toISOString(),
    ends: new Date(endsMs).toISOString(),
    orders: orders.map(orderJson),
    responses: responses.map(orderJson),
  }));
}

/** The market as the tester sees it, hidden interest and all. */
export function marketRoutes(venue: Venue): Route[] {
  return [
    {
      method: 'GET',
      path: '/api/classes',
      summary: 'Each class with the keys of its series and packages.',
      handle: () =>
        venue.view.symbols().map((symbol) => ({
          symbol,
          series: venue.view.series(symbol).map(({ key }) => key),
          packages: venue.view.packages(symbol).map(({ key }) => key),
        })),
    },
    {
      method: 'GET',
      path: '/api/book',
      summary: 'One book: what is displayed, all that rests at its true price, and the away market.',
      query: { key: 'A series, a stock or a package, as /api/classes lists it.' },
      handle({ req }) {
        const key = req.query('key');
        if (!key) throw new UserError('Name the book, such as ?key=XYZ 2030-01-18 50 C.');
        return bookJson(venue, parseSeries(key)?.key ?? key);
      },
    },
    {
      method: 'GET',
      path: '/api/auctions',
      summary: 'The running flashes and auctions, with their orders and responses.',
      handle: () => auctionsJson(venue),
    },
    {
      method: 'GET',
      path: '/api/quoting-duties',
      summary: 'How much of each class its preferred market makers quote.',
      handle: () => venue.view.quotingDuties(),
    },
  ];
}
