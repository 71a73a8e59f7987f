import fc from 'fast-check';
import { allocateByClass, allocateLevel } from '../../src/engine/allocation/allocate';
import { interestOf } from '../../src/engine/allocation/algorithms';
import { Allocation } from '../../src/engine/allocation/allocation';
import { apportion } from '../../src/engine/allocation/apportion';
import { checkClassRules } from '../../src/engine/check-class-rules';
import { DEFAULT_CLASS_RULES } from '../../src/engine/class-rules';
import type { Order } from '../../src/engine/order';
import { CALL, Harness, level, member, px } from './harness';

/** Rests `MM1 30, C1 10` as offers at 1.00, oldest first, and buys. Returns what each sold. */
function allocate(rules, resting: string, qty: number, preferred: string | null = null) {
  const venue = new Harness(rules);
  const names = resting.split(', ').map((each) => {
    const [who, size] = each.split(' ');
    if (who.startsWith('MM')) venue.quote(who, null, `${size}@1.00`);
    else venue.order(who, `sell ${size}@1.00`);
    return who;
  });
  venue.order('BUYER', `buy ${qty}@1.00`, { preferred });
  const sold = venue.traded('sell');
  return {
    shares: names.map((name) => sold[name] ?? 0),
    why: venue.of('filled')[0].fill.explanations[0].text,
    venue,
  };
}

const PRO_RATA = { algorithm: 'pro-rata' };
const UMA = { algorithm: 'uma' };
const ENTITLED = { ...PRO_RATA, overlays: ['customer', 'preferred', 'dpm'], dpm: 'MM2' };
const DPM = { ...PRO_RATA, overlays: ['dpm'], dpm: 'MM1' };

test.each([
  ['A1', PRO_RATA, 'MM1 30, MM2 20, MM3 10', 15, null, [8, 5, 2]],
  ['A2', UMA, 'MM1 10, MM2 30, MM3 60', 50, null, [10, 17, 23]],
  ['A3', ENTITLED, 'MM1 50, MM2 50, MM3 100, C1 10', 110, 'MM1', [40, 20, 40, 10]],
  ['A4', ENTITLED, 'MM1 50, MM2 50, MM3 100, C1 10', 110, 'MM4', [20, 40, 40, 10]],
  ['A5', ENTITLED, 'MM1 160, MM2 20, MM3 20', 100, 'MM1', [80, 10, 10]],
  ['A6', UMA, 'MM1 40, BD1 10, BD2 30', 40, null, [20, 8, 12]],
  ['price-time goes by age, whatever the origin', {}, 'BD1 5, MM1 5, C1 5, BD2 5', 12, null, [5, 5, 2, 0]],
  ['UMA puts customers first without the overlay', UMA, 'MM1 10, MM2 10, C1 6', 10, null, [2, 2, 6]],
  [
    'UMA puts them ahead of an entitlement too',
    { ...DPM, ...UMA },
    'MM1 50, MM2 200, C1 20',
    40,
    null,
    [10, 10, 20],
  ],
  ['UMA at full parity', { ...UMA, umaParityPercent: 100 }, 'MM1 10, MM2 90', 10, null, [5, 5]],
  ['50% with one other market maker, halves up', DPM, 'MM1 20, MM2 200', 15, null, [8, 7]],
  ['30% with three others', DPM, 'MM1 40, MM2 100, MM3 100, MM4 200', 100, null, [30, 18, 17, 35]],
  ['no entitlement without another market maker', DPM, 'MM1 10, BD1 90', 20, null, [2, 18]],
  ['never more than its size', DPM, 'MM1 5, MM2 100', 50, null, [5, 45]],
  [
    'more only once the others are filled',
    { ...DPM, algorithm: 'price-time' },
    'MM2 10, MM1 100',
    60,
    null,
    [10, 50],
  ],
  [
    'an entitlement under price-time',
    { ...DPM, algorithm: 'price-time' },
    'MM2 99, BD1 9, MM1 99',
    20,
    null,
    [10, 0, 10],
  ],
])('%s', (_, rules, resting, qty, preferred, expected) => {
  expect(allocate(rules, resting, qty, preferred).shares).toEqual(expected);
});

