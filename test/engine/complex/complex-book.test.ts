import { BUY_WRITE, C50, C55, keyOf, P50, px, SPREAD, Venue } from './venue';

const FIVE_LEGS = { legs: [40, 45, 50, 55, 60].map((strike) => `buy 1 XYZ 2030-01-18 ${strike} C`) };
const ratio = (a: number, b: number) => ({ legs: [`buy ${a} ${C50}`, `sell ${b} ${C55}`] });

describe('Rule 6.53C(b), contingencies', () => {
  test.each([
    [{ timeInForce: 'ioc' }, ['10@1.00'], 'done'],
    [{ timeInForce: 'fok' }, [], 'done'],
    [{ allOrNone: true }, [], 'book'],
    [{ timeInForce: 'gtc' }, ['10@1.00'], 'book'],
    [{ price: null }, ['10@1.00'], 'done'],
  ])('%j against 10 of its 15', (extra: any, fills, place) => {
    const v = new Venue();
    v.legsOffer(10);
    const id = v.order('A', 'buy 15@1.00', { ...SPREAD, ...extra });
    expect([v.fills(id), v.place(id)]).toEqual([fills, place]);
  });

  test('fill-or-kill adds up the leg books and the complex book', () => {
    const v = new Venue();
    v.legsOffer(10);
    v.order('B', 'sell 5@0.95', SPREAD);
    expect(v.contras(v.order('A', 'buy 15@1.00', { ...SPREAD, timeInForce: 'fok' }))).toEqual([
      'B 5',
      'legs 10',
    ]);
  });

  test('all-or-none is hidden, yields at its price, and trades once several together can fill it', () => {
    const v = new Venue();
    const whole = v.order('A', 'buy 10@1.00', { ...SPREAD, allOrNone: true });
    expect(v.shown(keyOf(SPREAD))).toBe('|');
    v.order('B', 'buy 8@1.00', SPREAD);
    expect(v.contras(v.order('C', 'sell 12@1.00', SPREAD))).toEqual(['B 8']);
    v.order('D', 'sell 6@0.90', SPREAD);
    expect(v.fills(whole)).toEqual(['6@1.00', '4@1.00']);
  });

  test('a stop is elected by a trade in its package', () => {
    const v = new Venue();
    const stop = v.order('A', 'buy 2', { ...SPREAD, stopPrice: px('1.00') });
    v.legsOffer(10);
    expect(v.fills(stop)).toEqual([]);
    v.order('B', 'buy 1@1.00', SPREAD);
    expect(v.fills(stop)).toEqual(['2@1.00']);
  });
});

describe('Rule 6.53C(c)(i), routing', () => {
  const rules = { cob: { origins: ['customer'], viaPar: ['broker-dealer'] } };

  test('an origin goes to the book directly, by way of PAR, or not at all', () => {
    const v = new Venue(rules);
    const ids = ['A', 'BD1', 'MM1'].map((who) => v.order(who, 'buy 1@1.00', SPREAD));
    expect(ids.map((id) => v.place(id))).toEqual(['book', 'par', 'par']);
    expect(v.floor(ids[1], { kind: 'book' })).toBeUndefined();
    expect(v.floor(ids[2], { kind: 'book' }).text).toMatch(/does not admit market-maker orders/);
    expect(v.shown(keyOf(SPREAD))).toBe('2@1.00 |');
    expect(v.tryQuote('MM1', '1@0.50', null, SPREAD).code).toBe('not-permitted');
  });

  test('an immediate-or-cancel order does not wait on PAR', () => {
    const v = new Venue(rules);
    expect(v.story(v.order('BD1', 'buy 1@1.00', { ...SPREAD, timeInForce: 'ioc' }))).toEqual([
      'accepted',
      'cancelled',
    ]);
  });
});

