import { allocateLevel } from '../allocation/allocate';
import { ordersInPriority } from '../book/in-priority';
import type { ClassRules } from '../class-rules';
import type { OrderTerms, Refusal } from '../commands';
import type { Core } from '../core';
import { type Exposed, EXPOSURE_CURE, exposureBreach } from '../exposure';
import { accepts, type Order } from '../order';
import type { Auction } from './auction/auction';
import { whyNotInCob } from './cob-rules';
import type { LegBooks } from './leg-books';
import { bookPrice, bookSide, formOf, sideInLeg, signed } from './normal-form';
import type { PackageBook } from './package-book';
import { claimsOf, type Plan } from './plan';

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

/** An order or a side of a quote that has not been accepted yet. */
export interface Newcomer extends Exposed {
  /** In its own units, less what it has already traded. */
  readonly qty: number;
}

/** Those in the leg books whom the first packages would go to. */
function firstInLegs(legBooks: LegBooks, rules: ClassRules, terms: OrderTerms, most: number): Order[] {
  const form = formOf({ terms });
  const side = bookSide(form, terms.side);
  const run = legBooks.packageRun(form.legs, side, form.lot, 0);
  const limit = terms.price === null ? null : signed(form, terms.price);
  if (!run || most <= 0 || !accepts(side, limit, run.net)) return [];
  return form.legs.flatMap((leg, index) => {
    const contras = legBooks.series(leg)?.against(sideInLeg(leg, side));
    if (!contras) return [];
    return run.legs[index].parts.flatMap(({ price, size }, part) => {
      const qty = size * Math.min(most, run.packages);
      const { grants } = allocateLevel(contras.at(price)!, qty, rules, part === 0, terms.preferred);
      return grants.map(({ order }) => order);
    });
  });
}

/** The same for a newcomer: against auctioned orders, and resting ones that its size reaches or that share their price. */
export function checkOrderExposure(
  legBooks: LegBooks,
  rules: ClassRules,
  book: PackageBook | undefined,
  auctions: readonly Auction[],
  newcomer: Newcomer,
): Refusal | undefined {
  const { terms } = newcomer;
  const form = formOf(newcomer);
  if (terms.stopPrice !== null || whyNotInCob(form.legs, terms.origin, rules, false)) return undefined;
  const side = bookSide(form, terms.side);
  const limit = terms.price === null ? null : bookPrice(form, terms.side, terms.price);
  const contras = auctions
    .flatMap(({ orders }) => orders.map(({ order }) => order))
    .filter((order) => order.side !== side && (order.price === null || accepts(side, limit, order.price)));
  // Whom an order will meet at the end of an auction of its own is not known yet.
  if (terms.auction && rules.coa) return firstBreach(newcomer, contras, newcomer.sinceMs);
  let [left, lastPrice] = [newcomer.qty * form.lot, NaN];
  for (const contra of book ? ordersInPriority(book.against(side), false) : []) {
    if (!accepts(side, limit, contra.price!)) break;
    if (left <= 0 && (contra.price !== lastPrice || rules.algorithm === 'price-time')) break;
    contras.push(contra);
    [left, lastPrice] = [left - contra.size, contra.price!];
  }
  const inLegs = firstInLegs(legBooks, rules, terms, Math.floor(left / form.lot));
  return firstBreach(newcomer, [...contras, ...inLegs], newcomer.sinceMs);
}

/** Of each trade in a plan that the duty forbids, the later order and why. If the taker is one, it alone. */
export function breachesIn(core: Core, plan: Plan): ReadonlyMap<Order, string> {
  const breaches = new Map<Order, string>();
  const taker = core.orders.get(plan.takerId)!;
  for (const { orderId } of claimsOf(plan)) {
    const contra = core.orders.get(orderId)!;
    if (contra.kind === 'crowd') continue;
    const breach = exposureBreach(taker, contra, core.nowMs);
    if (breach && taker.sequence > contra.sequence) return new Map([[taker, breach.text]]);
    if (breach) breaches.set(contra, breach.text);
  }
  return breaches;
}
