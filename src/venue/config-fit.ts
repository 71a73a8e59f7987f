import { isDeepStrictEqual } from 'node:util';
import type { ClassRules, MarketRules } from '../engine/class-rules';
import type { Member } from '../engine/commands';
import type { OrderView } from '../engine/events';
import type { MarketView } from '../engine/exchange';
import type { TradingSettings } from './trading';

function rulesOf({ classes, openClass }: MarketRules, symbol: string): ClassRules | null {
  return Object.hasOwn(classes, symbol) ? classes[symbol] : openClass;
}

function classMisfit(
  symbol: string,
  was: ClassRules,
  now: ClassRules | null,
  view: MarketView,
): string | undefined {
  if (!now) return `it has traded class ${symbol}, which the configuration no longer lists`;
  const allowed = now.series && new Set(now.series.map(({ key }) => key));
  const dropped = allowed && view.series(symbol).find(({ key }) => !allowed.has(key));
  if (dropped) return `it lists the series ${dropped.key}, which the configuration no longer does`;

  const keys = Object.keys(was) as (keyof ClassRules)[];
  const changed = keys.find((key) => key !== 'series' && !isDeepStrictEqual(was[key], now[key]));
  const isWorking = ({ terms }: OrderView): boolean =>
    (terms.instrument ?? terms.legs![0].instrument).symbol === symbol;
  if (changed && view.orders().some(isWorking))
    return `class ${symbol} has working orders or quotes, and its "${changed}" setting has changed`;
  return undefined;
}

/** Why a market that ran under one configuration cannot carry on under another, if it cannot. */
export function marketMisfit(
  was: TradingSettings,
  now: TradingSettings,
  view: MarketView,
): string | undefined {
  for (const symbol of view.symbols()) {
    const before = rulesOf(was.market, symbol);
    const misfit = before && classMisfit(symbol, before, rulesOf(now.market, symbol), view);
    if (misfit) return misfit;
  }
  const hasTraded =
    view.symbols().some((symbol) => view.series(symbol).length > 0) || view.orders().length > 0;
  if (hasTraded && !isDeepStrictEqual(was.house, now.house)) return 'it ran with other "house" settings';
  return undefined;
}

/** Orders carry their member's origin and firm, so neither may change under them. */
export function memberMisfit(was: Member, now: Member): string | undefined {
  if (was.origin !== now.origin)
    return `${was.id} traded as ${was.origin}, and is now configured as ${now.origin}`;
  if (was.firm !== now.firm)
    return `${was.id} belonged to the firm ${was.firm}, and now belongs to ${now.firm}`;
  return undefined;
}