describe('SR-CBOE-2008-08', () => {
  test('Rules 6.45A(a) and 6.45B(a): each class has one base algorithm', () => {
    const shares = ['price-time', 'pro-rata', 'uma'].map(
      (algorithm) => allocate({ algorithm }, 'MM1 20, MM2 60', 16).shares,
    );
    expect(shares).toEqual([
      [16, 0],
      [4, 12],
      [6, 10],
    ]);
  });

  test('overlays: public customer priority comes before the base algorithm', () => {
    expect(allocate({ overlays: ['customer'] }, 'BD1 10, MM1 10, C1 4, C2 4', 9).shares).toEqual([
      1, 0, 4, 4,
    ]);
  });

  test('overlays: market-turner priority lasts as long as the turner rests', () => {
    const venue = new Harness({
      algorithm: 'pro-rata',
      overlays: ['market-turner'],
      marketTurnerPercent: 50,
    });
    venue.quote('MM1', null, '10@1.10');
    venue.quote('MM2', null, '30@1.05');
    venue.quote('MM1', null, '20@1.05');
    venue.order('BD1', 'sell 5@1.00');
    venue.order('C1', 'buy 5@1.00');
    venue.order('C1', 'buy 20@1.05');
    expect(venue.traded('sell')).toEqual({ BD1: 5, MM2: 15, MM1: 5 });
  });

  describe.each(['quote', 'order'])('overlays: a changed %s', (kind) => {
    test.each([
      ['that backs away has not turned the market', '10@1.00', '10@1.05', 5],
      ['that improves has', '10@1.10', '10@1.05', 10],
      ['that only grows, alone at its price, is still the turner', '5@1.05', '10@1.05', 10],
      ['that only grows does not become the turner', '5@1.05', '10@1.05', 5, 'behind'],
    ])('%s', (...[, before, after, sold, behind]) => {
      const venue = new Harness({ algorithm: 'pro-rata', overlays: ['market-turner'] });
      const earlier = behind && venue.order('BD1', 'sell 1@1.05');
      const id = kind === 'order' ? venue.order('MM1', `sell ${before}`) : venue.quote('MM1', null, before);
      if (earlier) venue.cancel(earlier);
      if (id) venue.replace(id, { qty: 10, price: px('1.05') });
      else venue.quote('MM1', null, after);
      venue.quote('MM2', null, '10@1.05');
      venue.order('C1', 'buy 10@1.05');
      expect(venue.traded('sell').MM1).toBe(sold);
    });
  });

  test('footnote 4: overlays apply in the sequence that the class sets', () => {
    const resting = 'MM1 50, MM2 200, C1 20';
    expect(allocate({ ...DPM, overlays: ['customer', 'dpm'] }, resting, 30).shares).toEqual([5, 5, 20]);
    expect(allocate({ ...DPM, overlays: ['dpm', 'customer'] }, resting, 30).shares).toEqual([15, 0, 15]);
  });

  test('Rule 8.13: the preferred market maker gets 40% with two or more others', () => {
    const rules = { ...PRO_RATA, overlays: ['preferred'] };
    expect(allocate(rules, 'MM1 50, MM2 100, MM3 100, MM4 100', 100, 'MM1').shares).toEqual([40, 20, 20, 20]);
  });

  test('Rule 8.87: the DPM and the e-DPMs hold one entitlement, if the DPM is quoting', () => {
    const rules = { ...DPM, edpms: ['MM2', 'MM3'] };
    expect(allocate(rules, 'MM1 50, MM2 20, MM3 30, MM4 400', 80).shares).toEqual([20, 10, 10, 40]);
    expect(allocate(rules, 'MM1 5, MM2 50, MM3 50, MM4 400', 80).shares).toEqual([5, 18, 17, 40]);
    expect(allocate(rules, 'MM2 20, MM3 30, MM4 450', 50).shares).toEqual([2, 3, 45]);
  });

  test.each([
    ['MM1 20, MM2 20, MM3 20, MM4 400', 14, [3, 2, 2, 7]],
    ['MM1 20, MM2 20, MM3 20, MM4 400', 10, [3, 1, 1, 5]],
    ['MM1 20, MM2 20, MM4 400', 10, [3, 2, 5]],
    ['MM2 20, MM1 20, MM4 400', 10, [3, 2, 5]],
  ])("Rule 8.87: the group's odd contract goes to the largest fraction: %s, %d", (resting, qty, shares) => {
    expect(allocate({ ...DPM, edpms: ['MM2', 'MM3'] }, resting, qty).shares).toEqual(shares);
  });

  test('Rule 8.15B: the LMM has the same entitlement', () => {
    const rules = { ...PRO_RATA, overlays: ['lmm'], lmm: 'MM1' };
    expect(allocate(rules, 'MM1 50, MM2 200, MM3 200', 50).shares).toEqual([20, 15, 15]);
  });

  test('the holder must be quoting at the best price when the order is received', () => {
    const venue = new Harness({ ...DPM, algorithm: 'pro-rata', overlays: ['dpm'] });
    venue.order('BD1', 'sell 1@0.95');
    venue.quote('MM1', null, '20@1.00');
    venue.quote('MM2', null, '80@1.00');
    venue.order('C1', 'buy 21@1.00');
    expect(venue.traded('sell')).toEqual({ BD1: 1, MM1: 4, MM2: 16 });
  });

  describe('and that is judged once, however late the order trades', () => {
    const quoteBoth = (venue: Harness) => {
      venue.quote('MM1', null, '20@1.20');
      venue.quote('MM2', null, '80@1.20');
    };
    const [ENTITLED_SHARE, PLAIN_SHARE] = [10, 4];

    test.each([
      ['at the best price all along', null, ENTITLED_SHARE],
      ['behind a better offer', 'sell 1@1.10', PLAIN_SHARE],
    ])('what linkage leaves, with the holder %s', (_, better, sold) => {
      const venue = new Harness(DPM as any);
      quoteBoth(venue);
      if (better) venue.order('BD1', better);
      venue.away(null, '5@1.15');
      venue.order('C1', `buy ${better ? 26 : 25}@1.20`);
      expect(venue.traded('sell').MM1).toBe(sold);
    });

    test.each([
      ['was there before it, and quotes afresh', '10@1.20', ENTITLED_SHARE],
      ['joins during it', '10@1.25', PLAIN_SHARE],
    ])('what a flash leaves, if the holder %s', (_, before, sold) => {
      const venue = new Harness({ ...DPM, hal: { exposureMs: 1000, allocationMs: 1000 } } as any);
      venue.quote('MM1', null, before);
      venue.quote('MM2', null, '80@1.20');
      venue.away(null, '5@1.15');
      venue.order('C1', 'buy 25@1.20');
      quoteBoth(venue);
      venue.restart();
      venue.advance(1000);
      expect(venue.traded('sell').MM1).toBe(sold);
    });

    test('an all-or-none order that rested before the holder quoted', () => {
      const venue = new Harness(DPM as any);
      venue.order('C1', 'buy 20@1.20', { allOrNone: true });
      venue.quote('MM1', null, '16@1.20');
      venue.quote('MM3', null, '3@1.20');
      venue.order('BD1', 'sell 19@1.20');
      expect(venue.traded('sell').MM1).toBe(8);
    });

    test('the second price that the floor sweeps', () => {
      const venue = new Harness(DPM as any);
      const orderId = venue.order('C1', 'buy 22@1.25');
      venue.must({ type: 'floor', orderId, action: { kind: 'take' } });
      quoteBoth(venue);
      venue.order('BD1', 'sell 1@1.10');
      const crowd = ['1@1.15', '1@1.25'].map((text) => ({ member: member('MM3'), ...level(text)! }));
      venue.must({ type: 'floor', orderId, action: { kind: 'trade', crowd } });
      expect(venue.traded('sell').MM1).toBe(PLAIN_SHARE);
    });
  });

  test('several entitlements may be active, and only the first that can apply does', () => {
    const rules = { ...ENTITLED, overlays: ['dpm', 'preferred'] };
    expect(allocate(rules, 'MM1 50, MM2 50, MM3 100', 100, 'MM1').shares).toEqual([20, 40, 40]);
    expect(allocate(rules, 'MM1 50, MM3 200', 50, 'MM1').shares).toEqual([25, 25]);
  });

  test('a later entitlement applies only if the earlier holder is not quoting, not if it has been filled', () => {
    const rules = { ...ENTITLED, overlays: ['market-turner', 'preferred', 'dpm'] };
    expect(allocate(rules, 'MM1 10, MM2 50, MM3 200', 60, 'MM1').shares).toEqual([10, 10, 40]);
  });

  test('DPMs and LMMs cannot be assigned to the same class', () => {
    const problems = checkClassRules({ ...DEFAULT_CLASS_RULES, dpm: 'MM1', lmm: 'MM2' });
    expect(problems).toEqual([{ key: 'lmm', text: expect.stringContaining('never both') }]);
  });
});

