import { checkClassRules } from '../../src/engine/check-class-rules';
import { DEFAULT_CLASS_RULES } from '../../src/engine/class-rules';
import { CALL, Harness, level, member, px } from './harness';

const PENNY = { pennyImprovement: true };
const INDICATION = { style: 'indication' };
let venue: Harness;
beforeEach(() => (venue = new Harness(PENNY)));

/** `MM1 10@1.08` */
const voice = (text: string) => ({ member: member(text.split(' ')[0]), ...level(text.split(' ')[1])! });
const floor = (orderId: number, action) => venue.apply({ type: 'floor', orderId, action });
const trade = (orderId: number, ...crowd: string[]) =>
  floor(orderId, { kind: 'trade', crowd: crowd.map(voice) });
const cross = (orderId: number, paragraph: string, contra: string, ...crowd: string[]) =>
  floor(orderId, { kind: 'cross', paragraph, contra: voice(contra), crowd: crowd.map(voice) });

/** An order at PAR, sent before there is anything to trade with. */
function atPar(text: string, extra = {}) {
  const id = venue.order('BROKER', text, extra);
  floor(id, { kind: 'take' });
  return id;
}

test('P1: the second of two crossing penny orders gets the improvement', () => {
  venue.order('C1', 'buy 10@1.08');
  expect(venue.shown()).toBe('10@1.05 |');
  expect(venue.fills(venue.order('C2', 'sell 10@1.06'))).toEqual(['10@1.08']);
});

test('P2: penny size is added to the displayed bid, and trades first', () => {
  venue.quote('MM1', '20@1.05', null);
  venue.order('C1', 'buy 10@1.08');
  expect(venue.shown()).toBe('30@1.05 |');
  expect(venue.fills(venue.order('C2', 'sell 15@1.05'))).toEqual(['10@1.08', '5@1.05']);
});

