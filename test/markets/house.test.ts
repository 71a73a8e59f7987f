import fc from 'fast-check';
import { parseSeries, seriesOf } from '../../src/engine/instrument';
import { CENT, DOLLAR } from '../../src/engine/price';
import { Agenda } from '../../src/markets/agenda';
import { MAX_RESTING_ORDERS } from '../../src/markets/house/customer-flow';
import { MAX_CATCH_UP_ACTIONS } from '../../src/markets/house/living-market';
import { modelPrice } from '../../src/markets/house/model-price';
import { BUY_WRITE, CALL, FAR_CALL, level, px, SPREAD, START_MS, STOCK, TestMarket } from './test-market';

const COA = {
  intervalMs: 1000,
  netTick: CENT,
  preferred: false,
  maxTicksAway: null,
  minSize: null,
  types: null,
};
const HOUSE_TOP = '200@1.60 200@1.70';

describe('quotes', () => {
  test('the model agrees with the textbook value of a one-year option', () => {
    const call = parseSeries('XYZ 2010-11-08 100 C')!;
    const nowMs = Date.parse('2009-11-09');
    expect(modelPrice(call, 100 * DOLLAR, 20, nowMs) / DOLLAR).toBeCloseTo(7.966, 1);
    expect(modelPrice({ ...call, right: 'P' }, 100 * DOLLAR, 20, nowMs) / DOLLAR).toBeCloseTo(7.966, 1);
  });

  test.each([
    ['an option', CALL],
    ['a worthless option', parseSeries('XYZ 2009-11-20 500 C')!],
    ['stock', STOCK],
    ['a spread', SPREAD],
    ['a buy-write', BUY_WRITE],
  ])('a first market order for %s fills, on either side and in any size', (_, what) => {
    for (const side of ['buy', 'sell'] as const)
      for (const qty of [1, 25_000]) {
        const t = new TestMarket();
        expect(t.order('A', side, qty, what)).toBeUndefined();
        expect([side, t.filledQty()]).toEqual([side, qty]);
      }
  });

  test.each([
    ['an option', CALL],
    ['stock', STOCK],
    ['a spread', SPREAD],
    ['a buy-write', BUY_WRITE],
  ])('so does a large all-or-none limit order for %s', (_, what) => {
    const t = new TestMarket();
    t.order('A', 'buy', 25_000, what, '60.00', { allOrNone: true });
    expect(t.filledQty()).toBe(25_000);
  });

  test('one that rests leaves the quote at its usual size', () => {
    const t = new TestMarket();
    t.order('A', 'buy', 25_000, CALL, '1.00', { allOrNone: true });
    expect([t.filledQty(), t.top(CALL)]).toEqual([0, HOUSE_TOP]);
  });

  test('every series gets a two-sided quote on valid ticks', () => {
    const cases = fc.record({
      strikeCents: fc.integer({ min: 1, max: 20_000 }),
      right: fc.constantFrom('C' as const, 'P' as const),
      expiry: fc.constantFrom('2009-11-09', '2010-01-15', '2030-01-18'),
      ticks: fc.constantFrom('standard' as const, 'penny' as const),
    });
    fc.assert(
      fc.property(cases, ({ strikeCents, right, expiry, ticks }) => {
        const t = new TestMarket({ rules: { ticks } });
        const series = seriesOf('XYZ', expiry, strikeCents * CENT, right);
        t.market.prepare([series], START_MS);
        expect(t.top(series)).toMatch(/^200@\S+ 200@\S+$/);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each([CALL, STOCK])('the quote in $key comes back as it was after a large order', (what) => {
    const t = new TestMarket();
    t.market.prepare([what], START_MS);
    const before = t.top(what);
    t.order('A', 'buy', 90_000, what, '60.00');
    t.order('A', 'sell', 50_000, what);
    expect(t.filledQty()).toBe(140_000);
    expect(t.top(what)).toBe(before);
    expect(t.reports.length).toBeLessThan(40);
  });

  test('the size shown for a market order is taken back if the order trades elsewhere', () => {
    const t = new TestMarket();
    t.order('A', 'sell', 5000, CALL, '1.65');
    t.order('B', 'buy', 5000, CALL);
    expect(t.top(CALL)).toBe(HOUSE_TOP);
  });

  test('an immediate-or-cancel order gets only what is shown', () => {
    const t = new TestMarket();
    t.order('A', 'buy', 500, CALL, '1.70', { timeInForce: 'ioc' });
    expect(t.reports).toEqual(['0 A accepted', '0 A 100@1.70', '0 A 100@1.70', '0 A cancelled']);
    expect(t.top(CALL)).toBe(HOUSE_TOP);
  });

  test('two clients trade with each other inside the spread', () => {
    const t = new TestMarket();
    t.order('A', 'buy', 5, CALL, '1.65');
    t.order('B', 'sell', 5, CALL, '1.65');
    expect(t.reports.filter((line) => line.includes('@')).sort()).toEqual(['0 A 5@1.65', '0 B 5@1.65']);
  });

  test("the house stands behind a tester's quote until it is withdrawn", () => {
    const t = new TestMarket();
    t.market.prepare([CALL], START_MS);
    t.quote('MM1', CALL, '0.50', '0.60', 10);
    expect([t.top(CALL), t.tape]).toEqual(['10@0.50 10@0.60', []]);
    t.withdraw('MM1');
    expect(t.top(CALL)).toBe(HOUSE_TOP);
  });

  test('a scripted CBSX quote is left alone, even when it is used up', () => {
    const t = new TestMarket();
    t.apply({ type: 'cbsx', symbol: 'XYZ', quote: { bid: level('49.98', 1000), ask: level('50.00', 300) } });
    t.quote('MM1', CALL, '2.00', '2.10', 10);
    t.order('A', 'buy', 5, BUY_WRITE, '48.00');
    expect(t.reports).toContain('0 A 3@48.00');
    expect(t.market.cbsxStatus('XYZ').ask).toBeNull();
  });

  test('quotes return after the close and after a halt', () => {
    const t = new TestMarket();
    t.market.prepare([CALL], START_MS);
    t.apply({ type: 'close' });
    expect(t.top(CALL)).toBe(HOUSE_TOP);
    t.apply({ type: 'halt', scope: 'XYZ' });
    t.market.prepare([FAR_CALL], START_MS);
    t.apply({ type: 'resume', scope: 'XYZ' });
    expect([t.top(CALL), t.top(FAR_CALL)]).toEqual([HOUSE_TOP, expect.not.stringContaining('none')]);
  });

  test('without a house nothing is quoted', () => {
    const t = new TestMarket({ house: null });
    t.order('A', 'buy', 1, CALL);
    expect(t.reports).toEqual(['0 A accepted', '0 A cancelled']);
  });
});

describe('responses', () => {
  test.each(['buy', 'sell'] as const)('a lone client who asks for an auction to %s gains a cent', (side) => {
    const priceGot = (respondAfterMs: number | null) => {
      const t = new TestMarket({ rules: { coa: COA }, house: { respondAfterMs, makers: 1 } });
      t.order('A', side, 10, SPREAD, side === 'buy' ? '5.00' : '0.10', { auction: true });
      const restarted = t.restarted();
      restarted.advance(5000);
      expect(restarted.reports).toEqual([expect.stringMatching(/^1000 A 10@/)]);
      return px(restarted.reports[0].split('@')[1]);
    };
    expect(priceGot(200) - priceGot(null)).toBe(side === 'buy' ? -CENT : CENT);
  });

  test('the house steps up to a flashed order', () => {
    const rules = { hal: { exposureMs: 1000, allocationMs: 500 } };
    const t = new TestMarket({ rules, house: { respondAfterMs: 200, makers: 1 } });
    t.apply({ type: 'away', series: CALL, quote: { bid: level('1.05', 50), ask: level('1.15', 50) } });
    t.order('A', 'buy', 30, CALL, '1.20');
    t.advance(5000);
    expect(t.reports).toEqual(['0 A accepted', '700 A 30@1.15']);
    expect(t.market.view.away(CALL.key).asks).toEqual([level('1.15', 50)]);
  });
});

describe('a living market', () => {
  const house = { walkIntervalMs: 500, ordersPerSecond: 20, respondAfterMs: 100, volatilityPercent: 300 };
  const living = (seed: number) => new TestMarket({ house, rules: { coa: COA }, seed });

  test('the same seed gives the same market, however the clock is moved and across a restart', () => {
    const whole = living(7);
    whole.advance(30_000);
    const first = living(7);
    for (let ms = 0; ms < 13_000; ms += 13) first.advance(13);
    const second = first.restarted();
    second.advance(17_000);
    expect([...first.tape, ...second.tape]).toEqual(whole.tape);
    expect(second.market.snapshot()).toEqual(whole.market.snapshot());

    const other = living(8);
    other.advance(30_000);
    expect(other.tape).not.toEqual(whole.tape);
  });

  test('the stock moves, and series, stock and packages all trade', () => {
    const t = living(1);
    t.advance(0);
    expect(t.market.view.series('XYZ')).toHaveLength(28);
    t.advance(30_000);
    expect(t.top(STOCK)).not.toContain('49.99');
    for (const kind of [/^\d+ XYZ \d+@/, /^\d+ XYZ 2009/, /^\d+ buy 1 /, /^\d+ buy 100 XYZ/])
      expect(t.tape).toContainEqual(expect.stringMatching(kind));
  });

  test("the house's makers never trade with each other as the market moves", () => {
    const t = new TestMarket({ house: { walkIntervalMs: 1000, volatilityPercent: 5000 } });
    t.advance(20_000);
    expect(t.market.view.series('XYZ').length).toBeGreaterThan(28);
    expect(t.tape).toEqual([]);
  });

  test('a jump of a year plays only its end, on a new chain, with few orders left resting', () => {
    const t = new TestMarket({ house: { walkIntervalMs: 1000, ordersPerSecond: 5 } });
    t.advance(1000);
    t.advance(365 * 86_400_000);
    expect(t.tape.length).toBeLessThan(MAX_CATCH_UP_ACTIONS);
    expect(t.tape.slice(-20)).toContainEqual(expect.stringContaining('XYZ 2010-1'));
    expect(t.market.view.orders('HOUSE-FLOW').length).toBeLessThanOrEqual(MAX_RESTING_ORDERS);
    expect(t.market.nextDueMs()).toBeGreaterThan(t.nowMs);
  });

  test('a class that names its series trades no others', () => {
    const t = new TestMarket({ house, closed: true, rules: { series: [CALL] } });
    t.advance(10_000);
    expect(t.market.view.series('XYZ')).toEqual([CALL]);
    expect(t.tape).toContainEqual(expect.stringContaining(CALL.key));
  });
});

test('an agenda gives tasks by time, and in the order of planning at one time', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20), { maxLength: 60 }), (times) => {
      const agenda = new Agenda<number>();
      times.forEach((dueMs, index) => agenda.add(dueMs, index));
      expect(times.map(() => agenda.take())).toEqual([...times.keys()].sort((a, b) => times[a] - times[b]));
    }),
    { seed: 1 },
  );
});
