import fc from 'fast-check';
import { checkLegs } from '../../../src/engine/complex/check-legs';
import { legPrices } from '../../../src/engine/complex/leg-prices';
import { bookPrice, netValue, normalForm } from '../../../src/engine/complex/normal-form';
import { packageType } from '../../../src/engine/complex/package-type';
import { CENT, formatPrice } from '../../../src/engine/price';
import { legsOf, usd } from './legs';

describe('the normal form', () => {
  test.each([
    ['sell 1 55C, buy 1 50C', 'buy 1 50C, sell 1 55C', 1, false],
    ['sell 2 50C, buy 4 55C', 'buy 1 50C, sell 2 55C', 2, true],
    ['buy 1 50P, buy 1 50C', 'buy 1 50C, buy 1 50P', 1, false],
    ['buy 1 45C 2030-02-15, sell 1 50C', 'buy 1 50C, sell 1 45C 2030-02-15', 1, true],
    ['sell 2 50C, buy 200 XYZ', 'buy 100 XYZ, sell 1 50C', 2, false],
    ['buy 2 50C, sell 75 XYZ', 'buy 75 XYZ, sell 2 50C', 1, true],
  ])('%s is %s', (listed, normal, lot, reversed) => {
    expect(normalForm(legsOf(listed))).toMatchObject({ legs: legsOf(normal), lot, reversed });
  });

  test.each([
    ['buy 2 50C, sell 2 55C', 'buy', 1.01, 0.5],
    ['buy 2 50C, sell 2 55C', 'sell', 1.01, 0.51],
    ['sell 2 50C, buy 2 55C', 'buy', -1.01, 0.51],
    ['sell 1 50C, buy 1 55C', 'buy', 0, 0],
    ['buy 100 XYZ, sell 2 50C', 'buy', 46.01, 23.005],
  ] as const)('%s: a %s at %d rests at %d', (listed, side, limit, price) => {
    expect(bookPrice(normalForm(legsOf(listed)), side, usd(limit))).toBe(usd(price));
  });
});

test.each([
  ['buy 1 50C, sell 1 55C', 'spread'],
  ['buy 1 50P, sell 1 50P 2030-02-15', 'spread'],
  ['buy 1 50C, buy 1 50P', 'straddle'],
  ['buy 1 55C, buy 1 45P', 'strangle'],
  ['buy 1 50C, sell 1 50P', 'combination'],
  ['buy 1 50C, sell 2 55C', 'ratio'],
  ['buy 1 45C, sell 2 50C, buy 1 55C', 'butterfly'],
  ['buy 1 45C, sell 2 50C, buy 1 60C', 'ratio'],
  ['buy 1 50C, sell 1 50P, sell 1 55C, buy 1 55P', 'box'],
  ['buy 1 45P, sell 1 55C', 'collar'],
  ['buy 100 XYZ, buy 1 45P, sell 1 55C', 'collar'],
  ['buy 100 XYZ, buy 1 50P, sell 1 50C', 'conversion'],
  ['sell 100 XYZ, sell 1 50P, buy 1 50C', 'conversion'],
  ['buy 100 XYZ, sell 1 50C', 'stock-option'],
  ['buy 1 40C, sell 1 45C, sell 1 50C, buy 1 55C', 'other'],
])('%s is a %s', (legs, type) => expect(packageType(normalForm(legsOf(legs)).legs)).toBe(type));

test.each([
  ['buy 1 50C', /at least 2 legs/],
  ['buy 1 50C, sell 1 50C', /50 C is repeated/],
  ['buy 100 ABC, sell 1 50C', /two underlyings, ABC and XYZ/],
  ['buy 100 XYZ, sell 50 XYZ, sell 1 50C', /2 stock legs/],
  ['buy 100 XYZ, sell 100 ABC', /no option leg/],
  ['buy 0 50C, sell 1 55C', /whole number from 1 to 1000,/],
  ['buy 1.5 50C, sell 1 55C', /is 1.5/],
  ['buy 1000000 XYZ, sell 1 55C', /shares in one package/],
  [Array.from({ length: 17 }, (_, i) => `buy 1 ${i + 1}C`).join(', '), /at most 16 legs/],
])('%s is refused', (legs, text) => expect(checkLegs(legsOf(legs))?.text).toMatch(text));

