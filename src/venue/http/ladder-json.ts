import type { Depth } from '../../engine/exchange';
import type { Side } from '../../engine/instrument';
import { formatPrice, type Price } from '../../engine/price';
import type { Venue } from '../venue';
import { type InterestJson, interestJson } from './market-json';

export interface RungSideJson {
  /** What the market is told at this price. */
  displayed: number;
  /** What truly rests at this price, but is displayed at a worse one or not at all. */
  hidden: number;
  away: number;
  /** The first in line, of `count`. */
  readonly resting: InterestJson[];
  count: number;
}

export interface RungJson extends Readonly<Record<Side, RungSideJson>> {
  readonly price: string;
}

export interface LadderJson {
  readonly key: string;
  readonly halted: boolean;
  /** Highest price first. */
  readonly rungs: readonly RungJson[];
}

const MOST_NAMED = 8;

const emptySide = (): RungSideJson => ({ displayed: 0, hidden: 0, away: 0, resting: [], count: 0 });

/** The best `levels` displayed prices of each side and as many true ones, with the away market among them. */
export function ladderJson({ view }: Venue, key: string, levels: number): LadderJson {
  const rungs = new Map<Price, RungJson>();
  const at = (price: Price, side: Side): RungSideJson => {
    if (!rungs.has(price))
      rungs.set(price, { price: formatPrice(price), buy: emptySide(), sell: emptySide() });
    return rungs.get(price)![side];
  };
  const enter = ({ bids, asks }: Depth, column: 'displayed' | 'away'): void => {
    for (const { price, size } of bids) at(price, 'buy')[column] = size;
    for (const { price, size } of asks) at(price, 'sell')[column] = size;
  };
  enter(view.depth(key, levels), 'displayed');
  enter(view.away(key), 'away');

  const truePrices = { buy: new Set<Price>(), sell: new Set<Price>() };
  for (const { order, side, price, size, displayedPrice } of view.resting(key)) {
    const isWanted = truePrices[side].add(price).size <= levels || rungs.get(price)?.[side].displayed;
    if (!isWanted) continue;
    const cell = at(price, side);
    if (displayedPrice !== price) cell.hidden += size;
    if (cell.count++ < MOST_NAMED)
      cell.resting.push({ ...interestJson(order), side, size, price: formatPrice(price) });
  }
  const sorted = [...rungs].sort(([a], [b]) => b - a).map(([, rung]) => rung);
  return { key, halted: view.isHalted(key), rungs: sorted };
}
