import type { Book } from '../book/book';
import type { Member, OrderTerms, Quote, Refusal, Respond } from '../commands';
import type { Core } from '../core';
import type { DeskFloorAction, PackageDesk } from '../desk';
import type { LegFill } from '../events';
import type { AuctionView, Depth, PackageView, RestingInterest } from '../exchange';
import { type Leg, parseSeries, stockOf } from '../instrument';
import type { Order } from '../order';
import { sendToPar } from '../order-flow';
import type { Price } from '../price';
import type { StockDesk } from '../stock/stock-desk';
import type { Timer } from '../timers';
import { mayRespondIn } from './auction/auction-start';
import { AUCTION_TIMER, Auctions, type SavedAuction } from './auction/auctions';
import { respond } from './auction/respond';
import { Cob } from './cob';
import { whyNotInCob } from './cob-rules';
import { ComplexChecks } from './complex-checks';
import { ComplexFloor } from './complex-floor';
import { LegBooks } from './leg-books';
import { Matcher, type SavedPlans, STOCK_LEG_TIMER } from './matcher';
import type { SavedGroup } from './n-second-groups';
import { bookPrice, bookSide, formOf, normalForm, signed } from './normal-form';
import { PackageBook } from './package-book';
import { PackageBooks, type SavedPackageBooks } from './package-books';
import { packageType } from './package-type';
import { scriptedLegs } from './scripted-legs';
import { wake } from './wake';

interface SavedComplexDesk {
  readonly books: SavedPackageBooks;
  readonly plans: SavedPlans;
  readonly groups: readonly SavedGroup[];
  readonly auctions: readonly SavedAuction[];
}

const isPackageKey = (key: string): boolean => key.startsWith('buy ') && key.includes(', ');

const viewOf = ({ key, legs }: Pick<PackageView, 'key' | 'legs'>): PackageView => ({
  key,
  symbol: legs[0].instrument.symbol,
  type: packageType(legs),
  legs,
});

/** Rule 6.53C: routes whatever has legs to the complex order book, the auction or PAR. */
export class ComplexDesk implements PackageDesk {
  private readonly books: PackageBooks;
  private readonly legBooks: LegBooks;
  private readonly checks: ComplexChecks;
  private readonly matcher: Matcher;
  private readonly cob: Cob;
  private readonly coa: Auctions;
  private readonly crowd: ComplexFloor;

  constructor(
    private readonly core: Core,
    stock: StockDesk,
  ) {
    this.books = new PackageBooks(core);
    this.legBooks = new LegBooks(core, stock);
    this.matcher = new Matcher(core, this.books, this.legBooks);
    this.cob = new Cob(core, this.books, this.legBooks, this.matcher);
    this.coa = new Auctions(core, this.books, this.legBooks, this.matcher, this.cob);
    this.checks = new ComplexChecks(core, this.books, this.legBooks, this.coa);
    this.crowd = new ComplexFloor(core, this.books, this.legBooks, this.matcher);
  }

  check(member: Member, terms: OrderTerms, replacing: Order | null): Refusal | undefined {
    return this.checks.order(member, terms, replacing);
  }

  checkQuote(quote: Quote): Refusal | undefined {
    return this.checks.quote(quote);
  }

  locate(order: Order): void {
    const form = formOf(order);
    const { side, price, stopPrice } = order.terms;
    for (const { instrument } of form.legs)
      if (instrument.kind === 'option') this.core.listings.list(instrument);
    order.key = form.key;
    order.lot = form.lot;
    order.side = bookSide(form, side);
    order.price = price === null ? null : bookPrice(form, side, price);
    const round = order.side === 'buy' ? Math.ceil : Math.floor;
    order.trigger = stopPrice === null ? null : round(signed(form, stopPrice) / form.lot) + 0;
  }

  enter(order: Order): void {
    const { core } = this;
    const book = this.books.open(order);
    if (order.kind !== 'order') return this.cob.enter(book, order);
    const { origin, timeInForce, auction } = order.terms;
    const barred = whyNotInCob(book.legs, origin, book.rules, false);
    if (!barred) return this.receive(book, order, auction, false);
    if (timeInForce === 'ioc' || timeInForce === 'fok')
      core.cancel(order, 'rule', `The order cannot wait on PAR, and ${barred}. Send it as a day order.`);
    else sendToPar(core, order, `Routed to PAR, where a floor step can trade it: ${barred}.`);
  }

  remove(order: Order): void {
    this.cob.groups.leave(order);
    this.books.get(order.key)?.refused.delete(order.id);
  }

  bookChanged(book: Book): void {
    if (book instanceof PackageBook) {
      const { stale } = book;
      book.stale = false;
      if (stale || book.hasBlocks) wake(this.matcher, this.legBooks, [book]);
      return this.books.dropIfUnused(book);
    }
    const books = this.books.withLeg(book.key);
    if (books.size === 0) return;
    for (const each of books) if (each.symbol === book.key) each.refused.clear();
    wake(this.matcher, this.legBooks, books);
  }