describe('leg prices', () => {
  const market = (bid, ask, customer = '') => ({
    bid: bid === null ? null : usd(bid),
    ask: ask === null ? null : usd(ask),
    customerBids: customer === 'bid',
    customerOffers: customer === 'ask',
  });
  const none = market(null, null);
  const solve = (legs, markets, net) =>
    legPrices(legsOf(legs), markets, usd(net))?.map(formatPrice).join(' ');
  const SPREAD = 'buy 1 50C, sell 1 55C';

  test.each([
    [SPREAD, [market(2, 2.2), market(1, 1.2)], 1, '2.10 1.10'],
    [SPREAD, [market(2, 2.2), market(1, 1.2)], 1.04, '2.12 1.08'],
    [SPREAD, [market(2, 2.2), market(1, 1.2)], 1.21, undefined],
    [SPREAD, [market(2, 2.2, 'ask'), market(1, 1.2)], 1.2, undefined],
    [SPREAD, [none, none], 0, '0.01 0.01'],
    [SPREAD, [none, none], -1, '0.01 1.01'],
    [SPREAD, [market(2, 2.2), none], 1, '2.10 1.10'],
    [SPREAD, [none, none], 999_999.99, '1000000.00 0.01'],
    ['buy 1 50C, buy 1 50P', [none, none], 0.01, undefined],
    ['buy 100 XYZ, sell 1 50C', [market(49.98, 50.02), none], 48, '50.00 2.00'],
    ['buy 100 XYZ, sell 1 50C', [market(49.98, 50.02), market(2, 2.1)], 48.03, undefined],
    ['buy 100 XYZ, sell 1 50C', [market(0.505, 0.5052), market(0.1, 0.2)], 0.3551, '0.5051 0.15'],
    ['buy 37 XYZ, sell 1 50C', [market(49.9, 50.1), market(2, 2.1)], 16.45, '50.00 2.05'],
  ])('%s in %j at %d: %s', (legs, markets, net, prices) => expect(solve(legs, markets, net)).toBe(prices));

  test('the largest packages are solved, at any price', () => {
    const legs = legsOf(
      [
        'buy 99991 XYZ',
        ...Array.from({ length: 15 }, (_, i) => `${i % 2 ? 'buy' : 'sell'} ${1000 - i} ${i + 1}C`),
      ].join(', '),
    );
    for (const markets of [legs.map(() => none), legs.map(() => market(1, 900))]) {
      const prices = legPrices(legs, markets, usd(123_456.78));
      expect(legs.reduce((sum, leg, i) => sum + netValue(leg, prices[i], leg.ratio), 0)).toBe(
        usd(123_456.78),
      );
    }
  });

  test('an odd number of shares does not exhaust the search', () => {
    const legs = legsOf(
      'buy 99991 XYZ, buy 9 1C, sell 10 2C, sell 8 3C, sell 2 4C, sell 3 5C, sell 10 6C, sell 8 7C',
    );
    const markets = [
      [null, 47.48],
      [30.01, 30.01],
      [88.26, null],
      [null, 82.25],
      [null, 26.75],
      [48.19, 48.35],
      [5.04, 5.08],
      [null, 18.82],
    ];
    const netOf = (prices) => legs.reduce((sum, leg, i) => sum + netValue(leg, prices[i], leg.ratio), 0);
    const net = netOf([47.46, 30.01, 88.26, 82.23, 26.73, 48.2, 5.06, 17.32].map(usd));
    expect(
      netOf(
        legPrices(
          legs,
          markets.map(([bid, ask]) => market(bid, ask)),
          net,
        ),
      ),
    ).toBe(net);
  });

  test('a net price in a gap between huge ratios has none, and the search ends', () => {
    const legs = legsOf(Array.from({ length: 16 }, (_, i) => `buy ${1000 - i} ${i + 1}C`).join(', '));
    const least = legs.reduce((sum, { ratio }) => sum + ratio, 0);
    expect(legPrices(legs, Array(16).fill(none), (least + 63_001) * CENT)).toBeUndefined();
  });

  test('agree with trying every price', () => {
    const leg = fc.record({
      ratio: fc.integer({ min: 1, max: 7 }),
      side: fc.constantFrom('buy', 'sell'),
      bid: fc.integer({ min: 100, max: 110 }),
      width: fc.integer({ min: 0, max: 5 }),
      customer: fc.constantFrom('', '', 'bid', 'ask'),
    });
    const inputs = [
      fc.array(leg, { minLength: 2, maxLength: 4 }),
      fc.constantFrom(0, 0, 100, 50, 30),
      fc.integer({ min: -4, max: 40 }),
    ] as const;
    let solved = 0;
    const property = fc.property(...inputs, (drawn, shares, offset) => {
      const legs = legsOf(
        drawn
          .map((d, i) => (i === 0 && shares ? `buy ${shares} XYZ` : `${d.side} ${d.ratio} ${i + 1}C`))
          .join(', '),
      );
      const markets = drawn.map((d) => market(d.bid / 100, (d.bid + d.width) / 100, d.customer));
      const netOf = (prices) => legs.reduce((sum, one, i) => sum + netValue(one, prices[i], one.ratio), 0);
      const distance = (prices) =>
        markets.reduce((sum, m, i) => sum + (prices[i] - (m.bid + m.ask) / 2) ** 2, 0);
      const all = drawn.reduce(
        (rows, d) =>
          rows.flatMap((row) => Array.from({ length: d.width + 1 }, (_, k) => [...row, (d.bid + k) * CENT])),
        [[]],
      );
      const net = Math.min(...all.map(netOf)) + offset * CENT;
      const valid = all.filter(
        (prices) =>
          netOf(prices) === net &&
          (markets.every(
            (m, i) => !(m.customerBids && prices[i] === m.bid) && !(m.customerOffers && prices[i] === m.ask),
          ) ||
            markets.some((m, i) => prices[i] > m.bid && prices[i] < m.ask)),
      );
      const found = legPrices(legs, markets, net);
      if (valid.length === 0) return expect(found).toBeUndefined();
      solved++;
      expect(valid.map(String)).toContain(String(found));
      expect(distance(found)).toBe(Math.min(...valid.map(distance)));
    });
    fc.assert(property, { seed: 653, numRuns: 2000 });
    expect(solved).toBeGreaterThan(300);
  });
});
