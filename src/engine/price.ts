/**
 * Money in whole millionths of a dollar. Six places hold any net price exactly: a stock price has at most
 * four, and counts as shares / 100.
 */
export type Price = number;

export const PRICE_DECIMALS = 6;
export const DOLLAR: Price = 1_000_000;
export const CENT: Price = 10_000;

/** At least two decimals, and no trailing zero beyond them. */
export function formatPrice(price: Price): string {
  const size = Math.abs(price);
  const fraction = size % DOLLAR;
  const decimals = String(DOLLAR + fraction)
    .slice(1)
    .replace(/0{1,4}$/, '');
  return `${price < 0 ? '-' : ''}${(size - fraction) / DOLLAR}.${decimals}`;
}

/** Undefined unless the text is a plain decimal that a Price holds exactly. */
export function parsePrice(text: string): Price | undefined {
  const match = /^([-+]?)(?=\.?\d)0*(\d{0,9})(?:\.(\d{0,6})0*)?$/.exec(text);
  if (!match) return undefined;
  const size = Number(match[2]) * DOLLAR + Number((match[3] ?? '').padEnd(PRICE_DECIMALS, '0'));
  return match[1] === '-' && size > 0 ? -size : size;
}
