import {
  isCalendarDate,
  parseOsiSymbol,
  parseSeries,
  seriesOf,
  stockOf,
  type Instrument,
  type Leg,
  type Series,
} from '../../engine/instrument';
import { PRICE_DECIMALS } from '../../engine/price';
import type { FieldRange } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { excerpt, Refused } from '../refused';
import {
  BODY,
  expiryIn,
  fitsInstrument,
  LEG,
  rightIn,
  unknown,
  type InstrumentTags,
} from './instrument-fields';
import { readQuantity } from './read-numbers';
import { isShortSale } from './read-side';

const MAX_CACHED = 50_000;
const STOCK_TYPES = ['CS', 'PS', 'ETF', 'NONE'];

/** Finds what a message is about. Instruments are cached, so that a known one costs no strings but its symbol. */
export class InstrumentReader {
  /** What a symbol names on its own: a stock, or a series that it spells out. */
  private readonly named = new Map<string, Instrument>();
  /** By symbol, then by expiry and right, then by strike. */
  private readonly series = new Map<string, Map<number, Map<number, Series>>>();
  private cachedCount = 0;

  /** `impliedSymbol` stands in for a missing one. Throws Refused. */
  read(fields: FieldRange, impliedSymbol?: string): Instrument {
    return this.readFrom(fields, BODY, impliedSymbol);
  }

  /** The series, if the message names one in full. */
  readSeries(fields: FieldRange): Series | undefined {
    try {
      const instrument = this.read(fields);
      return instrument.kind === 'option' ? instrument : undefined;
    } catch (thrown) {
      const isComplete =
        parseOsiSymbol(fields.string(BODY.securityId) ?? '') ||
        parseSeries(fields.string(BODY.symbol) ?? '') ||
        (expiryIn(fields, BODY) !== undefined && fields.has(BODY.strike) && rightIn(fields, BODY));
      if (thrown instanceof Refused && !isComplete) return undefined;
      throw thrown;
    }
  }

  /** Null if the message has no legs. Throws Refused. */
  readLegs(fields: FieldRange, impliedSymbol?: string): Leg[] | null {
    if (!fields.has(Tag.NoLegs)) return null;
    const entries = fields.group(Tag.NoLegs);
    if (entries.length === 0) return null;
    const symbol = fields.string(Tag.Symbol) ?? impliedSymbol;
    return entries.map((entry, i) => {
      try {
        return this.readLeg(entry, symbol);
      } catch (thrown) {
        throw thrown instanceof Refused ? new Refused(thrown.code, `Leg ${i + 1}: ${thrown.text}`) : thrown;
      }
    });
  }

  private readLeg(entry: FieldRange, impliedSymbol: string | undefined): Leg {
    const instrument = this.readFrom(entry, LEG, impliedSymbol);
    const ratio = readQuantity(entry, Tag.LegRatioQty, 'LegRatioQty');
    if (ratio === undefined)
      throw new Refused('legs', 'LegRatioQty(623) is missing; send the contracts, or shares, in one package');
    const side = entry.string(Tag.LegSide);
    if (side === '1' || side === '2') return { instrument, ratio, side: side === '1' ? 'buy' : 'sell' };
    if (isShortSale(side)) return { instrument, ratio, side: 'sell', short: instrument.kind === 'stock' };
    throw new Refused(
      'legs',
      `LegSide(624) is ${excerpt(side ?? 'missing')}; send 1 (buy), 2 (sell) or 5 (sell short)`,
    );
  }

  private readFrom(fields: FieldRange, tags: InstrumentTags, impliedSymbol: string | undefined): Instrument {
    if (fields.has(tags.securityId)) {
      const series = parseOsiSymbol(fields.string(tags.securityId) ?? '');
      const other = series && parseSeries(fields.string(tags.symbol) ?? '');
      if (other && other.key !== series.key)
        unknown(
          `Tag ${tags.symbol} names ${other.key}, but tag ${tags.securityId} names ${series.key}; make them agree`,
        );
      if (series) return this.agreeing(series, fields, tags);
    }
    const symbol = fields.string(tags.symbol) ?? impliedSymbol;
    if (!symbol) unknown(`The symbol is missing; send the class or the stock in tag ${tags.symbol}`);
    const named = this.named.get(symbol) ?? this.name(symbol);
    if (named.kind === 'option') return this.agreeing(named, fields, tags);

    const hasType = fields.has(tags.type);
    const isOptionType = hasType && fields.equals(tags.type, 'OPT');
    const cfiClass = fields.has(tags.cfi) ? String.fromCharCode(fields.char(tags.cfi)) : '';
    if (hasType && !isOptionType)
      return this.stockOfType(named, fields.string(tags.type) ?? '', fields, tags);
    if (cfiClass === 'E') return this.stock(named, tags.cfi, fields, tags);
    if (cfiClass !== '' && cfiClass !== 'O')
      unknown(`The CFI code in tag ${tags.cfi} must begin with OC (call), OP (put) or E (stock)`);
    const isOption =
      isOptionType ||
      cfiClass === 'O' ||
      fields.has(tags.strike) ||
      fields.has(tags.date) ||
      fields.has(tags.month) ||
      fields.has(tags.right);
    return isOption ? this.option(symbol, fields, tags) : named;
  }

