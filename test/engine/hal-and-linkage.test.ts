import { checkClassRules } from '../../src/engine/check-class-rules';
import { DEFAULT_CLASS_RULES } from '../../src/engine/class-rules';
import { CALL, Harness, member, px } from './harness';

const HAL = { algorithm: 'pro-rata', hal: { exposureMs: 1000, allocationMs: 1000 } };
let venue: Harness;

/** The venue is 1.00 at 1.20, and the away market offers 50 at 1.15. */
function open(rules: object = HAL, behaviour = {}) {
  venue = new Harness(rules);
  venue.quote('MM9', '100@1.00', '100@1.20');
  venue.away(null, '50@1.15', behaviour);
}
const notices = () => venue.of('auction-started').map(({ notice }) => notice);
const fillTimes = () => [...new Set(venue.of('filled').map(({ atMs }) => atMs))];

beforeEach(() => open());

test('H1: responses share the order at the end of the allocation period', () => {
  const id = venue.order('C1', 'buy 30@1.20');
  venue.advance(400);
  venue.respond('MM1', null, '100@1.15');
  venue.advance(500);
  venue.respond('MM2', null, '15@1.15');
  venue.advance(499);
  expect(venue.fills(id)).toEqual([]);
  venue.advance(1);
  expect([venue.fills(id), venue.traded('sell')]).toEqual([['20@1.15', '10@1.15'], { MM1: 20, MM2: 10 }]);
  expect(venue.view.orders('MM1')).toEqual([]);
});

test('H2: with no response the order is linked when the exposure ends', () => {
  const id = venue.order('C1', 'buy 30@1.20');
  venue.advance(5000);
  expect([venue.fills(id), fillTimes()]).toEqual([['30@1.15 AWAY'], [1000]]);
  expect(venue.view.away(CALL).asks).toEqual([{ price: px('1.15'), size: 20 }]);
});

