import fc from 'fast-check';
import { ClOrdIdIndex } from '../../src/gateway/history/cl-ord-id-index';
import { addFill, formatAverage } from '../../src/gateway/notional';
import { memoryStorage } from '../../src/storage/memory-storage';
import { scratchFolder } from '../support/cli';
import { testVenue } from '../support/venues';
import {
  BUY_WRITE,
  CALL,
  CALL_55,
  call,
  cancel,
  floor,
  multileg,
  order,
  replace,
  show,
  SPREAD,
  status,
} from './trading-floor';

const FIGURES = [442, 39, 54, 32, 31, 30, 38, 14, 151, 6];

describe('a package', () => {
  test('that trades again when its fill is busted counts the busted quantity as open', async () => {
    const { broker, step } = await floor();
    await step({ quote: { party: 'MM1', series: CALL, ask: 2, askSize: 20 } });
    await step({ quote: { party: 'MM2', series: CALL_55, bid: 0.5, bidSize: 7 } });
    const twoForOne = SPREAD.replace('623=1|624=2', '623=2|624=2');
    const [, fill] = await broker.ask(multileg(twoForOne, '11=ratio|38=4|44=1.00'));
    await step({ bust: { exec: Number(fill[17]) } });
    const ofPackage = (await broker.sync()).filter((report) => report[442] === '3');
    expect(show([fill, ...ofPackage], 150, 39, 14, 151)).toEqual([
      '150=F 39=1 14=3 151=1',
      '150=H 39=0 14=0 151=4',
      '150=F 39=1 14=3 151=1',
    ]);
  });

  test('of stock and a call trades as far as CBSX allows, and the rest when CBSX moves', async () => {
    const { broker, step } = await floor();
    await step({ cbsx: { symbol: 'XYZ', ask: 50, askSize: 300 } });
    await step({ quote: { party: 'MM1', series: CALL, bid: 2, bidSize: 10 } });
    const first = await broker.ask(multileg(BUY_WRITE, '11=bw|38=5|44=48.00'));
    expect(show(first, ...FIGURES)).toEqual([
      '442=3 39=0 54=1 38=5 14=0 151=5 6=0',
      '442=3 39=1 54=1 32=3 31=48.00 30=XCBO 38=5 14=3 151=2 6=48.00',
      '442=2 39=1 54=1 32=300 31=50.00 30=CBSX 38=500 14=300 151=200 6=50.00',
      '442=2 39=1 54=2 32=3 31=2.00 30=XCBO 38=5 14=3 151=2 6=2.00',
    ]);
    expect(show(first.slice(1), 11, 55, 167, 202)).toEqual([
      '11=bw 55=XYZ 167=MLEG',
      '11=bw 55=XYZ 167=CS',
      '11=bw 55=XYZ 167=OPT 202=50',
    ]);
    await step({ cbsx: { symbol: 'XYZ', ask: 49.99, askSize: 1000 } });
    expect(show(await broker.sync(), ...FIGURES)).toEqual([
      '442=3 39=2 54=1 32=2 31=47.99 30=XCBO 38=5 14=5 151=0 6=47.996',
      '442=2 39=2 54=1 32=200 31=49.99 30=CBSX 38=500 14=500 151=0 6=49.996',
      '442=2 39=2 54=2 32=2 31=2.00 30=XCBO 38=5 14=5 151=0 6=2.00',
    ]);
  });

  test("in Cboe's form on 4.2 is sold with its legs reversed, and a leg is reported at each of its prices", async () => {
    const { venue, sell, step } = await floor('FIX.4.4', {}, [{ compId: 'OLD', version: 'FIX.4.2' }]);
    const old = await venue.connect({ compId: 'OLD', version: 'FIX.4.2' });
    await step({ quote: { party: 'MM1', series: CALL, bid: 3, bidSize: 10 } });
    await sell(1, 1, CALL_55);
    await sell(1, 1.1, CALL_55);
    const leg = (ref: string, strike: number, ratio: number, side: number) =>
      `654=${ref}|600=XYZ|608=OC|611=20300118|612=${strike}|623=${ratio}|624=${side}|564=O`;
    const reports = await old.ask(
      multileg(`555=2|${leg('x', 50, 1, 1)}|${leg('y', 55, 2, 2)}`, '11=p|54=2|38=1|44=0.90'),
    );
    expect(show(reports.slice(1), 150, 202, ...FIGURES)).toEqual([
      '150=2 442=3 39=2 54=2 32=1 31=0.90 30=XCBO 38=1 14=1 151=0 6=0.90',
      '150=2 202=50 442=2 39=2 54=2 32=1 31=3.00 30=XCBO 38=1 14=1 151=0 6=3.00',
      '150=1 202=55 442=2 39=1 54=1 32=1 31=1.00 30=XCBO 38=2 14=1 151=1 6=1.00',
      '150=2 202=55 442=2 39=2 54=1 32=1 31=1.10 30=XCBO 38=2 14=2 151=0 6=1.05',
    ]);
  });

  test('is auctioned between clients, who learn neither its side nor its price', async () => {
    const { venue, broker, step } = await floor('FIX.4.4', { coa: { interval: '1s' } }, [
      { compId: 'QUIET', version: 'FIX.4.2', origin: 'market-maker' },
      { compId: 'KEEN', version: 'FIX.4.2', origin: 'market-maker', notices: true },
    ]);
    const mm1 = await venue.connect({ compId: 'MM1' });
    const mm2 = await venue.connect({ compId: 'MM2', version: 'FIX.5.0SP2' });
    const quiet = await venue.connect({ compId: 'QUIET', version: 'FIX.4.2' });
    const keen = await venue.connect({ compId: 'KEEN', version: 'FIX.4.2', usesExtensions: true });
    await broker.ask(multileg(SPREAD, '11=p|38=100|44=1.00|9303=BS'));
    const notices = [...(await mm1.sync()), ...(await mm2.sync()), ...(await keen.sync())];
    const id = notices[0][131];
    expect(show(notices, 35, 131, 38, 555, 54, 44, 126)).toEqual(
      Array(3).fill(`35=R 131=${id} 38=100 555=2 126=20091109-14:30:01.000`),
    );
    expect([await quiet.sync(), await broker.sync()]).toEqual([[], []]);

    await mm1.ask(`35=S|131=${id}|117=first|55=XYZ|133=0.90|135=100`);
    await mm1.ask(`35=S|131=${id}|117=second|55=XYZ|132=0.80|134=30|133=0.98|135=30`);
    await mm2.ask(`35=S|131=${id}|117=wide|55=XYZ|133=1.00|135=50`);
    await keen.ask(`35=S|131=${id}|117=gone|55=XYZ|133=0.95|135=50`);
    await keen.ask(`35=S|131=${id}|117=gone|55=XYZ|133=0.95|135=0`);
    expect(show(await broker.ask(`35=F|11=c|41=p|55=XYZ|54=1|60=now`), 150, 11, 41)).toEqual([
      '150=6 11=c 41=p',
    ]);
    await step({ advance: '1s' });

    const packages = async (client: typeof broker) =>
      show(
        (await client.sync()).filter((report) => report[442] !== '2'),
        11,
        150,
        39,
        54,
        32,
        31,
        6,
      );
    expect(await packages(broker)).toEqual([
      '11=p 150=F 39=6 54=1 32=30 31=0.98 6=0.98',
      '11=p 150=F 39=6 54=1 32=50 31=1.00 6=0.9925',
      '11=c 150=4 39=4 54=1 6=0.9925',
    ]);
    expect(await packages(mm1)).toEqual(['11=second 150=F 39=2 54=2 32=30 31=0.98 6=0.98']);
    expect(await packages(mm2)).toEqual(['11=wide 150=F 39=2 54=2 32=50 31=1.00 6=1.00']);
    expect(await packages(keen)).toEqual([]);
  });
});

