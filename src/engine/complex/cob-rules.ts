import type { ClassRules } from '../class-rules';
import type { Origin, Refusal } from '../commands';
import type { Leg } from '../instrument';
import { formatPrice, type Price } from '../price';
import { roundDown } from './whole-numbers';

const MAX_COB_LEGS = 4;
const MAX_COB_RATIO = 3;

/** Rule 6.53C(c)(ii) and (d)(iii)(1). */
export function checkNetTick(what: string, price: Price | null, tick: Price): Refusal | undefined {
  if (price === null || price % tick === 0) return undefined;
  const below = roundDown(price, tick);
  return {
    code: 'price',
    text: `${what} ${formatPrice(price)} is off the net tick of ${formatPrice(tick)}. Use ${formatPrice(below)} or ${formatPrice(below + tick)}.`,
  };
}

/** Rule 6.53C(c)(i) and (iii): why the complex order book does not take this, directly or from PAR. */
export function whyNotInCob(
  legs: readonly Leg[],
  origin: Origin,
  { cob }: ClassRules,
  fromPar: boolean,
): string | undefined {
  if (legs.length > MAX_COB_LEGS)
    return `the complex order book takes up to ${MAX_COB_LEGS} legs, and this has ${legs.length} (Rule 6.53C(c)(iii))`;
  const ratios = legs.filter((leg) => leg.instrument.kind === 'option').map((leg) => leg.ratio);
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
  if (most > MAX_COB_RATIO * least)
    return `the complex order book takes ratios up to 1:${MAX_COB_RATIO}, and this has ${least}:${most} (Rule 6.53C(c)(iii))`;
  if (cob.viaPar.includes(origin))
    return fromPar
      ? undefined
      : `in this class, ${origin} orders reach the complex order book only from PAR (Rule 6.53C(c)(i))`;
  if (cob.origins.includes(origin)) return undefined;
  return `this class's complex order book does not admit ${origin} orders (Rule 6.53C(c)(i))`;
}