describe('SR-CBOE-2007-39', () => {
  test('Rule 6.13B: only in designated classes', () => {
    expect(new Harness().tryOrder('C1', 'buy 1@1.08')?.code).toBe('price');
    expect(new Harness().tryQuote('MM1', '1@1.08', null, INDICATION)?.code).toBe('not-permitted');
  });

  test.each([{ hybrid3: true }, { ticks: 'penny' }, { sal: true }])(
    'Rule 6.13B: not with %j',
    (other: any) => {
      expect(checkClassRules({ ...DEFAULT_CLASS_RULES, ...other })).toEqual([]);
      expect(checkClassRules({ ...DEFAULT_CLASS_RULES, ...PENNY, ...other })).toEqual([
        { key: 'pennyImprovement', text: expect.stringContaining('Rule 6.13B') },
      ]);
    },
  );

  test("Rule 6.13B(a)(1): an indication betters its maker's quote, is firm, and is displayed rounded", () => {
    expect(venue.tryQuote('MM1', '5@1.07', null, INDICATION)?.text).toContain('quote first');
    expect(venue.tryQuote('MM1', '5@1.07', null)?.code).toBe('price');
    venue.quote('MM1', '10@1.05', '10@1.20');
    for (const bid of ['5@1.05', '5@1.20', '5@1.075'])
      expect(venue.tryQuote('MM1', bid, null, INDICATION)?.code).toBe('price');
    venue.quote('MM1', '5@1.07', '5@1.13', INDICATION);
    expect(venue.shown()).toBe('15@1.05 | 5@1.15 10@1.20');
    expect(venue.fills(venue.order('BD1', 'sell 2@1.05'))).toEqual(['2@1.07']);
    venue.quote('MM1', '10@1.10', '10@1.20');
    expect(venue.of('cancelled')).toMatchObject([{ order: { kind: 'indication', terms: { side: 'buy' } } }]);
  });

  test('Rule 6.13B(a)(2): anyone may price an order in cents, shown at the tick that does not violate it', () => {
    venue.order('C1', 'buy 1@2.94');
    venue.order('BD1', 'sell 2@2.96');
    venue.order('MM1', 'sell 3@3.01');
    venue.order('C1', 'buy 4@0.04');
    expect(venue.shown()).toBe('1@2.90 | 2@3.00 3@3.10');
    expect(venue.tryOrder('C1', 'buy 1@1.085')?.text).toContain('Use 1.08 or 1.09.');
  });

  test('Rule 6.13B(a): penny pricing is not made available to users', () => {
    const seenWith = (price: string) => {
      venue = new Harness({ ...PENNY, hal: { exposureMs: 1000, allocationMs: 1000 } });
      venue.order('C1', 'buy 5@1.05');
      venue.order('C2', `buy 5@${price}`);
      venue.away(null, '9@1.15');
      venue.order('C3', 'sell 20@1.05', { timeInForce: 'fok' });
      venue.order('C3', 'buy 1@1.15');
      const others = venue.events.filter(({ order }) => order?.member.id !== 'C2');
      return [others, venue.view.depth(CALL), venue.view.mayRespond('A1', member('C1'))];
    };
    expect(seenWith('1.08')).toEqual(seenWith('1.05'));
  });

  test('Rule 6.13B(a): penny interest trades by the normal allocation while the displayed quote is the NBBO', () => {
    venue = new Harness({ ...PENNY, algorithm: 'pro-rata' });
    venue.order('BD1', 'buy 10@1.08');
    venue.order('BD2', 'buy 30@1.08');
    venue.away('50@1.05', null);
    venue.order('C1', 'sell 8@1.05');
    expect(venue.traded('buy')).toEqual({ BD1: 2, BD2: 6 });
    venue.away('50@1.06', null);
    expect(venue.fills(venue.order('C1', 'sell 8@1.05'))).toEqual(['8@1.06 AWAY']);
  });

  test('Rule 6.13B(b)(1): a crowd price in cents must better the displayed quote', () => {
    const id = atPar('buy 10@1.30');
    venue.quote('MM9', '10@1.00', '10@1.20');
    expect(trade(id, 'MM1 10@1.21')?.text).toContain('must better the displayed offer of 1.20');
    trade(id, 'MM1 10@1.19');
    expect(venue.fills(id)).toEqual(['10@1.19']);
    venue = new Harness();
    expect(trade(atPar('buy 10@1.30'), 'MM1 10@1.19')?.text).toContain('no penny price improvement');
  });

  test('Rule 6.13B(b)(2): it must not trade through the away market', () => {
    const id = atPar('buy 10@1.30');
    venue.away('5@1.10', '5@1.15');
    expect(trade(id, 'MM1 10@1.16')?.text).toContain("away market's offer of 1.15");
    expect(trade(id, 'MM1 10@1.09')?.text).toContain("away market's bid of 1.10");
  });

  test('Rule 6.13B(b): the crowd is market makers and the brokers who represent orders there', () => {
    trade(atPar('buy 10@1.30'), 'C1 3@1.19', 'MM1 3@1.18', 'BD1 9@1.19');
    expect(venue.traded('sell')).toEqual({ MM1: 3, C1: 3, BD1: 4 });
    expect(venue.view.orders()).toEqual([]);
  });

  test.each([
    [true, { MM1: 10, MM2: 5 }],
    [false, { MM1: 5, MM2: 10 }],
  ])('Rules 6.13B(b) and 6.47.02: split-price priority in cents, with splitPrice %s', (splitPrice, sold) => {
    venue = new Harness({ ...PENNY, splitPrice });
    const id = atPar('buy 15@1.30');
    trade(id, 'MM1 5@1.18');
    trade(id, 'MM2 10@1.17', 'MM1 10@1.17');
    expect(venue.traded('sell')).toEqual(sold);
  });

  test('Rules 6.13B(c) and 6.45: electronic penny interest is swept first, on both sides', () => {
    const id = atPar('buy 10@1.30');
    venue.order('BD1', 'sell 2@1.16');
    venue.order('BD2', 'sell 3@1.17');
    venue.order('BD3', 'sell 3@1.18');
    trade(id, 'MM1 2@1.17');
    expect(venue.traded('sell')).toEqual({ BD1: 2, BD2: 3, MM1: 2 });
    const hidden = venue.order('BD4', 'buy 1@1.14');
    trade(id, 'MM1 2@1.13');
    expect([venue.fills(hidden), venue.fills(id).at(-1)]).toEqual([['1@1.14'], '1@1.13']);
  });

  test('Rule 6.13B(c): an all-or-none order does not pass over penny interest on its own side', () => {
    const id = atPar('buy 10@1.30', { allOrNone: true });
    const hidden = venue.order('BD1', 'buy 2@1.14');
    expect(trade(id, 'MM1 11@1.13')?.text).toContain('Give the crowd 12');
    trade(id, 'MM1 12@1.13');
    expect([venue.fills(hidden), venue.fills(id)]).toEqual([['2@1.14'], ['10@1.13']]);
  });

  describe.each(['1.05', '1.08'])('Rules 6.45A and 6.45B, resting at %s', (price) => {
    const rules = () => venue.of('violation').map(({ violation }) => violation.rule);
    const meet = (first: string, waitMs: number, second: string, solicited = '') => {
      venue.order(first, `buy 1@${price}`, { solicited: first === solicited });
      venue.advance(waitMs);
      return venue.tryOrder(second, 'sell 1@1.05', { solicited: second === solicited });
    };

    test('.01(i): a principal trades with its agency order only after three seconds', () => {
      meet('C1@F', 3000, 'BD1@F');
      meet('C1@F', 0, 'BD1@G');
      meet('C1@F', 0, 'C2@F');
      expect(rules()).toEqual([]);
      meet('C1@F', 2999, 'BD1@F');
      expect([rules(), venue.of('trade').length]).toEqual([['6.45A.01'], 4]);
    });

    test('.01(ii): or if it had been bidding for three seconds', () => {
      meet('BD1@F', 3000, 'C1@F');
      expect(rules()).toEqual([]);
      meet('BD1@F', 2999, 'C1@F');
      expect(rules()).toEqual(['6.45A.01']);
    });

    test('.01(iii): or crosses on the floor', () => {
      const id = venue.order('C1@F', `buy 1@${price}`);
      cross(id, 'b', `BD1@F 1@${price}`);
      expect([venue.fills(id), rules()]).toEqual([[`1@${price}`], []]);
    });

    test.each([
      [2999, 'flag', ['6.45A.01'], undefined],
      [2999, 'reject', [], 'exposure'],
      [3000, 'reject', [], undefined],
    ])('.01: a sweep of its own order of %d ms is no cross (%s)', (ageMs, exposure: any, broken, code) => {
      venue = new Harness({ ...PENNY, exposure });
      const id = venue.order('C1@F', 'sell 1@1.00');
      floor(id, { kind: 'take' });
      venue.advance(5000);
      venue.order('BD1@F', `buy 1@${price}`);
      venue.advance(ageMs);
      expect([trade(id, 'MM1 1@1.00')?.code, rules()]).toEqual([code, broken]);
      expect(venue.fills(id)).toEqual(code ? [] : [`1@${price}`]);
    });

    test('.01(i): time on the way to the away market is not exposure', () => {
      venue.away('1@1.10', null, { delayMs: 3000 });
      venue.order('C1@F', 'sell 2@1.05');
      venue.advance(2000);
      venue.order('BD1@F', `buy 1@${price}`);
      venue.advance(1000);
      expect(rules()).toEqual(['6.45A.01']);
    });

    test('.01(i): a bust does not undo the exposure that an order has had', () => {
      const id = venue.order('C1@F', `buy 2@${price}`);
      venue.order('C2', 'sell 1@1.05');
      venue.advance(3000);
      venue.must({ type: 'unfill', qtyByOrderId: [[id, 1]] });
      venue.order('BD1@F', 'sell 2@1.05');
      expect([rules(), venue.view.orders()]).toEqual([[], []]);
    });

    test('.02: a solicited order has no such exception', () => {
      meet('C1@F', 3000, 'BD1@F', 'BD1@F');
      expect(rules()).toEqual([]);
      meet('BD1@F', 9000, 'C1@F', 'BD1@F');
      expect(rules()).toEqual(['6.45A.02']);
    });

    test('a customer order is owed its exposure even if it is marked as solicited', () => {
      meet('C1@F', 2999, 'BD1@F', 'C1@F');
      meet('C1@F', 2999, 'C2@F', 'C2@F');
      expect(rules()).toEqual(['6.45A.01', '6.45A.02']);
    });

    test('with exposure: reject, the later order is refused', () => {
      venue = new Harness({ ...PENNY, exposure: 'reject' });
      expect(meet('C1@F', 2999, 'BD1@F')).toEqual({
        code: 'exposure',
        text: expect.stringContaining('2999 ms'),
      });
      expect(venue.tryQuote('MM1@F', null, '1@1.05')?.code).toBe('exposure');
      venue.advance(1);
      expect(venue.fills(venue.order('BD1@F', 'sell 1@1.05'))).toEqual([`1@${price}`]);
    });
  });

  test.each([
    ['a', true],
    ['b', true],
    ['c', false],
    ['d', true],
    ['f', false],
  ])('Rule 6.74.09: a cross under (%s) may be in cents: %s', (paragraph, allowed) => {
    const id = atPar('buy 10@1.30');
    expect(cross(id, paragraph, 'BD1 5@1.17') === undefined).toBe(allowed);
    expect(cross(id, paragraph, 'BD1 5@1.15')).toBeUndefined();
  });
});