describe('SR-CBOE-2007-153', () => {
  test('Rule 6.14(a): only in the classes where HAL is activated', () => {
    open({});
    expect([venue.fills(venue.order('C1', 'buy 30@1.20')), notices()]).toEqual([['30@1.15 AWAY'], []]);
  });

  test.each([
    ["(i): a market order against the venue's quote while it is not the NBBO", 'buy 30'],
    ['(i): such a limit order', 'buy 30@1.20'],
    ['(ii): a limit order that is marketable only against the NBBO', 'buy 30@1.15'],
  ])('Rule 6.14(a)%s is flashed at the NBBO price', (_, text) => {
    venue.order('C1', text);
    expect(notices()).toMatchObject([{ kind: 'hal', side: 'buy', qty: 30, price: px('1.15') }]);
  });

  test('Rule 6.14(a): nothing is flashed while the venue is at the NBBO', () => {
    venue.away(null, '50@1.20');
    expect([venue.fills(venue.order('C1', 'buy 30@1.20')), notices()]).toEqual([['30@1.20'], []]);
  });

  test('Rule 6.14(b): appointed market makers and members at the top of the book may respond', () => {
    open({ ...HAL, marketMakers: ['MM1', 'MM9'] });
    venue.order('C2', 'buy 1@1.00');
    venue.order('C3', 'buy 1@0.95');
    venue.order('C1', 'buy 30@1.20');
    const names = ['MM1', 'MM2', 'C2', 'C3'];
    expect(names.filter((name) => venue.view.mayRespond('A1', member(name)))).toEqual(['MM1', 'C2']);
    expect(names.filter((name) => !venue.respond(name, null, '1@1.15'))).toEqual(['MM1', 'C2']);
  });

  test.each([
    [1500, 1500, []],
    [1501, 1000, ['hal.exposure']],
    [1000, 2001, ['hal.allocation']],
  ])('Rule 6.14(b): an exposure of %d ms and an allocation of %d ms', (exposureMs, allocationMs, keys) => {
    const problems = checkClassRules({ ...DEFAULT_CLASS_RULES, hal: { exposureMs, allocationMs } });
    expect(problems.map(({ key }) => key)).toEqual(keys);
  });

  test('Rule 6.14(b): a response for any portion ends the exposure and begins the allocation period', () => {
    venue.order('C1', 'buy 30@1.20');
    venue.advance(900);
    venue.respond('MM1', null, '1@1.15');
    expect(venue.view.auctions()).toMatchObject([{ phase: 'allocation' }]);
    venue.advance(5000);
    expect(fillTimes()).toEqual([1900]);
  });

  test("Rule 6.14(b): the class's algorithm, with no entitlement, and responses limited to the order's size", () => {
    open({ ...HAL, overlays: ['preferred', 'dpm'], dpm: 'MM2' });
    venue.order('C1', 'buy 20@1.20', { preferred: 'MM2' });
    venue.respond('MM1', null, '900@1.15');
    venue.respond('MM2', null, '5@1.15');
    venue.advance(1000);
    expect(venue.traded('sell')).toEqual({ MM1: 16, MM2: 4 });
  });

  test('Rule 6.14(b): what is marketable is linked, and what is not is booked, without a second flash', () => {
    const id = venue.order('C1', 'buy 70@1.15');
    venue.respond('MM1', null, '5@1.10');
    venue.advance(1000);
    expect(venue.fills(id)).toEqual(['5@1.15', '50@1.15 AWAY']);
    expect([venue.shown(), notices().length]).toEqual(['15@1.15 100@1.00 | 100@1.20', 1]);
  });

  test('the first change: outside Hybrid 3.0, an order that betters the quote is booked directly', () => {
    venue.order('C1', 'buy 5@1.10');
    expect([venue.shown(), notices()]).toEqual(['5@1.10 100@1.00 | 100@1.20', []]);
  });

  test('the second change: in Hybrid 3.0 it is flashed at its limit', () => {
    open({ ...HAL, hybrid3: true });
    venue.order('C2', 'buy 1@1.00');
    const id = venue.order('C1', 'buy 5@1.10');
    expect(notices()).toMatchObject([{ price: px('1.10') }]);
    venue.respond('MM1', null, '2@1.10');
    venue.advance(1000);
    expect([venue.fills(id), venue.shown()]).toEqual([['2@1.10'], '3@1.10 101@1.00 | 100@1.20']);
  });

  test('the second change: a better offer that is itself being flashed trades ahead of the responses', () => {
    open({ ...HAL, hybrid3: true });
    const id = venue.order('C1', 'buy 5@1.10');
    venue.respond('MM1', null, '5@1.10');
    venue.advance(500);
    venue.order('C2', 'sell 2@1.05');
    venue.advance(500);
    expect([venue.fills(id), venue.view.auctions()]).toEqual([['2@1.05', '3@1.10'], []]);
  });

  test('the second change: on the side of a manual quote it is booked, and the manual quote is cancelled', () => {
    open({ ...HAL, hybrid3: true });
    venue.quote('MM1', '7@1.05', '7@1.20', { style: 'manual' });
    venue.order('C1', 'buy 5@1.10');
    expect([venue.shown(), notices()]).toEqual(['5@1.10 100@1.00 | 107@1.20', []]);
    expect(venue.of('cancelled')).toMatchObject([{ cause: 'rule', order: { kind: 'quote' } }]);
  });
});

