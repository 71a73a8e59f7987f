import * as z from 'zod';
import { checkPrice, checkQuantity } from '../../engine/check-terms';
import { type Instrument, parseSeries, stockOf } from '../../engine/instrument';
import type { MarketCommand } from '../../markets/market-commands';
import { count, duration, flag, name, series } from '../config/value-schemas';
import { applyOrRefuse, refuseIf, type StepContext, stepKind } from './step-kind';
import {
  nothing,
  pairsPricesWithSizes,
  quoteKeys,
  type QuoteSides,
  scriptedQuote,
  subjectKeys,
} from './step-values';

export function command(context: StepContext, marketCommand: MarketCommand): void {
  applyOrRefuse(context, { kind: 'command', command: marketCommand });
}

const scope = z.union([
  z.null(),
  z.literal(true),
  z.string(),
  z.strictObject({ symbol: name.optional().describe('A class.'), series: subjectKeys.series }),
]);

function scopeOf(written: z.output<typeof scope>): string | null {
  if (written === null || written === true || written === 'all') return null;
  if (typeof written === 'string') return parseSeries(written)?.key ?? written.trim();
  return written.series?.key ?? written.symbol ?? null;
}

/** Orders trade at a scripted quote as it stands, so it has their limits. It may be off the tick, locked or crossed. */
function checkScript({ venue }: StepContext, instrument: Instrument, sides: QuoteSides): void {
  refuseIf(venue.view.checkInstrument(instrument)?.text);
  const traded = { instrument, legs: null };
  for (const [side, level] of Object.entries(scriptedQuote(sides) ?? {})) {
    if (!level) continue;
    refuseIf(checkPrice(`The ${side}`, level.price, traded)?.text);
    refuseIf(checkQuantity(`The ${side} size`, level.size, traded)?.text);
  }
}

export const MARKET_STEPS = {
  advance: stepKind({
    schema: duration.describe('Moves the market clock on.'),
    run(durationMs, { venue }) {
      venue.advance(durationMs);
      return { marketTime: new Date(venue.marketNowMs).toISOString() };
    },
  }),

  cbsx: stepKind({
    schema: z
      .strictObject({
        symbol: name,
        ...quoteKeys,
        halted: flag.optional(),
        refuse: count.optional().describe('Refuses the next N stock legs.'),
        delay: duration.optional().describe('How long a stock leg takes from now on.'),
      })
      .refine(...pairsPricesWithSizes)
      .describe("Scripts the stock exchange. Prices replace the symbol's scripted quote."),
    run(step, context) {
      const { symbol, halted, refuse, delay: delayMs } = step;
      checkScript(context, stockOf(symbol), step);
      command(context, { type: 'cbsx', symbol, quote: scriptedQuote(step), halted, refuse, delayMs });
    },
  }),

  away: stepKind({
    schema: z
      .strictObject({
        series: series.optional().describe('Without it, linkage behaves so in every series.'),
        ...quoteKeys,
        name: name.optional().describe('LastMkt of linkage fills; AWAY by default.'),
        refuse: count.optional().describe('Refuses the next N linkage orders.'),
        delay: duration.optional().describe('How long a linkage order takes.'),
        fillAtMost: count
          .nullable()
          .optional()
          .describe('The most that one linkage order gets; null lifts it.'),
      })
      .refine(...pairsPricesWithSizes)
      .refine((step) => step.series || !scriptedQuote(step), 'a quote needs its series.')
      .describe('Scripts the other options exchanges.'),
    run(step, context) {
      const { series = null, name, refuse, delay: delayMs, fillAtMost } = step;
      if (series) checkScript(context, series, step);
      command(context, {
        type: 'away',
        series,
        quote: scriptedQuote(step),
        name,
        refuse,
        delayMs,
        fillAtMost,
      });
    },
  }),

  halt: stepKind({
    schema: scope.describe('Halts a series, a class, or with neither the whole venue.'),
    run: (step, context) => command(context, { type: 'halt', scope: scopeOf(step) }),
  }),

  resume: stepKind({
    schema: scope.describe('Ends a halt.'),
    run: (step, context) => command(context, { type: 'resume', scope: scopeOf(step) }),
  }),

  close: stepKind({
    schema: nothing.describe('Ends the trading day: day orders and quotes end, and the rest carry over.'),
    run: (_step, context) => command(context, { type: 'close' }),
  }),

  reset: stepKind({
    schema: nothing.describe('Empties the market and the transcript, and clears rules and faults.'),
    run(_step, { venue, values, cleanUps }) {
      for (const cleanUp of [...cleanUps]) cleanUp();
      values.clear();
      venue.reset();
    },
  }),
};
