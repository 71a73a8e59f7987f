import fc from 'fast-check';
import type { FixVersion } from '../../src/fix/versions';
import type { Received } from '../support/fix-client';
import { testVenue } from '../support/venues';

const CALL = 'XYZ 2030-01-18 50 C';
const FAR_CALL = 'XYZ 2030-01-18 55 C';
const OSI = 'XYZ   300118C00050000';
const SPREAD = [`buy 1 ${CALL}`, `sell 1 ${FAR_CALL}`];
const SPREAD_ID = SPREAD.join(', ');
const VERSIONS: FixVersion[] = ['FIX.4.2', 'FIX.4.3', 'FIX.4.4', 'FIX.5.0', 'FIX.5.0SP1', 'FIX.5.0SP2'];
const ALL_TYPES = '267=3|269=0|269=1|269=2';

const subscribe = (id: string, options = '264=0|265=1', securities = `146=1|55=${OSI}`) =>
  `35=V|262=${id}|263=1|${options}|${ALL_TYPES}|${securities}`;
const order = (side: string, qty: number, price: string, more: object = { series: CALL }): any => ({
  order: { party: 'OTHER', side, qty, price, ...more },
});
const valuesOf = ({ fields }: Received, tag: number) =>
  fields.filter(([own]) => own === tag).map(([, value]) => value);

function entriesOf({ fields, 35: type }: Received): Record<number, string>[] {
  const entries: Record<number, string>[] = [];
  for (const [tag, value] of fields) {
    if (tag === (type === 'X' ? 279 : 269)) entries.push({});
    if (entries.length > 0) entries.at(-1)![tag] = value;
  }
  return entries;
}

function outline(messages: Received[]): string[] {
  const line = (entry: Record<number, string>) =>
    [
      ['new', 'change', 'delete'][Number(entry[279])],
      ['bid', 'offer', 'trade'][Number(entry[269])],
      entry[270],
      entry[271],
    ]
      .filter(Boolean)
      .join(' ');
  return messages.map((message) => `${message[35]}: ${entriesOf(message).map(line).join(', ')}`);
}

async function watching(rules: object = {}, version: FixVersion = 'FIX.4.4') {
  const venue = await testVenue({ classes: { XYZ: rules } });
  const client = await venue.connect({ version });
  const after = async (...steps: any[]) => {
    await venue.step(steps);
    return client.sync();
  };
  return { venue, client, after };
}