test('a flash is answered by market makers, and shared at the end of the allocation period', async () => {
  const { venue, broker, step } = await floor(
    'FIX.4.4',
    { algorithm: 'pro-rata', hal: { exposure: '1s', allocation: '1s' } },
    [{ compId: 'NOSY', version: 'FIX.4.4', notices: true }],
  );
  const mm1 = await venue.connect({ compId: 'MM1' });
  const mm2 = await venue.connect({ compId: 'MM2', version: 'FIX.5.0SP2' });
  const nosy = await venue.connect({ compId: 'NOSY' });
  await step({ away: { series: CALL, ask: 1.15, askSize: 50 } });
  await broker.ask(order(broker, '11=a|38=30|44=1.20'));
  const notices = [...(await mm1.sync()), ...(await mm2.sync()), ...(await nosy.sync())];
  expect(show(notices, 35, 55, 202, 54, 38, 44)).toEqual(
    Array(2).fill('35=R 55=XYZ 202=50 54=1 38=30 44=1.15'),
  );
  await mm1.ask(`35=S|131=${notices[0][131]}|117=r1|${call()}|133=1.15|135=100`);
  await mm2.ask(`35=S|131=${notices[0][131]}|117=r2|${call()}|133=1.15|135=15`);
  await step({ advance: '999ms' });
  expect(await broker.sync()).toEqual([]);
  await step({ advance: '5s' });
  const fills = [...(await mm1.sync()), ...(await mm2.sync())];
  expect(show(fills, 11, 32, 31, 60)).toEqual([
    '11=r1 32=20 31=1.15 60=20091109-14:30:01.000',
    '11=r2 32=10 31=1.15 60=20091109-14:30:01.000',
  ]);

  await broker.ask(order(broker, '11=b|38=30|44=1.20'));
  await step({ advance: '1s' });
  expect(show(await broker.sync(), 39, 31, 30, 851)).toEqual(['39=2 31=1.15 30=AWAY 851=3']);
});

