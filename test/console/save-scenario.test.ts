import { runScenario } from '../../src/scenario/run-scenario';
import { scenarioFrom } from '../../src/scenario/scenario-file';
import { parseYaml } from '../../src/venue/config/yaml-document';
import { type TestVenue, testVenue } from '../support/venues';

const series = 'XYZ 2030-01-18 50 C';
const buy = (id: string, price = '2.10') =>
  `35=D|11=${id}|21=1|55=XYZ   300118C00050000|54=1|60=now|38=10|40=2|44=${price}`;

async function save({ url }: TestVenue): Promise<any> {
  return (await fetch(`${url}console/scenario`, { method: 'POST' })).json();
}

async function failureOf(yaml: string) {
  return (await runScenario(scenarioFrom(parseYaml(yaml, 'saved.yaml'), 'saved.yaml'))).failure;
}

/** The scenario, which must have kept every step, and pass. */
async function saveWhole(venue: TestVenue): Promise<string> {
  const { yaml, error } = await save(venue);
  expect(error).toBeUndefined();
  expect(yaml).not.toContain('Left out');
  expect(await failureOf(yaml)).toBeNull();
  return yaml;
}

test.each(['FIX.4.0', 'FIX.4.2', 'FIX.4.4', 'FIX.5.0SP2'] as const)(
  'a %s client is saved with its reports, which hold the venue to them',
  async (version) => {
    const venue = await testVenue({ classes: { XYZ: {} } });
    const broker = await venue.connect({ version });
    await venue.step({ quote: { party: 'MM1', series, ask: '2.10', askSize: 4 } });
    await broker.ask(version === 'FIX.4.0' ? buy('007').replace('60=now|', '') : buy('007'));
    const yaml = await saveWhole(venue);
    expect(yaml).toContain(`version: ${version}`);
    expect((await failureOf(yaml.replace('askSize: 4', 'askSize: 5')))?.text).toContain(
      'received no message',
    );
  },
);

test('a real clock becomes advance steps, so timers fall where they fell', async () => {
  const venue = await testVenue({ clock: 'real', clockStart: undefined });
  const broker = await venue.connect();
  await venue.step([{ advance: '1h' }, { rule: { then: 'fill', parts: 2, every: '30ms' } }]);
  broker.send(buy('b1'));
  await broker.next({ 39: '2' });
  expect(await saveWhole(venue)).toMatch(/PartiallyFilled.*\n.*advance: \d+ms\n.*OrdStatus: Filled/);
});

test('refused steps, faults and a dropped line are all repeated', async () => {
  const venue = await testVenue({
    sessions: [{ compId: 'BROKER', cancelOnDisconnect: true, password: 'hunter2' }, { compId: 'DEALER' }],
    listen: { http: 0 },
    classes: { XYZ: {} },
  });
  const logon = '554=hunter2|141=Y';
  const first = await venue.connect({ logon });
  await expect(
    venue.step({ order: { party: 'DEALER', side: 'sell', qty: 1, price: 2.123, series } }),
  ).rejects.toThrow('tick');
  await first.ask(buy('b1'));
  await venue.step({ fault: { party: 'BROKER', kind: 'disconnect' } });
  await first.closed();
  const second = await venue.connect({ logon });
  await second.ask(buy('b2'));
  await venue.step({ order: { party: 'DEALER', side: 'sell', qty: 10, price: 2.1, series } });
  await venue.step({ bust: { exec: (await second.next({ 150: 'F' }))[17] } });
  const yaml = await saveWhole(venue);
  expect(yaml).toContain('ClOrdID: b2, ExecType: TradeCancel');
  expect(yaml).not.toMatch(/hunter2|listen/);
});

test('only what followed a reset is saved, with the client that stayed logged on', async () => {
  const venue = await testVenue();
  const broker = await venue.connect({ version: 'FIX.4.2' });
  await broker.ask(buy('before'));
  await venue.reset();
  expect((await save(venue)).error).toContain('nothing to save');
  await broker.ask(buy('after'));
  expect(await saveWhole(venue)).toMatch(/^(?!.*before).*version: FIX.4.2.*ClOrdID: after/s);
});

test('text that looks like YAML is saved as it is', async () => {
  const venue = await testVenue();
  const broker = await venue.connect();
  for (const id of [
    'null',
    'true',
    '1e3',
    '${b2}',
    '~',
    'a: [b], #c',
    '\'"',
    'two\nlines',
    '\xe2\x80\xae\x1b',
  ])
    await broker.ask(buy(id, '0.05'));
  await saveWhole(venue);
});

test('a party that never logged on is held to its fills, whatever version it is to speak', async () => {
  const sessions = [
    { compId: 'BROKER' },
    { compId: 'MM1', version: 'FIX.4.2', origin: 'market-maker' },
  ] as const;
  const venue = await testVenue({ sessions: [...sessions], classes: { XYZ: {} } });
  await venue.step({ quote: { party: 'MM1', series, ask: '2.10', askSize: 4 } });
  await venue.step({ order: { party: 'BROKER', side: 'buy', qty: 1, series } });
  await (await venue.connect()).ask(buy('b1'));
  expect(await saveWhole(venue)).toContain(
    'party: MM1, ClOrdID: quote, ExecType: Fill, OrdStatus: Filled, LastShares: 3',
  );
});

test('a step that does not repeat becomes a comment that says why', async () => {
  const venue = await testVenue({ classes: { XYZ: { algorithm: 'pro-rata', overlays: ['customer'] } } });
  // In a scenario a party that quotes is a market maker throughout, so its order loses a customer's priority.
  await venue.step([
    { quote: { party: 'A', series, ask: '2.10', askSize: 10 } },
    { order: { party: 'A', side: 'sell', qty: 10, price: '2.10', series } },
    { order: { party: 'B', side: 'buy', qty: 10, series } },
  ]);
  const { yaml, leftOut } = await save(venue);
  expect(leftOut).toBe(2);
  expect(yaml).toMatch(/# Left out: A received no message with .*\n {2}# - expect: { party: A.*LastQty: 10/);
  expect(await failureOf(yaml)).toBeNull();
});

test('a session past the limit is refused, with the cure', async () => {
  const venue = await testVenue();
  await venue.step(Array(2_001).fill({ advance: '1ms' }));
  expect((await save(venue)).error).toMatch(/2000 steps at most. Reset/);
});