describe('during a flash', () => {
  let id: number;
  beforeEach(() => (id = venue.order('C1', 'buy 30@1.20')));

  test('a response must be opposite, at the flash price or better, and in time', () => {
    expect(venue.respond('MM1', null, '5@1.20')?.text).toContain('an offer at that price or lower');
    expect(venue.respond('MM1', '5@1.15', null)?.code).toBe('price');
    venue.advance(1000);
    expect(venue.respond('MM1', null, '5@1.15')?.code).toBe('unknown-auction');
  });

  test('a response can be changed or withdrawn, and goes with its session', () => {
    for (const name of ['MM1', 'MM2', 'MM3']) venue.respond(name, null, '30@1.15');
    venue.respond('MM1', null, '4@1.15');
    venue.respond('MM2', null, '0@1.15');
    venue.must({ type: 'disconnected', memberId: 'MM3' });
    venue.advance(1000);
    expect(venue.fills(id)).toEqual(['4@1.15', '26@1.15 AWAY']);
  });

  test('an opposite order trades at the flash price at once', () => {
    venue.order('C2', 'sell 10@1.05');
    expect(venue.fills(id)).toEqual(['10@1.15']);
    expect(venue.fills(venue.order('C2', 'sell 25'))).toEqual(['20@1.15', '5@1.00']);
    expect([venue.view.auctions(), venue.engine.nextDueMs()]).toEqual([[], Infinity]);
  });

  test('a same-side order at the flash price ends the exposure, and a worse one does not', () => {
    venue.order('C2', 'buy 1@1.10');
    expect(venue.fills(id)).toEqual([]);
    venue.order('C2', 'buy 1@1.15');
    expect([venue.fills(id), notices().length]).toEqual([['30@1.15 AWAY'], 2]);
  });

  test('a cancel in the exposure takes effect at once', () => {
    venue.cancel(id);
    expect([venue.story(id), venue.of('auction-ended').length]).toEqual([['accepted', 'cancelled'], 1]);
  });

  test.each([
    [10, 'cancelled'],
    [30, 'change-refused'],
  ])('a cancel in the allocation period waits: after a response for %d it is %s', (size, last) => {
    venue.respond('MM1', null, `${size}@1.15`);
    venue.cancel(id);
    expect(venue.cancel(id)?.code).toBe('already-pending');
    venue.advance(1000);
    expect(venue.story(id)).toEqual(['accepted', 'pending-change', 'filled', last]);
  });

  test('so does a replace', () => {
    venue.respond('MM1', null, '10@1.15');
    venue.replace(id, { price: px('1.05') });
    venue.advance(1000);
    expect([venue.fills(id), venue.shown()]).toEqual([['10@1.15'], '20@1.05 100@1.00 | 100@1.20']);
  });

  test('a better offer that arrives in the allocation period trades ahead of the responses', () => {
    venue.respond('MM1', null, '30@1.15');
    venue.order('C2', 'sell 5@1.10');
    venue.advance(1000);
    expect(venue.fills(id)).toEqual(['5@1.10', '25@1.15']);
  });

  test('responses do not trade through an away market that has moved', () => {
    venue.respond('MM1', null, '30@1.15');
    venue.away(null, '50@1.10');
    venue.advance(1000);
    expect(venue.fills(id)).toEqual(['30@1.10 AWAY']);
  });

  test('a halt ends it without a trade, and the order starts afresh when trading resumes', () => {
    venue.respond('MM1', null, '30@1.15');
    venue.must({ type: 'halt', scope: 'XYZ' });
    venue.advance(5000);
    expect([venue.of('filled'), venue.view.orders('MM1')]).toEqual([[], []]);
    venue.must({ type: 'resume', scope: null });
    expect([notices().length, venue.view.order(id)!.place]).toEqual([2, 'flash']);
  });

  test('it does not then pass over an offer that the away market moved through in the halt', () => {
    venue.respond('MM1', null, '1@1.15');
    venue.order('C2', 'sell 30@1.10');
    venue.must({ type: 'halt', scope: CALL });
    venue.away('50@1.15', null);
    venue.must({ type: 'resume', scope: null });
    expect(venue.fills(id)).toEqual(['30@1.15']);
  });

  test('the close does not let a pending replace trade, or end another flash', () => {
    venue.respond('MM1', null, '1@1.15');
    venue.replace(id, { qty: 40 });
    const carried = venue.order('C2', 'buy 60@1.15', { timeInForce: 'gtc' });
    venue.must({ type: 'close' });
    expect(venue.story(id)).toEqual(['accepted', 'pending-change', 'replaced', 'cancelled']);
    venue.advance(1000);
    expect([venue.fills(carried), venue.shown()]).toEqual([['50@1.15 AWAY'], '10@1.15 |']);
  });

  test('the close ends it, and the day order with it', () => {
    venue.respond('MM1', null, '30@1.15');
    venue.must({ type: 'close' });
    expect([venue.story(id), venue.view.orders()]).toEqual([['accepted', 'cancelled'], []]);
  });
});

