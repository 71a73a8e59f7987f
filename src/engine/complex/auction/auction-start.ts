import type { Member } from '../../commands';
import type { Notice } from '../../events';
import { type Leg, opposite, type Side } from '../../instrument';
import { isAppointed } from '../../listings';
import type { Order } from '../../order';
import type { Price } from '../../price';
import type { Book } from '../../book/book';
import type { ClassRules } from '../../class-rules';
import { bestOf } from '../best-of';
import type { LegBooks } from '../leg-books';
import { formOf } from '../normal-form';
import type { PackageBook } from '../package-book';
import { isAmongTypes, packageType } from '../package-type';

/** The best net price for one who takes `side`: in the leg books for a whole package, or in the book. */
export function marketFor(
  legBooks: LegBooks,
  legs: readonly Leg[],
  book: Book | undefined,
  side: Side,
): Price | null {
  const run = legBooks.halt(legs) ? undefined : legBooks.packageRun(legs, side, 1, 0);
  return bestOf(opposite(side), [run?.net, book?.against(side).best?.price]);
}

/** Rule 6.53C(d)(i)(2): why the order is not eligible, by its type, its size or its distance from the market. */
export function whyNotEligible(order: Order, rules: ClassRules, market: Price | null): string | undefined {
  if (!rules.coa) return 'the class has no complex order auction';
  const { types, minSize, maxTicksAway } = rules.coa;
  const type = packageType(formOf(order).legs);
  if (types && !isAmongTypes(type, types))
    return `its type, ${type}, is not among the class's (${types.join(', ')})`;
  const size = order.leavesQty * order.lot;
  if (minSize !== null && size < minSize)
    return `its size, ${size}, is below the class's least of ${minSize}`;
  if (maxTicksAway === null || order.price === null) return undefined;
  if (market === null)
    return `it must be within ${maxTicksAway} ticks of the market, and nothing is opposite it`;
  const ticks = Math.ceil(
    (order.side === 'buy' ? market - order.price : order.price - market) / rules.cob.netTick,
  );
  return ticks > maxTicksAway
    ? `it is ${ticks} ticks from the market, and the class allows ${maxTicksAway}`
    : undefined;
}

/** Rule 6.53C(d)(ii): the legs, the size and the contingencies, and nothing that tells the side. */
export function noticeOf(auctionId: string, book: PackageBook, order: Order, endsMs: number): Notice {
  const { allOrNone, timeInForce } = order.terms;
  const contingencies = allOrNone ? ['all-or-none'] : [];
  if (timeInForce === 'ioc') contingencies.push('immediate-or-cancel');
  if (timeInForce === 'fok') contingencies.push('fill-or-kill');
  const { symbol, legs } = book;
  const hidden = { instrument: null, side: null, price: null };
  return { auctionId, kind: 'coa', symbol, qty: order.size, ...hidden, legs, contingencies, endsMs };
}

/** Rule 8.13: who quotes the best bid or offer in one of the legs, or is at the package's best net price. */
export function makersAtBest(legBooks: LegBooks, book: PackageBook): string[] {
  const makers = new Set<string>();
  for (const side of ['buy', 'sell'] as const) {
    for (const { member } of book.side(side).best?.makers.collect([]) ?? []) makers.add(member.id);
    for (const series of book.legs.map((leg) => legBooks.series(leg))) {
      for (let level = series?.side(side).best; series && level; level = level.next) {
        if (series.displayedPrice(side, level.price) !== series.displayedBest(side)) break;
        for (const { member, kind } of level.makers.collect([])) if (kind !== 'order') makers.add(member.id);
      }
    }
  }
  return [...makers];
}

/** Rule 6.53C(d)(iii): appointed market makers, and agents for orders at the top of the book. */
export function mayRespondIn(book: PackageBook, member: Member): boolean {
  const actsFor = (order: Order): boolean => order.kind === 'order' && order.member.id === member.id;
  return (
    isAppointed(book.rules, member) || [book.bids, book.asks].some(({ best }) => best?.orders().some(actsFor))
  );
}
