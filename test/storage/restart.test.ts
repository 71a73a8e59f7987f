import fs from 'node:fs';
import { join } from 'node:path';
import { contentOf, flipByte, newFolder } from './folders';
import { type Message, PersistentClient } from './persistent-client';
import { launch, serve } from './venue-process';

const PASSWORD = 'open-sesame';
const CONFIG = {
  clock: 'manual',
  clockStart: '2009-11-09T14:30:00Z',
  sessions: [
    { compId: 'BROKER', version: 'FIX.4.4' },
    { compId: 'MM1', version: 'FIX.4.4', origin: 'market-maker', password: PASSWORD },
  ],
  classes: { XYZ: {}, HAL: { hal: { exposure: '1s', allocation: '1s' } } },
};
const TIME = '60=20091109-14:30:00|';
const call = (symbol: string) => `55=${symbol}|541=20300118|202=50|461=OCXXXX|`;
const order = (id: string, side: number, qty: number, price: string, instrument = call('XYZ')) =>
  `11=${id}|${instrument}54=${side}|${TIME}38=${qty}|40=2|44=${price}|`;

function seededRandom(seed: number) {
  let state = seed;
  return (below: number) => (state = (state * 48_271) % 2_147_483_647) % below;
}

/** Orders that rest or trade, and cancels that come in time or too late. */
function workload(count: number): [type: string, body: string][] {
  const random = seededRandom(7);
  return Array.from({ length: count }, (_, i) => {
    if (i % 10 === 9) return ['F', `41=o${i - 8}|11=c${i}|${call('XYZ')}54=2|${TIME}38=1|`];
    return ['D', order(`o${i}`, 1 + (i % 2), 1 + random(3), (1 + random(4) * 0.05).toFixed(2))];
  });
}

/** Each report, less its sequence number, which the Logons of a restart shift. */
const reportsOf = (client: PersistentClient) =>
  [...client.received.values()].map((raw) => raw.replace(/\x0134=\d+/, ''));

async function undisturbedReports(work: [string, string][]) {
  const venue = await serve(CONFIG, null);
  const client = new PersistentClient('BROKER');
  await client.logOn(venue.port);
  for (const [type, body] of work) client.send(type, body);
  await client.sync();
  await venue.kill();
  return reportsOf(client);
}

function expectSameReports(actual: string[], expected: string[]) {
  const firstDifference = expected.findIndex((report, i) => report !== actual[i]);
  expect(actual[firstDifference]).toBe(expected[firstDifference]);
  expect(actual.length).toBe(expected.length);
}

test('killed at seeded points under load, the venue loses nothing and doubles nothing', async () => {
  // Long messages bring a checkpoint sooner, so that the long stretch passes one.
  const stretches = [1500, 1500, 5000, 1500, 1500];
  const text = `58=${'x'.repeat(2000)}|`;
  const work = workload(11_000).map(([type, body], i): [string, string] => [
    type,
    i >= 3000 && i < 6500 ? body + text : body,
  ]);
  const expected = await undisturbedReports(work);
  expect(expected.length).toBeGreaterThan(2 * work.length);

  const random = seededRandom(2009);
  const folder = newFolder();
  const client = new PersistentClient('BROKER');
  for (const count of stretches) {
    const venue = await serve(CONFIG, folder);
    await client.logOn(venue.port);
    const snapshot = () => fs.readFileSync(join(folder, 'journal.snapshot'), 'latin1');
    const atStart = snapshot();
    for (const [type, body] of work.splice(0, count - 1500)) client.send(type, body);
    await client.sync();
    expect(snapshot() !== atStart).toBe(count > 1500);
    const killAt = client.received.size + 1 + random(1000);
    client.onMessage = () => {
      if (client.received.size !== killAt) return;
      void venue.kill();
      client.drop();
    };
    for (const [type, body] of work.splice(0, 1490)) client.send(type, body);
    await venue.exited;
    // These are numbered and lost, as by a client that has not yet noticed.
    for (const [type, body] of work.splice(0, 10)) client.send(type, body);
  }
  const venue = await serve(CONFIG, folder);
  await client.logOn(venue.port);
  expectSameReports(reportsOf(client), expected);
  expect(client.counts.resentToUs).toBeGreaterThan(0);
  expect(client.counts.resentByUs).toBeGreaterThan(0);

  const { repeated } = client.counts;
  client.send('2', '7=1|16=0|');
  await client.sync();
  expect(client.counts.repeated - repeated).toBe(expected.length);
});

