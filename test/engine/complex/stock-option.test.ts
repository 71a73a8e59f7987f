import { BUY_WRITE, C50, C55, P50, px, Venue } from './venue';

/** The leg books and CBSX offer the buy-write at 48.00. */
function market(rules = {}, behaviour = {}, shares = 300) {
  const v = new Venue(rules);
  v.stock('1000@49.90', `${shares}@50.00`, behaviour);
  v.quote('MML', '10@2.00', '10@2.20');
  return v;
}

test('S1: three packages trade, and the other two when CBSX offers more', () => {
  const v = market();
  const id = v.order('A', 'buy 5@48.00', BUY_WRITE);
  expect(v.legFills(id)).toEqual(['0: buy 300@50.00 CBSX', '1: sell 3@2.00 XCBO']);
  expect(v.notes(id)).toMatch(/XYZ has no offer on CBSX/);
  v.stock(null, '1000@49.99');
  expect(v.fills(id)).toEqual(['3@48.00', '2@47.99']);
  expect(v.shown('XYZ')).toBe('| 800@49.99');
});

test('Rule 6.53C(a)(10): a stock-option order needs all its parts, and may have several options and a short sale', () => {
  const v = market();
  expect(v.tryOrder('A', 'buy 1@50.00', { legs: ['buy 100 XYZ'] }).code).toBe('legs');
  v.quote('MML', '10@1.50', null, { on: P50 });
  const id = v.order('A', 'buy 2@-49.20', {
    legs: [`buy 1 ${C50}`, `sell 1 ${P50}`, 'sell 100 XYZ'],
    short: true,
  });
  expect(v.legFills(id)).toEqual(['0: buy 2@2.20 XCBO', '1: sell 2@1.50 XCBO', '2: sell 200@49.90 CBSX']);
});

