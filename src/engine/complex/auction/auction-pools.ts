import { cuma, type Interest, interestOf, type Sharing, uma } from '../../allocation/algorithms';
import { Allocation } from '../../allocation/allocation';
import { sum } from '../../allocation/apportion';
import { entitle } from '../../allocation/entitlement';
import { marketableOrders } from '../../book/marketable-orders';
import { opposite } from '../../instrument';
import { oldestFirst, type Order } from '../../order';
import type { Price } from '../../price';
import { mayBePreferred } from '../cob-pools';
import { allOrNonePool, bestFirst, isAllOrNone, type Pool } from '../pool';
import { bestOf } from '../wake';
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
    const pools = [...this.byPrice].flatMap(([price, orders]): Pool[] => [
      {
        price,
        // Interpretation .06(c): for a stock-option order, the leg books come last instead of first.
        aheadOfLegs: book.hasStock,
        interest: () => interestOf(orders.filter((order) => !isAllOrNone(order))),
        allocate: (qty, interest) =>
          this.allocate(qty, interest, capped, this.holderFor(taker, price, interest)),
      },
      allOrNonePool(price, () => orders.filter(isAllOrNone)),
    ]);
    return bestFirst(side, pools);
  }

  /** Rule 8.13: at the venue's best when the auction began, and at the best net price now. */
  private holderFor(
    { terms: { preferred } }: Order,
    price: Price,
    interest: readonly Interest[],
  ): string | null {
    const { book, makersAtBest } = this.auction;
    if (preferred === null || !book.rules.coa!.preferred || price !== this.bestPrice) return null;
    return makersAtBest.includes(preferred) && mayBePreferred(book.rules, preferred, interest)
      ? preferred
      : null;
  }

  /** Rule 6.53C(d)(v)(2): customers' orders and responses first, oldest first. */
  private allocate(
    qty: number,
    interest: readonly Interest[],
    capped: Sharing,
    holder: string | null,
  ): Allocation {
    const allocation = new Allocation(qty).customers(interest);
    if (holder !== null) {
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
