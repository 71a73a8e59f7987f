import type { SavedBook } from '../book/book';
import type { Core } from '../core';
import { describeLegs, type Leg } from '../instrument';
import type { Order } from '../order';
import { formOf } from './normal-form';
import { PackageBook } from './package-book';

export interface SavedPackageBooks {
  readonly firstVersion: number;
  readonly books: readonly {
    readonly legs: readonly Leg[];
    readonly book: SavedBook;
    readonly refused: readonly number[];
    readonly hasLots: boolean;
  }[];
}

const NONE: ReadonlySet<PackageBook> = new Set();

/** The packages that are in use, found by their key or by any of their legs. */
export class PackageBooks {
  private readonly byKey = new Map<string, PackageBook>();
  private readonly byLeg = new Map<string, Set<PackageBook>>();
  /** Above the version of every dropped book, so that a package's version never repeats. */
  private firstVersion = 0;

  constructor(private readonly core: Core) {}

  get(key: string): PackageBook | undefined {
    return this.byKey.get(key);
  }

  all(): PackageBook[] {
    return [...this.byKey.values()];
  }

  withLeg(key: string): ReadonlySet<PackageBook> {
    return this.byLeg.get(key) ?? NONE;
  }

  versionOf(key: string): number {
    return this.byKey.get(key)?.version ?? this.firstVersion;
  }

  /** The book of an order's package. One that is left empty is dropped when the command is complete. */
  open(order: Order): PackageBook {
    const { key, legs } = formOf(order);
    let book = this.byKey.get(key);
    if (!book) (book = this.add(key, legs)).touch();
    return book;
  }

  dropIfUnused(book: PackageBook): void {
    if (!book.isEmpty || book.users > 0 || this.byKey.get(book.key) !== book) return;
    this.firstVersion = Math.max(this.firstVersion, book.version + 1);
    this.byKey.delete(book.key);
    for (const { instrument } of book.legs) {
      const books = this.byLeg.get(instrument.key)!;
      books.delete(book);
      if (books.size === 0) this.byLeg.delete(instrument.key);
    }
  }

  snapshot(): SavedPackageBooks {
    const books = this.all().map((book) => ({
      legs: book.legs,
      book: book.snapshot(),
      refused: [...book.refused],
      hasLots: book.hasLots,
    }));
    return { firstVersion: this.firstVersion, books };
  }

  restore({ firstVersion, books }: SavedPackageBooks): void {
    this.firstVersion = firstVersion;
    for (const saved of books) {
      const book = this.add(describeLegs(saved.legs), saved.legs);
      book.restore(saved.book, this.core.orders);
      book.hasLots = saved.hasLots;
      for (const id of saved.refused) book.refused.add(id);
    }
  }

  private add(key: string, legs: readonly Leg[]): PackageBook {
    const rules = this.core.listings.rules(legs[0].instrument.symbol)!;
    const book = new PackageBook(key, legs, rules, this.core.changedBooks);
    book.version = this.firstVersion;
    this.byKey.set(key, book);
    for (const { instrument } of legs)
      this.byLeg.set(instrument.key, (this.byLeg.get(instrument.key) ?? new Set<PackageBook>()).add(book));
    return book;
  }
}