describe('Interpretation .06(a), the stock leg', () => {
  test("takes resting stock orders and the quote in CBSX's own priority", () => {
    const v = market({}, {}, 150);
    const better = v.order('S1', 'sell 50@49.98', { on: 'XYZ' });
    const later = v.order('S2', 'sell 150@50.00', { on: 'XYZ' });
    expect(v.fills(v.order('A', 'buy 3@48.00', BUY_WRITE))).toEqual(['1@47.99', '2@48.00']);
    expect([v.fills(better), v.fills(later)]).toEqual([['50@49.98 CBSX'], ['100@50.00 CBSX']]);
  });

  test('is crossed inside its quote between two stock-option orders', () => {
    const v = market();
    v.order('B', 'sell 2@47.85', BUY_WRITE);
    expect(v.legFills(v.order('A', 'buy 2@47.90', BUY_WRITE))).toEqual([
      '0: buy 200@49.95 CBSX',
      '1: sell 2@2.10 XCBO',
    ]);
    expect(v.shown('XYZ')).toBe('1000@49.90 | 300@50.00');
  });

  test('while CBSX is halted no leg trades, not even between two orders', () => {
    const v = market({}, { halted: true });
    v.order('B', 'sell 1@47.90', BUY_WRITE);
    const id = v.order('A', 'buy 2@48.00', BUY_WRITE);
    expect(v.of('filled')).toEqual([]);
    v.script({ halted: false });
    expect(v.contras(id)).toEqual(['B 1', 'legs 1']);
  });

  test.each([
    ['price', 'BD2', '47.94'],
    ['customer', 'C', '47.90'],
  ])('orders that crossed during a halt keep %s priority when it ends', (_kind, who, price) => {
    const v = market({}, { halted: true });
    v.order('A', 'buy 1@47.95', BUY_WRITE);
    v.order('BD1', 'buy 1@47.90', BUY_WRITE);
    const id = v.order('B', 'sell 2@47.85', BUY_WRITE);
    v.order(who, `buy 1@${price}`, BUY_WRITE);
    v.script({ halted: false });
    expect([v.contras(id), v.fills(id)]).toEqual([
      ['A 1', `${who} 1`],
      ['1@47.95', '1@47.85'],
    ]);
  });

  test('an all-or-none order that has rested takes the best-priced orders, whenever they came', () => {
    const v = market();
    v.order('A', 'buy 2@47.90', BUY_WRITE);
    const id = v.order('B', 'sell 4@47.85', { ...BUY_WRITE, allOrNone: true });
    v.order('C', 'buy 3@47.95', BUY_WRITE);
    expect(v.contras(id)).toEqual(['C 3', 'A 1']);
  });

  test('a refused leg is tried again once for each change on CBSX', () => {
    const v = market({}, { refuse: 2 });
    const id = v.order('A', 'buy 2@48.00', BUY_WRITE);
    v.quote('MML', '20@2.00', null);
    expect(v.cbsx.status('XYZ').refuse).toBe(1);
    v.stock(null, '300@50.00');
    expect([v.of('filled'), v.shown()]).toEqual([[], '20@2.00 |']);
    v.stock(null, '300@50.00');
    expect(v.fills(id)).toEqual(['2@48.00']);
  });

  test('one all-or-none order that is refused does not hold up the next', () => {
    const v = market({}, { halted: true, refuse: 1 });
    const ids = ['A', 'B'].map((who) => v.order(who, 'buy 2@48.00', { ...BUY_WRITE, allOrNone: true }));
    v.script({ halted: false });
    expect(ids.map((id) => v.fills(id))).toEqual([[], ['2@48.00']]);
  });

  test('below 1.00 it can meet a limit that is no whole cent for each package of the book', () => {
    const v = market({}, {}, 0);
    const id = v.order('A', 'buy 1@-2.99', { legs: ['buy 200 XYZ', `sell 2 ${C50}`] });
    v.stock(null, '200@0.505');
    expect(v.fills(id)).toEqual(['1@-2.99']);
  });

  test('refusals by a slow CBSX do not loop', () => {
    const v = market({}, { refuse: 1000, delayMs: 10 }, 1000);
    v.order('A', 'buy 1@48.00', BUY_WRITE);
    v.order('B', 'buy 1@98.00', { legs: ['buy 200 XYZ', `sell 1 ${C50}`] });
    v.advance(60_000);
    expect(v.cbsx.status('XYZ').refuse).toBe(998);
  });

  test.each([
    ['2.15', ['0: buy 100@49.99 CBSX', '1: sell 1@2.15 XCBO']],
    ['2.20', []],
  ])('a cross under way stays inside an option that is meanwhile bid %s', (bid, legs) => {
    const v = new Venue();
    v.stock('1000@49.90', '300@50.00', { delayMs: 200 });
    v.quote('MML', '10@2.00', '10@2.25');
    v.order('B', 'sell 1@47.84', BUY_WRITE);
    const id = v.order('A', 'buy 1@47.84', { ...BUY_WRITE, timeInForce: 'ioc' });
    v.order('C', `buy 1@${bid}`);
    v.advance(200);
    expect(v.legFills(id)).toEqual(legs);
  });

  test('a cross is priced afresh without the contracts that the same order takes first', () => {
    const v = new Venue();
    v.stock('1000@49.90', '300@50.00', { delayMs: 200 });
    v.quote('MML', '1@2.00', null);
    v.order('B', 'sell 1@48.10', BUY_WRITE);
    const id = v.order('A', 'buy 2@48.10', { ...BUY_WRITE, timeInForce: 'fok' });
    v.stock('1000@49.80', '300@49.85');
    v.advance(200);
    expect(v.fills(id)).toEqual(['1@47.85', '1@48.10']);
  });

  test('while it is under way its contracts trade with nobody else, and a cancel waits', () => {
    const v = market({}, { delayMs: 200 });
    const id = v.order('A', 'buy 5@48.00', BUY_WRITE);
    expect(v.fills(v.order('B', 'sell 10@2.00', { timeInForce: 'ioc' }))).toEqual(['7@2.00']);
    v.quote('MML', null, null);
    v.cancel(id);
    v.advance(199);
    v.restart();
    expect(v.fills(id)).toEqual([]);
    v.advance(1);
    expect([v.fills(id), v.place(id), v.view.orders()]).toEqual([['3@48.00'], 'done', []]);
  });

  test.each([
    ['300@49.95', {}, ['3@47.95'], '7@2.00'],
    ['100@50.00', {}, ['1@48.00'], '9@2.00'],
    ['100@50.00', { allOrNone: true }, [], '10@2.00'],
    ['300@50.01', {}, [], '10@2.00'],
  ])('if CBSX moves to %s meanwhile, %j trades what it still can', (ask, extra, fills, bid) => {
    const v = market({}, { delayMs: 200 });
    const id = v.order('A', 'buy 3@48.00', { ...BUY_WRITE, ...extra });
    v.stock(null, ask);
    v.advance(200);
    expect([v.fills(id), v.shown()]).toEqual([fills, `${bid} | 10@2.20`]);
  });
});

test('Interpretation .06(b): other orders, customers first; then the leg books; then quotes', () => {
  const v = market({ algorithm: 'pro-rata' });
  v.quote('MM1', null, '10@48.00', BUY_WRITE);
  for (const who of ['MM2', 'BD1', 'C']) v.order(who, 'sell 2@48.00', BUY_WRITE);
  expect(v.contras(v.order('A', 'buy 5@48.00', BUY_WRITE))).toEqual(['C 2', 'MM2 2', 'BD1 1']);
  expect(v.contras(v.order('B', 'buy 6@48.00', BUY_WRITE))).toEqual(['BD1 1', 'legs 3', 'MM1 2']);
});

