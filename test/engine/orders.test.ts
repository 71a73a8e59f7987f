import { DEFAULT_CLASS_RULES } from '../../src/engine/class-rules';
import { Engine } from '../../src/engine/engine';
import { parseSeries, seriesOf } from '../../src/engine/instrument';
import { MAX_OPEN_CLASSES } from '../../src/engine/limits';
import { AwayStub } from '../../src/markets/away-stub';
import { CbsxStub } from '../../src/markets/cbsx-stub';
import { CALL, Harness, instrument, member, px, START_MS } from './harness';

const DAY_MS = 86_400_000;
const PUT = 'XYZ 2030-01-18 50 P';
let venue: Harness;
beforeEach(() => (venue = new Harness()));

describe('orders', () => {
  test('the better price trades first, at the resting price, and the rest is booked', () => {
    venue.order('C1', 'sell 5@1.10');
    venue.order('C2', 'sell 5@1.05');
    const buy = venue.order('C3', 'buy 12@1.15');
    expect(venue.story(buy)).toEqual(['accepted', 'filled', 'filled']);
    expect(venue.fills(buy)).toEqual(['5@1.05', '5@1.10']);
    expect(venue.shown()).toBe('2@1.15 |');
    expect(venue.view.orders().map(({ id }) => id)).toEqual([buy]);
  });

  test('levels stay in order however they come and go', () => {
    const cents = Array.from({ length: 200 }, (_, i) => 300 + ((i * 73) % 200) * 10);
    const ids = cents.map((price) => venue.order('C1', `buy 1@${price / 100}`));
    ids.forEach((id, i) => i % 3 === 0 && venue.cancel(id));
    const expected = cents.filter((_, i) => i % 3 > 0).sort((a, b) => b - a);
    expect(venue.view.depth(CALL).bids.map(({ price }) => price / 10_000)).toEqual(expected);
    expect(venue.view.depth(CALL, 2).bids).toHaveLength(2);
  });

  test.each([
    ['a market order', 'buy 8', {}, ['5@1.00'], 'no offer'],
    ['immediate-or-cancel', 'buy 8@1.00', { timeInForce: 'ioc' }, ['5@1.00'], 'Immediate-or-cancel'],
    ['fill-or-kill', 'buy 8@1.00', { timeInForce: 'fok' }, [], 'Fill-or-kill'],
  ])('the rest of %s is cancelled', (_, text, extra: any, fills, why) => {
    venue.order('C1', 'sell 5@1.00');
    expect(venue.fills(venue.order('C2', text, extra))).toEqual(fills);
    expect(venue.of('cancelled')).toMatchObject([{ cause: 'rule', text: expect.stringContaining(why) }]);
  });

  test('all-or-none is hidden, yields at its price, and fills only whole', () => {
    const whole = venue.order('C1', 'sell 10@1.00', { allOrNone: true });
    venue.order('C2', 'sell 4@1.00');
    expect(venue.shown()).toBe('| 4@1.00');
    expect(venue.fills(venue.order('C3', 'buy 10@1.00'))).toEqual(['4@1.00']);
    expect(venue.fills(whole)).toEqual([]);
    venue.order('C4', 'buy 4@1.05');
    expect(venue.fills(whole)).toEqual(['4@1.05', '6@1.00']);
  });

  test('a stop waits for a trade, and its own trade may elect the next', () => {
    for (const price of ['1.00', '1.10', '1.20']) venue.order('BD1', `sell 1@${price}`);
    const limit = venue.order('C1', 'buy 2@1.20', { stopPrice: px('1.10') });
    const market = venue.order('C2', 'buy 1', { stopPrice: px('1.00') });
    const sell = venue.order('C3', 'sell 1', { stopPrice: px('0.95') });
    expect(venue.shown()).toBe('| 1@1.00 1@1.10 1@1.20');
    venue.order('C4', 'buy 1@1.00');
    expect([venue.fills(market), venue.fills(limit)]).toEqual([['1@1.10'], ['1@1.20']]);
    expect(venue.shown()).toBe('1@1.20 |');
    expect(venue.view.order(sell)!.place).toBe('stops');
  });

  test('good-till-date ends at its time, and leaves no timer when it ends sooner', () => {
    const expiring = { timeInForce: 'gtd', expireMs: START_MS + 5000 } as const;
    venue.cancel(venue.order('C1', 'buy 1@1.00', expiring));
    expect(venue.engine.nextDueMs()).toBe(Infinity);
    venue.order('C1', 'buy 1@1.00', expiring);
    venue.advance(9000);
    expect(venue.events.at(-1)).toMatchObject({ type: 'cancelled', cause: 'expired', atMs: 5000 });
    expect(venue.tryOrder('C1', 'buy 1@1.00', expiring)?.code).toBe('too-late');
  });

  test.each([
    [{ qty: 5 }, 'C1'],
    [{ qty: 11 }, 'C2'],
    [{ qty: 5, timeInForce: 'gtc' }, 'C2'],
    [{ qty: 5, preferred: 'MM1' }, 'C2'],
  ])('after a replace to %j, %s is first', (change: any, first) => {
    const id = venue.order('C1', 'buy 10@1.00');
    venue.order('C2', 'buy 10@1.00');
    venue.replace(id, change);
    venue.order('C3', 'sell 1@1.00');
    expect(venue.traded('buy')).toEqual({ [first]: 1 });
  });

  test('a replace counts what is filled, and is reported before its fills', () => {
    const id = venue.order('C1', 'buy 10@1.00');
    venue.order('C2', 'sell 4@1.00');
    venue.order('C2', 'sell 9@1.05');
    expect(venue.replace(id, { side: 'sell' })?.code).toBe('unsupported');
    expect(venue.replace(id, { price: px('1.01') })?.code).toBe('price');
    venue.replace(id, { price: px('1.05') });
    expect(venue.story(id)).toEqual(['accepted', 'filled', 'replaced', 'filled']);
    expect(venue.fills(id)).toEqual(['4@1.00', '6@1.05']);
    expect(venue.cancel(id)?.code).toBe('unknown-order');
  });

  test.each([
    ['buy 1@1.03', {}, 'price', 'Use 1.00 or 1.05.'],
    ['buy 1@3.05', {}, 'price', 'Use 3.00 or 3.10.'],
    ['buy 1@0.01', {}, 'price', 'Use 0.05.'],
    ['buy 1@0', {}, 'price', 'above 0'],
    ['buy 1@1000000', {}, 'price', 'below 1000000.00'],
    ['buy 1', { stopPrice: px('1.02') }, 'price', 'Stop price 1.02'],
    ['buy 0@1', {}, 'quantity', 'from 1 to 1000000'],
    ['buy 1.5@1', {}, 'quantity', 'whole number'],
    ['buy 1000001@1', {}, 'limit', 'from 1 to 1000000'],
    ['buy 1@1', { on: 'xyz 2030-01-18 50 C' }, 'unknown-instrument', '(XYZ)'],
    ['buy 1@1', { on: 'constructor 2030-01-18 50 C' }, 'unknown-instrument', 'is not listed'],
    ['buy 1@1', { on: 'XYZ 2009-11-08 50 C' }, 'expired', 'the market date is 2009-11-09'],
    ['buy 1@1', { on: 'XYZ 2030-01-18 1000000 C' }, 'unknown-instrument', 'strike'],
  ])('%s %j is refused, and changes nothing', (text, extra, code, cure) => {
    expect(venue.tryOrder('C1', text, extra)).toEqual({ code, text: expect.stringContaining(cure) });
    expect([venue.events, venue.view.series('XYZ')]).toEqual([[], []]);
  });

  test('penny ticks are 0.01 and 0.05', () => {
    venue = new Harness({ ticks: 'penny' });
    expect(venue.tryOrder('C1', 'buy 1@2.99')).toBeUndefined();
    expect(venue.tryOrder('C1', 'buy 1@3.01')?.text).toContain('Use 3.00 or 3.05.');
  });

  test('an unlisted series is answered with the nearest listed ones', () => {
    venue = new Harness({
      series: ['XYZ 2031-01-17 56 C', CALL, 'XYZ 2030-01-18 55 C'].map((s) => parseSeries(s)!),
    });
    const refusal = venue.tryOrder('C1', 'buy 1@1.00', { on: 'XYZ 2030-01-18 56 C' });
    expect(refusal?.text).toContain(`nearest: XYZ 2030-01-18 55 C, ${CALL}`);
  });

  test('an open market lists only so many classes', () => {
    const outside = { away: new AwayStub(), cbsx: new CbsxStub() };
    const engine = new Engine({ classes: {}, openClass: DEFAULT_CLASS_RULES }, outside, () => {});
    const list = (symbol: string, right: 'C' | 'P' = 'C') =>
      engine.list(seriesOf(symbol, '2030-01-18', px('5'), right));
    for (let i = 0; i < MAX_OPEN_CLASSES; i++) list(`S${i}`);
    expect(list('MORE')?.code).toBe('limit');
    expect(list('S1', 'P')).toBeUndefined();
  });
});

