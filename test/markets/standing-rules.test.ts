import { parseSeries } from '../../src/engine/instrument';
import type { RuleAction, StandingRule } from '../../src/markets/standing-rules/standing-rule';
import { testVenue } from '../support/venues';
import { BUY_WRITE, CALL, FAR_CALL, px, SPREAD, STOCK, TestMarket } from './test-market';

const UNLISTED = parseSeries('ABC 2009-12-18 50 C')!;
const UNLISTED_SPREAD = SPREAD.map((leg) => ({
  ...leg,
  instrument: parseSeries(leg.instrument.key.replace('XYZ', 'ABC'))!,
}));
const FILL = { kind: 'fill', parts: 1, intervalMs: 0 } as const;

function addRule(t: TestMarket, then: RuleAction, more: Partial<StandingRule> = {}) {
  return t.apply({ type: 'rule', rule: { name: null, when: {}, times: null, then, ...more } });
}

function withRule(then: RuleAction, more: Partial<StandingRule> = {}) {
  const t = new TestMarket({ house: null, closed: true });
  expect(addRule(t, then, more)).toBeUndefined();
  return t;
}

test('reject, a set number of times', () => {
  const t = withRule({ kind: 'reject', text: 'No credit' }, { times: 2 });
  const answers = [1, 2, 3].map(() => t.order('A', 'buy', 1, CALL, '1.00')?.text);
  expect(answers).toEqual(['No credit', 'No credit', undefined]);
});

test('fill in parts, across a restart', () => {
  const t = withRule({ kind: 'fill', parts: 3, intervalMs: 200 });
  t.order('A', 'buy', 10, UNLISTED, '1.03');
  t.advance(399);
  expect(t.reports).toEqual(['0 A accepted', '0 A 4@1.03', '200 A 3@1.03']);
  const restarted = t.restarted();
  restarted.advance(5000);
  expect(restarted.reports).toEqual(['400 A 3@1.03']);
});

test('fill only a part, at a stated price; an immediate order then loses the rest', () => {
  const t = withRule({ ...FILL, parts: 5, qty: 2, price: px('0.90') });
  t.order('A', 'buy', 10, CALL, '1.00');
  t.order('B', 'buy', 10, CALL, '1.00', { timeInForce: 'ioc' });
  expect(t.reports.map((line) => line.slice(2)).join()).toBe(
    'A accepted,A 1@0.90,A 1@0.90,B accepted,B 1@0.90,B 1@0.90,B cancelled',
  );
});

test('a cancel ends the parts', () => {
  const t = withRule({ kind: 'fill', parts: 3, intervalMs: 200 });
  t.order('A', 'sell', 9, CALL, '1.00');
  t.cancel();
  t.advance(1000);
  expect(t.reports).toEqual(['0 A accepted', '0 A 3@1.00', '0 A cancelled']);
});

test.each([
  ['stock', STOCK, '50.00'],
  ['an unlisted option', UNLISTED, '1.64'],
  ['a buy-write', BUY_WRITE, '48.36'],
  ['an unlisted spread', UNLISTED_SPREAD, '1.38'],
])('a market order for %s fills at the model price', (_, what, price) => {
  const t = withRule(FILL);
  t.order('A', 'sell', 3, what);
  expect(t.reports).toEqual(['0 A accepted', `0 A 3@${price}`]);
});

test('pending, and then on into the market or rejected by it', () => {
  const t = withRule({ kind: 'pending', forMs: 500 });
  t.quote('MM1', CALL, '1.00', '1.10', 10);
  t.order('A', 'buy', 5, CALL, '1.10');
  t.order('B', 'buy', 5, UNLISTED, '1.10');
  t.advance(1000);
  expect(t.reports.filter((line) => !line.includes('MM1'))).toEqual([
    '0 A pending-new',
    '0 B pending-new',
    '500 A accepted',
    '500 A 5@1.10',
    '500 B rejected',
  ]);
});

test.each([
  ['pending', 'pending-new'],
  ['rest', 'accepted'],
] as const)('%s never trades, and can be cancelled', (kind, first) => {
  const t = new TestMarket();
  addRule(t, { kind });
  t.order('A', 'buy', 5, CALL);
  t.advance(60_000);
  t.cancel();
  expect(t.reports).toEqual([`0 A ${first}`, '60000 A cancelled']);
});

test('a fill overtakes the cancel, which is answered once: as too late, or by cancelling the rest', async () => {
  const venue = await testVenue({ classes: { XYZ: {} } });
  const client = await venue.connect();
  const cancelOf = async (id: string) => {
    await client.ask(`35=D|11=${id}|55=ABC|54=1|60=now|38=5|40=2|44=10`);
    return client.ask(`35=F|41=${id}|11=cancel-${id}|55=ABC|54=1|60=now|38=5`);
  };
  await venue.step({ rule: { then: 'fill-on-cancel' } });
  expect(await cancelOf('a')).toMatchObject([
    { 11: 'a', 32: '5', 39: '2' },
    { 35: '9', 11: 'cancel-a', 39: '2', 102: '0' },
  ]);
  await venue.step({ rule: { then: 'fill-on-cancel', qty: 2 } });
  expect(await cancelOf('b')).toMatchObject([
    { 11: 'b', 32: '2', 39: '1' },
    { 11: 'cancel-b', 14: '2', 39: '4' },
  ]);
});

test('reject-cancel counts cancels, also of an order that was already resting', () => {
  const t = new TestMarket({ house: null });
  t.order('A', 'buy', 5, CALL, '1.00');
  addRule(t, { kind: 'reject-cancel', text: 'Busy' }, { times: 1 });
  expect([t.cancel()?.text, t.cancel()]).toEqual(['Busy', undefined]);
});

test.each([
  [{ party: 'A' }, true],
  [{ party: 'B' }, false],
  [{ symbol: 'XYZ', series: FAR_CALL.key, side: 'buy', complex: true, minQty: 5, maxQty: 5 }, true],
  [{ symbol: 'ABC' }, false],
  [{ series: UNLISTED.key }, false],
  [{ side: 'sell' }, false],
  [{ complex: false }, false],
  [{ minQty: 6 }, false],
  [{ maxQty: 4 }, false],
] as const)('when %j, a buy of 5 spreads matches: %s', (when, matches) => {
  const t = withRule({ kind: 'reject' }, { when });
  expect(t.order('A', 'buy', 5, SPREAD, '1.00') !== undefined).toBe(matches);
});

test('the newest rule wins, a name replaces its namesake, and rules can be cleared', () => {
  const t = withRule({ kind: 'reject', text: 'old' });
  const answer = () => t.order('A', 'buy', 1, CALL, '1.00')?.text;
  addRule(t, { kind: 'reject', text: 'new' }, { name: 'x' });
  addRule(t, { kind: 'reject', text: 'newer' }, { name: 'x' });
  expect([answer(), t.market.rules().length]).toEqual(['newer', 2]);
  t.apply({ type: 'clear-rules', name: 'x' });
  expect(answer()).toBe('old');
  t.apply({ type: 'clear-rules' });
  expect(answer()).toBeUndefined();
});

test("rules leave the house's customers alone", () => {
  const t = new TestMarket({ house: { ordersPerSecond: 10 } });
  addRule(t, { kind: 'reject' });
  t.advance(5000);
  expect(t.tape.length).toBeGreaterThan(5);
});

test('a rule that could never end is refused', () => {
  const t = new TestMarket();
  expect(addRule(t, { ...FILL, parts: 1e9 })?.text).toBe('A rule fills in 1 to 10000 parts, not 1000000000.');
});