describe('a session that is away', () => {
  test('finds its reports waiting, and so does its drop copy', async () => {
    const { venue, broker, sell } = await floor('FIX.4.4', {}, [
      { compId: 'RISK', version: 'FIX.4.2', dropCopy: ['BROKER'] },
    ]);
    await broker.ask(order(broker, '11=a'));
    await broker.logout();
    await sell(10, 1);
    const back = await venue.connect({ nextOut: broker.nextOut });
    const risk = await venue.connect({ compId: 'RISK', version: 'FIX.4.2' });
    const resent = async (client: typeof broker) =>
      show(
        (await client.ask('35=2|7=1|16=0')).filter((message) => message[35] === '8'),
        43,
        11,
        39,
        109,
      );
    expect(await resent(back)).toEqual(['43=Y 11=a 39=0', '43=Y 11=a 39=2']);
    expect(await resent(risk)).toEqual(['43=Y 11=a 39=0 109=BROKER', '43=Y 11=a 39=2 109=BROKER']);
  });

  test.each([
    [false, ['39=2 31=0.98']],
    [true, []],
  ])('keeps its auction response unless cancelOnDisconnect is set: %s', async (cancelOnDisconnect, fills) => {
    const { venue, broker, step } = await floor('FIX.4.4', { coa: { interval: '1s' } }, [
      { compId: 'MM', version: 'FIX.4.4', origin: 'market-maker', cancelOnDisconnect },
    ]);
    const maker = await venue.connect({ compId: 'MM' });
    await broker.ask(multileg(SPREAD, '11=p|38=5|44=1.00|9303=BS'));
    await maker.ask(`35=S|131=${(await maker.next({ 35: 'R' }))[131]}|117=r|55=XYZ|133=0.98|135=5`);
    await maker.logout();
    await step({ advance: '1s' });
    expect(show(await broker.sync(), 39, 31).slice(0, 1)).toEqual(fills);
  });

  test('loses its orders and quotes if it asked to', async () => {
    const { venue, broker } = await floor('FIX.4.4', {}, [
      { compId: 'MM', version: 'FIX.4.4', origin: 'market-maker', cancelOnDisconnect: true },
    ]);
    const maker = await venue.connect({ compId: 'MM' });
    await maker.ask(order(maker, '11=a|54=2|59=1'));
    await maker.ask(`35=S|117=q|${call()}|133=1.00|135=5`);
    await maker.close();
    await venue.waitFor({ party: 'MM', ClOrdID: 'a', OrdStatus: '4' });
    expect(show(await broker.ask(order(broker, '11=b')), 39)).toEqual(['39=0']);
  });
});

