import type { Origin } from '../../engine/commands';
import type { Notice, OrderView } from '../../engine/events';
import type { AuctionView, Depth, Level } from '../../engine/exchange';
import { describeLegs, type Series, type Side } from '../../engine/instrument';
import { formatPrice, type Price } from '../../engine/price';
import type { Venue } from '../venue';

export interface LevelJson {
  readonly price: string;
  readonly size: number;
}

export interface InterestJson {
  readonly orderId: number;
  readonly kind: OrderView['kind'];
  readonly party: string;
  readonly origin: Origin;
  readonly side: Side;
  readonly price: string | null;
  readonly size: number;
  readonly allOrNone: boolean;
}

export interface AuctionJson {
  readonly id: string;
  readonly kind: Notice['kind'];
  readonly key: string;
  readonly qty: number;
  readonly phase: AuctionView['phase'];
  readonly started: string;
  readonly ends: string;
  readonly orders: readonly InterestJson[];
  readonly responses: readonly InterestJson[];
}

/** The best displayed prices of one book. */
export interface TopJson {
  readonly key: string;
  readonly halted: boolean;
  readonly bid: LevelJson | null;
  readonly ask: LevelJson | null;
}

export interface ChainJson {
  readonly stock: TopJson;
  /** By expiry, then strike. */
  readonly series: readonly (TopJson & { expiry: string; strike: string; right: Series['right'] })[];
  readonly packages: readonly (TopJson & { type: string })[];
}

const priceJson = (price: Price | null): string | null => (price === null ? null : formatPrice(price));
const levelJson = ({ price, size }: Level): LevelJson => ({ price: formatPrice(price), size });
const depthJson = ({ bids, asks }: Depth): object => ({
  bids: bids.map(levelJson),
  asks: asks.map(levelJson),
});

export function interestJson({ id, kind, member, terms, leavesQty }: OrderView): InterestJson {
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

export function bookJson({ view }: Venue, key: string): object {
  const resting = view.resting(key).map(({ order, side, price, size, displayedPrice }) => ({
    ...interestJson(order),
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

export function auctionsJson({ view }: Venue): AuctionJson[] {
  return view.auctions().map(({ notice, phase, startedMs, endsMs, orders, responses }) => ({
    id: notice.auctionId,
    kind: notice.kind,
    key: notice.instrument?.key ?? describeLegs(notice.legs ?? []),
    qty: notice.qty,
    phase,
    started: new Date(startedMs).toISOString(),
    ends: new Date(endsMs).toISOString(),
    orders: orders.map(interestJson),
    responses: responses.map(interestJson),
  }));
}

export function chainJson({ view }: Venue, symbol: string): ChainJson {
  const top = (key: string): TopJson => {
    const { bids, asks } = view.depth(key, 1);
    const [bid, ask] = [bids, asks].map(([best]) => (best ? levelJson(best) : null));
    return { key, halted: view.isHalted(key), bid, ask };
  };
  const series = view
    .series(symbol)
    .toSorted((a, b) => a.expiry.localeCompare(b.expiry) || a.strike - b.strike)
    .map(({ key, expiry, strike, right }) => ({ ...top(key), expiry, strike: formatPrice(strike), right }));
  const packages = view.packages(symbol).map(({ key, type }) => ({ ...top(key), type }));
  return { stock: top(symbol), series, packages };
}
