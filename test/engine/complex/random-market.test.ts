import fc from 'fast-check';
import { formatPrice } from '../../../src/engine/price';
import { checkBooks, checkFills, checkLegPrices, ensure } from './invariants';
import { BUY_WRITE, C50, C55, member, SPREAD, Venue } from './venue';

const SEED = Number(process.env.PROPERTY_SEED ?? 200768);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 80);

/** With each, its fair price in cents and how far orders stray from that. */
const PACKAGES = [
  [SPREAD.legs, 100, 5],
  [SPREAD.legs, 100, 1],
  [[`buy 2 ${C55}`, `sell 2 ${C50}`], -200, 3],
  [[`buy 3 ${C50}`, `sell 3 ${C55}`], 300, 7],
  [[`buy 1 ${C50}`, `sell 2 ${C55}`], 0, 5],
  [[`buy 1 ${C50}`, `sell 4 ${C55}`], -200, 5],
  [BUY_WRITE.legs, 4800, 3],
  [BUY_WRITE.legs, 4800, 1],
  [[`buy 2 ${C50}`, 'sell 200 XYZ'], -9600, 3],
  [['buy 100 XYZ', `sell 1 ${C50}`, `buy 1 ${C55}`], 4900, 5],
] as const;
const CONTINGENCIES = [
  {},
  {},
  {},
  {},
  { timeInForce: 'gtc' },
  { timeInForce: 'ioc' },
  { timeInForce: 'fok' },
  { allOrNone: true },
  { price: null },
];
const CLASSES = [
  {},
  { algorithm: 'pro-rata', overlays: ['customer', 'preferred', 'dpm'], dpm: 'MM1', cob: { preferred: true } },
  { algorithm: 'uma', cob: { nSecondGroupMs: 400, viaPar: ['broker-dealer'] } },
  { overlays: ['market-turner', 'customer'], cob: { nSecondGroupMs: 400, preferred: true } },
  { exposure: 'reject', cob: { nSecondGroupMs: 400 } },
];

const cents = (amount) => formatPrice(amount * 10_000);
const pick = (list, index) => list[index % list.length];
const MEMBERS = ['A', 'B@MM2', 'BD1', 'BD2@A', 'MM1', 'MM2', 'MM3'];

const step = fc.record({
  kind: fc.constantFrom(
    ...Object.entries({
      package: 14,
      packageQuote: 3,
      legQuote: 6,
      legOrder: 3,
      stockOrder: 2,
      cbsx: 4,
      fault: 2,
      respond: 6,
      cancel: 2,
      replace: 3,
      floor: 2,
      advance: 6,
      halt: 1,
      rare: 1,
      bust: 1,
      restart: 3,
    }).flatMap(([kind, weight]) => Array(weight).fill(kind)),
  ),
  side: fc.constantFrom('buy', 'sell'),
  qty: fc.integer({ min: 1, max: 9 }),
  off: fc.integer({ min: -3, max: 3 }),
  a: fc.nat(999),
  b: fc.nat(999),
  c: fc.nat(999),
});

