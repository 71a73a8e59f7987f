import { C50, C55, px, SPREAD, Venue } from './venue';

const strict = (rules = {}) => new Venue({ exposure: 'reject', ...rules });
const AUCTION = { ...SPREAD, auction: true };
const cancelled = (v: Venue) =>
  v.of('cancelled').map(({ order, text }) => `${order.member.id}: ${text.slice(0, 13)}`);

describe('Rule 6.45A .01 in a class that rejects', () => {
  test("a package quote that meets its firm's fresh agency order is refused", () => {
    const v = strict();
    const id = v.order('A@F', 'buy 1@1.00', SPREAD);
    expect(v.tryQuote('MM1@F', null, '1@1.00', SPREAD).code).toBe('exposure');
    v.advance(3000);
    v.quote('MM1@F', null, '1@1.00', SPREAD);
    expect(v.fills(id)).toEqual(['1@1.00']);
  });

  test("an agency order that would leg into its firm's fresh quote is refused, unless others come first", () => {
    const v = strict();
    v.legsOffer(2);
    v.legsOffer(5, 'MM1@F');
    expect(v.tryOrder('A@F', 'buy 3@1.00', SPREAD).code).toBe('exposure');
    expect(v.fills(v.order('A@F', 'buy 2@1.00', SPREAD))).toEqual(['2@1.00']);
  });

  test("the firm's later quote in a leg is cancelled, and the resting order trades with the next", () => {
    const v = strict();
    const id = v.order('A@F', 'buy 1@1.05', SPREAD);
    v.quote('MM1@F', null, '1@2.10', { on: C50 });
    v.quote('MM2', null, '1@2.15', { on: C50 });
    v.quote('MM2', '1@1.10', null, { on: C55 });
    expect([cancelled(v), v.fills(id), v.of('violation')]).toEqual([['MM1: Rule 6.45A.01'], ['1@1.05'], []]);
  });

  test('an elected stop is cancelled', () => {
    const v = strict();
    v.order('BD1@F', 'sell 1', { ...SPREAD, stopPrice: px('1.00') });
    v.order('B', 'buy 1@1.00', SPREAD);
    v.order('A@F', 'buy 1@0.99', SPREAD);
    v.order('C', 'sell 1@1.00', SPREAD);
    expect([cancelled(v), v.of('violation')]).toEqual([['BD1: Rule 6.45A.01'], []]);
  });

  test.each([
    [1000, [], ['A: Rule 6.45A.01']],
    [3000, ['1@1.00'], []],
  ])('an order is judged at the end of its auction of %d ms', (intervalMs, fills, cancels) => {
    const v = strict({ coa: { intervalMs } });
    v.order('BD1@F', 'sell 1@1.00', SPREAD);
    const id = v.order('A@F', 'buy 1@1.00', AUCTION);
    v.advance(intervalMs);
    expect([v.fills(id), cancelled(v)]).toEqual([fills, cancels]);
  });

  test('time in the auction counts towards the three seconds', () => {
    const v = strict({ coa: {} });
    v.order('A@F', 'buy 1@1.00', AUCTION);
    v.advance(2999);
    expect(v.tryOrder('BD1@F', 'sell 1@1.00', SPREAD).code).toBe('exposure');
    v.advance(1);
    expect(v.fills(v.order('BD1@F', 'sell 1@1.00', SPREAD))).toEqual(['1@1.00']);
  });
});

describe('from PAR', () => {
  const sweep = (exposure, own) => {
    const v = new Venue({ exposure, cob: { origins: ['broker-dealer'], viaPar: ['customer'] } });
    const id = v.order('A@F', 'buy 2@1.05', SPREAD);
    v.advance(5000);
    own(v);
    v.floor(id, { kind: 'cross', paragraph: 'a', contra: v.voice('BD2@F', '2@1.05'), crowd: [] });
    return { fills: v.fills(id), violations: v.of('violation').length, place: v.place(id) };
  };

  test("a sweep of the firm's own fresh order is under the duty", () => {
    const own = (v) => v.order('BD1@F', 'sell 1@1.00', SPREAD);
    expect(sweep('flag', own)).toEqual({ fills: ['1@1.00', '1@1.05'], violations: 1, place: 'done' });
    expect(sweep('reject', own)).toEqual({ fills: [], violations: 0, place: 'done' });
  });

  test('the cross itself is exempt', () => {
    expect(sweep('reject', () => {})).toEqual({ fills: ['2@1.05'], violations: 0, place: 'done' });
  });
});