describe('an amendment', () => {
  test('reopens a working order, leaves a finished one finished, and cannot be made twice', async () => {
    const { venue, broker, step, sell } = await floor();
    const other = await venue.connect({ compId: 'OTHER' });
    const [ack] = await broker.ask(order(broker, '11=a'));
    const [, fill] = await other.ask(order(other, '11=s|54=2|38=4'));
    await expect(step({ bust: { exec: Number(ack[17]) } })).rejects.toThrow(/not that of a fill/);
    await expect(step({ correct: { exec: Number(fill[17]), qty: 5 } })).rejects.toThrow(/between 1 and 4/);
    await expect(step({ correct: { exec: Number(fill[17]), price: 1 } })).rejects.toThrow(
      /already 4 at 1.00/,
    );
    await step({ bust: { exec: Number(fill[17]) } });
    await expect(step({ bust: { exec: Number(fill[17]) } })).rejects.toThrow(/already busted/);
    expect(show(await other.ask(status(other, '11=s|54=2')), 150, 39, 14, 151)).toEqual([
      '150=H 39=4 14=0 151=0',
      '150=I 39=4 14=0 151=0',
    ]);
    await sell(10, 1);
    expect(show(await broker.sync(), 150, 39, 14, 151)).toEqual([
      '150=F 39=1 14=4 151=6',
      '150=H 39=0 14=0 151=10',
      '150=F 39=2 14=10 151=0',
    ]);
    const trades = await (await fetch(`${venue.url}api/trades?key=${encodeURIComponent(CALL)}`)).json();
    expect(trades).toMatchObject([
      { qty: 10, price: '1.00', amended: null },
      { qty: 4, amended: 'busted' },
    ]);
  });

  test('of a package reaches its legs, and those who traded with them', async () => {
    const { venue, broker, step } = await floor();
    const maker = await venue.connect({ compId: 'MM1' });
    await step({ cbsx: { symbol: 'XYZ', ask: 50, askSize: 1000 } });
    await maker.ask(`35=S|117=q|${call()}|132=2.00|134=10`);
    const [, ...fills] = await broker.ask(multileg(BUY_WRITE, '11=bw|38=4|44=48.00'));
    const amended = async (written: object) => {
      await step(written);
      return [...(await broker.sync()), ...(await maker.sync()).slice(-1)];
    };
    const corrected = await amended({ correct: { party: 'BROKER', id: 'bw', price: 47.9, qty: 3 } });
    expect(show(corrected, 150, 442, 32, 31, 14, 151, 6)).toEqual([
      '150=G 442=3 32=3 31=47.90 14=3 151=0 6=47.90',
      '150=G 442=2 32=300 31=50.00 14=300 151=0 6=50.00',
      '150=G 442=2 32=3 31=2.10 14=3 151=0 6=2.10',
      '150=G 32=3 31=2.10 14=3 151=7 6=2.10',
    ]);
    expect(corrected.slice(0, 3).map((report) => report[19])).toEqual(fills.map((report) => report[17]));
    const byLeg = await amended({ correct: { exec: Number(corrected[1][17]), price: 50.05 } });
    expect(show(byLeg.slice(0, 3), 31)).toEqual(['31=47.95', '31=50.05', '31=2.10']);
    expect(show(await amended({ bust: { exec: Number(fills[2][17]) } }), 150, 32, 14, 6)).toEqual([
      '150=H 32=3 14=0 6=0',
      '150=H 32=300 14=0 6=0',
      '150=H 32=3 14=0 6=0',
      '150=H 32=3 14=0 6=0',
    ]);
    expect(venue.order('BROKER', 'bw')?.events.map(({ type }) => type)).toEqual([
      'accepted',
      'fill',
      'correct',
      'correct',
      'bust',
    ]);
  });
});