describe('PAR', () => {
  test('an order there is out of the book until the broker books or cancels it', () => {
    const id = atPar('buy 10@1.00');
    venue.order('C1', 'sell 4@1.05');
    venue.replace(id, { price: px('1.05') });
    expect([venue.shown(), venue.view.order(id)!.place]).toEqual(['| 4@1.05', 'par']);
    expect(floor(id, { kind: 'auction' })?.code).toBe('unsupported');
    floor(id, { kind: 'book' });
    floor(id, { kind: 'cancel' });
    expect(venue.story(id)).toEqual(['accepted', 'replaced', 'filled', 'cancelled']);
  });

  test("the crowd stays within the order's limit, its contingency and the venue's own bid", () => {
    const id = atPar('buy 10@1.20', { allOrNone: true });
    venue.quote('MM9', '1@1.10', null);
    expect(trade(id, 'MM1 10@1.25')?.text).toContain('limit of 1.20');
    expect(trade(id, 'MM1 10@1.05')?.text).toContain('own bid of 1.10');
    expect(trade(id, 'MM1 9@1.15')?.text).toContain('all-or-none');
  });

  test('a fill-or-kill order, which gets there as a stop, sweeps the book and trades whole', () => {
    const id = atPar('buy 10@1.20', { timeInForce: 'fok', stopPrice: px('2') });
    venue.order('BD1', 'sell 4@1.10');
    expect(trade(id, 'MM1 5@1.15')?.text).toContain('fill-or-kill for 10');
    trade(id, 'MM1 10@1.15');
    expect(venue.fills(id)).toEqual(['4@1.10', '6@1.15']);
  });

  test('an order taken from the top of the book may not trade through the bid behind it', () => {
    venue.quote('MM9', '1@1.10', null);
    expect(trade(venue.order('C1', 'buy 10@1.20'), 'MM1 10@1.05')?.text).toContain('own bid of 1.10');
  });

  test('split-price priority at standard ticks is behind booked customers only', () => {
    const id = atPar('buy 14@1.30');
    trade(id, 'MM1 5@1.20');
    venue.order('BD1', 'sell 9@1.15');
    venue.order('C1', 'sell 3@1.15');
    trade(id, 'MM2 10@1.15', 'MM1 10@1.15');
    expect(venue.traded('sell')).toEqual({ C1: 3, MM1: 10, MM2: 1 });
  });

  test.each([
    ['after a still better price', [['MM1 5@1.20'], ['MM3 1@1.10']], 5],
    ['after a worse one', [['MM1 5@1.20', 'MM3 1@1.25']], 5],
    ['when a part of it has been used', [['MM1 5@1.20'], ['MM1 2@1.15']], 3],
    ['until all of it has', [['MM1 5@1.20'], ['MM1 7@1.15']], 0],
  ])('split-price priority lasts %s', (_, steps, due) => {
    const id = atPar('buy 30@1.30');
    for (const crowd of steps) trade(id, ...crowd);
    venue.restart();
    const before = venue.traded('sell').MM1;
    trade(id, 'MM2 30@1.15', 'MM1 30@1.15');
    expect(venue.traded('sell').MM1 - before).toBe(due);
  });

  test('split-price priority ends with the day', () => {
    const id = atPar('buy 10@1.30', { timeInForce: 'gtc' });
    trade(id, 'MM1 5@1.20');
    venue.must({ type: 'close' });
    trade(id, 'MM2 5@1.15', 'MM1 5@1.15');
    expect(venue.traded('sell')).toEqual({ MM1: 5, MM2: 5 });
  });

  test("the crossing firm's share is of what customers in the crowd leave, too", () => {
    cross(atPar('buy 60@1.20'), 'd', 'BD1 60@1.20', 'MM1 45@1.20', 'C1 10@1.20');
    expect(venue.traded('sell')).toEqual({ C1: 10, BD1: 20, MM1: 30 });
  });

  test.each([
    ['d', 60, { C1: 10, BD1: 20, MM1: 30 }],
    ['d', 49, { C1: 10, MM1: 39 }],
    ['b', 60, { C1: 10, MM1: 45, BD1: 5 }],
  ])('a cross under (%s) of %d contracts', (paragraph, qty, sold) => {
    const id = atPar(`buy ${qty}@1.20`);
    venue.order('C1', 'sell 10@1.20');
    cross(id, paragraph, `BD1 ${qty}@1.20`, 'MM1 45@1.20');
    expect(venue.traded('sell')).toEqual(sold);
  });
});
