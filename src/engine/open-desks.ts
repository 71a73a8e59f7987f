import type { AwayMarket } from './away-market';
import { ComplexDesk } from './complex/complex-desk';
import type { Core } from './core';
import type { Desks } from './desk';
import { SimpleDesk } from './simple/simple-desk';
import { StockDesk } from './stock/stock-desk';
import type { StockMarket } from './stock/stock-market';

export interface Outside {
  readonly cbsx: StockMarket;
  readonly away: AwayMarket;
}

export function openDesks(core: Core, { away, cbsx }: Outside): Desks {
  const stock = new StockDesk(core, cbsx);
  return { simple: new SimpleDesk(core, away), complex: new ComplexDesk(core, stock), stock };
}
