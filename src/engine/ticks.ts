import type { ClassRules } from './class-rules';
import type { Refusal } from './commands';
import { CENT, DOLLAR, formatPrice, type Price } from './price';

type Ticks = ClassRules['ticks'];

const WIDER_FROM: Price = 3 * DOLLAR;

export function tickAt(ticks: Ticks, price: Price): Price {
  if (ticks === 'penny') return price < WIDER_FROM ? CENT : 5 * CENT;
  return price < WIDER_FROM ? 5 * CENT : 10 * CENT;
}

export const isOnTick = (ticks: Ticks, price: Price): boolean => price % tickAt(ticks, price) === 0;

export function roundToTick(ticks: Ticks, price: Price, direction: 'down' | 'up'): Price {
  const tick = tickAt(ticks, price);
  const excess = price % tick;
  return excess === 0 || direction === 'down' ? price - excess : price - excess + tick;
}

/** Refuses a positive price that is no multiple of the tick, naming its valid neighbours. */
export function checkTick(what: string, price: Price, tick: Price, where: string): Refusal | undefined {
  if (price % tick === 0) return undefined;
  const below = price - (price % tick);
  const nearest = [below, below + tick].filter((valid) => valid > 0).map(formatPrice);
  return {
    code: 'price',
    text: `${what} ${formatPrice(price)} is off the tick of ${formatPrice(tick)} for ${where}. Use ${nearest.join(' or ')}.`,
  };
}