/** Steps that keep auctions, delayed legs, linkage and standing rules under way. */
function busyMarket(count: number): object[] {
  const random = seededRandom(22);
  const pick = <T>(choices: T[]) => choices[random(choices.length)];
  const [low, high] = ['XYZ 2030-01-18 50 C', 'XYZ 2030-01-18 55 C'];
  return Array.from({ length: count }, (_, i) => {
    const [series, cents, delay] = [pick([low, high]), 100 + 5 * random(30), pick(['0ms', '600ms'])];
    const terms = { party: 'BROKER', id: `o${i}`, side: pick(['buy', 'sell']), qty: 1 + random(9) };
    const earlier = { party: 'BROKER', id: `o${i - 1 - random(8)}` };
    const market = { series, bid: cents / 100, bidSize: 5, ask: (cents + 20) / 100, askSize: 5 };
    return pick<object>([
      { order: { ...terms, price: cents / 100, series } },
      { order: { ...terms, price: cents / 100, legs: [`buy 1 ${low}`, `sell 1 ${high}`], auction: true } },
      { order: { ...terms, price: (4600 + cents) / 100, legs: ['buy 100 XYZ', `sell 1 ${low}`] } },
      { quote: { party: 'MM1', ...market } },
      { away: { ...market, delay } },
      { cbsx: { symbol: 'XYZ', bid: 49.98, bidSize: 500, ask: 50, askSize: 300, delay } },
      { rule: { when: { minQty: 8 }, then: 'fill', parts: 3, every: '700ms', times: 1 } },
      { cancel: earlier },
      { replace: { ...earlier, newId: terms.id, price: cents / 100 } },
      { advance: '300ms' },
    ]);
  });
}

test('restarts make no difference to a busy market with a living house', async () => {
  const XYZ = { algorithm: 'pro-rata', coa: {}, cob: { nSecondGroup: '1s' }, ...CONFIG.classes.HAL };
  const config = { ...CONFIG, house: 'living', classes: { XYZ } };
  async function play(stops: NodeJS.Signals[]) {
    const folder = newFolder();
    const refusals: string[] = [];
    let venue = await serve(config, folder);
    for (const [i, step] of busyMarket(150).entries()) {
      if (i % 30 === 29 && stops.length > 0) {
        await venue.kill(stops.shift());
        venue = await serve(config, folder);
      }
      await venue.step(step).catch((error) => refusals.push(error.message));
    }
    const client = new PersistentClient('BROKER');
    await client.logOn(venue.port);
    return { reports: reportsOf(client), refusals };
  }
  const expected = await play([]);
  expect(expected.reports.filter((report) => report.includes('\x01150=F')).length).toBeGreaterThan(50);
  expect(await play(['SIGKILL', 'SIGTERM', 'SIGKILL', 'SIGKILL'])).toEqual(expected);
});

test('a full disk stops the venue, which carries on when there is room', async () => {
  const work = workload(1500);
  const folder = newFolder();
  const client = new PersistentClient('BROKER');
  const cramped = await serve(CONFIG, folder, 400);
  await client.logOn(cramped.port);
  for (const [i, [type, body]] of work.entries()) {
    client.send(type, body);
    if (i % 50 === 0) await client.sync();
  }
  const { status, output } = await cramped.exited;
  expect(status).toBe(2);
  expect(output).toMatch(/Cannot write .*journal: .*full disk/);
  expect(output).not.toMatch(/\n +at /);
  expect(client.received.size).toBeGreaterThan(0);

  const stillFull = await launch(CONFIG, folder, 1).exited;
  expect(stillFull).toEqual({ status: 2, output: expect.stringMatching(/^[^\n]*Cannot write[^\n]*\n$/) });

  await client.logOn((await serve(CONFIG, folder)).port);
  expectSameReports(reportsOf(client), await undisturbedReports(work));
});

