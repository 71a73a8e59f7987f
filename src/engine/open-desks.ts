import type { AwayMarket } from './away-market';
import type { Refusal } from './commands';
import type { Core } from './core';
import type { Desks, PackageDesk } from './desk';
import { SimpleDesk } from './simple/simple-desk';
import type { StockMarket } from './stock/stock-market';

export interface Outside {
  readonly cbsx: StockMarket;
  readonly away: AwayMarket;
}

const refuse = (): Refusal => ({ code: 'unsupported', text: 'Only single option series trade yet.' });
const nothing = (): undefined => undefined;

const CLOSED: PackageDesk = {
  check: refuse,
  checkQuote: refuse,
  checkFloor: refuse,
  packageOf: refuse,
  packages: () => [],
  scriptedLegs: () => null,
  locate: nothing,
  enter: nothing,
  remove: nothing,
  bookChanged: nothing,
  floor: nothing,
  depth: nothing,
  depthVersion: nothing,
  resting: nothing,
  isHalted: nothing,
  snapshot: () => null,
  restore: nothing,
};

export function openDesks(core: Core, { away }: Outside): Desks {
  return { simple: new SimpleDesk(core, away), complex: CLOSED, stock: CLOSED };
}
