import { C50, C55, keyOf, leg, px, SPREAD, Venue } from './venue';

const AUCTION = { ...SPREAD, auction: true };
const venue = (coa = {}, rules = {}) => new Venue({ coa, ...rules });
const running = (v: Venue) =>
  v.view.auctions().map(({ orders }) => orders.map((order) => order.member.id).join());

function example(v: Venue, extra = {}) {
  v.order('C', 'sell 10@1.00', SPREAD);
  v.order('BD1', 'sell 20@1.00', SPREAD);
  const id = v.order('A', 'buy 100@1.00', { ...AUCTION, ...extra });
  v.respond('MM1', null, '500@1.00');
  v.respond('MM2', null, '50@1.00');
  v.advance(1000);
  return id;
}

test('C1: the four tiers', () => {
  const v = venue();
  v.legsOffer(10);
  const id = example(v);
  expect(v.contras(id)).toEqual(['legs 10', 'C 10', 'BD1 20', 'MM1 35', 'MM2 25']);
  expect(v.of('filled').at(-1).fill.explanations[0].text).toMatch(
    /10 to customers.*20 by UMA.*60 by CUMA.*capped at 100/,
  );
});

test('C2: the preferred market maker', () => {
  const v = venue({ preferred: true });
  v.legsOffer(10, 'MM2');
  expect(v.contras(example(v, { preferred: 'MM2' }))).toEqual([
    'legs 10',
    'C 10',
    'MM2 40',
    'BD1 20',
    'MM1 20',
  ]);
});

describe('Rule 8.13 in the auction', () => {
  const C1 = ['legs 10', 'C 10', 'BD1 20', 'MM1 35', 'MM2 25'];

  test.each([
    ['the class does not allow it', false, 'MM2'],
    ['the market maker was at no best price at the start', true, 'MML'],
  ])('there is no entitlement if %s', (_why, preferred, quoter) => {
    const v = venue({ preferred });
    v.legsOffer(10, quoter);
    expect(v.contras(example(v, { preferred: 'MM2' }))).toEqual(C1);
  });

  test('the explanation says which condition failed', () => {
    const v = venue({ preferred: true });
    v.legsOffer(10);
    example(v, { preferred: 'MM2' });
    expect(v.of('filled').at(-1).fill.explanations[0].text).toMatch(
      'no entitlement for MM2, who was at no best price when the auction began',
    );
  });

  test.each([
    ['40% with two other market makers', ['100', '100', '100'], ['MM1 40', 'MM2 30', 'MM3 30']],
    ['its ordinary share, if that is greater', ['100', '20'], ['MM1 80', 'MM2 20']],
    ['no more than its size', ['30', '100'], ['MM1 30', 'MM2 70']],
  ])('it gets %s', (_what, sizes, contras) => {
    const v = venue({ preferred: true });
    v.quote('MM1', '1@1.00', null, { on: C55 });
    const id = v.order('A', 'buy 100@1.00', { ...AUCTION, preferred: 'MM1' });
    sizes.forEach((size, index) => v.respond(`MM${index + 1}`, null, `${size}@1.00`));
    v.advance(1000);
    expect(v.contras(id)).toEqual(contras);
  });

  test.each([
    ['1.00', ['MM2 50', 'MM1 50']],
    ['0.99', ['MM3 1', 'MM1 62', 'MM2 37']],
  ])(
    'the best price in the book at the start will do, if it is at the best at the end (%s)',
    (price, contras) => {
      const v = venue({ preferred: true }, { umaParityPercent: 0 });
      v.quote('MM2', null, '1@1.10', SPREAD);
      const id = v.order('A', 'buy 100@1.00', { ...AUCTION, preferred: 'MM2' });
      v.respond('MM1', null, '100@1.00');
      v.respond('MM2', null, '60@1.00');
      if (price !== '1.00') v.respond('MM3', null, `1@${price}`);
      v.advance(1000);
      expect(v.contras(id)).toEqual(contras);
    },
  );
});

