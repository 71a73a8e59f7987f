import type { Book, SavedBook } from './book/book';
import { SeriesBook } from './book/series-book';
import type { ClassRules, MarketRules } from './class-rules';
import type { Member, Refusal } from './commands';
import { type Instrument, isCalendarDate, type Series } from './instrument';
import { MAX_OPEN_CLASSES, MAX_OPEN_SERIES, MAX_SYMBOL_LENGTH, PRICE_LIMIT } from './limits';
import type { Order } from './order';
import { formatPrice } from './price';

interface OptionClass {
  readonly rules: ClassRules;
  readonly books: Map<string, SeriesBook>;
}

export interface SavedListings {
  readonly symbols: readonly string[];
  readonly books: readonly (readonly [Series, SavedBook])[];
}

const SYMBOL = new RegExp(`^[!-~]{1,${MAX_SYMBOL_LENGTH}}$`);
const MOST_NAMED = 8;

const unknown = (text: string): Refusal => ({ code: 'unknown-instrument', text });

export const isAppointed = (rules: ClassRules, member: Member): boolean =>
  member.origin === 'market-maker' &&
  (member.house === true || rules.marketMakers === null || rules.marketMakers.includes(member.id));

function nearestSeries(wanted: Series, listed: readonly Series[]): Series[] {
  const daysOff = (series: Series): number => Math.abs(Date.parse(series.expiry) - Date.parse(wanted.expiry));
  const strikeOff = (series: Series): number => Math.abs(series.strike - wanted.strike);
  const rightOff = (series: Series): number => Number(series.right !== wanted.right);
  return listed
    .map((series) => ({ series, days: daysOff(series), strike: strikeOff(series), right: rightOff(series) }))
    .sort((a, b) => a.days - b.days || a.strike - b.strike || a.right - b.right)
    .slice(0, 3)
    .map(({ series }) => series);
}

/** The classes and series that trade, and each series' book. */
export class Listings {
  /** The market's date, YYYY-MM-DD in UTC. */
  today = '';
  private readonly classes = new Map<string, OptionClass>();
  private readonly books = new Map<string, SeriesBook>();
  private openClasses = 0;
  private openSeries = 0;

  constructor(
    private readonly market: MarketRules,
    private readonly changedBooks: Book[],
  ) {
    for (const [symbol, rules] of Object.entries(market.classes)) {
      this.classes.set(symbol, { rules, books: new Map() });
      for (const series of rules.series ?? []) this.list(series);
    }
  }

  symbols(): string[] {
    return [...this.classes.keys()];
  }

  /** The rules that the class has, or would have on first use. */
  rules(symbol: string): ClassRules | undefined {
    return this.classes.get(symbol)?.rules ?? this.market.openClass ?? undefined;
  }

  book(key: string): SeriesBook | undefined {
    return this.books.get(key);
  }

  /** The unexpired series of a class, in the order in which they were listed. */
  series(symbol: string): Series[] {
    const books = [...(this.classes.get(symbol)?.books.values() ?? [])];
    return books.map((book) => book.series).filter((series) => !this.hasExpired(series));
  }

  hasExpired(instrument: Instrument): boolean {
    return instrument.kind === 'option' && instrument.expiry < this.today;
  }

  /** Why the instrument cannot trade here. It lists nothing. */
  check(instrument: Instrument): Refusal | undefined {
    if (instrument.kind === 'stock') return this.checkSymbol(instrument.symbol);
    if (this.hasExpired(instrument))
      return {
        code: 'expired',
        text: `${instrument.key} has expired: the market date is ${this.today}. Use an expiry on or after that date.`,
      };
    if (this.books.has(instrument.key)) return undefined;
    return this.checkSymbol(instrument.symbol) ?? this.checkNewSeries(instrument);
  }

  /** The series' book, listing it if need be. `check` must have passed. */
  list(series: Series): SeriesBook {
    let book = this.books.get(series.key);
    if (book) return book;
    const { rules, books } = this.listClass(series.symbol);
    book = new SeriesBook(series, rules, this.changedBooks);
    books.set(series.key, book);
    this.books.set(series.key, book);
    if (rules.series === null) this.openSeries++;
    return book;
  }

  listClass(symbol: string): OptionClass {
    let listed = this.classes.get(symbol);
    if (listed) return listed;
    this.classes.set(symbol, (listed = { rules: this.market.openClass!, books: new Map() }));
    this.openClasses++;
    return listed;
  }

  /** Frees the places of expired series that were listed on first use. */
  dropExpired(): void {
    for (const book of this.books.values()) {
      if (!this.hasExpired(book.series) || !book.isEmpty || book.rules.series !== null) continue;
      this.books.delete(book.key);
      this.classes.get(book.series.symbol)!.books.delete(book.key);
      this.openSeries--;
    }
  }

  snapshot(): SavedListings {
    return { symbols: this.symbols(), books: [...this.books.values()].map((b) => [b.series, b.snapshot()]) };
  }

  restore(saved: SavedListings, orders: ReadonlyMap<number, Order>): void {
    for (const symbol of saved.symbols) if (this.rules(symbol)) this.listClass(symbol);
    for (const [series, book] of saved.books) this.list(series).restore(book, orders);
  }

  private checkSymbol(symbol: string): Refusal | undefined {
    if (this.classes.has(symbol)) return undefined;
    if (!SYMBOL.test(symbol))
      return unknown(`A symbol is 1 to ${MAX_SYMBOL_LENGTH} printable ASCII characters, without spaces.`);
    if (!this.market.openClass) {
      const symbols = this.symbols();
      const alike = symbols.filter((listed) => listed.toUpperCase() === symbol.toUpperCase());
      const named = (alike.length > 0 ? alike : symbols).slice(0, MOST_NAMED).join(', ');
      const more = alike.length === 0 && symbols.length > MOST_NAMED ? ', ...' : '';
      const use = named ? `Use a listed symbol (${named}${more}), or add` : 'Add';
      return unknown(`Symbol ${symbol} is not listed. ${use} it under classes in the venue's configuration.`);
    }
    if (this.openClasses < MAX_OPEN_CLASSES) return undefined;
    return {
      code: 'limit',
      text: `The venue has listed its limit of ${MAX_OPEN_CLASSES} classes on first use. Use a symbol that is already listed.`,
    };
  }

  private checkNewSeries(series: Series): Refusal | undefined {
    if (!isCalendarDate(series.expiry))
      return unknown(`The expiry of ${series.key} is not a date. Give a year, month and day that exist.`);
    if (!(Number.isInteger(series.strike) && series.strike > 0 && series.strike < PRICE_LIMIT))
      return unknown(`The strike must be above 0 and below ${formatPrice(PRICE_LIMIT)}.`);
    if (this.rules(series.symbol)!.series !== null) {
      const nearest = nearestSeries(series, this.series(series.symbol)).map(({ key }) => key);
      const use = nearest.length > 0 ? `Use a listed one (nearest: ${nearest.join(', ')}), or add` : 'Add';
      return unknown(`Series ${series.key} is not listed. ${use} it to the class's series.`);
    }
    if (this.openSeries < MAX_OPEN_SERIES) return undefined;
    return {
      code: 'limit',
      text: `The venue has listed its limit of ${MAX_OPEN_SERIES} series on first use. Use a series that is already listed.`,
    };
  }
}