describe('quotes', () => {
  test('only an appointed market maker may quote, on tick, and not against itself', () => {
    venue = new Harness({ marketMakers: ['MM1'] });
    expect(venue.tryQuote('BD1', '1@1.00', null)?.text).toContain('Only a market maker');
    expect(venue.tryQuote('MM2', '1@1.00', null)?.text).toContain('not appointed in XYZ');
    expect(venue.tryQuote('MM1', '1@1.00', '1@1.12')?.text).toContain('Use 1.10 or 1.15.');
    expect(venue.tryQuote('MM1', '1@1.00', '1@1.00')?.text).toContain('lock or cross');
    expect(venue.shown()).toBe('|');
  });

  test('each side keeps its place only if it does not move or grow', () => {
    venue.quote('MM1', '10@1.00', '10@1.20');
    venue.quote('MM2', '10@1.00', '10@1.20');
    venue.quote('MM1', '8@1.00', '11@1.20');
    venue.order('C1', 'sell 1@1.00');
    venue.order('C1', 'buy 1@1.20');
    expect([venue.traded('buy'), venue.traded('sell')]).toEqual([
      { MM1: 1, C1: 1 },
      { MM2: 1, C1: 1 },
    ]);
  });

  test('a quote trades with what it locks or crosses, but not with the quote that it replaces', () => {
    venue.quote('MM1', '10@1.00', '10@1.10');
    venue.quote('MM2', '10@1.00', '4@1.15');
    venue.quote('MM1', '10@1.20', '10@1.30');
    expect(venue.traded('sell')).toEqual({ MM2: 4 });
    expect(venue.shown()).toBe('6@1.20 10@1.00 | 10@1.30');
  });

  test('quotes are withdrawn by side, by series or all at once, silently', () => {
    for (const on of [CALL, PUT]) venue.quote('MM1', '1@1.00', '1@1.10', { on });
    venue.quote('MM1', '0@0', '1@1.10');
    venue.must({ type: 'cancel-quotes', member: member('MM1'), instrument: instrument(PUT) });
    venue.must({ type: 'cancel-quotes', member: member('MM1'), symbol: 'ABC' });
    expect([venue.shown(), venue.shown(PUT)]).toEqual(['| 1@1.10', '|']);
    venue.must({ type: 'cancel-quotes', member: member('MM1') });
    expect([venue.view.orders(), venue.events]).toEqual([[], []]);
  });
});

