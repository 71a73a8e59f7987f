import type { MarketRules } from '../../engine/class-rules';
import { DEFAULT_HOUSE, type HouseSettings } from '../../markets/house-settings';
import type { Findings } from './findings';
import type { HouseKeys } from './market-schemas';
import { shown, suggestion } from './wording';

const RESPOND_AFTER_MS = 100;
const WALK_INTERVAL_MS = 1000;
const SHORTEST_WALK_INTERVAL_MS = 10;
const LIVING = { respond: true, walk: true, ordersPerSecond: 2 };
const SAMPLE_SYMBOL = 'XYZ';

const periodMs = (setting: boolean | number | undefined, usualMs: number): number | null =>
  typeof setting === 'number' ? setting : setting ? usualMs : null;

function checkSymbol(
  symbol: string,
  path: [string, string | number],
  market: MarketRules,
  findings: Findings,
): void {
  if (market.openClass || Object.hasOwn(market.classes, symbol)) return;
  const cure = suggestion(symbol, Object.keys(market.classes)) || ' Add it to classes.';
  findings.refuse(['house', ...path], `${shown(symbol)} is not a class.${cure}`);
}

export function houseSettingsFrom(
  house: HouseKeys,
  market: MarketRules,
  findings: Findings,
): HouseSettings | null {
  if (house === false) return null;
  const keys: Extract<HouseKeys, object> = house === true ? {} : house === 'living' ? LIVING : house;
  const { stocks = [], ordersPerSecond = DEFAULT_HOUSE.ordersPerSecond } = keys;
  keys.symbols?.forEach((symbol, index) => checkSymbol(symbol, ['symbols', index], market, findings));
  for (const [symbol] of stocks) checkSymbol(symbol, ['stocks', symbol], market, findings);

  const walkIntervalMs = periodMs(keys.walk, WALK_INTERVAL_MS);
  if (walkIntervalMs !== null && walkIntervalMs < SHORTEST_WALK_INTERVAL_MS)
    findings.refuse(
      ['house', 'walk'],
      `expected at least ${SHORTEST_WALK_INTERVAL_MS}ms, or false for a still market.`,
    );

  // A living market needs something to trade before any client has named a series.
  const named = [...new Set([...Object.keys(market.classes), ...stocks.map(([symbol]) => symbol)])];
  const isLiving = walkIntervalMs !== null || ordersPerSecond > 0;
  return {
    ...DEFAULT_HOUSE,
    quotes: keys.quotes ?? DEFAULT_HOUSE.quotes,
    makers: keys.makers ?? DEFAULT_HOUSE.makers,
    size: keys.size ?? DEFAULT_HOUSE.size,
    stockPrice: keys.stockPrice ?? DEFAULT_HOUSE.stockPrice,
    stockPrices: Object.fromEntries(stocks),
    volatilityPercent: keys.volatility ?? DEFAULT_HOUSE.volatilityPercent,
    respondAfterMs: periodMs(keys.respond, RESPOND_AFTER_MS),
    improveBy: keys.improveBy ?? DEFAULT_HOUSE.improveBy,
    walkIntervalMs,
    ordersPerSecond,
    symbols: keys.symbols ?? (!isLiving ? [] : named.length > 0 ? named : [SAMPLE_SYMBOL]),
  };
}
