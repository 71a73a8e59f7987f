import type { OrderTerms } from '../../engine/commands';
import { netValue, sideInLeg } from '../../engine/complex/normal-form';
import type { Instrument, Side } from '../../engine/instrument';
import { CENT, type Price } from '../../engine/price';
import type { Terminal } from '../terminal';
import type { HouseSettings } from '../house-settings';
import { modelPrice, startingStockPrice } from '../house/model-price';

/** What an order without a limit pays: the displayed market, and where there is none the model's price. */
export function goingPrice(terminal: Terminal, house: HouseSettings, terms: OrderTerms): Price {
  const priceOf = (instrument: Instrument, side: Side): Price => {
    const { bids, asks } = terminal.view().depth(instrument.key, 1);
    const best = (side === 'buy' ? asks : bids).at(0);
    if (best) return best.price;
    const stockPrice = startingStockPrice(house, instrument.symbol);
    const value = modelPrice(instrument, stockPrice, house.volatilityPercent, terminal.nowMs());
    return Math.max(1, Math.round(value / CENT)) * CENT;
  };
  if (terms.instrument) return priceOf(terms.instrument, terms.side);
  let net = 0;
  for (const leg of terms.legs ?? [])
    net += netValue(leg, priceOf(leg.instrument, sideInLeg(leg, terms.side)), leg.ratio);
  return net;
}