describe('Rule 6.53C(c)(ii), increments and other markets', () => {
  test("net prices move in the class's tick, and legs in cents", () => {
    const v = new Venue({ cob: { netTick: px('0.05') } });
    expect(v.tryOrder('A', 'buy 1@-0.02', SPREAD).text).toMatch(/Use -0.05 or 0.00/);
    v.legsOffer(10);
    v.order('A', 'buy 1@0.85', SPREAD);
    expect(v.legFills(v.order('B', 'sell 1@0.85', SPREAD))).toEqual([
      '0: sell 1@2.02 XCBO',
      '1: buy 1@1.17 XCBO',
    ]);
  });

  test('away prices are ignored', () => {
    const v = new Venue();
    v.legsOffer(10);
    v.away(null, '50@2.00', {}, C50);
    expect(v.fills(v.order('A', 'buy 1@1.00', SPREAD))).toEqual(['1@1.00']);
  });
});

describe('Rule 6.53C(c)(ii)(1), the leg books', () => {
  test('come first at one net price, and behind a better one', () => {
    const v = new Venue();
    v.order('B', 'sell 5@1.00', SPREAD);
    v.order('C', 'sell 5@0.99', SPREAD);
    v.legsOffer(10);
    expect(v.contras(v.order('A', 'buy 18@1.00', SPREAD))).toEqual(['C 5', 'legs 10', 'B 3']);
  });

  test('trade in whole packages, even where a ratio spans two prices', () => {
    const v = new Venue();
    v.quote('MM1', null, '10@3.00', { on: C50 });
    v.quote('MM1', '3@1.00', null, { on: C55 });
    v.quote('MM2', '4@0.95', null, { on: C55 });
    const id = v.order('A', 'buy 5@1.10', ratio(1, 2));
    expect(v.fills(id)).toEqual(['1@1.00', '1@1.05', '1@1.10']);
    expect(v.legFills(id).slice(2, 5)).toEqual([
      '0: buy 1@3.00 XCBO',
      '1: sell 1@1.00 XCBO',
      '1: sell 1@0.95 XCBO',
    ]);
    expect(v.notes(id)).toMatch(/55 C has no bid for the 2 that a package needs/);
  });

  test('wake a resting order, which trades at their prices', () => {
    const v = new Venue();
    const id = v.order('A', 'buy 5@1.20', SPREAD);
    v.legsOffer(10);
    expect(v.fills(id)).toEqual(['5@1.00']);
    expect(v.view.packages('XYZ')).toEqual([]);
  });

  test('wake a small all-or-none order behind one that is too large', () => {
    const v = new Venue();
    const ids = [11, 12, 10].map((qty) => v.order('A', `buy ${qty}@1.00`, { ...SPREAD, allOrNone: true }));
    v.legsOffer(10);
    expect(ids.map((id) => v.fills(id))).toEqual([[], [], ['10@1.00']]);
  });

  test("list a firm's own quote against its fresh agency order as a violation", () => {
    const v = new Venue();
    v.order('A@F', 'buy 1@1.00', SPREAD);
    v.quote('MM1', '1@1.10', null, { on: C55 });
    v.quote('MM2@F', null, '1@2.10', { on: C50 });
    expect(v.of('violation')).toMatchObject([{ violation: { rule: '6.45A.01', firm: 'F' } }]);
  });

  test('go to the package that has waited longest', () => {
    const v = new Venue();
    v.quote('MM1', '10@1.10', null, { on: C55 });
    v.quote('MM1', null, '10@1.00', { on: P50 });
    v.order('X', 'buy 1@0.10', SPREAD);
    const straddle = v.order('A', 'buy 5@3.10', { legs: [`buy 1 ${C50}`, `buy 1 ${P50}`] });
    const spread = v.order('B', 'buy 5@1.00', SPREAD);
    v.quote('MM1', null, '6@2.10', { on: C50 });
    expect([v.fills(straddle), v.fills(spread)]).toEqual([['5@3.10'], ['1@1.00']]);
  });
});