describe('the trading day', () => {
  test('a halt refuses what is new, and lets orders be cancelled or reduced', () => {
    const id = venue.order('C1', 'buy 10@1.00');
    venue.must({ type: 'halt', scope: CALL });
    expect(venue.tryOrder('C2', 'sell 1@1.00')).toEqual({
      code: 'halted',
      text: expect.stringContaining(CALL),
    });
    expect(venue.tryQuote('MM1', '1@1.00', null)?.code).toBe('halted');
    expect(venue.replace(id, { qty: 20 })?.code).toBe('halted');
    expect([
      venue.tryOrder('C2', 'sell 1@1.00', { on: PUT }),
      venue.replace(id, { qty: 5 }),
      venue.cancel(id),
    ]).toEqual([undefined, undefined, undefined]);
    venue.must({ type: 'halt', scope: 'XYZ' });
    expect(venue.apply({ type: 'resume', scope: CALL })?.text).toContain('all of XYZ');
    venue.must({ type: 'resume', scope: 'XYZ' });
    expect(venue.view.isHalted(CALL)).toBe(false);
    expect(venue.apply({ type: 'halt', scope: 'ABC' })?.code).toBe('unknown-instrument');
  });

  test('the close ends day orders and quotes, and carries the others over', () => {
    venue.order('C1', 'buy 1@1.00');
    venue.order('C1', 'buy 1', { stopPrice: px('2') });
    venue.order('C1', 'buy 2@1.00', { timeInForce: 'gtc' });
    venue.quote('MM1', null, '1@1.10');
    venue.must({ type: 'close' });
    expect(venue.of('cancelled').map(({ cause }) => cause)).toEqual(Array(3).fill('done-for-day'));
    expect(venue.fills(venue.order('C2', 'sell 5@1.00'))).toEqual(['2@1.00']);
  });

  test('a series trades through its expiry date, and its orders end after it', () => {
    const id = venue.order('C1', 'buy 1@1.00', { on: 'XYZ 2009-11-10 50 C', timeInForce: 'gtc' });
    venue.advance(DAY_MS);
    expect(venue.story(id)).toEqual(['accepted']);
    venue.advance(DAY_MS);
    expect(venue.of('cancelled')).toMatchObject([{ cause: 'expired' }]);
    expect(venue.view.series('XYZ')).toEqual([]);
  });
});