describe.each(VERSIONS)('%s', (version) => {
  test('books and trades of a series, a stock and a package, until unsubscribed', async () => {
    const { client, after } = await watching({}, version);
    await after(order('buy', 10, '1.00'));
    const three = `146=3|55=${OSI}|55=XYZ|55=XYZ|48=${SPREAD_ID}`;
    const snapshots = await client.ask(subscribe('a', '264=0|265=1', three));
    expect(outline(snapshots)).toEqual(['W: bid 1.00 10', 'W: ', 'W: ']);
    expect(snapshots).toMatchObject([{ 262: 'a', 55: 'XYZ', 202: '50' }, { 167: 'CS' }, { 48: SPREAD_ID }]);

    const updates = await after(
      order('sell', 4, '1.00'),
      { cbsx: { symbol: 'XYZ', ask: '50.00', askSize: 300 } },
      order('sell', 2, '-0.25', { legs: SPREAD.toReversed() }),
      order('sell', 9, '1.00'),
    );
    expect(outline(updates)).toEqual([
      'X: new trade 1.00 4, change bid 1.00 6',
      'X: new offer 50.00 300',
      'X: new offer -0.25 2',
      'X: new trade 1.00 6, delete bid 1.00, new offer 1.00 3',
    ]);
    expect(updates[0]).toMatchObject({ 272: '20091109', 273: '14:30:00.000', 275: 'XCBO' });

    expect(await client.ask(subscribe('a').replace('263=1', '263=2'))).toEqual([]);
    expect(await after(order('buy', 1, '0.50'))).toEqual([]);
    expect(outline(await client.ask(subscribe('a').replace('263=1', '263=0')))).toEqual([
      'W: bid 0.50 1, offer 1.00 3, trade 1.00 6',
    ]);
    expect(await after(order('buy', 1, '0.55'))).toEqual([]);
  });

  test('lists and definitions', async () => {
    const { client, after } = await watching({ series: [CALL, FAR_CALL] }, version);
    await after(order('buy', 1, '1.00', { legs: SPREAD }));
    const old = version === 'FIX.4.2';
    const [list] = await client.ask(old ? '35=c|320=l|321=3' : '35=x|320=l|559=4');
    expect(list).toMatchObject({ 35: old ? 'd' : 'y', 320: 'l', 393: '4', 146: '4' });
    expect(valuesOf(list, old ? 316 : 202)).toEqual(['50', '55']);
    expect(list[old ? 309 : 48]).toBe(SPREAD_ID);

    const leg = (strike: number, side: number) =>
      old
        ? `311=XYZ|310=OPT|313=203001|314=18|315=1|316=${strike}|319=2|54=${side}`
        : `600=XYZ|608=OCXXXX|611=20300118|612=${strike}|623=2|624=${side}`;
    const [spread] = await client.ask(
      `35=c|320=p|321=1|55=XYZ|${old ? 146 : 555}=2|${leg(55, 1)}|${leg(50, 2)}`,
    );
    expect(spread).toMatchObject({ 35: 'd', 323: '2', 48: SPREAD_ID });
    expect(valuesOf(spread, old ? 319 : 623)).toEqual(['1', '1']);
    expect(await client.ask(`35=c|320=s|321=0|55=${OSI}`)).toMatchObject([{ 323: '1', 202: '50' }]);
    expect(await client.ask('35=c|320=u|321=0|55=ABC')).toMatchObject([
      { 323: '5', 58: expect.stringContaining('ABC is not listed') },
    ]);
  });

  test('halts and the close reach those who subscribe', async () => {
    const { client, after } = await watching({}, version);
    expect(await client.ask(`35=e|324=s|55=XYZ|48=${SPREAD_ID}|263=1`)).toMatchObject([
      { 35: 'f', 326: '17' },
    ]);
    expect(await client.ask('35=e|324=u|55=ABC|263=1')).toMatchObject([{ 326: '20' }]);
    expect(await client.ask('35=g|335=t|263=1')).toMatchObject([{ 35: 'h', 335: 't', 340: '2' }]);
    expect(await after({ halt: FAR_CALL }, { resume: FAR_CALL })).toMatchObject([
      { 324: 's', 325: 'Y', 326: '2' },
      { 326: '3' },
    ]);
    expect(await client.ask('35=e|324=s|55=XYZ|263=2')).toEqual([]);
    expect(await client.ask('35=e|324=s|55=XYZ|263=2')).toMatchObject([{ 35: 'j', 380: '1' }]);
    const statuses = await after({ halt: 'all' }, { resume: 'all' }, { close: null });
    expect(statuses.map((message) => message[340])).toEqual(['1', '2', '3', '2']);
  });
});

test('a request that cannot be served gets the right reason, and subscribes to nothing', async () => {
  const { client, after } = await watching();
  await client.ask(subscribe('taken', '264=1', '146=1|55=XYZ'));
  const many = (count: number) =>
    `146=${count}|${Array.from({ length: count }, (_, n) => `55=XYZ 2030-01-18 ${n + 1} P`).join('|')}`;
  for (const n of [1, 2, 3])
    expect(await client.ask(subscribe(`many${n}`, '264=1', many(500)))).toHaveLength(500);
  const cases: [string, string | undefined, string][] = [
    [subscribe('r', '264=0', `146=2|55=${OSI}|55=ABC`), '0', 'ABC is not listed'],
    [subscribe('r', '264=0', '146=1|55=XYZ 2001-01-19 50 C'), '0', 'expired'],
    [subscribe('r', '264=0', '146=1|55=XYZ|48=buy 1 nothing at all'), '0', 'is no leg'],
    [subscribe('taken'), '1', 'running subscription'],
    [subscribe('r', '264=0', many(501)), '2', 'Split it'],
    [subscribe('r', '264=0', many(500)), '2', 'follows 1501'],
    [subscribe('r', '264=-1'), '5', 'MarketDepth(264)'],
    [subscribe('r', '264=0|266=N'), '7', 'price levels'],
    [subscribe('r').replace('269=2', '269=7'), '8', '7 is not published'],
    [subscribe('r').replace('263=1', '263=2'), undefined, 'No subscription'],
  ];
  for (const [request, reason, text] of cases) {
    const answers = await client.ask(request);
    expect(answers.map((m) => [m[35], m[281], m[58]])).toEqual([
      ['Y', reason, expect.stringContaining(text)],
    ]);
  }
  expect(await after(order('buy', 1, '1.00'))).toEqual([]);
});

test('updates come before the answer to a TestRequest in the same packet', async () => {
  const { client } = await watching();
  await client.ask(subscribe('a'));
  client.socket.cork();
  const answers = client.ask(`35=D|11=a|55=${OSI}|54=1|38=1|40=2|44=1.00|60=now`);
  client.socket.uncork();
  expect((await answers).map((message) => message[35])).toEqual(['8', 'X']);
});