  checkFloor(order: Order, action: DeskFloorAction): Refusal | undefined {
    if (action.kind === 'book') return this.checks.bookingFromPar(order);
    return action.kind === 'auction' ? this.checks.auctionFromPar(order) : this.crowd.check(order, action);
  }

  floor(order: Order, action: DeskFloorAction): void {
    const book = this.books.open(order);
    if (action.kind === 'trade' || action.kind === 'cross') return this.crowd.trade(book, order, action);
    book.refused.delete(order.id);
    this.core.stamp(order);
    this.receive(book, order, action.kind === 'auction', action.kind === 'auction');
  }

  onTimer({ id, kind, subject }: Timer): void {
    if (kind === STOCK_LEG_TIMER) this.matcher.arrive(id);
    else if (kind === AUCTION_TIMER) this.coa.end(this.coa.get(String(subject))!, 'its time was up');
    else this.cob.groups.end(String(subject));
  }

  haltsChanged(): void {
    for (const auction of this.coa.all())
      if (
        this.coa.get(auction.notice.auctionId) &&
        this.core.halts.check({ instrument: null, legs: auction.book.legs })
      )
        this.coa.abandon(auction, 'trading was halted');
    wake(this.matcher, this.legBooks, this.books.all());
  }

  /** Auctions and groups end early, and trade. A replace that was waiting may start another, which ends too. */
  close(): void {
    for (let [auction] = this.coa.all(); auction; [auction] = this.coa.all())
      this.coa.end(auction, 'the day closed');
    this.cob.groups.endAll();
    this.matcher.abandonAll();
  }

  auction(auctionId: string): AuctionView | undefined {
    const auction = this.coa.get(auctionId);
    return auction && this.coa.view(auction);
  }

  auctions(): AuctionView[] {
    return this.coa.all().map((auction) => this.coa.view(auction));
  }

  mayRespond(auctionId: string, member: Member): boolean {
    const auction = this.coa.get(auctionId);
    return auction !== undefined && mayRespondIn(auction.book, member);
  }

  respond(response: Respond): Refusal | undefined {
    return respond(this.core, this.coa.get(response.auctionId)!, response);
  }

  disconnected(memberId: string): void {
    this.coa.withdrawResponses(memberId);
  }

  packages(symbol: string): PackageView[] {
    return this.books
      .all()
      .filter((book) => book.symbol === symbol)
      .map(viewOf);
  }

  packageOf(legs: readonly Leg[]): PackageView | Refusal {
    return this.checks.legs(legs) ?? viewOf(normalForm(legs));
  }

  scriptedLegs(order: Order, qty: number, price: Price): LegFill[] | null {
    return scriptedLegs(this.legBooks, order, qty, price);
  }

  depth(key: string, maxLevels?: number): Depth | undefined {
    return isPackageKey(key) ? (this.books.get(key)?.depth(maxLevels) ?? { bids: [], asks: [] }) : undefined;
  }

  depthVersion(key: string): number | undefined {
    return isPackageKey(key) ? this.books.versionOf(key) : undefined;
  }

  resting(key: string): RestingInterest[] | undefined {
    return isPackageKey(key) ? (this.books.get(key)?.resting() ?? []) : undefined;
  }

  /** A package without orders has no book, so its legs are read from its key. */
  isHalted(key: string): boolean | undefined {
    if (!isPackageKey(key)) return undefined;
    const names = key.split(', ').map((leg) => leg.split(' ').slice(2).join(' '));
    const legs = names.map((name): Leg => ({
      instrument: parseSeries(name) ?? stockOf(name),
      ratio: 1,
      side: 'buy',
    }));
    return this.legBooks.halt(legs) !== undefined;
  }

  snapshot(): SavedComplexDesk {
    return {
      books: this.books.snapshot(),
      plans: this.matcher.snapshot(),
      groups: this.cob.groups.snapshot(),
      auctions: this.coa.snapshot(),
    };
  }

  restore(snapshot: unknown): void {
    const { books, plans, groups, auctions } = snapshot as SavedComplexDesk;
    this.books.restore(books);
    this.matcher.restore(plans);
    this.cob.groups.restore(groups);
    this.coa.restore(auctions);
  }

  private receive(book: PackageBook, order: Order, asksForAuction: boolean, fromPar: boolean): void {
    const ineligible = asksForAuction && !fromPar ? this.checks.whyNoAuction(order) : undefined;
    if (ineligible) this.core.note(order, `Not auctioned: ${ineligible} (Rule 6.53C(d)(i)).`);
    this.coa.endThoseMetBy(book, order);
    if (order.isDone) return;
    if (asksForAuction && !ineligible) this.coa.enter(book, { order, fromPar });
    else this.cob.enter(book, order);
  }
}
