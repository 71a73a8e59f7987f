import type { OrderTerms, Refusal } from './commands';
import type { Instrument } from './instrument';

/** What is halted: series by key, classes by symbol, and the whole venue as null. */
export class Halts {
  readonly scopes = new Set<string | null>();

  /** The widest halt that covers the instrument. A class's halt leaves its stock to CBSX. */
  scopeOver(instrument: Instrument): string | null | undefined {
    if (this.scopes.size === 0) return undefined;
    if (this.scopes.has(null)) return null;
    if (instrument.kind === 'stock') return undefined;
    if (this.scopes.has(instrument.symbol)) return instrument.symbol;
    return this.scopes.has(instrument.key) ? instrument.key : undefined;
  }

  covers(instrument: Instrument): boolean {
    return this.scopeOver(instrument) !== undefined;
  }

  /** Refuses an instrument that is halted, or a package with such a leg. */
  check({ instrument, legs }: Pick<OrderTerms, 'instrument' | 'legs'>): Refusal | undefined {
    if (this.scopes.size === 0) return undefined;
    for (const each of legs?.map((leg) => leg.instrument) ?? [instrument!]) {
      const scope = this.scopeOver(each);
      if (scope === undefined) continue;
      return {
        code: 'halted',
        text: `Trading is halted ${scope === null ? 'on the whole venue' : `in ${scope}`}. Send this again when it resumes; cancels work meanwhile.`,
      };
    }
    return undefined;
  }
}
