import type { QuoteSide } from '../../engine/commands';
import { netValue, sideInLeg } from '../../engine/complex/normal-form';
import { roundDown, roundUp } from '../../engine/complex/whole-numbers';
import type { Notice } from '../../engine/events';
import { describeLegs, type Leg, type Side } from '../../engine/instrument';
import type { Price } from '../../engine/price';
import type { Terminal } from '../terminal';
import { type Makers, quoteSide } from './makers';

export interface Answer {
  readonly bid: QuoteSide | null;
  readonly ask: QuoteSide | null;
}

/** What it costs to take `side` of the package from the leg books, or from the house where they are empty. */
export function leggedPrice(terminal: Terminal, makers: Makers, legs: readonly Leg[], side: Side): Price {
  let net = 0;
  for (const leg of legs) {
    const buys = sideInLeg(leg, side) === 'buy';
    const best = terminal.view().depth(leg.instrument.key, 1)[buys ? 'asks' : 'bids'].at(0);
    const post = makers.post(leg.instrument);
    const price = best?.price ?? (post ? makers.spreadOf(post)[buys ? 'ask' : 'bid'] : 0);
    net += netValue(leg, price, leg.ratio);
  }
  return net;
}

/** The house knows what any member knows. An auction's notice hides the side, so it answers on both. */
export function answerNotice(
  terminal: Terminal,
  makers: Makers,
  { legs, side, price, qty }: Notice,
  { improveBy, netTick }: { improveBy: Price; netTick: Price },
): Answer {
  if (!legs) {
    const response = price === null ? null : quoteSide(price, qty);
    return side === 'buy' ? { bid: null, ask: response } : { bid: response, ask: null };
  }
  const book = terminal.view().depth(describeLegs(legs), 1);
  const bestBid = Math.max(leggedPrice(terminal, makers, legs, 'sell'), book.bids.at(0)?.price ?? -Infinity);
  const bestAsk = Math.min(leggedPrice(terminal, makers, legs, 'buy'), book.asks.at(0)?.price ?? Infinity);
  // However much it is told to improve, the house neither goes past the midpoint nor locks itself.
  const middle = roundDown(Math.floor((bestBid + bestAsk) / 2), netTick);
  const bid = Math.min(roundUp(bestBid + improveBy, netTick), middle);
  const ask = Math.max(roundDown(bestAsk - improveBy, netTick), middle + netTick);
  return { bid: quoteSide(bid, qty), ask: quoteSide(ask, qty) };
}