test('a long list comes in parts, and can be narrowed', async () => {
  const series = Array.from({ length: 150 }, (_, n) => `XYZ 2030-01-18 ${n + 1} ${n < 30 ? 'P' : 'C'}`);
  const { client } = await watching({ series });
  expect(await client.ask('35=x|320=a|559=0|55=XYZ')).toMatchObject([
    { 393: '151', 146: '100', 893: 'N' },
    { 393: '151', 146: '51', 893: 'Y' },
  ]);
  expect(await client.ask('35=x|320=b|559=1|461=OPXXXX')).toMatchObject([{ 146: '30' }]);
  expect(await client.ask('35=x|320=c|559=1|167=CS')).toMatchObject([{ 146: '1' }]);
  expect(await client.ask('35=x|320=d|559=0|55=ABC')).toMatchObject([{ 560: '2' }]);
  expect(await client.ask('35=x|320=e|559=2')).toMatchObject([{ 560: '1' }]);
});

test('hidden interest neither shows nor causes an update', async () => {
  const { client, after } = await watching({ pennyImprovement: true });
  await client.ask(subscribe('x'));
  await client.ask(subscribe('w', '264=0|265=0'));
  expect(outline(await after(order('buy', 10, '1.08', { series: CALL, id: 'p' })))).toEqual([
    'X: new bid 1.05 10',
    'W: bid 1.05 10',
  ]);
  const allOrNone = order('buy', 50, '1.10', { series: CALL, allOrNone: true });
  expect(await after({ replace: { party: 'OTHER', id: 'p', price: '1.09' } }, allOrNone)).toEqual([]);
});

test('the open market has a quote to show, and subscriptions end at logout', async () => {
  const venue = await testVenue();
  const first = await venue.connect();
  expect(outline(await first.ask(subscribe('a', '264=1|265=1', '146=1|55=ABC')))).toEqual([
    'W: bid 49.99 10000, offer 50.01 10000',
  ]);
  await first.logout();
  const second = await venue.connect({ nextOut: first.nextOut });
  await venue.step(order('buy', 100, '50.00', { symbol: 'ABC' }));
  expect(await second.sync()).toEqual([]);
});

test('the updates alone rebuild the displayed book', async () => {
  const { venue, client } = await watching({ pennyImprovement: true });
  const price = fc.integer({ min: 85, max: 125 }).map((cents) => (cents / 100).toFixed(2));
  const anOrder = fc
    .tuple(fc.constantFrom('buy', 'sell'), fc.integer({ min: 1, max: 9 }), price, fc.nat(9))
    .map(([side, qty, limit, kind]) => order(side, qty, limit, { series: CALL, allOrNone: kind === 0 }));
  const aQuote = fc
    .tuple(fc.integer({ min: 15, max: 24 }), fc.integer({ min: 1, max: 20 }))
    .map(([ticks, size]) => ({
      quote: {
        party: 'MM1',
        series: CALL,
        bid: (ticks / 20).toFixed(2),
        bidSize: size,
        ask: ((ticks + 2) / 20).toFixed(2),
        askSize: size,
      },
    }));
  const step = fc.oneof(
    { arbitrary: anOrder, weight: 30 },
    { arbitrary: aQuote, weight: 6 },
    fc.constant({ close: null }),
  );
  const snapshot = async (depth: number) => {
    const [message] = await client.ask(`35=V|262=s|263=0|264=${depth}|267=2|269=0|269=1|146=1|55=${OSI}`);
    return ['0', '1'].map((type) =>
      entriesOf(message)
        .filter((e) => e[269] === type)
        .map((e) => [e[270], e[271]]),
    );
  };
  let changes = 0;

  const rebuilds = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 60 }), async (steps) => {
    await venue.reset();
    const books = new Map([0, 1, 3].map((depth) => [depth, [[], []] as string[][][]]));
    for (const depth of books.keys()) await client.ask(subscribe(String(depth), `264=${depth}|265=1`));
    for (let from = 0; from < steps.length; from += 5) {
      await venue.step(steps.slice(from, from + 5));
      for (const message of await client.sync())
        for (const entry of entriesOf(message).filter(({ 269: type }) => type !== '2')) {
          const depth = Number(message[262]);
          const side = books.get(depth)![Number(entry[269])];
          const at = Number(entry[290]) - 1;
          if (entry[279] !== '0') expect(side.splice(at, 1)[0][0]).toBe(entry[270]);
          if (entry[279] !== '2') side.splice(at, 0, [entry[270], entry[271]]);
          expect(side.length).toBeLessThanOrEqual(depth || Infinity);
          expect(entry[270]).toMatch(/[05]$/);
          changes++;
        }
      for (const [depth, book] of books) expect(book).toEqual(await snapshot(depth));
    }
  });
  await fc.assert(rebuilds, { seed: 8, numRuns: 8 });
  expect(changes).toBeGreaterThan(300);
});
