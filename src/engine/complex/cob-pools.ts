import { allocateByClass } from '../allocation/allocate';
import { baseSharing, type Interest, interestOf, isMaker, PRICE_TIME } from '../allocation/algorithms';
import { Allocation } from '../allocation/allocation';
import { sum } from '../allocation/apportion';
import { entitle } from '../allocation/entitlement';
import { levelsInPriority } from '../book/in-priority';
import type { OrderQueue } from '../book/order-queue';
import type { PriceLevel } from '../book/price-level';
import type { ClassRules } from '../class-rules';
import { isAppointed } from '../listings';
import { accepts, isQuote, oldestFirst, type Order } from '../order';
import type { Price } from '../price';
import type { PackageBook } from './package-book';
import { allOrNonePool, type Pool } from './pool';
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

/** Rule 8.13: customers, then the entitlement or the holder's share without it, then the others by the class's rules. */
function allocateWithPreferred(
  allocation: Allocation,
  interest: readonly Interest[],
  rules: ClassRules,
  holder: string,
): Allocation {
  const base = baseSharing(rules);
  const open = allocation.customers(interest).unfilled(interest);
  const { grants } = allocateByClass(new Allocation(allocation.left), open, rules, null);
  const own = grants.filter(
    ({ order }) => order.member.id === holder && order.terms.origin === 'market-maker',
  );
  const name = own.some(({ rule }) => rule === 'market-turner')
    ? `market-turner and ${base.name}`
    : base.name;
  const entitlement = { rule: 'preferred', holder, partners: [] } as const;
  const others = entitle(
    allocation,
    interest,
    entitlement,
    { ...base, name },
    sum(own.map(({ qty }) => qty)),
  );
  return allocateByClass(allocation, others ?? [], rules, null).share(base, interest);
}

/** Rule 6.53C(c)(ii)(2): the class's own allocation, but for the preferred entitlement, which has its own rule. */
function allocateInBook(
  qty: number,
  interest: readonly Interest[],
  rules: ClassRules,
  preferred: string | null,
  isBestPrice: boolean,
  arrival: number,
): Allocation {
  const allocation = new Allocation(qty);
  const earlier = (id: string): Order[] =>
    interest
      .map(({ order }) => order)
      .filter(({ member, sequence }) => member.id === id && sequence < arrival);
  if (rules.cob.preferred && preferred !== null) {
    const whyNot =
      whyNotPreferred(rules, preferred, interest, isBestPrice) ??
      (earlier(preferred).length > 0 ? undefined : 'was not at the price when the order arrived');
    if (!whyNot) return allocateWithPreferred(allocation, interest, rules, preferred);
    allocation.say(`no entitlement for ${preferred}, who ${whyNot}`);
  }
  const wasAtBest = (id: string): boolean => earlier(id).some(isQuote);
  return allocateByClass(allocation, interest, rules, isBestPrice ? { preferred: null, wasAtBest } : null);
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

  /** No market maker is entitled for what it has sent since `arrival`. */
  constructor(
    private readonly book: PackageBook,
    private readonly taker: Taker,
    private readonly arrival = taker.sequence,
  ) {
    this.bestLevel = book.against(taker.side).best;
  }

  /** What rested before the taker came, best first. It trades at its own price. */
  *older(): Generator<Pool> {
    const isOlder = (order: Order): boolean => order.sequence < this.taker.sequence;
    for (const level of this.levels()) yield* this.poolsAt(level, level.price, isOlder);
  }

  /** With what has come since, for a resting taker of `size` that needs several at once. */
  *all(size: number): Generator<Pool> {
    for (const level of this.levels())
      yield* level.price === this.taker.price
        ? this.poolsAt(level, level.price, () => true)
        : this.olderAndNewer(level, size);
  }

  /** What has come since has a turn of its own, so it is here only where it has priority over something older. */
  *throughOlder(size: number): Generator<Pool> {
    const newer: Pool[] = [];
    for (const level of this.levels()) {
      for (const pool of this.olderAndNewer(level, size)) {
        if (pool.limit !== undefined) newer.push(pool);
        else if (newer.length === 0 || pool.interest(size).length > 0) yield* [...newer.splice(0), pool];
      }
    }
  }

  /** One level in its priority. What came after the taker trades at the taker's price. */
  private olderAndNewer(level: PriceLevel, size: number): Pool[] {
    const { price, sequence } = this.taker;
    const isNewer = (order: Order): boolean => order.sequence > sequence;
    const byAge = (among: (order: Order) => boolean): Pool[] => [
      ...this.poolsAt(level, level.price, (order) => among(order) && !isNewer(order)),
      ...this.poolsAt(level, price!, (order) => among(order) && isNewer(order)).map((pool) => ({
        ...pool,
        limit: level.price,
      })),
    ];
    const isCustomer = ({ terms }: Order): boolean => terms.origin === 'customer';
    const customersApart =
      this.book.customersFirst &&
      level.ladder === this.book.against(this.taker.side) &&
      oldestCovering(level.customers, size, this.taker.lot).some(isNewer);
    const pools = customersApart
      ? [...byAge(isCustomer), ...byAge((order) => !isCustomer(order))]
      : byAge(() => true);
    return pools.sort((a, b) => Number(b.aheadOfLegs) - Number(a.aheadOfLegs));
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
        level === this.bestLevel,
        this.arrival,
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