  private stockOfType(stock: Instrument, type: string, fields: FieldRange, tags: InstrumentTags): Instrument {
    if (type === 'MLEG')
      throw new Refused(
        'legs',
        'The security type is MLEG, but there are no legs; send NewOrderMultileg (AB) with NoLegs(555)',
      );
    if (!STOCK_TYPES.includes(type))
      unknown(`Security type ${excerpt(type)} in tag ${tags.type} does not trade here; send OPT or CS`);
    return this.stock(stock, tags.type, fields, tags);
  }

  /** An order that was meant for an option must never buy shares instead. */
  private stock(stock: Instrument, saidBy: number, fields: FieldRange, tags: InstrumentTags): Instrument {
    if (fields.scaled(tags.strike, PRICE_DECIMALS))
      unknown(
        `Tag ${saidBy} says stock, but tag ${tags.strike} gives a strike; describe an option there, or leave the strike out`,
      );
    if (!fitsInstrument(fields, tags, stock))
      unknown(`Of tags ${tags.type} and ${tags.cfi}, one says stock and the other option; make them agree`);
    return stock;
  }

  /** A symbol that spells a series out must not be contradicted by the fields beside it. */
  private agreeing(series: Series, fields: FieldRange, tags: InstrumentTags): Series {
    if (!fitsInstrument(fields, tags, series))
      unknown(
        `The symbol names the option ${series.key}, but the type, expiry, strike or put-or-call field differs; make them agree`,
      );
    return series;
  }

  private option(symbol: string, fields: FieldRange, tags: InstrumentTags): Series {
    const expiry = expiryIn(fields, tags);
    const strike = fields.scaled(tags.strike, PRICE_DECIMALS);
    const right = rightIn(fields, tags);
    if (expiry === undefined) unknown(`The option has no day of expiry; send ${tags.expiryAdvice}`);
    if (strike === undefined || !(strike > 0))
      unknown(`The option needs a strike above zero in tag ${tags.strike}`);
    if (right === undefined)
      unknown(
        `The option is neither call nor put; send tag ${tags.right} as 1 or 0, or a CFI code in tag ${tags.cfi} that begins with OC or OP`,
      );
    const chain = expiry * 2 + (right === 'C' ? 0 : 1);
    const cached = this.series.get(symbol)?.get(chain)?.get(strike);
    if (cached) return cached;

    const date = String(expiry).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
    if (date.length !== 10 || !isCalendarDate(date))
      unknown(`The expiry is not a date; send ${tags.expiryAdvice}`);
    this.makeRoom();
    const chains = this.series.get(symbol) ?? new Map<number, Map<number, Series>>();
    const strikes = chains.get(chain) ?? new Map<number, Series>();
    const series = seriesOf(symbol, date, strike, right);
    this.series.set(symbol, chains.set(chain, strikes.set(strike, series)));
    return series;
  }

  private name(symbol: string): Instrument {
    const series = parseSeries(symbol);
    if (!series && !/^[!-+\--~]{1,32}$/.test(symbol))
      unknown(
        `"${excerpt(symbol)}" is not a symbol; send a class or a stock such as XYZ, or an OSI symbol such as XYZ   300118C00050000`,
      );
    const instrument = series ?? stockOf(symbol);
    this.makeRoom();
    this.named.set(symbol, instrument);
    return instrument;
  }

  private makeRoom(): void {
    if (++this.cachedCount <= MAX_CACHED) return;
    this.named.clear();
    this.series.clear();
    this.cachedCount = 1;
  }
}