describe('Rule 6.53C(c)(ii)(2), orders in the book', () => {
  test("share by the class's algorithm and overlays", () => {
    const v = new Venue({ algorithm: 'pro-rata', overlays: ['customer', 'dpm'], dpm: 'MM2' });
    v.quote('MM1', null, '150@1.00', SPREAD);
    v.quote('MM2', null, '50@1.00', SPREAD);
    v.order('C', 'sell 10@1.00', SPREAD);
    expect(v.contras(v.order('A', 'buy 110@1.00', SPREAD))).toEqual(['C 10', 'MM2 50', 'MM1 50']);
  });

  test('meet whichever way their legs are listed, and are reported in their own terms', () => {
    const v = new Venue();
    const resting = v.order('A', 'buy 3@-2.00', { legs: [`buy 2 ${C55}`, `sell 2 ${C50}`] });
    expect(v.shown(keyOf(SPREAD))).toBe('| 6@1.00');
    expect(v.fills(v.order('B', 'buy 5@1.05', SPREAD))).toEqual(['4@1.00']);
    expect(v.fills(resting)).toEqual(['2@-2.00']);
    expect(v.legFills(resting)).toEqual(['0: buy 4@0.01 XCBO', '1: sell 4@1.01 XCBO']);
  });

  test('two single packages together fill one listed 2:2', () => {
    const v = new Venue();
    v.order('A', 'sell 1@0.00', SPREAD);
    v.order('B', 'sell 1@0.00', SPREAD);
    expect(v.fills(v.order('C', 'buy 1@0.01', ratio(2, 2)))).toEqual(['1@0.00']);
  });

  test('stay crossed while no leg prices exist, and trade when a leg makes room', () => {
    const v = new Venue();
    v.quote('MM1', '1@1.00', '1@1.10', { on: C55 });
    const customer = v.order('C', 'sell 1@3.00', { on: C50 });
    const first = v.order('A', 'buy 5@1.00', ratio(1, 2));
    const second = v.order('B', 'sell 5@0.95', ratio(1, 2));
    expect(v.notes(second)).toMatch(/no leg prices add up to the opposite order's 1.00/);
    v.cancel(customer);
    expect([v.fills(first), v.fills(second)]).toEqual([['5@1.00'], ['5@1.00']]);
  });

  test('a firm that meets its own fresh agency order is flagged, or refused', () => {
    const cross = (exposure) => {
      const v = new Venue({ exposure });
      v.order('A@F', 'buy 1@1.00', SPREAD);
      return [v.tryOrder('BD1@F', 'sell 1@1.00', SPREAD)?.code, v.of('violation').length];
    };
    expect([cross('flag'), cross('reject')]).toEqual([
      [undefined, 1],
      ['exposure', 0],
    ]);
  });
});

describe('Rule 6.53C(c)(ii)(3), market participants', () => {
  const rules = { cob: { nSecondGroupMs: 1000 } };

  test('wait out the N-second group and share by CUMA, at the resting price', () => {
    const v = new Venue(rules);
    const id = v.order('A', 'buy 60@1.00', SPREAD);
    v.quote('MM1', null, '500@0.98', SPREAD);
    v.advance(999);
    v.order('MM2', 'sell 30@1.00', SPREAD);
    v.restart();
    expect(v.fills(id)).toEqual([]);
    v.advance(1);
    expect([v.contras(id), v.fills(id)]).toEqual([
      ['MM1 35', 'MM2 25'],
      ['35@1.00', '25@1.00'],
    ]);
    expect(v.shown(keyOf(SPREAD))).toBe('| 465@0.98 5@1.00');
  });

  test('the leg books come first at each price that the group reaches', () => {
    const v = new Venue(rules);
    v.order('A', 'sell 5@0.99', SPREAD);
    v.order('B', 'sell 5@1.00', SPREAD);
    v.legsOffer(4);
    const id = v.order('MM1', 'buy 10@1.00', SPREAD);
    v.advance(1000);
    expect(v.contras(id)).toEqual(['A 5', 'legs 4', 'B 1']);
  });

  test('and so do leg quotes that arrive while it waits', () => {
    const v = new Venue(rules);
    const resting = v.order('A', 'sell 6@1.05', SPREAD);
    for (const who of ['MM1', 'MM2']) v.order(who, 'buy 10@1.05', SPREAD);
    v.legsOffer(2);
    v.advance(1000);
    expect(v.contras(resting)).toEqual(['MM1 3', 'MM2 3']);
  });

  test.each([
    [['MM8', 'MM8'], { MM8: 50, MM9: 50 }],
    [['MM8', null], { MM8: 25, MM9: 75 }],
  ])('a group whose orders prefer %j has an entitlement only if they agree', (names, sold) => {
    const v = new Venue({ algorithm: 'pro-rata', cob: { ...rules.cob, preferred: true } });
    v.quote('MM8', null, '100@1.00', SPREAD);
    v.quote('MM9', null, '300@1.00', SPREAD);
    names.forEach((preferred, i) => v.order(`MM${i + 1}`, 'buy 50@1.00', { ...SPREAD, preferred }));
    v.advance(1000);
    expect(v.traded('sell')).toEqual(sold);
  });

  test('nobody else waits, and a market maker may leave the group', () => {
    const v = new Venue(rules);
    const id = v.order('A', 'buy 60@1.00', SPREAD);
    v.cancel(v.order('MM1', 'sell 30@1.00', SPREAD));
    v.order('BD1', 'sell 10@1.00', SPREAD);
    expect(v.contras(id)).toEqual(['BD1 10']);
    v.advance(1000);
    expect(v.contras(id)).toEqual(['BD1 10']);
  });
});

describe('Rule 6.53C(c)(iii), what the book takes', () => {
  test.each([
    [FIVE_LEGS, 'par'],
    [{ legs: FIVE_LEGS.legs.slice(1) }, 'book'],
    [ratio(1, 4), 'par'],
    [ratio(2, 6), 'book'],
    [BUY_WRITE, 'book'],
  ])('%j goes to the %s', (legs, place) => {
    const v = new Venue();
    expect(v.place(v.order('A', 'buy 1@1.00', legs))).toBe(place);
  });

  test('day orders end at the close, and good-till-cancel orders stay', () => {
    const v = new Venue();
    v.order('A', 'buy 1@1.00', SPREAD);
    v.order('A', 'buy 2@0.90', { ...SPREAD, timeInForce: 'gtc' });
    v.must({ type: 'close' });
    expect(v.shown(keyOf(SPREAD))).toBe('2@0.90 |');
  });
});

describe('Rule 8.13, the preferred market maker in the book', () => {
  function share(quotes: Record<string, string>, rules: any = {}, before = (_v: Venue) => {}) {
    const v = new Venue({ algorithm: 'pro-rata', ...rules, cob: { preferred: true, ...rules.cob } });
    for (const [who, ask] of Object.entries(quotes)) v.quote(who, null, ask, SPREAD);
    before(v);
    return v
      .contras(v.order('A', 'buy 100@1.00', { ...SPREAD, preferred: 'MM1' }))
      .sort()
      .join(', ');
  }
  const TWO = { MM1: '100@1.00', MM2: '300@1.00' };

  test('50% with one other market maker, and 40% with more', () => {
    expect(share(TWO)).toBe('MM1 50, MM2 50');
    expect(share({ ...TWO, MM3: '100@1.00' })).toBe('MM1 40, MM2 45, MM3 15');
  });

  test("only where the class allows it, whatever the simple orders' overlays", () =>
    expect(share(TWO, { overlays: ['preferred'], cob: { preferred: false } })).toBe('MM1 25, MM2 75'));

  test('only with an appointment', () =>
    expect(
      share({ MM2: '300@1.00' }, { marketMakers: ['MM2'] }, (v) => v.order('MM1', 'sell 100@1.00', SPREAD)),
    ).toBe('MM1 25, MM2 75'));

  test('only at the best net price when the order arrives', () =>
    expect(share({ ...TWO, MM3: '20@0.99' })).toBe('MM1 20, MM2 60, MM3 20'));

  test('never more than its size, and never less than its ordinary share', () => {
    expect(share({ MM1: '30@1.00', MM2: '300@1.00' })).toBe('MM1 30, MM2 70');
    expect(share({ MM1: '400@1.00', MM2: '100@1.00' })).toBe('MM1 80, MM2 20');
  });

  test('its ordinary share counts what the market turner gets', () => {
    const rules = { overlays: ['market-turner'] };
    expect(share(TWO, rules)).toBe('MM1 100');
    expect(share({ MM2: '100@1.00', MM1: '400@1.00' }, rules)).toBe('MM1 50, MM2 50');
  });

  test.each([
    ['preferred', { cob: { preferred: true } }],
    ['DPM', { overlays: ['dpm'], dpm: 'MM1' }],
  ])('a quote that came after the order has no %s entitlement', (_kind, rules) => {
    const v = new Venue(rules);
    const id = v.order('A', 'buy 100@1.00', { ...SPREAD, allOrNone: true, preferred: 'MM1' });
    for (const who of ['MM2', 'MM1']) v.quote(who, null, '80@1.00', SPREAD);
    expect(v.contras(id)).toEqual(['MM2 80', 'MM1 20']);
  });

  test('of what the leg books and customers leave', () => {
    const before = (v: Venue) => (v.legsOffer(10), v.order('C', 'sell 10@1.00', SPREAD));
    expect(share(TWO, {}, before)).toBe('C 10, MM1 40, MM2 40, legs 10');
  });

  test('no other entitlement then applies', () =>
    expect(share({ ...TWO, MM3: '100@1.00' }, { overlays: ['dpm'], dpm: 'MM3' })).toBe(
      'MM1 40, MM2 45, MM3 15',
    ));

  test("the legs' own entitlements still do, also for an order that had rested", () => {
    const v = new Venue({ algorithm: 'pro-rata', overlays: ['preferred'] });
    v.order('A', 'buy 100@1.00', { ...SPREAD, preferred: 'MM1' });
    v.quote('MM1', null, '100@2.10', { on: C50 });
    v.quote('MM2', null, '300@2.10', { on: C50 });
    v.quote('MM3', '100@1.10', null, { on: C55 });
    expect(v.traded('sell')).toEqual({ MM1: 50, MM2: 50 });
  });

  test('the duty to quote 90% of the series is reported, and affects no allocation', () => {
    const v = new Venue({ algorithm: 'pro-rata', cob: { preferred: true } });
    for (const [who, ask] of Object.entries(TWO)) v.quote(who, null, ask, SPREAD);
    expect(v.contras(v.order('A', 'buy 100@1.00', { ...SPREAD, preferred: 'MM1' }))).toEqual([
      'MM1 50',
      'MM2 50',
    ]);
    expect(v.view.quotingDuties()).toMatchObject([
      { member: 'MM1', quotedSeries: 0, listedSeries: 2, met: false },
    ]);
  });
});

describe('on PAR', () => {
  test('the crowd trades best price first and then as it spoke', () => {
    const v = new Venue();
    const id = v.order('A', 'buy 10@5.00', FIVE_LEGS);
    const crowd = [v.voice('MM1', '6@5.00'), v.voice('MM2', '6@5.00'), v.voice('MM3', '2@4.90')];
    expect(v.floor(id, { kind: 'trade', crowd: [v.voice('MM1', '6@5.01')] }).text).toMatch(
      /beyond the order's limit/,
    );
    expect(v.floor(id, { kind: 'trade', crowd: [v.voice('MM1', '6@0.04')] }).text).toMatch(
      /No leg prices add up/,
    );
    v.floor(id, { kind: 'trade', crowd });
    expect(v.contras(id)).toEqual(['MM3 2', 'MM1 6', 'MM2 2']);
    expect(v.view.orders()).toEqual([]);
  });

  test("a cross yields to booked customers, and then gets the firm's 40%", () => {
    const v = new Venue({ cob: { viaPar: ['broker-dealer'] } });
    v.order('C', 'sell 10@1.00', SPREAD);
    const id = v.order('BD1', 'buy 60@1.00', SPREAD);
    v.floor(id, {
      kind: 'cross',
      paragraph: 'd',
      contra: v.voice('BD2', '60@1.00'),
      crowd: [v.voice('MM1', '99@1.00')],
    });
    expect(v.contras(id)).toEqual(['C 10', 'BD2 20', 'MM1 30']);
  });

  test("the firm's share follows the crowd's customers, and holds for the balance of a large order", () => {
    const v = new Venue({ cob: { viaPar: ['broker-dealer'] } });
    const id = v.order('BD1', 'buy 60@1.00', SPREAD);
    v.floor(id, { kind: 'trade', crowd: [v.voice('MM2', '30@1.00')] });
    v.floor(id, {
      kind: 'cross',
      paragraph: 'd',
      contra: v.voice('BD2', '60@1.00'),
      crowd: [v.voice('MM1', '99@1.00'), v.voice('C', '10@1.00')],
    });
    expect(v.contras(id)).toEqual(['MM2 30', 'C 10', 'BD2 8', 'MM1 12']);
  });

  test.each([
    ['C', '0.99', false],
    ['C', '1.00', false],
    ['C', '1.01', true],
    ['BD2', '0.99', false],
    ['BD2', '1.00', true],
  ])("beside %s's booked bid of 1.00, a buy from the crowd at %s: %s", (who, price, allowed) => {
    const v = new Venue();
    v.order(who, 'buy 1@1.00', SPREAD);
    const id = v.order('A', 'buy 1@1.05', SPREAD);
    const refusal = v.floor(id, { kind: 'trade', crowd: [v.voice('MM1', `1@${price}`)] });
    expect(v.fills(id)).toEqual(allowed ? [`1@${price}`] : []);
    if (!allowed) expect(refusal.text).toMatch(/would pass an order on the same side.*at 1.00/);
  });

  test('a scripted fill gets legs that add up', () => {
    const v = new Venue();
    v.stock('100@49.99', '100@50.01');
    const id = v.order('A', 'buy 2@48.00', BUY_WRITE, 'open');
    v.must({ type: 'fill', orderId: id, qty: 2, price: null });
    expect(v.legFills(id)).toEqual(['0: buy 200@50.00 CBSX', '1: sell 2@2.00 XCBO']);
  });
});

describe.each([
  ['packages', SPREAD],
  ['shares', { on: 'XYZ' }],
])('crossed all-or-none orders for %s', (_what, traded) => {
  const whole = { ...traded, allOrNone: true };

  test('rest until the oldest opposite ones that fit add up to one of them', () => {
    const v = new Venue();
    const ids = [20, 20, 11, 10].map((qty) => v.order('A', `buy ${qty}@1.00`, whole));
    for (const qty of [33, 7, 5]) v.order('B', `sell ${qty}@1.00`, whole);
    expect(v.of('filled')).toEqual([]);
    v.order('B', 'sell 3@1.00', whole);
    expect(ids.map((id) => v.place(id))).toEqual(['book', 'book', 'book', 'done']);
  });

  test('trade when one is lowered to fit a displayed order', () => {
    const v = new Venue();
    const id = v.order('A', 'buy 9@1.00', whole);
    v.order('B', 'sell 5@1.00', traded);
    v.replace(id, { qty: 4 });
    expect(v.story(id)).toEqual(['accepted', 'replaced', 'filled']);
  });
});