/** Leaves resting orders, a quote, a part-taken CBSX quote and a running auction, some in the snapshot and some after it. */
async function tradeUntil(signal: NodeJS.Signals) {
  const folder = newFolder();
  const [broker, maker] = [new PersistentClient('BROKER'), new PersistentClient('MM1')];
  let venue = await serve(CONFIG, folder);
  await venue.step(
    { cbsx: { symbol: 'XYZ', bid: 49.98, bidSize: 1000, ask: 50, askSize: 300 } },
    { away: { series: 'HAL 2030-01-18 50 C', bid: 1.05, bidSize: 50, ask: 1.15, askSize: 50 } },
  );
  await broker.logOn(venue.port);
  broker.send('D', order('first', 2, 5, '2.10'));
  broker.send('D', order('stock', 1, 200, '50.00', '55=XYZ|'));
  await broker.sync();
  broker.drop();
  await venue.kill('SIGTERM');

  venue = await serve(CONFIG, folder);
  await broker.logOn(venue.port);
  await maker.logOn(venue.port, `554=${PASSWORD}|`);
  maker.send('S', `117=quote|${call('XYZ')}132=2.00|133=2.10|134=10|135=10|`);
  await maker.sync();
  broker.send('D', order('exposed', 1, 10, '1.15', call('HAL')));
  await broker.sync();
  await maker.sync();
  const notice = maker.messages().find((message) => message[35] === 'R')!;
  await venue.step({ advance: '400ms' });
  const numbers = [broker, maker].map(({ nextIn, nextOut }) => ({ nextIn, nextOut }));
  for (const client of [broker, maker]) client.drop();
  await venue.kill(signal);
  return { folder, clients: { numbers, auctionId: notice[131], received: [...broker.received] } };
}

type Trading = Awaited<ReturnType<typeof tradeUntil>>;

async function expectToCarryOn({ folder, clients }: Trading, config: object = CONFIG) {
  const venue = await serve(config, folder);
  const [broker, maker] = ['BROKER', 'MM1'].map((name, i) =>
    Object.assign(new PersistentClient(name), clients.numbers[i]),
  );
  for (const [seqNum, raw] of clients.received) broker.received.set(seqNum, raw);
  await broker.logOn(venue.port);
  await maker.logOn(venue.port, `554=${PASSWORD}|`);
  broker.send('2', '7=1|16=0|');
  await broker.sync();
  expect(broker.counts).toEqual({ repeated: clients.received.length, resentByUs: 0, resentToUs: 0 });

  broker.send('D', order('first', 2, 1, '2.50'));
  broker.send('D', order('taker', 1, 7, '2.10'));
  broker.send('D', order('more stock', 1, 200, '50.00', '55=XYZ|'));
  await broker.sync();
  maker.send('S', `131=${clients.auctionId}|117=response|${call('HAL')}133=1.15|135=4|`);
  await maker.sync();
  await venue.step({ advance: '3s' });
  for (const client of [broker, maker]) await client.sync();

  const fills = (messages: Message[]) =>
    messages.filter((m) => m[150] === 'F').map((m) => `${m[11]}: ${m[32]} at ${Number(m[31])} on ${m[30]}`);
  const reports = broker.messages();
  const later = reports.slice(clients.received.length);
  expect(later[0]).toMatchObject({ 11: 'first', 39: '8', 103: '6' });
  expect(fills(later).sort()).toEqual([
    'exposed: 4 at 1.15 on XCBO',
    'exposed: 6 at 1.15 on AWAY',
    'first: 5 at 2.1 on XCBO',
    'more stock: 100 at 50 on CBSX',
    'taker: 2 at 2.1 on XCBO',
    'taker: 5 at 2.1 on XCBO',
  ]);
  expect(fills(maker.messages())).toEqual(['quote: 2 at 2.1 on XCBO', 'response: 4 at 1.15 on XCBO']);
  expect(later[1][60]).toBe('20091109-14:30:00.400');
  expect(new Set(reports.map((m) => m[17])).size).toBe(reports.length);
  const orderIds = reports.filter((m) => m[150] === '0').map((m) => m[37]);
  expect(new Set(orderIds).size).toBe(5);
  expect(later.find((m) => m[11] === 'first' && m[150] === 'F')![37]).toBe(orderIds[0]);
  return (await venue.kill()).output;
}