test('a fill is explained with its arithmetic, and its owner is told only the rule', () => {
  const { why, venue } = allocate(ENTITLED, 'MM1 50, MM2 50, MM3 100, C1 10', 110, 'MM1');
  expect(why).toBe(
    '10 to customers (C1 10 of 10); preferred 40% of 100 = 40, above its pro-rata 25 (MM1 40); ' +
      '60 pro-rata as 60 x size / 150 (MM2 20 of 50, MM3 40 of 100)',
  );
  const told = Object.fromEntries(venue.of('filled').map(({ order, fill }) => [order.member.id, fill.text]));
  expect(told).toMatchObject({
    C1: 'Allocated by customer priority (Rule 6.45A)',
    MM1: 'Allocated by the preferred market maker entitlement (Rule 8.13)',
  });
  const buyer = venue.of('filled').filter(({ order }) => order.member.id === 'BUYER');
  expect(buyer.map(({ fill }) => fill.text)).toEqual([
    'Allocated by customer priority (Rule 6.45A), ahead of pro-rata',
    'Allocated by the preferred market maker entitlement (Rule 8.13), ahead of pro-rata',
    'Allocated pro-rata (Rule 6.45A)',
    'Allocated pro-rata (Rule 6.45A)',
  ]);
  expect(allocate(UMA, 'MM1 10, MM2 30, MM3 60', 50).why).toContain(
    '1 filled in full, then 40 x (50% / 2 + 50% x size / 90)',
  );
  expect(allocate({}, 'BD1 5, MM1 9', 7).why).toBe('7 price-time (BD1 5 of 5, MM1 2 of 9)');
});

