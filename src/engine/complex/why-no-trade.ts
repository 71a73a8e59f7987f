import { accepts, type Order } from '../order';
import { formatPrice, type Price } from '../price';
import type { LegBooks } from './leg-books';
import { legPrices } from './leg-prices';
import { formOf, sideInLeg, signed } from './normal-form';
import type { PackageBook } from './package-book';
import { acceptsNet } from './planner';
import { isAllOrNone } from './pool';

function aboutLegs(legBooks: LegBooks, book: PackageBook, order: Order): string {
  const { side, lot } = order;
  const run = legBooks.packageRun(book.legs, side, lot, 0);
  if (!run) {
    const leg = book.legs.find((each) => !legBooks.legRun(each, side, lot, 0))!;
    const wanted = sideInLeg(leg, side) === 'buy' ? 'offer' : 'bid';
    const where = leg.instrument.kind === 'stock' ? ' on CBSX' : '';
    const size =
      legBooks.bestFor(leg, side) === null ? '' : ` for the ${leg.ratio * lot} that a package needs`;
    return `${leg.instrument.key} has no ${wanted}${where}${size}`;
  }
  const net = formatPrice(signed(formOf(order), run.net));
  if (!acceptsNet(order, run.net)) return `the legs make ${net}, which is beyond its limit`;
  if (isAllOrNone(order)) return `the legs make ${net}, but not for the whole order`;
  return `the legs make ${net}, but their shares on CBSX are spoken for`;
}

/** `net` is in normal form. */
export const noLegPrices = (order: Order, net: Price): string =>
  `no leg prices add up to the opposite order's ${formatPrice(signed(formOf(order), net * order.lot))} in whole cents, inside each leg's market and without passing a customer`;

function aboutBook(legBooks: LegBooks, book: PackageBook, order: Order): string {
  const { best } = book.against(order.side);
  if (!best) return 'no opposite complex order is displayed';
  const net = formatPrice(signed(formOf(order), best.price * order.lot));
  if (!accepts(order.side, order.price, best.price)) return `the best opposite complex order is at ${net}`;
  if (legPrices(book.legs, legBooks.markets(book.legs), best.price))
    return `the opposite interest at ${net} does not fit its size`;
  return noLegPrices(order, best.price);
}

/** For the order's story. It names true prices, so it is for the tester and never for a member. */
export function whyNoTrade(legBooks: LegBooks, book: PackageBook, order: Order): string {
  if (book.refused.has(order.id)) return 'CBSX refused its stock leg';
  return (
    legBooks.halt(book.legs) ?? `${aboutLegs(legBooks, book, order)}, and ${aboutBook(legBooks, book, order)}`
  );
}