describe('linkage', () => {
  test('an order takes the best price wherever it is', () => {
    open({});
    venue.order('BD1', 'sell 5@1.10');
    expect(venue.fills(venue.order('C1', 'buy 60'))).toEqual(['5@1.10', '50@1.15 AWAY', '5@1.20']);
  });

  test.each(['ioc', 'fok'] as const)('%s is neither flashed nor linked', (timeInForce) => {
    const id = venue.order('C1', 'buy 5@1.20', { timeInForce });
    expect([venue.story(id), notices()]).toEqual([['accepted', 'cancelled'], []]);
    expect(venue.of('cancelled')[0].text).toContain('away market quotes 1.15');
  });

  test.each([
    [{ refuse: 1 }, [], 'AWAY refused'],
    [{ fillAtMost: 4, name: 'ISE' }, ['4@1.15 ISE'], 'ISE filled 4 of 10'],
  ])('with %j the balance is cancelled, not sent again', (behaviour, fills, why) => {
    open({}, behaviour);
    expect(venue.fills(venue.order('C1', 'buy 10@1.20'))).toEqual(fills);
    expect(venue.of('cancelled')[0].text).toContain(why);
    expect(venue.fills(venue.order('C1', 'buy 1@1.20'))).toHaveLength(1);
  });

  test('a slow linkage makes a cancel wait, and meets the market as it is on arrival', () => {
    open({}, { delayMs: 200 });
    const [cancelled, missed] = [venue.order('C1', 'buy 60@1.20'), venue.order('C2', 'buy 5@1.20')];
    venue.cancel(cancelled);
    venue.advance(200);
    expect(venue.story(cancelled)).toEqual(['accepted', 'pending-change', 'filled', 'cancelled']);
    expect([venue.fills(missed), fillTimes()]).toEqual([['5@1.20'], [200]]);
  });

  test('when the away market moves through the book, orders are linked and quotes cancelled; a lock stands', () => {
    open({});
    const id = venue.order('C1', 'buy 5@1.05');
    venue.away(null, '50@1.05');
    expect(venue.fills(id)).toEqual([]);
    venue.away(null, '50@0.95');
    expect([venue.fills(id), venue.shown()]).toEqual([['5@0.95 AWAY'], '| 100@1.20']);
    expect(venue.of('cancelled')[0].text).toContain("crosses the away market's 0.95");
  });
});

describe('an all-or-none order', () => {
  const buy = (qty: number) => venue.order('C1', `buy ${qty}@1.20`, { allOrNone: true });

  test('is flashed, and trades with responses that together fill it', () => {
    const id = buy(30);
    venue.respond('MM1', null, '20@1.15');
    venue.respond('MM2', null, '10@1.15');
    venue.advance(1000);
    expect([venue.fills(id), notices()[0].contingencies]).toEqual([['20@1.15', '10@1.15'], ['all-or-none']]);
  });

  test('is linked whole if neither an opposite order nor the responses are enough', () => {
    const id = buy(30);
    venue.order('C2', 'sell 29@1.15', { timeInForce: 'ioc' });
    venue.respond('MM1', null, '29@1.15');
    venue.advance(1000);
    expect(venue.fills(id)).toEqual(['30@1.15 AWAY']);
  });

  test.each([
    [30, ['5@1.10', '25@1.15']],
    [25, ['5@1.10', '25@1.15']],
    [24, []],
  ])('takes a better offer in the book first, if that and a response for %d fill it', (size, fills) => {
    const id = buy(30);
    venue.respond('MM1', null, `${size}@1.15`);
    venue.order('C2', 'sell 5@1.10');
    venue.advance(1000);
    expect(venue.fills(id)).toEqual(fills);
  });

  test('does not count on responses that the away market has moved past', () => {
    const id = buy(30);
    venue.respond('MM1', null, '30@1.15');
    venue.order('C2', 'sell 5@1.10');
    venue.away(null, '1@1.10');
    venue.advance(1000);
    expect(venue.fills(id)).toEqual([]);
  });

  test('is not filled in part by the away market', () => {
    open({}, { fillAtMost: 29 });
    expect(venue.story(buy(30))).toEqual(['accepted', 'cancelled']);
  });

  test('that is too large for the away market waits until that is out of its way', () => {
    const id = buy(51);
    expect([venue.fills(id), notices()]).toEqual([[], []]);
    venue.order('C2', 'buy 50@1.15');
    venue.advance(1000);
    expect(venue.fills(id)).toEqual(['51@1.20']);
  });

  test('or until that shows enough, and the venue no better price', () => {
    open({});
    const better = venue.order('C2', 'sell 1@1.10');
    const id = buy(51);
    venue.away(null, '60@1.15');
    expect(venue.fills(id)).toEqual([]);
    venue.cancel(better);
    expect(venue.fills(id)).toEqual(['51@1.15 AWAY']);
  });
});