describe('the history', () => {
  test("tells an order's story, with the arithmetic of each fill", async () => {
    const { venue, broker, step } = await floor('FIX.4.4', { algorithm: 'pro-rata' });
    await step({ quote: { party: 'MM1', series: CALL, ask: 1.1, askSize: 30 } });
    await step({ quote: { party: 'MM2', series: CALL, ask: 1.1, askSize: 10 } });
    const [ack] = await broker.ask(order(broker, '11=a'));
    await step({ advance: '1s' });
    const [, fill] = await broker.ask(replace(broker, '11=b|41=a|38=20|44=1.10'));
    const story: any = venue.order(ack[37]);
    expect(story).toMatchObject({
      party: 'BROKER',
      clOrdId: 'b',
      instrument: CALL,
      side: 'buy',
      qty: 20,
      price: '1.10',
    });
    expect(story).toMatchObject({ status: 'filled', cumQty: 20, leavesQty: 0, avgPx: '1.10', place: 'done' });
    expect(story.events.slice(0, 3)).toMatchObject([
      { type: 'accepted', time: '2009-11-09T14:30:00.000Z', text: `Accepted: buy 10 ${CALL} at 1.00` },
      { type: 'replaced', time: '2009-11-09T14:30:01.000Z', keptPriority: false },
      { type: 'fill', execId: fill[17], price: '1.10', rule: fill[58] },
    ]);
    const [{ text, shares }] = story.events[2].explanations;
    expect(text).toMatch(/pro-rata/);
    expect(shares).toMatchObject([
      { member: 'MM1', size: 30, qty: 15 },
      { member: 'MM2', size: 10, qty: 5 },
    ]);
    expect(venue.order(shares[0].orderId)).toMatchObject({
      kind: 'quote',
      status: 'partially-filled',
      leavesQty: 15,
    });
    const recent = async (query: string) =>
      (await (await fetch(`${venue.url}api/orders?${query}`)).json()).map(({ party }: any) => party);
    expect([await recent('limit=2'), await recent('party=BROKER')]).toEqual([['MM2', 'MM1'], ['BROKER']]);
    expect([venue.order('999'), venue.order('R1'), venue.order('__proto__')]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('lists the shares of a large allocation once', async () => {
    const { venue, broker, sell } = await floor('FIX.4.4', { algorithm: 'pro-rata' });
    for (let i = 0; i < 51; i++) await sell(2, 1);
    await broker.ask(order(broker, '11=a|38=51'));
    const fills = venue.order('BROKER', 'a')!.events.filter((event) => event.type === 'fill');
    expect(fills.map((fill) => fill.explanations[0].shares.length)).toEqual([51, ...Array(50).fill(0)]);
  });

  test('keeps text in any script, and of any length', async () => {
    const { venue, broker, step } = await floor();
    const id = `注文-${'x'.repeat(600)}`;
    await step({ away: { series: CALL, ask: 1, askSize: 10, name: '東証' } });
    await broker.ask(order(broker, `11=${id}`));
    const story: any = venue.order('BROKER', id);
    expect(story.clOrdId).toBe(id);
    expect(story.events.at(-1)).toMatchObject({ type: 'fill', market: '東証', qty: 10 });
  });

  test('survives a restart', async () => {
    const config = { data: scratchFolder(), classes: { XYZ: {} } };
    const before = await testVenue(config);
    const first = await before.connect();
    await first.ask(order(first, '11=a|1=ACCT'));
    const [, ...fills] = await first.ask(order(first, '11=s|54=2|38=4'));
    const story = before.order('BROKER', 'a');
    await first.logout();
    await before.close();

    const venue = await testVenue(config);
    const broker = await venue.connect({ nextOut: first.nextOut });
    expect(venue.order('BROKER', 'a')).toEqual(story);
    const [duplicate] = await broker.ask(order(broker, '11=s'));
    expect(show([duplicate], 103, 17)).toEqual(['103=6 17=5']);
    await venue.step({ correct: { exec: Number(fills[0][17]), price: 0.95 } });
    await broker.sync();
    expect(show(await broker.ask(cancel(broker, '11=c|41=a')), 1, 39, 14, 6)).toEqual([
      '1=ACCT 39=4 14=4 6=0.95',
    ]);
  });

  test('tells apart ClOrdIDs whose hashes collide', () => {
    const storage = memoryStorage();
    let falseHits = 0;
    const hasUsed = (id: number, _party: string, clOrdId: string) =>
      clOrdId === name(Math.abs(id)) || (falseHits++, false);
    const name = (n: number) => (Math.imul(n, 2654435761) >>> 0).toString(36);
    const idOf = (n: number) => (n % 7 === 0 ? -n : n);
    const COUNT = 150_000;
    const index = new ClOrdIdIndex(storage, hasUsed);
    for (let n = 1; n <= COUNT; n++) index.put('BROKER', name(n), idOf(n));
    const rebuilt = new ClOrdIdIndex(storage, hasUsed);
    let wrong = 0;
    for (let n = 1; n <= 2 * COUNT; n++)
      if (rebuilt.find('BROKER', name(n)) !== (n <= COUNT ? idOf(n) : 0)) wrong++;
    expect(wrong).toBe(0);
    expect(falseHits).toBeGreaterThan(0);
  });
});

test('an average price is right to eight decimals, however large the trades', () => {
  const fill = fc.tuple(fc.integer({ min: 1, max: 1e8 }), fc.integer({ min: -1e12, max: 1e12 }));
  const property = fc.property(fc.array(fill, { minLength: 1 }), (fills) => {
    let tally = { cumQty: 0, notional: 0 };
    for (const [qty, price] of fills) addFill((tally = JSON.parse(JSON.stringify(tally))), qty, price);
    const [whole, decimals] = formatAverage(tally).split('.');
    const exact = fills.reduce((sum, [qty, price]) => sum + BigInt(qty) * BigInt(price) * 100n, 0n);
    const error = BigInt(whole + decimals.padEnd(8, '0')) * BigInt(tally.cumQty) - exact;
    expect((error < 0n ? -error : error) * 2n).toBeLessThanOrEqual(BigInt(tally.cumQty));
  });
  fc.assert(property, { seed: 6 });
});