test("under UMA a market maker's quote and order are one participant", () => {
  const venue = new Harness({ algorithm: 'uma', umaParityPercent: 100 });
  venue.quote('MM1', null, '20@1.00');
  venue.order('MM1', 'sell 20@1.00');
  venue.quote('MM2', null, '20@1.00');
  venue.order('C1', 'buy 12@1.00');
  expect(venue.traded('sell')).toEqual({ MM1: 6, MM2: 6 });
});

test('the quoting duty of a preferred market maker is measured', () => {
  const venue = new Harness({ overlays: ['preferred'] });
  const other = 'XYZ 2030-01-18 55 C';
  venue.quote('MM1', '1@1.00', '1@1.10');
  venue.order('C1', 'buy 1@0.50', { on: other, preferred: 'MM1' });
  const duty = { member: 'MM1', symbol: 'XYZ', listedSeries: 2 };
  expect(venue.view.quotingDuties()).toEqual([{ ...duty, quotedSeries: 1, met: false }]);
  venue.quote('MM1', '1@1.00', '1@1.10', { on: other });
  expect(venue.view.quotingDuties()).toEqual([{ ...duty, quotedSeries: 2, met: true }]);
});

test('so is that of one whom a replace names', () => {
  const venue = new Harness({ overlays: ['preferred'] });
  venue.replace(venue.order('C1', 'buy 1@0.50'), { preferred: 'MM1' });
  expect(venue.view.quotingDuties()).toMatchObject([{ member: 'MM1', met: false }]);
});

