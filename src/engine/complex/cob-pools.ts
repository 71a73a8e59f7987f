import { allocateByClass } from '../allocation/allocate';
import { baseSharing, type Interest, interestOf, isMaker, PRICE_TIME } from '../allocation/algorithms';
import { Allocation } from '../allocation/allocation';
import { entitle } from '../allocation/entitlement';
import { levelsInPriority } from '../book/in-priority';
import type { OrderQueue } from '../book/order-queue';
import type { PriceLevel } from '../book/price-level';
import type { ClassRules } from '../class-rules';
import { isAppointed } from '../listings';
import { accepts, oldestFirst, type Order } from '../order';
import type { Price } from '../price';
import type { PackageBook } from './package-book';
import { allOrNonePool, bestFirst, type Pool } from './pool';
import { lcm, roundDown } from './whole-numbers';

type Taker = Pick<Order, 'side' | 'price' | 'sequence' | 'lot' | 'terms'>;

/** Rule 8.13: the named market maker must be appointed and at the best net price, and must have a rival there. */
export function whyNotPreferred(
  rules: ClassRules,
  holder: string,
  interest: readonly Interest[],
  isBestPrice: boolean,
): string | undefined {
  if (!isBestPrice) return 'has none beyond the best net price';
  const makers = interest.filter(isMaker).map(({ order }) => order.member);
  const named = makers.find(({ id }) => id === holder);
  if (!named) return 'is not at the best net price';
  if (!isAppointed(rules, named)) return 'is not appointed in the class';
  return makers.some(({ id }) => id !== holder) ? undefined : 'is the only market maker at the price';
}

/** Rule 6.53C(c)(ii)(2): the class's own allocation, but for the preferred entitlement, which has its own rule. */
function allocateInBook(
  qty: number,
  interest: readonly Interest[],
  rules: ClassRules,
  preferred: string | null,
  bestLevel: PriceLevel | null,
): Allocation {
  const allocation = new Allocation(qty);
  if (rules.cob.preferred && preferred !== null) {
    const whyNot = whyNotPreferred(rules, preferred, interest, bestLevel !== null);
    if (!whyNot) {
      const entitlement = { rule: 'preferred', holder: preferred, partners: [] } as const;
      const others = entitle(allocation.customers(interest), interest, entitlement, baseSharing(rules));
      return allocateByClass(allocation, others ?? [], rules, null).share(baseSharing(rules), interest);
    }
    allocation.say(`no entitlement for ${preferred}, who ${whyNot}`);
  }
  const entitling = bestLevel && { preferred: null, wasAtBest: (id: string) => bestLevel.hasQuoteOf(id) };
  return allocateByClass(allocation, interest, rules, entitling);
}

/** The oldest of a queue, until they cover `qty` in whole packages both of their own and of the taker's. */
export function oldestCovering(queue: OrderQueue, qty: number, lot: number): Order[] {
  const orders: Order[] = [];
  for (let order = queue.oldest, left = qty; order && left > 0; order = order.newer) {
    orders.push(order);
    left -= roundDown(Math.min(order.size, qty), lcm(order.lot, lot));
  }
  return orders;
}

/** Who rests at a level. Where time decides, only as many of the oldest as `qty` could reach. */
function withinReach(book: PackageBook, taker: Taker, level: PriceLevel, qty: number): Order[] {
  const { algorithm, overlays, cob } = book.rules;
  if (!book.hasStock && algorithm !== 'price-time') return level.orders();
  const everyMaker = book.hasStock || overlays.length > 0 || cob.preferred;
  const orders = [
    ...oldestCovering(level.customers, qty, taker.lot),
    ...oldestCovering(level.dealers, qty, taker.lot),
    ...oldestCovering(level.makers, everyMaker ? Infinity : qty, taker.lot),
  ];
  if (level.turner && !orders.includes(level.turner)) orders.push(level.turner);
  return orders.sort(oldestFirst);
}

/** The complex order book as one order meets it. */
export class CobPools {
  private readonly bestLevel: PriceLevel | null;

  constructor(
    private readonly book: PackageBook,
    private readonly taker: Taker,
  ) {
    this.bestLevel = book.against(taker.side).best;
  }

  /** What rested before the taker came, best first. It trades at its own price. */
  *older(): Generator<Pool> {
    const isOlder = (order: Order): boolean => order.sequence < this.taker.sequence;
    for (const level of this.levels()) yield* this.poolsAt(level, level.price, isOlder);
  }

  /** With what has come since, which trades at the taker's price, for a taker that needs several at once. */
  all(): Pool[] {
    const { side, price, sequence } = this.taker;
    const pools = [...this.levels()].flatMap((level) => {
      if (level.price === price) return this.poolsAt(level, price, () => true);
      return [
        ...this.poolsAt(level, level.price, (order) => order.sequence < sequence),
        ...this.poolsAt(level, price!, (order) => order.sequence > sequence),
      ];
    });
    return bestFirst(side, pools);
  }

  /** The opposite levels within the taker's limit. */
  private *levels(): Generator<PriceLevel> {
    const { side, price } = this.taker;
    for (const level of levelsInPriority(this.book.against(side))) {
      if (!accepts(side, price, level.price)) return;
      yield level;
    }
  }

  private poolsAt(level: PriceLevel, price: Price, takesPart: (order: Order) => boolean): Pool[] {
    const { book, taker } = this;
    if (level.ladder !== book.against(taker.side))
      return [allOrNonePool(price, (qty) => (level.leastSize > qty ? [] : level.orders().filter(takesPart)))];
    const among = (kind: Order['kind'] | null) => (qty: number) =>
      interestOf(
        withinReach(book, taker, level, qty).filter(
          (order) => takesPart(order) && (kind ?? order.kind) === order.kind,
        ),
      );
    const byClass: Pool['allocate'] = (qty, interest) =>
      allocateInBook(
        qty,
        interest,
        book.rules,
        taker.terms.preferred,
        level === this.bestLevel ? level : null,
      );
    if (!book.hasStock) return [{ price, aheadOfLegs: false, interest: among(null), allocate: byClass }];

    // Interpretation .06(b): other stock-option orders, then the leg books, then market makers' quotes.
    const customersThenTime: Pool['allocate'] = (qty, interest) =>
      new Allocation(qty).customers(interest).share(PRICE_TIME, interest);
    return [
      { price, aheadOfLegs: true, interest: among('order'), allocate: customersThenTime },
      { price, aheadOfLegs: false, interest: among('quote'), allocate: byClass },
    ];
  }
}
