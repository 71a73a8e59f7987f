import { Order } from '../../src/engine/order';
import { Harness } from './harness';

const size = Object.getOwnPropertyDescriptor(Order.prototype, 'size')!;

/** How often the engine looks at an order's size, which every rule must do to share anything with it. */
function looksDuring(action: () => unknown): number {
  let looks = 0;
  Object.defineProperty(Order.prototype, 'size', {
    get() {
      looks++;
      return size.get!.call(this);
    },
  });
  try {
    action();
  } finally {
    Object.defineProperty(Order.prototype, 'size', size);
  }
  return looks;
}

/** Two makers quote, ahead of `count` orders of every origin. */
function looksToBuy(rules: object, count: number, qty: number): number {
  const venue = new Harness(rules);
  for (const maker of ['MM1', 'MM2']) venue.quote(maker, null, '5@1.00');
  for (let i = 0; i < count; i++) venue.order(['BD1', 'C1', 'MM3'][i % 3], `sell ${1 + (i % 7)}@1.00`);
  // A level indexes its market makers once, for the first trade that needs it.
  venue.order('BUYER', 'buy 1@1.00');
  return looksDuring(() => venue.order('BUYER', `buy ${qty}@1.00`, { preferred: 'MM2' }));
}

test.each([[[]], [['customer', 'market-turner']], [['customer', 'preferred', 'dpm']]])(
  'price-time with the overlays %j costs only what it fills',
  (overlays) => {
    const rules = { overlays, dpm: 'MM1' };
    expect(looksToBuy(rules, 1500, 30)).toBe(looksToBuy(rules, 150, 30));
  },
);

test.each(['pro-rata', 'uma'])('%s looks at each resting order a fixed number of times', (algorithm) => {
  const rules = { algorithm, overlays: ['customer', 'preferred'] };
  expect(looksToBuy(rules, 1500, 4500)).toBeLessThan(11 * looksToBuy(rules, 150, 450));
});

test('all-or-none orders that cannot fill each other are not tried pair by pair', () => {
  const looksWith = (count: number) => {
    const venue = new Harness();
    const rest = (text: string) => venue.order('C1', text, { allOrNone: true });
    for (let i = 0; i < count; i++) for (const text of ['buy 1000@1.00', 'sell 999@1.00']) rest(text);
    return looksDuring(() => rest('buy 1000@1.00'));
  };
  expect(looksWith(100)).toBeLessThan(11 * looksWith(10));
});
