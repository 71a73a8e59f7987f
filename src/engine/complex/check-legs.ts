import type { Refusal } from '../commands';
import type { Leg } from '../instrument';

export const MAX_LEGS = 16;
export const MAX_OPTION_RATIO = 1_000;
export const MAX_STOCK_RATIO = 100_000;

function ratioProblem({ instrument, ratio }: Leg): string | undefined {
  const [most, unit] =
    instrument.kind === 'stock' ? [MAX_STOCK_RATIO, 'shares'] : [MAX_OPTION_RATIO, 'contracts'];
  if (Number.isInteger(ratio) && ratio >= 1 && ratio <= most) return undefined;
  return `The ratio of leg ${instrument.key} is ${ratio}. Give the ${unit} in one package, a whole number from 1 to ${most}, and put the number of packages in the quantity.`;
}

function problemWith(legs: readonly Leg[]): string | undefined {
  if (legs.length < 2)
    return `A complex order needs at least 2 legs, and this has ${legs.length}. Add a leg, or send a single order.`;
  if (legs.length > MAX_LEGS)
    return `A complex order may have at most ${MAX_LEGS} legs, and this has ${legs.length}. Split it into smaller orders.`;
  const stockLegs = legs.filter((leg) => leg.instrument.kind === 'stock').length;
  if (stockLegs === legs.length)
    return 'The package has no option leg. Give an option leg its expiry, strike and call or put, or send the stock as single orders.';
  if (stockLegs > 1)
    return `The package has ${stockLegs} stock legs. Keep one, with all the shares in its ratio; an option leg needs its expiry, strike and call or put.`;
  const { symbol } = legs[0].instrument;
  for (const [index, leg] of legs.entries()) {
    const { key, symbol: other } = leg.instrument;
    if (other !== symbol)
      return `The legs have two underlyings, ${symbol} and ${other}. Send a separate order for each.`;
    if (legs.findIndex((earlier) => earlier.instrument.key === key) < index)
      return `The leg ${key} is repeated. List it once, with the whole of its ratio.`;
    const problem = ratioProblem(leg);
    if (problem) return problem;
  }
  return undefined;
}

/** Why these legs are no package. Whether each of them is listed is another question. */
export function checkLegs(legs: readonly Leg[]): Refusal | undefined {
  const text = problemWith(legs);
  return text === undefined ? undefined : { code: 'legs', text };
}
