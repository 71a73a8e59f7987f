import type { PackageType } from '../class-rules';
import type { Leg, Series } from '../instrument';
import { hasStock, SHARES_PER_CONTRACT } from './normal-form';

interface OptionLeg extends Leg {
  readonly instrument: Series;
}

const oneExpiry = (legs: readonly OptionLeg[]): boolean =>
  legs.every((leg) => leg.instrument.expiry === legs[0].instrument.expiry);

function typeOfPair(a: OptionLeg, b: OptionLeg): PackageType {
  if (a.ratio !== b.ratio) return 'ratio';
  if (a.instrument.right === b.instrument.right) return a.side === b.side ? 'other' : 'spread';
  if (!oneExpiry([a, b])) return 'combination';
  const oneStrike = a.instrument.strike === b.instrument.strike;
  if (a.side === b.side) return oneStrike ? 'straddle' : 'strangle';
  // Legs are sorted by strike, so a put that comes first lies below the call.
  return a.instrument.right === 'P' ? 'collar' : 'combination';
}

function isButterfly([low, body, high]: readonly OptionLeg[]): boolean {
  return (
    [body, high].every((leg) => leg.instrument.right === low.instrument.right) &&
    body.instrument.strike - low.instrument.strike === high.instrument.strike - body.instrument.strike &&
    high.ratio === low.ratio &&
    body.ratio === 2 * low.ratio &&
    high.side === low.side &&
    body.side !== low.side
  );
}

function isBox(legs: readonly OptionLeg[]): boolean {
  const [lowCall, lowPut, highCall, highPut] = legs;
  return (
    legs.every((leg) => leg.ratio === 1) &&
    lowCall.instrument.strike === lowPut.instrument.strike &&
    highCall.instrument.strike === highPut.instrument.strike &&
    legs.map((leg) => leg.side).join() === 'buy,sell,sell,buy'
  );
}

function typeWithStock(shares: number, options: readonly OptionLeg[]): PackageType {
  const call = options.find((leg) => leg.instrument.right === 'C' && leg.side === 'sell');
  const put = options.find((leg) => leg.instrument.right === 'P' && leg.side === 'buy');
  const covered = options.every((leg) => leg.ratio * SHARES_PER_CONTRACT === shares);
  if (options.length !== 2 || !call || !put || !covered || !oneExpiry(options)) return 'stock-option';
  if (put.instrument.strike === call.instrument.strike) return 'conversion';
  return put.instrument.strike < call.instrument.strike ? 'collar' : 'stock-option';
}

/** Names a package in normal form. A reversal is a conversion sold, so the two share a book and a name. */
export function packageType(legs: readonly Leg[]): PackageType {
  const options = legs.filter((leg): leg is OptionLeg => leg.instrument.kind === 'option');
  if (hasStock(legs)) return typeWithStock(legs[0].ratio, options);
  if (options.length === 2) return typeOfPair(options[0], options[1]);
  if (options.length === 3 && oneExpiry(options) && isButterfly(options)) return 'butterfly';
  if (options.length === 4 && oneExpiry(options) && isBox(options)) return 'box';
  return options.some((leg) => leg.ratio !== options[0].ratio) ? 'ratio' : 'other';
}

export const isAmongTypes = (type: PackageType, types: readonly PackageType[]): boolean =>
  types.includes(type) || (type === 'conversion' && types.includes('reversal'));