describe('Rule 6.53C(d)(i), eligibility', () => {
  test.each([
    [{ maxTicksAway: 2 }, 'buy 5@0.98', undefined],
    [{ maxTicksAway: 2 }, 'buy 5@0.97', /3 ticks from the market/],
    [{ maxTicksAway: 2 }, 'sell 5@0.63', /3 ticks from the market/],
    [{ minSize: 5 }, 'buy 5@0.90', undefined],
    [{ minSize: 6 }, 'buy 5@0.90', /its size, 5, is below/],
    [{ types: ['spread'] }, 'buy 5@0.90', undefined],
    [{ types: ['straddle'] }, 'buy 5@0.90', /its type, spread, is not among/],
    [null, 'buy 5@0.90', /has no complex order auction/],
  ])('%j, %s', (coa, order, why) => {
    const v = venue(coa);
    v.legsOffer(10);
    const id = v.order('A', order, AUCTION);
    expect(v.place(id)).toBe(why ? 'book' : 'auction');
    if (why) expect(v.notes(id)).toMatch(why);
  });
});

describe('Rule 6.53C(d)(ii), the request for responses', () => {
  test('needs the member to ask', () => {
    const v = venue();
    v.order('A', 'buy 5@1.00', SPREAD);
    expect(running(v)).toEqual([]);
  });

  test('shows the legs, the size and the contingencies, and is the same for either side', () => {
    const notices = [
      ['buy 10@1.00', SPREAD.legs],
      ['buy 5@-2.00', [`buy 2 ${C55}`, `sell 2 ${C50}`]],
    ].map(([order, legs]: any) => {
      const v = venue();
      v.order('A', order, { legs, auction: true, allOrNone: true });
      return v.of('auction-started')[0].notice;
    });
    expect(notices[0]).toMatchObject({
      legs: SPREAD.legs.map(leg),
      qty: 10,
      contingencies: ['all-or-none'],
      side: null,
      price: null,
    });
    expect(notices[1]).toEqual(notices[0]);
  });
});

describe('Rule 6.53C(d)(iii), responses', () => {
  test('come from appointed market makers, and from agents for orders at the top of the book', () => {
    const v = venue({}, { marketMakers: ['MM1'] });
    v.order('TOP', 'sell 1@1.10', SPREAD);
    v.order('DEEP', 'sell 1@1.20', SPREAD);
    v.order('A', 'buy 5@1.00', AUCTION);
    const codes = ['MM1', 'TOP', 'MM2', 'DEEP'].map((who) => v.respond(who, null, '5@1.00')?.code);
    expect(codes).toEqual([undefined, undefined, 'not-permitted', 'not-permitted']);
  });

  test("(1) move in the auction's own tick, and are hidden", () => {
    const v = venue({ netTick: px('0.05') });
    v.order('A', 'buy 5@1.01', AUCTION);
    expect(v.respond('MM1', null, '5@0.99').text).toMatch(/Use 0.95 or 1.00/);
    expect(v.respond('MM1', '5@0.50', '5@0.95')).toBeUndefined();
    expect(v.shown(keyOf(SPREAD))).toBe('|');
  });

  test("(2) and (d)(iv): are allocated when the class's interval ends, and not before", () => {
    const v = venue({ intervalMs: 2500 });
    const id = v.order('A', 'buy 5@1.00', AUCTION);
    v.respond('MM1', null, '5@1.00');
    v.advance(2499);
    expect(v.fills(id)).toEqual([]);
    v.advance(1);
    expect(v.fills(id)).toEqual(['5@1.00']);
    expect(v.respond('MM1', null, '5@1.00').code).toBe('unknown-auction');
  });
});

