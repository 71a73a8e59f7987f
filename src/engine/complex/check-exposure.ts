import { ordersInPriority } from '../book/in-priority';
import type { Member, OrderTerms, Refusal } from '../commands';
import { type Exposed, EXPOSURE_CURE, exposureBreach } from '../exposure';
import { accepts, type Order } from '../order';
import type { Auction } from './auction/auction';
import { whyNotInCob } from './cob-rules';
import { bookPrice, bookSide, formOf } from './normal-form';
import type { PackageBook } from './package-book';

function firstBreach(newcomer: Exposed, contras: readonly Order[], atMs: number): Refusal | undefined {
  for (const contra of contras) {
    const breach = contra.isDone ? undefined : exposureBreach(newcomer, contra, atMs);
    if (breach) return { code: 'exposure', text: `${breach.text} ${EXPOSURE_CURE}` };
  }
  return undefined;
}

/** Rule 6.45A .01 and .02, for a class that rejects: a response, judged at the auction's end. */
export function checkResponseExposure(auction: Auction, response: Exposed): Refusal | undefined {
  const orders = auction.orders.map(({ order }) => order);
  return firstBreach(response, orders, auction.notice.endsMs);
}

/** The same for a new order: against auctioned orders, and resting ones that its size reaches or that share their price. */
export function checkOrderExposure(
  book: PackageBook,
  auctions: readonly Auction[],
  member: Member,
  terms: OrderTerms,
  nowMs: number,
): Refusal | undefined {
  const form = formOf({ terms });
  if (terms.stopPrice !== null || whyNotInCob(form.legs, terms.origin, book.rules, false)) return undefined;
  const side = bookSide(form, terms.side);
  const limit = terms.price === null ? null : bookPrice(form, terms.side, terms.price);
  const contras = auctions
    .flatMap(({ orders }) => orders.map(({ order }) => order))
    .filter((order) => order.side !== side && (order.price === null || accepts(side, limit, order.price)));
  let [left, lastPrice] = [terms.qty * form.lot, NaN];
  for (const contra of ordersInPriority(book.against(side), false)) {
    if (!accepts(side, limit, contra.price!)) break;
    if (left <= 0 && (contra.price !== lastPrice || book.rules.algorithm === 'price-time')) break;
    contras.push(contra);
    [left, lastPrice] = [left - contra.size, contra.price!];
  }
  return firstBreach({ member, terms, sinceMs: nowMs }, contras, nowMs);
}