describe('by hand', () => {
  test('a held order needs no listing, is filled by script, and is checked when it is released', () => {
    const id = venue.order('C1', 'buy 10@1.03', { on: 'ABC 2030-01-18 5 C' }, 'pending');
    venue.must({ type: 'fill', orderId: id, qty: 4, price: null });
    expect(venue.story(id)).toEqual(['pending-new', 'accepted', 'filled']);
    expect(venue.apply({ type: 'fill', orderId: id, qty: 7, price: null })?.text).toContain('from 1 to 6');
    expect(venue.apply({ type: 'release', orderId: id, to: 'market' })?.code).toBe('unknown-instrument');
    expect(venue.apply({ type: 'reject', orderId: id, text: 'No' })?.code).toBe('too-late');
  });

  test('a held order trades only once it is released', () => {
    venue.order('C1', 'sell 5@1.00');
    const [id, other] = [
      venue.order('C2', 'buy 5@0.50', {}, 'open'),
      venue.order('C2', 'buy 5@1.00', {}, 'open'),
    ];
    venue.replace(id, { price: px('1.00') });
    venue.must({ type: 'reject', orderId: other, text: 'No' });
    venue.must({ type: 'release', orderId: id, to: 'market' });
    expect(venue.story(id)).toEqual(['accepted', 'replaced', 'filled']);
    expect(venue.story(other)).toEqual(['accepted', 'rejected']);
  });

  test('a busted fill reopens the order at the back of its price', () => {
    const id = venue.order('C1', 'buy 10@1.00');
    venue.order('C2', 'buy 10@1.00');
    venue.order('C3', 'sell 4@1.00');
    venue.must({ type: 'unfill', qtyByOrderId: [[id, 4]] });
    expect(venue.view.resting(CALL).map(({ order, size }) => `${order.member.id} ${size}`)).toEqual([
      'C2 10',
      'C1 10',
    ]);
  });
});
