export function gcd(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

export const lcm = (a: number, b: number): number => (a / gcd(a, b)) * b;

/** The remainder from 0 up to the divisor, for a negative value too. */
export const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

export const roundDown = (value: number, step: number): number => value - modulo(value, step);

export const roundUp = (value: number, step: number): number => value + modulo(-value, step);

/** The x for which value × x leaves 1 when divided by the divisor. The two have no common factor. */
export function modularInverse(value: number, divisor: number): number {
  let [remainder, nextRemainder, factor, nextFactor] = [modulo(value, divisor), divisor, 1, 0];
  while (nextRemainder !== 0) {
    const times = Math.floor(remainder / nextRemainder);
    [remainder, nextRemainder] = [nextRemainder, remainder - times * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - times * nextFactor];
  }
  return modulo(factor, divisor);
}
