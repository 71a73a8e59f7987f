import { DOLLAR, type Price } from './price';

export const MAX_CONTRACTS = 1_000_000;
export const MAX_SHARES = 100_000_000;
/** Prices, net prices and strikes stay below this. */
export const PRICE_LIMIT: Price = 1_000_000 * DOLLAR;
/** Series and classes that are listed on first use. Configured ones do not count. */
export const MAX_OPEN_SERIES = 100_000;
export const MAX_OPEN_CLASSES = 20_000;
export const MAX_SYMBOL_LENGTH = 32;
