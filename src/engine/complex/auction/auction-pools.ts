import { cuma, type Interest, interestOf, type Sharing, uma } from '../../allocation/algorithms';
import { Allocation } from '../../allocation/allocation';
import { sum } from '../../allocation/apportion';
import { entitle } from '../../allocation/entitlement';
import { marketableOrders } from '../../book/marketable-orders';
import { opposite } from '../../instrument';
import { oldestFirst, type Order } from '../../order';
import type { Price } from '../../price';
import { bestOf } from '../best-of';
import { whyNotPreferred } from '../cob-pools';
import { allOrNonePool, bestFirst, isAllOrNone, type Pool } from '../pool';
import { type Auction, responsesOf } from './auction';

/** Everything opposite an auction at its end, by net price. */
export class AuctionPools {
  private readonly byPrice = new Map<Price, Order[]>();
  private readonly bestPrice: Price | null;

  /** `ender` is the opposite order that ended the auction early. */
  constructor(
    private readonly auction: Auction,
    limit: Price | null,
    ender: Order | null,
  ) {
    const contraSide = opposite(auction.side);
    const reach = limit ?? (auction.side === 'buy' ? Infinity : -Infinity);
    const responses = responsesOf(auction).filter((response) => response.side === contraSide);
    const contras = [
      ...marketableOrders(auction.book.side(contraSide), reach),
      ...responses,
      ...(ender ? [ender] : []),
    ];
    const displayed: Price[] = [];
    for (const order of contras.sort(oldestFirst)) {
      const price = order.price ?? auction.startingPrice!;
      const orders = this.byPrice.get(price);
      if (orders) orders.push(order);
      else this.byPrice.set(price, [order]);
      if (!isAllOrNone(order) && order.size > 0) displayed.push(price);
    }
    this.bestPrice = bestOf(contraSide, displayed);
  }

  for(taker: Order): Pool[] {
    const { book, side } = this.auction;
    const capped = cuma(book.rules, taker.size);
    const preferred = book.rules.coa!.preferred ? taker.terms.preferred : null;
    const isOpen = (order: Order): boolean => this.isOpenTo(taker, order);
    const pools = [...this.byPrice].flatMap(([price, orders]): Pool[] => [
      {
        price,
        // Interpretation .06(c): for a stock-option order, the leg books come last instead of first.
        aheadOfLegs: book.hasStock,
        interest: () => interestOf(orders.filter((order) => !isAllOrNone(order) && isOpen(order))),
        allocate: (qty, interest) => this.allocate(qty, interest, capped, preferred, price),
      },
      allOrNonePool(price, () => orders.filter(isAllOrNone)),
    ]);
    return bestFirst(side, pools);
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