function play(v: Venue, { kind, side, qty, off, a, b, c }) {
  const [legs, fair, stray] = pick(PACKAGES, a);
  const net = fair + off * stray;
  const [who, maker] = [pick(MEMBERS, b), `MM${1 + (b % 3)}`];
  const [series, premium] = pick(
    [
      [C50, 200],
      [C55, 100],
    ],
    a,
  );
  const target = pick(
    v.view.orders().filter((order) => order.kind === 'order' && order.terms.legs),
    a,
  );
  const auction = pick(v.view.auctions(), a);
  const near = (order) => (order.price ?? 1_000_000) / 10_000 + off;
  const actions = {
    package: () =>
      v.tryOrder(who, `${side} ${qty}@${cents(net)}`, {
        legs,
        ...pick(CONTINGENCIES, c),
        auction: a % 7 < 3,
        preferred: `MM${c % 4}`,
      }),
    packageQuote: () =>
      v.tryQuote(maker, `${qty}@${cents(net - 2)}`, `${1 + (c % 9)}@${cents(net + 2)}`, { legs }),
    legQuote: () =>
      v.tryQuote(
        maker,
        `${qty}@${cents(premium + off * 5 - 10)}`,
        `${c % 9}@${cents(premium + off * 5 + 10)}`,
        { on: series },
      ),
    legOrder: () =>
      v.tryOrder(who, `${side} ${qty}@${cents(premium + off * 5)}`, {
        on: series,
        ...pick(CONTINGENCIES, c),
      }),
    stockOrder: () =>
      v.tryOrder(who, `${side} ${qty * 30}@${cents(5000 + off)}`, { on: 'XYZ', ...pick(CONTINGENCIES, c) }),
    cbsx: () =>
      v.stock(`${qty * 70}@${cents(4997 + off)}`, `${(c % 9) * 70}@${cents(5003 + off)}`, { halted: false }),
    fault: () =>
      v.script(
        pick(
          [{ halted: true }, { refuse: 1 + (b % 3) }, { delayMs: 300 }, { delayMs: 700 }, { delayMs: 0 }],
          c,
        ),
      ),
    respond: () => {
      const price = auction?.orders[0] && Math.round(near(auction.orders[0]));
      if (price !== undefined)
        v.respond(who, `${qty}@${cents(price - 1)}`, `${c % 12}@${cents(price)}`, auction.notice.auctionId);
    },
    cancel: () => target && v.cancel(target.id),
    replace: () =>
      target &&
      v.replace(target.id, {
        qty,
        ...(c % 2 && target.terms.price !== null ? { price: target.terms.price + off * 10_000 } : {}),
      }),
    floor: () => {
      const voice = v.voice(maker, `${qty}@${cents(near(target?.terms ?? {}))}`);
      const cross = { kind: 'cross', paragraph: 'd', contra: voice, crowd: [] };
      if (target)
        v.floor(
          target.id,
          pick([{ kind: 'book' }, { kind: 'auction' }, { kind: 'trade', crowd: [voice] }, cross], c),
        );
    },
    advance: () => v.advance(pick([100, 400, 1000, 3000], c)),
    halt: () => v.apply({ type: c % 3 ? 'resume' : 'halt', scope: C55 }),
    rare: () => v.apply(c % 3 ? { type: 'disconnected', memberId: member(who).id } : { type: 'close' }),
    bust: () => target && v.apply({ type: 'unfill', qtyByOrderId: [[target.id, 1]] }),
    restart: () => {},
  };
  actions[kind]();
}

test('random orders, quotes, auctions, CBSX faults and restarts keep every invariant', () => {
  const seen = new Map<string, number>();
  const property = fc.property(
    fc.constantFrom(...CLASSES),
    fc.array(step, { minLength: 1, maxLength: 150, size: 'max' }),
    (rules, steps) => {
      const [v, restarted] = [0, 1].map(() => new Venue({ ...rules, coa: { preferred: true } }));
      const refused = new Set<number>();
      for (const each of [...steps, ...Array(4).fill({ ...steps[0], kind: 'advance', c: 3 })]) {
        const [from, before] = [v.events.length, v.cbsx.status('XYZ')];
        play(v, each);
        play(restarted, each);
        if (each.kind === 'restart') restarted.restart();
        const events = v.events.slice(from);
        ensure(
          JSON.stringify(events) === JSON.stringify(restarted.events.slice(from)),
          'a restart changes nothing',
        );

        const traded = checkFills(events);
        const after = v.cbsx.status('XYZ');
        const used = (side) => (before[side]?.size ?? 0) - (after[side]?.size ?? 0);
        if (each.kind !== 'cbsx')
          ensure(used('bid') === traded.buy && used('ask') === traded.sell, 'CBSX traded the other shares');
        if (each.kind === 'cbsx' || each.kind === 'fault') refused.clear();
        for (const { type, order, text } of events)
          if (type === 'note' && text.startsWith('CBSX refused')) refused.add(order.id);
        if (each.kind === 'respond') ensure(events.length === 0, 'nobody hears of a response');
        if (['package', 'replace', 'legQuote'].includes(each.kind)) checkLegPrices(v, events);
        checkBooks(v, refused);
      }
      ensure(v.engine.nextDueMs() === Infinity, 'the market comes to rest');
      for (const { fill, text } of v.events) {
        const what =
          /leg books and CBSX|N-second group|order auction|outcry|preferred|CBSX refused|moved while|Joins|Ends/.exec(
            fill?.text ?? text ?? '',
          )?.[0];
        if (what) seen.set(what, (seen.get(what) ?? 0) + 1);
      }
    },
  );
  fc.assert(property, { seed: SEED, numRuns: RUNS });
  expect([...seen.keys()]).toEqual(
    expect.arrayContaining([
      'leg books and CBSX',
      'N-second group',
      'order auction',
      'outcry',
      'CBSX refused',
      'moved while',
      'Joins',
      'Ends',
    ]),
  );
}, 600_000);