describe('Rule 6.53C(d)(v), allocation', () => {
  test('best net price first, each at its own, whatever the away market shows', () => {
    const v = venue();
    v.legsOffer(10);
    v.away('99@1.25', null, {}, C55);
    const id = v.order('A', 'buy 15@1.00', AUCTION);
    v.respond('MM1', null, '4@0.99');
    v.respond('MM2', null, '4@0.97');
    v.advance(1000);
    expect(v.fills(id)).toEqual(['4@0.97', '4@0.99', '7@1.00']);
  });

  test('a response for which there are no leg prices is passed over, and the story says so', () => {
    const v = venue();
    v.legsOffer(10);
    const id = v.order('A', 'buy 5@1.00', AUCTION);
    v.respond('MM1', null, '5@0.59');
    v.advance(1000);
    expect(v.contras(id)).toEqual(['legs 5']);
    expect(v.notes(id)).toMatch(/Passed over.*no leg prices add up to the opposite order's 0.59/);
  });

  test("(1) the legs' entitlements apply beside the auction's own", () => {
    const v = venue({ preferred: true }, { overlays: ['customer', 'preferred'] });
    v.quote('MM1', null, '90@2.10', { on: C50 });
    v.quote('MM2', null, '30@2.10', { on: C50 });
    v.quote('MM3', '40@1.10', null, { on: C55 });
    v.order('A', 'buy 60@1.00', { ...AUCTION, preferred: 'MM2' });
    v.respond('MM1', null, '20@1.00');
    v.respond('MM2', null, '10@1.00');
    v.advance(1000);
    expect(v.traded('sell')).toEqual({ MM1: 20 + 10, MM2: 20 + 10 });
  });

  test.each([[[]], [['market-turner']]])(
    '(1) the leg books share by UMA, even in a price-time class with %j',
    (overlays) => {
      const v = venue({}, { overlays });
      v.quote('MM1', null, '20@2.10', { on: C50 });
      v.quote('MM2', null, '60@2.10', { on: C50 });
      v.quote('MM3', '40@1.10', null, { on: C55 });
      v.order('A', 'buy 40@1.00', AUCTION);
      v.advance(1000);
      expect(v.traded('sell')).toEqual({ MM1: 15, MM2: 25 });
    },
  );

  test("(2) customers' orders and responses go by time", () => {
    const v = venue();
    v.order('BD1', 'sell 10@0.95', SPREAD);
    v.order('C1', 'sell 3@0.95', SPREAD);
    v.order('C2', 'buy 1@0.10', SPREAD);
    const id = v.order('A', 'buy 9@1.00', AUCTION);
    v.respond('C2', null, '3@0.95');
    v.order('C3', 'sell 5@0.95', SPREAD);
    expect(v.contras(id)).toEqual(['C1 3', 'C2 3', 'C3 3']);
  });

  test('(3) other orders from before share by UMA', () => {
    const v = venue();
    v.quote('MM1', null, '20@1.00', SPREAD);
    v.quote('MM2', null, '60@1.00', SPREAD);
    const id = v.order('A', 'buy 40@1.00', AUCTION);
    v.respond('MM3', null, '40@1.00');
    v.advance(1000);
    expect(v.contras(id)).toEqual(['MM1 15', 'MM2 25']);
  });

  test('(4) other orders that came during it share with the responses by CUMA', () => {
    const v = venue();
    v.order('B', 'sell 1@0.90', SPREAD);
    const id = v.order('A', 'buy 41@1.00', AUCTION);
    v.order('BD1', 'sell 900@1.00', SPREAD);
    v.respond('MM1', null, '41@1.00');
    v.advance(1000);
    expect(v.contras(id)).toEqual(['B 1', 'BD1 20', 'MM1 20']);
  });
});

describe('Rule 6.53C(d)(vi), the balance', () => {
  test.each([
    [{}, 'book'],
    [{ timeInForce: 'ioc' }, 'done'],
  ])('of %j goes on as usual', (extra: any, place) => {
    const v = venue();
    const id = v.order('A', 'buy 5@1.00', { ...AUCTION, ...extra });
    v.respond('MM1', null, '2@1.00');
    v.advance(1000);
    expect([v.fills(id), v.place(id)]).toEqual([['2@1.00'], place]);
  });

  test('goes back to PAR if it came from there', () => {
    const v = venue();
    const id = v.order('A', 'buy 5@1.00', { legs: [`buy 1 ${C50}`, `sell 4 ${C55}`] });
    v.floor(id, { kind: 'auction' });
    v.respond('MM1', null, '2@1.00');
    v.advance(1000);
    expect([v.fills(id), v.place(id)]).toEqual([['2@1.00'], 'par']);
  });
});

describe('Rule 6.53C(d)(vii), responses are not firm', () => {
  test('they can be changed and withdrawn, and expire unused', () => {
    const v = venue();
    const id = v.order('A', 'buy 5@1.00', AUCTION);
    v.respond('MM1', null, '5@0.90');
    v.respond('MM1', null, null);
    v.respond('MM2', null, '5@0.91');
    v.respond('MM2', '9@0.50', '9@0.99');
    v.advance(1000);
    expect([v.contras(id), v.fills(id)]).toEqual([['MM2 5'], ['5@0.99']]);
    expect(v.of('cancelled').map(({ cause }) => cause)).toEqual(['expired', 'expired']);
    expect(v.view.orders()).toEqual([]);
  });

  test.each([
    [10, []],
    [11, ['MM1 6']],
  ])("only one that exceeds the order's 10 is open to a joiner (%d)", (size, contras) => {
    const v = venue({}, { umaParityPercent: 100 });
    const id = v.order('A', 'buy 10@1.00', AUCTION);
    const joiner = v.order('B', 'buy 10@1.00', AUCTION);
    v.respond('MM1', null, `${size}@1.00`);
    v.respond('MM2', null, '10@1.00');
    v.restart();
    v.advance(1000);
    expect([v.contras(id), v.contras(joiner)]).toEqual([['MM1 5', 'MM2 5'], contras]);
  });

  test('an order outside the auction cannot trade with them', () => {
    const v = venue();
    v.order('A', 'buy 5@1.00', AUCTION);
    v.respond('MM1', null, '50@0.90');
    const outsider = v.order('B', 'buy 5@1.00', SPREAD);
    v.advance(1000);
    expect(v.fills(outsider)).toEqual([]);
  });
});

describe('Rule 6.53C(d)(viii), unrelated orders', () => {
  /** A buy at 1.10 whose starting price is the legs' 1.00. */
  function started() {
    const v = venue();
    v.legsOffer(1);
    return [v, v.order('A', 'buy 10@1.10', AUCTION)] as const;
  }

  test.each([
    ['sell 4@0.95', ['4@0.95', '1@1.00']],
    ['sell 4', ['1@1.00', '4@1.00']],
  ])('(1) %s ends the auction and takes part', (order, fills) => {
    const [v, id] = started();
    v.order('B', order, SPREAD);
    expect([running(v), v.fills(id)]).toEqual([[], fills]);
  });

  test.each([
    ['sell 8@0.90', ['C 5', 'A 3'], ['5@0.95', '3@0.90']],
    ['sell 8', ['C 5', 'A 3'], ['5@0.95', '3@0.90']],
    ['sell 4@0.90', ['C 4'], ['4@0.95']],
  ])("(1) %s first takes the bids that better the auctioned order's", (order, contras, fills) => {
    const v = venue();
    v.order('C', 'buy 5@0.95', SPREAD);
    v.order('D', 'buy 5@0.90', SPREAD);
    v.order('A', 'buy 10@0.90', AUCTION);
    const id = v.order('B', order, SPREAD);
    expect([running(v), v.contras(id), v.fills(id)]).toEqual([[], contras, fills]);
  });

  test('(1) an all-or-none order adds such a bid to what the auction leaves', () => {
    const v = venue();
    v.order('C', 'buy 5@0.95', SPREAD);
    v.order('A', 'buy 10@0.90', AUCTION);
    expect(v.contras(v.order('B', 'sell 8@0.90', { ...SPREAD, allOrNone: true }))).toEqual(['C 5', 'A 3']);
  });

  test('(1) a market maker reaches such a bid through the N-second group', () => {
    const v = venue({}, { cob: { nSecondGroupMs: 500 } });
    v.order('C', 'buy 5@0.95', SPREAD);
    v.order('A', 'buy 10@0.90', AUCTION);
    const id = v.order('MM1', 'sell 8@0.90', SPREAD);
    expect([running(v), v.fills(id)]).toEqual([[], []]);
    v.advance(500);
    expect(v.contras(id)).toEqual(['C 5', 'A 3']);
  });

  test('(1) one that misses the starting price rests, and takes part at the end', () => {
    const [v, id] = started();
    v.order('B', 'sell 4@1.01', SPREAD);
    expect(running(v)).toEqual(['A']);
    v.advance(1000);
    expect(v.fills(id)).toEqual(['1@1.00', '4@1.01']);
  });

  test("(2) one from the starting price to the limit joins behind, and a response's excess fills it", () => {
    const [v, id] = started();
    const joiner = v.order('B', 'buy 10@1.00', AUCTION);
    v.order('C', 'buy 10@1.10', AUCTION);
    v.order('D', 'buy 10@0.99', AUCTION);
    expect(running(v)).toEqual(['A,B,C', 'D']);
    v.respond('MM1', null, '15@0.98', 'A1');
    v.advance(1000);
    expect([v.fills(id), v.fills(joiner)]).toEqual([['10@0.98'], ['5@0.98', '1@1.00']]);
  });

  test('(2) and (3) one that does not ask for the auction neither joins nor ends it', () => {
    const [v] = started();
    v.order('B', 'buy 10@1.20', SPREAD);
    expect(running(v)).toEqual(['A']);
  });

  test('(3) a better one joins behind, ends the auction and starts another for its balance', () => {
    const [v, id] = started();
    v.respond('MM1', null, '13@0.98');
    const better = v.order('B', 'buy 10@1.11', AUCTION);
    expect([v.fills(id), v.fills(better)]).toEqual([['10@0.98'], ['3@0.98', '1@1.00']]);
    expect(v.view.auctions()).toMatchObject([{ notice: { auctionId: 'A2', qty: 6 } }]);
  });
});

describe("Rule 6.45A .01, a firm's own interest against its agency order", () => {
  test.each([
    ['response', (v: Venue) => v.respond('MM1@F', null, '5@1.00')],
    ['order', (v: Venue) => v.tryOrder('BD1@F', 'sell 5@1.00', SPREAD)],
  ])('its %s is flagged, or refused', (_kind, meet) => {
    const outcomes = ['flag', 'reject'].map((exposure) => {
      const v = venue({}, { exposure });
      v.order('A@F', 'buy 5@1.00', AUCTION);
      const code = meet(v)?.code;
      v.advance(1000);
      return [code, v.of('violation').length];
    });
    expect(outcomes).toEqual([
      [undefined, 1],
      ['exposure', 0],
    ]);
  });

  test('an auction of three seconds is exposure enough', () => {
    const v = venue({ intervalMs: 3000 }, { exposure: 'reject' });
    const id = v.order('A@F', 'buy 5@1.00', AUCTION);
    v.respond('MM1@F', null, '5@1.00');
    v.advance(3000);
    expect([v.fills(id), v.of('violation')]).toEqual([['5@1.00'], []]);
  });
});

describe('in mid-auction', () => {
  function answered(size = 2) {
    const v = venue();
    const id = v.order('A', 'buy 5@1.00', AUCTION);
    v.respond('MM1', null, `${size}@1.00`);
    return [v, id] as const;
  }

  test.each([
    [2, ['accepted', 'pending-change', 'filled', 'cancelled']],
    [5, ['accepted', 'pending-change', 'filled', 'change-refused']],
  ])('a cancel is pending until the end (%d answered)', (size, story) => {
    const [v, id] = answered(size);
    v.cancel(id);
    v.advance(1000);
    expect(v.story(id)).toEqual(story);
  });

  test('a replace is pending until the end, and the new terms get a new auction', () => {
    const [v, id] = answered();
    v.replace(id, { price: px('1.05') });
    v.advance(1000);
    expect(v.story(id)).toEqual(['accepted', 'pending-change', 'filled', 'replaced']);
    expect(v.view.auctions()).toMatchObject([{ notice: { auctionId: 'A2', qty: 3 } }]);
  });

  test('a halt ends it without a trade, and the order rests', () => {
    const [v, id] = answered();
    v.must({ type: 'halt', scope: C55 });
    expect([running(v), v.fills(id), v.view.orders().map(({ place }) => place)]).toEqual([[], [], ['book']]);
  });

  test('a responder that cancels on disconnect loses its responses', () => {
    const [v, id] = answered();
    v.must({ type: 'disconnected', memberId: 'MM1' });
    v.advance(1000);
    expect(v.fills(id)).toEqual([]);
  });

  test('a restart changes nothing', () => {
    const [v, id] = answered();
    v.restart();
    v.advance(1000);
    expect(v.fills(id)).toEqual(['2@1.00']);
  });

  test('the close ends it early', () => {
    const [v, id] = answered();
    v.must({ type: 'close' });
    expect(v.story(id)).toEqual(['accepted', 'filled', 'cancelled']);
  });
});

test('Rule 6.53C(d)(viii)(3): a better order ends every auction on its side that it betters', () => {
  const v = venue();
  const ids = ['buy 2@1.00', 'buy 2@0.99'].map((order) => v.order('A', order, AUCTION));
  v.respond('MM1', null, '3@0.98', 'A1');
  v.respond('MM2', null, '4@0.97', 'A2');
  const better = v.order('B', 'buy 10@1.01', AUCTION);
  expect([...ids, better].map((id) => v.fills(id))).toEqual([['2@0.98'], ['2@0.97'], ['1@0.98', '2@0.97']]);
  expect(v.view.auctions()).toMatchObject([{ notice: { auctionId: 'A3', qty: 7 } }]);
});

test('Rule 6.53C(d)(v): booked, all-or-none and responding interest is met in the order of its prices', () => {
  const v = venue();
  v.order('C1', 'buy 1@1.04', SPREAD);
  v.order('C2', 'buy 1@1.02', { ...SPREAD, allOrNone: true });
  v.order('C3', 'buy 1@1.02', SPREAD);
  v.order('C4', 'buy 1@1.01', { ...SPREAD, allOrNone: true });
  const id = v.order('A', 'sell 9@1.00', AUCTION);
  ['1.05', '1.03', '1.02', '1.00', '0.99'].forEach((price, i) => v.respond(`MM${i + 1}`, `1@${price}`, null));
  v.advance(1000);
  expect(v.contras(id).join()).toBe('MM1 1,C1 1,MM2 1,C3 1,MM3 1,C2 1,C4 1,MM4 1');
});

test.each([
  ['1.00', ['2.10', '1.10']],
  ['1.02', ['2.11', '1.09']],
])('once the order has emptied the legs, a response at %s prints near their last prices', (net, [a, b]) => {
  const v = venue();
  v.quote('MML', null, '1@2.10', { on: C50 });
  v.quote('MML', '1@1.10', null, { on: C55 });
  const id = v.order('A', 'buy 2@1.02', AUCTION);
  v.respond('MM1', null, `1@${net}`);
  v.advance(1000);
  expect(v.legFills(id).slice(2)).toEqual([`0: buy 1@${a} XCBO`, `1: sell 1@${b} XCBO`]);
});