function copyOf({ folder, clients }: Trading): Trading {
  const copy = newFolder();
  fs.cpSync(folder, copy, { recursive: true });
  return { folder: copy, clients };
}

test('after a clean stop, everything is as it was', async () => {
  await expectToCarryOn(await tradeUntil('SIGTERM'));
});

describe('after kill -9', () => {
  let killed: Trading;
  beforeAll(async () => void (killed = await tradeUntil('SIGKILL')));

  async function refusal(config: object, folder: string) {
    const before = contentOf(folder);
    const { exited, ports } = launch(config, folder);
    const result = await Promise.race([exited, ports]);
    expect(result).toEqual({ status: 2, output: expect.not.stringMatching(/\n +at /) });
    expect(contentOf(folder)).toEqual(before);
    return (await exited).output;
  }

  test('numbers, resends, orders, quotes, ids, CBSX and a running auction are as they were', async () => {
    expect(await expectToCarryOn(copyOf(killed))).not.toContain('torn');
  });

  test('the folder holds no password', () => {
    for (const name of fs.readdirSync(killed.folder))
      expect(fs.readFileSync(join(killed.folder, name), 'latin1')).not.toContain(PASSWORD);
  });

  test('a torn last record is dropped with a notice', async () => {
    const { folder } = copyOf(killed);
    fs.truncateSync(join(folder, 'journal'), fs.statSync(join(folder, 'journal')).size - 3);
    const venue = await serve(CONFIG, folder);
    expect((await venue.kill()).output).toMatch(/last record of .*journal is torn/);
  });

  test('damage is refused', async () => {
    const { folder } = copyOf(killed);
    flipByte(join(folder, 'journal'), 1000);
    expect(await refusal(CONFIG, folder)).toMatch(/journal is damaged at byte offset \d+/);
  });

  test('a second venue is refused', async () => {
    const { folder } = copyOf(killed);
    await serve(CONFIG, folder);
    expect(await refusal(CONFIG, folder)).toContain('another venue is running');
  });

  const [broker, maker] = CONFIG.sessions;
  test.each([
    ['a session has gone', { sessions: [maker] }, 'BROKER'],
    ['a version has changed', { sessions: [{ ...broker, version: 'FIX.4.2' }, maker] }, 'FIX.4.4'],
    ['an origin has changed', { sessions: [{ ...broker, origin: 'broker-dealer' }, maker] }, 'broker-dealer'],
    ['a class has gone', { classes: { HAL: CONFIG.classes.HAL } }, 'XYZ'],
    ['a rule has changed', { classes: { ...CONFIG.classes, XYZ: { algorithm: 'pro-rata' } } }, 'algorithm'],
  ])('a configuration is refused where %s', async (_, change, named) => {
    const { folder } = copyOf(killed);
    // Even a torn record stays.
    fs.appendFileSync(join(folder, 'journal'), 'torn');
    expect(await refusal({ ...CONFIG, ...change }, folder)).toMatch(
      new RegExp(`does not fit this configuration: .*${named}`),
    );
  });

  test('a configuration may grow', async () => {
    const trading = copyOf(killed);
    const sessions = [{ compId: 'NEW', version: 'FIX.4.2' }, ...CONFIG.sessions];
    await expectToCarryOn(trading, { ...CONFIG, sessions, classes: { ABC: {}, ...CONFIG.classes } });
  });
});

// Folders of a released format must open for ever. WRITE_FIXTURE=1 is for making the fixture of a new format.
test('a folder of format 1 opens whole', async () => {
  const folder = join(__dirname, 'fixtures/format-1');
  const clientsPath = join(folder, 'clients.json');
  if (process.env.WRITE_FIXTURE) {
    const made = await tradeUntil('SIGKILL');
    fs.cpSync(made.folder, folder, { recursive: true });
    fs.writeFileSync(clientsPath, JSON.stringify(made.clients));
  }
  await expectToCarryOn(copyOf({ folder, clients: JSON.parse(fs.readFileSync(clientsPath, 'utf8')) }));
});
