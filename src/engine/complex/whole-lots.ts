import type { Interest } from '../allocation/algorithms';
import { Allocation } from '../allocation/allocation';
import { sum } from '../allocation/apportion';
import { isAllOrNone } from './pool';
import { lcm, roundDown } from './whole-numbers';

/**
 * An order with legs listed 2:2 trades two of the book's packages at a time. This moves an allocation's
 * shares as little as it can, so that every order, and the taker with its `lot`, gets whole packages.
 */
export function inWholeLots(allocation: Allocation, interest: readonly Interest[], lot: number): Allocation {
  const { grants } = allocation;
  const granted = sum(grants.map((grant) => grant.qty));
  if (granted % lot === 0 && grants.every(({ order, qty }) => qty % order.lot === 0)) return allocation;

  const qty = granted + allocation.left;
  const byOrder = new Map(grants.map((grant) => [grant.order, grant]));
  const units = interest.map(({ order, size }) => (isAllOrNone(order) ? size : order.lot));
  const shares = interest.map(({ order }, i) => roundDown(byOrder.get(order)?.qty ?? 0, units[i]));
  let total = sum(shares);
  const change = (index: number, by: number): void => {
    shares[index] += by;
    total += by;
  };
  const topUp = (multipleOf: number): void =>
    interest.forEach(({ size }, i) =>
      change(i, roundDown(Math.min(size - shares[i], qty - total), lcm(units[i], multipleOf))),
    );

  topUp(1);
  for (let i = shares.length - 1; total % lot !== 0; i--) {
    // The remainders repeat after `lot` units, so an order that has not mended the total by then cannot.
    for (let tries = lot; tries > 0 && shares[i] > 0 && total % lot !== 0; tries--) change(i, -units[i]);
    if (total % lot !== 0) change(i, -shares[i]);
  }
  topUp(lot);

  const whole = new Allocation(qty).say(allocation.explanation.text);
  interest.forEach((each, i) => whole.give(each, shares[i], byOrder.get(each.order)?.rule ?? 'price-time'));
  const moved = whole.grants.map(({ order, qty: share }) => `${order.member.id} ${share}`).join(', ');
  return whole.say(`then rounded to whole packages of each order (${moved})`);
}