describe('Interpretation .06(c), the auction', () => {
  function answered() {
    const v = market({ coa: {} });
    v.order('BD1', 'sell 1@48.00', BUY_WRITE);
    v.order('C', 'sell 1@48.00', BUY_WRITE);
    const id = v.order('A', 'buy 5@48.00', { ...BUY_WRITE, auction: true });
    v.respond('MM1', null, '2@48.00');
    return [v, id] as const;
  }
  const SEQUENCE = ['C 1', 'BD1 1', 'MM1 2', 'legs 1'];

  test('has the leg books last', () => {
    const [v, id] = answered();
    v.advance(1000);
    expect(v.contras(id)).toEqual(SEQUENCE);
  });

  test('keeps the responses that it needs until a slow CBSX answers', () => {
    const [v, id] = answered();
    v.script({ delayMs: 500 });
    v.advance(1499);
    expect(v.fills(id)).toEqual([]);
    v.advance(1);
    expect(v.contras(id)).toEqual(SEQUENCE);
  });

  test.each([[{ refuse: 1 }], [{ halted: true }]])('trades nothing if CBSX is %j at the end', (behaviour) => {
    const [v, id] = answered();
    v.script(behaviour);
    v.advance(1000);
    expect([v.of('filled'), v.place(id), v.view.orders('MM1')]).toEqual([[], 'book', []]);
  });

  test('uses the market that CBSX has at the end', () => {
    const [v, id] = answered();
    v.stock(null, '500@49.92');
    v.advance(1000);
    expect(v.fills(id)).toEqual(['5@47.92']);
  });
});

test('Interpretation .06(d): there is no N-second group', () => {
  const v = new Venue({ cob: { nSecondGroupMs: 1000 } });
  const id = v.order('A', 'buy 1@48.00', { legs: ['buy 100 XYZ', `sell 1 ${C55}`] });
  v.order('MM1', 'sell 1@48.00', { legs: ['buy 100 XYZ', `sell 1 ${C55}`] });
  expect(v.fills(id)).toEqual(['1@48.00']);
});

describe('plain stock orders', () => {
  test("shares that a bust reopens stay ahead of CBSX's later quote", () => {
    const v = new Venue();
    const id = v.order('A', 'sell 200@50.00', { on: 'XYZ' });
    v.order('B', 'buy 100@50.00', { on: 'XYZ' });
    v.must({ type: 'unfill', qtyByOrderId: [[id, 100]] });
    v.stock(null, '500@50.00');
    v.order('C', 'buy 200@50.00', { on: 'XYZ' });
    expect(v.place(id)).toBe('done');
  });

  const STOCK = { on: 'XYZ' };

  test('move in cents, and in 0.0001 below 1.00', () => {
    const v = new Venue();
    expect(v.tryOrder('A', 'buy 1@1.005', STOCK).text).toMatch(/Use 1.00 or 1.01/);
    expect(v.tryOrder('A', 'buy 1@0.50005', STOCK).text).toMatch(/Use 0.50 or 0.5001/);
    expect(v.tryOrder('A', 'buy 1@0.5001', STOCK)).toBeUndefined();
  });

  test('queue with the scripted quote by price and time, and use it up', () => {
    const v = new Venue();
    v.order('B', 'sell 10@50.00', STOCK);
    v.stock(null, '20@50.00');
    v.order('C', 'sell 30@50.00', STOCK);
    v.script({ delayMs: 0 });
    v.restart();
    expect(v.fills(v.order('A', 'buy 35', STOCK))).toEqual([
      '10@50.00 CBSX',
      '20@50.00 CBSX',
      '5@50.00 CBSX',
    ]);
    expect([v.shown('XYZ'), v.cbsx.status('XYZ').ask]).toEqual(['| 25@50.00', null]);
  });

  test('trade at their own price with a new quote that crosses them', () => {
    const v = new Venue();
    const id = v.order('A', 'buy 100@50.00', STOCK);
    v.stock(null, '60@49.95');
    expect(v.fills(id)).toEqual(['60@50.00 CBSX']);
  });

  test.each([
    [{ timeInForce: 'ioc' }, ['60@50.00 CBSX'], 'done'],
    [{ timeInForce: 'fok' }, [], 'done'],
    [{ allOrNone: true }, [], 'book'],
    [{ stopPrice: px('50.00') }, [], 'stops'],
  ])('%j against 60 of its 100', (extra: any, fills, place) => {
    const v = new Venue();
    v.stock(null, '60@50.00');
    const id = v.order('A', 'buy 100@50.00', { ...STOCK, ...extra });
    expect([v.fills(id), v.place(id)]).toEqual([fills, place]);
  });

  test('rest through a halt, and meet at the earlier price when it ends', () => {
    const v = new Venue();
    v.script({ halted: true });
    const id = v.order('A', 'sell 100@49.00', STOCK);
    v.replace(v.order('B', 'buy 100@48.00', STOCK), { price: px('50.00') });
    expect(v.fills(id)).toEqual([]);
    v.script({ halted: false });
    expect(v.fills(id)).toEqual(['100@49.00 CBSX']);
  });
});
