import { cuma, type Interest, interestOf, type Sharing, uma } from '../../allocation/algorithms';
import { Allocation } from '../../allocation/allocation';
import { sum } from '../../allocation/apportion';
import { entitle } from '../../allocation/entitlement';
import type { BookSide } from '../../book/book';
import { levelsInPriority } from '../../book/in-priority';
import { opposite } from '../../instrument';
import { betters, oldestFirst, type Order } from '../../order';
import type { Price } from '../../price';
import { bestOf } from '../best-of';
import { oldestCovering, whyNotPreferred } from '../cob-pools';
import { allOrNonePool, isAllOrNone, type Pool } from '../pool';
import { type Auction, responsesOf } from './auction';

/** Everything opposite an auction at its end, by net price. The book is read only as far as an order goes. */
export class AuctionPools {
  private readonly booked: BookSide;
  /** The responses, and the order that ended the auction. */
  private readonly unbooked = new Map<Price, Order[]>();
  /** Theirs, best first. */
  private readonly unbookedPrices: Price[];
  private readonly bestPrice: Price | null;

  /** `ender` is the opposite order that ended the auction early. */
  constructor(
    private readonly auction: Auction,
    ender: Order | null,
  ) {
    const { book, side, startingPrice } = auction;
    this.booked = book.against(side);
    const contras = responsesOf(auction).filter((response) => response.side !== side);
    const displayed = [this.booked.best?.price];
    for (const order of ender ? [...contras, ender] : contras) {
      const price = order.price ?? startingPrice!;
      this.unbooked.set(price, [...(this.unbooked.get(price) ?? []), order]);
      if (!isAllOrNone(order) && order.size > 0) displayed.push(price);
    }
    this.unbookedPrices = [...this.unbooked.keys()].sort((a, b) => (side === 'buy' ? a - b : b - a));
    this.bestPrice = bestOf(opposite(side), displayed);
  }

  /** `size` is the taker's before it traded, at which CUMA caps the others'. */
  *for(taker: Order, size: number): Generator<Pool> {
    const { book } = this.auction;
    const capped = cuma(book.rules, size);
    const preferred = book.rules.coa!.preferred ? taker.terms.preferred : null;
    for (const price of this.prices()) {
      const unbooked = this.unbooked.get(price)?.filter((order) => this.isOpenTo(taker, order)) ?? [];
      const divisible = unbooked.filter((order) => !isAllOrNone(order));
      yield {
        price,
        // Interpretation .06(c): for a stock-option order, the leg books come last instead of first.
        aheadOfLegs: book.hasStock,
        interest: (qty) =>
          interestOf([...this.bookedAt(price, qty, taker.lot), ...divisible].sort(oldestFirst)),
        allocate: (qty, interest) => this.allocate(qty, interest, capped, preferred, price),
      };
      yield allOrNonePool(price, () => [
        ...(this.booked.allOrNone.at(price)?.orders() ?? []),
        ...unbooked.filter(isAllOrNone),
      ]);
    }
  }

  /** Best first, each once. */
  private *prices(): Generator<Price> {
    const { booked, unbookedPrices } = this;
    let [at, last] = [0, NaN];
    for (const { price } of levelsInPriority(booked)) {
      for (; at < unbookedPrices.length && !betters(booked.side, price, unbookedPrices[at]); at++)
        yield (last = unbookedPrices[at]);
      if (price !== last) yield (last = price);
    }
    yield* unbookedPrices.slice(at);
  }

  /** Customers go by time, so only as many of them as `qty` could reach. */
  private bookedAt(price: Price, qty: number, lot: number): Order[] {
    const level = this.booked.at(price);
    return level
      ? level.makers.collect(level.dealers.collect(oldestCovering(level.customers, qty, lot)))
      : [];
  }

  /** Rule 6.53C(d)(vii): a response is firm only for the original order, unless it exceeds that order's size. */
  private isOpenTo(taker: Order, { kind, terms }: Order): boolean {
    const { sequence, notice } = this.auction;
    return kind !== 'response' || taker.sequence === sequence || terms.qty > notice.qty;
  }

  /** Rule 8.13: it must have been at the venue's best when the auction began, and be at the best net price now. */
  private whyNotEntitled(holder: string, price: Price, interest: readonly Interest[]): string | undefined {
    const { book, makersAtBest } = this.auction;
    if (!makersAtBest.includes(holder)) return 'was at no best price when the auction began';
    return whyNotPreferred(book.rules, holder, interest, price === this.bestPrice);
  }

  /** Rule 6.53C(d)(v)(2): customers' orders and responses first, oldest first. */
  private allocate(
    qty: number,
    interest: readonly Interest[],
    capped: Sharing,
    holder: string | null,
    price: Price,
  ): Allocation {
    const allocation = new Allocation(qty).customers(interest);
    const whyNot = holder === null ? undefined : this.whyNotEntitled(holder, price, interest);
    if (whyNot) allocation.say(`no entitlement for ${holder}, who ${whyNot}`);
    else if (holder !== null) {
      const without = this.shareRest(new Allocation(allocation.left), allocation.unfilled(interest), capped);
      const ordinary = sum(
        without.grants.filter(({ order }) => order.member.id === holder).map((grant) => grant.qty),
      );
      const others = entitle(
        allocation,
        interest,
        { rule: 'preferred', holder, partners: [] },
        capped,
        ordinary,
      );
      if (others) this.shareRest(allocation, others, capped);
    }
    return this.shareRest(allocation, interest, capped);
  }

  /** Rule 6.53C(d)(v)(3) and (4): what rested before the auction by UMA, then what came during it by CUMA. */
  private shareRest(allocation: Allocation, interest: readonly Interest[], capped: Sharing): Allocation {
    const { book, sequence } = this.auction;
    const before = interest.filter(({ order }) => order.sequence < sequence);
    const during = interest.filter(({ order }) => order.sequence > sequence);
    return allocation
      .share(uma(book.rules), before, 'UMA', 'by UMA to orders that rested before the auction')
      .share(capped, during, 'CUMA', 'by CUMA to responses and orders that came during it');
  }
}