/** The formula as it is written: in whole fractions, and afresh after each round of drop-outs. */
function byTheBook(qty: number, sizes: number[], parity: number): number[] {
  const shares = [...sizes];
  let [left, open] = [BigInt(qty), sizes.map((_, index) => index)];
  for (;;) {
    const [count, total] = [BigInt(open.length), open.reduce((sum, i) => sum + BigInt(sizes[i]), 0n)];
    if (left >= total) return shares;
    const under = 100n * count * total;
    const over = (i: number) =>
      left * (BigInt(parity) * total + BigInt(100 - parity) * BigInt(sizes[i]) * count);
    const full = open.filter((i) => over(i) > BigInt(sizes[i]) * under);
    if (full.length === 0) {
      for (const i of open) shares[i] = Number(over(i) / under);
      const spare = Number(left) - open.reduce((sum, i) => sum + shares[i], 0);
      open.sort((a, b) => Number((over(b) % under) - (over(a) % under)) || a - b);
      for (const i of open.slice(0, spare)) shares[i]++;
      return shares;
    }
    open = open.filter((i) => !full.includes(i));
    for (const i of full) left -= BigInt(sizes[i]);
  }
}

test('shares are exact, also where a product passes 2^53', () => {
  const size = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 1e9 }));
  const parity = fc.constantFrom(0, 1, 33, 50, 100);
  fc.assert(
    fc.property(size, fc.array(size, { minLength: 1, maxLength: 12 }), parity, (qty, sizes, percent) => {
      expect(apportion(qty, sizes, percent).shares).toEqual(byTheBook(qty, sizes, percent));
    }),
    { seed: 645, numRuns: 1000 },
  );
});

test('price-time gives the same shares from the part of a level that it reads as from all of it', () => {
  const names = fc.constantFrom('MM1', 'MM2', 'MM3', 'MM4', 'MM5', 'MM6', 'BD1', 'C1');
  const change = fc.tuple(names, fc.integer({ min: 1, max: 20 }), fc.boolean());
  const overlays = fc.shuffledSubarray(['customer', 'market-turner', 'preferred', 'dpm'] as const, {
    minLength: 1,
  });
  const property = fc.property(
    overlays,
    fc.array(change, { minLength: 25, maxLength: 25 }),
    (overlays, changes) => {
      const rules = { ...DEFAULT_CLASS_RULES, overlays, dpm: 'MM1', edpms: ['MM2'], marketTurnerPercent: 30 };
      const venue = new Harness(rules);
      for (const [who, size, quotes] of changes) {
        if (quotes && who.startsWith('MM')) venue.quote(who, null, `${size}@1.00`);
        else venue.order(who, `sell ${size}@1.00`);
        const resting = venue.view.resting(CALL).map(({ order }) => order as Order);
        const wasAtBest = (id: string) =>
          resting.some(({ member, kind }) => member.id === id && kind === 'quote');
        const whole = allocateByClass(new Allocation(size), interestOf(resting), rules, {
          preferred: 'MM3',
          wasAtBest,
        });
        const part = allocateLevel(resting[0].level!, size, rules, true, 'MM3');
        expect(part.explanation).toEqual(whole.explanation);
        if (size % 3 === 0) venue.order('BUYER', `buy ${size}@1.00`);
      }
    },
  );
  fc.assert(property, { seed: 813, numRuns: 60 });
});

test.each([
  [{ overlays: ['customer', 'customer'] }, 'overlays', 'repeated'],
  [{ algorithm: 'uma', overlays: ['market-turner'] }, 'overlays', 'Rule 6.45A'],
  [{ overlays: ['dpm'] }, 'overlays', 'Rule 8.87'],
  [{ overlays: ['lmm'], dpm: 'MM1' }, 'overlays', 'never both'],
  [{ edpms: ['MM2'] }, 'edpms', 'Name a dpm'],
  [{ lmm: 'MM9', marketMakers: ['MM1'] }, 'lmm', 'not appointed'],
  [{ crossPercent: 101 }, 'crossPercent', '0 to 100'],
  [{ coa: { intervalMs: 3001, netTick: px('0.01') } }, 'coa.interval', 'Rule 6.53C(d)'],
])('the rules forbid %j', (rules: any, key, text) => {
  expect(checkClassRules({ ...DEFAULT_CLASS_RULES, ...rules })).toEqual([
    { key, text: expect.stringContaining(text) },
  ]);
});
