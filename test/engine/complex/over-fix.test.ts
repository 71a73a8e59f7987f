import { scratchFolder } from '../../support/cli';
import type { Received } from '../../support/fix-client';
import { testVenue } from '../../support/venues';
import { C50, C55 } from './venue';

const call = (strike: number, side: number) =>
  `600=XYZ|608=OCXXXX|611=20300118|612=${strike}|623=1|624=${side}`;
const multileg = (id: string, side: number, legs: string, qty: number, price: string) =>
  `35=AB|11=${id}|54=${side}|55=XYZ|555=2|${legs}|60=now|38=${qty}|40=2|44=${price}`;
const SPREAD = `${call(50, 1)}|${call(55, 2)}`;

const fills = (messages: Received[], reportingType = '3') =>
  messages.filter((each) => each[32] && each[442] === reportingType).map((each) => `${each[32]}@${each[31]}`);

test('a whole auction between FIX clients on three versions, with a preferred market maker', async () => {
  const venue = await testVenue({
    sessions: [
      { compId: 'BROKER', version: 'FIX.4.4' },
      { compId: 'RETAIL', version: 'FIX.4.4' },
      { compId: 'DEALER', version: 'FIX.4.2', origin: 'broker-dealer' },
      { compId: 'MM1', version: 'FIX.4.4', origin: 'market-maker' },
      { compId: 'MM2', version: 'FIX.5.0SP2', origin: 'market-maker' },
    ],
    classes: { XYZ: { coa: { preferred: true } } },
  });
  const [broker, retail, dealer, mm1, mm2] = await Promise.all([
    venue.connect({ compId: 'BROKER' }),
    venue.connect({ compId: 'RETAIL' }),
    venue.connect({ compId: 'DEALER', version: 'FIX.4.2', usesExtensions: true }),
    venue.connect({ compId: 'MM1' }),
    venue.connect({ compId: 'MM2', version: 'FIX.5.0SP2' }),
  ]);
  await venue.step({ quote: { party: 'MM2', series: C50, ask: 2.1, askSize: 10 } });
  await venue.step({ quote: { party: 'MM2', series: C55, bid: 1.1, bidSize: 10 } });
  await retail.ask(multileg('c', 2, SPREAD, 10, '1.00'));
  await dealer.ask(multileg('d', 1, `${call(55, 1)}|${call(50, 2)}`, 20, '-1.00'));
  await broker.ask(`${multileg('a', 1, SPREAD, 100, '1.00')}|9303=BS|1462=MM2`);

  for (const [maker, size] of [
    [mm1, 500],
    [mm2, 50],
  ] as const) {
    const notice = await maker.next({ 35: 'R' });
    expect([notice[38], notice[555], notice[54], notice[44]]).toEqual(['100', '2', undefined, undefined]);
    await maker.ask(`35=S|131=${notice[131]}|117=r|55=XYZ|133=1.00|135=${size}`);
  }
  await venue.step({ advance: '999ms' });
  expect([await broker.sync(), await retail.sync(), await dealer.sync()]).toEqual([[], [], []]);

  await venue.step({ advance: '1ms' });
  const packages = await Promise.all(
    [broker, retail, dealer, mm1, mm2].map(async (each) => fills(await each.sync())),
  );
  expect(packages).toEqual([
    ['10@1.00', '10@1.00', '40@1.00', '20@1.00', '20@1.00'],
    ['10@1.00'],
    ['20@-1.00'],
    ['20@1.00'],
    ['40@1.00'],
  ]);
});

test('a buy-write over FIX trades as far as CBSX has shares, and the rest when it has more', async () => {
  const venue = await testVenue({ classes: { XYZ: {} } });
  const broker = await venue.connect();
  await venue.step({ cbsx: { symbol: 'XYZ', ask: 50, askSize: 300 } });
  await venue.step({ quote: { party: 'MM1', series: C50, bid: 2, bidSize: 10 } });
  const first = await broker.ask(
    multileg('a', 1, `600=XYZ|608=EXXXXX|623=100|624=1|${call(50, 2)}`, 5, '48.00'),
  );
  expect([fills(first), fills(first, '2')]).toEqual([['3@48.00'], ['300@50.00', '3@2.00']]);
  await venue.step({ cbsx: { symbol: 'XYZ', ask: 49.99, askSize: 1000 } });
  const second = await broker.sync();
  expect([fills(second), fills(second, '2')]).toEqual([['2@47.99'], ['200@49.99', '2@2.00']]);
});

test("a restart keeps an auction's responses, but for those of a session that cancels on disconnect", async () => {
  const config = {
    data: scratchFolder(),
    sessions: [
      { compId: 'BROKER', version: 'FIX.4.4' },
      { compId: 'MM1', version: 'FIX.4.4', origin: 'market-maker' },
      { compId: 'MM2', version: 'FIX.4.4', origin: 'market-maker', cancelOnDisconnect: true },
    ],
    classes: { XYZ: { coa: {} } },
  } as any;
  const first = await testVenue(config);
  const [broker, ...makers] = await Promise.all(
    ['BROKER', 'MM1', 'MM2'].map((compId) => first.connect({ compId })),
  );
  await broker.ask(`${multileg('a', 1, SPREAD, 10, '1.00')}|9303=BS`);
  for (const maker of makers)
    await maker.ask(`35=S|131=${(await maker.next({ 35: 'R' }))[131]}|117=r|55=XYZ|133=0.98|135=4`);
  await first.close();

  const second = await testVenue(config);
  await second.step({ advance: '1s' });
  await second.step({ expectOrder: { party: 'BROKER', id: 'a', cumQty: 4, avgPx: 0.98, place: 'book' } });
  await second.close();
});

test('on the real clock, many auctions run at once and end by themselves', async () => {
  const venue = await testVenue({
    clock: 'real',
    classes: { XYZ: { coa: { interval: '200ms' } } },
    house: { makers: 1, respond: '1ms' },
  });
  const broker = await venue.connect();
  const strikes = Array.from({ length: 20 }, (_, i) => 31 + i);
  for (const strike of strikes)
    broker.send(`${multileg(`a${strike}`, 1, `${call(strike, 1)}|${call(55, 2)}`, 1, '40.00')}|9303=BS`);
  for (const strike of strikes)
    expect((await broker.next({ 11: `a${strike}`, 39: '2', 442: '3' }))[58]).toMatch(/CUMA.*auction/);
});
