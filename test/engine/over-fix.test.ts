import fc from 'fast-check';
import { startVenue } from '../../src';
import type { Received } from '../support/fix-client';
import { testVenue } from '../support/venues';
import { CALL } from './harness';

const OPTION = '55=XYZ|167=OPT|200=20300118|201=1|202=50';
const SESSIONS = [
  { compId: 'BROKER', version: 'FIX.4.4', firm: 'BRK' },
  { compId: 'PROP', version: 'FIX.4.2', firm: 'BRK', origin: 'broker-dealer' },
  { compId: 'RETAIL', version: 'FIX.4.4', notices: true },
  { compId: 'MM1', version: 'FIX.4.4', origin: 'market-maker' },
  { compId: 'MM2', version: 'FIX.4.4', origin: 'market-maker' },
  { compId: 'MM3', version: 'FIX.4.4', origin: 'market-maker' },
] as const;

const order = (id: string, side: 'buy' | 'sell', qty: number, price: string) =>
  `35=D|11=${id}|21=1|${OPTION}|54=${side === 'buy' ? 1 : 2}|60=now|38=${qty}|40=2|44=${price}`;
const offer = (qty: number, price: string) => `35=S|117=q|${OPTION}|133=${price}|135=${qty}`;
const fills = (messages: Received[]) =>
  messages.filter((each) => Number(each[32]) > 0).map((each) => `${each[32]}@${each[31]} ${each[30]}`);

async function open(rules: object) {
  const venue = await testVenue({ sessions: [...SESSIONS], classes: { XYZ: rules } });
  const [broker, prop, retail, ...makers] = await Promise.all(
    SESSIONS.map(({ compId, version }) => venue.connect({ compId, version })),
  );
  const get = async (path: string): Promise<any> =>
    (await fetch(`http://127.0.0.1:${venue.httpPort}/api/${path}`)).json();
  return { venue, broker, prop, retail, makers, get };
}

test('a preferred market maker gets its entitlement, and the story shows the arithmetic', async () => {
  const overlays = ['customer', 'preferred', 'dpm'];
  const { broker, retail, makers, get } = await open({ algorithm: 'pro-rata', overlays, dpm: 'MM2' });
  for (const [i, size] of [30, 45, 90].entries()) await makers[i].ask(offer(size, '2.10'));
  await retail.ask(order('r', 'sell', 7, '2.10'));
  await broker.ask(`${order('b', 'buy', 50, '2.10')}|453=1|448=MM1|447=D|452=66`);

  const sold = await Promise.all([retail, ...makers].map(async (each) => fills(await each.sync())));
  expect(sold).toEqual([['7@2.10 XCBO'], ['17@2.10 XCBO'], ['9@2.10 XCBO'], ['17@2.10 XCBO']]);
  const { events } = await get('orders/b');
  expect(events.at(-1).explanations[0].text).toBe(
    '7 to customers (RETAIL 7 of 7); preferred 40% of 43 = 17, above its pro-rata 8 (MM1 17); ' +
      '26 pro-rata as 26 x size / 135 (MM2 9 of 45, MM3 17 of 90)',
  );
});

test('a flash reaches only those who may respond, and what they leave is linked', async () => {
  const hal = { exposure: '1.5s', allocation: '500ms' };
  const { venue, broker, retail, makers } = await open({
    algorithm: 'uma',
    hal,
    marketMakers: ['MM1', 'MM2'],
  });
  await makers[0].ask(offer(50, '3.40'));
  await retail.ask(order('r', 'buy', 1, '3.00'));
  await venue.step({ away: { series: CALL, ask: 3.2, askSize: 10 } });
  await broker.ask(order('b', 'buy', 40, '3.40'));

  const notices = await Promise.all([retail, ...makers].map((each) => each.sync()));
  const flash = ['1 40@3.20'];
  expect(notices.map((own) => own.map((each) => `${each[54]} ${each[38]}@${each[44]}`))).toEqual([
    flash,
    flash,
    flash,
    [],
  ]);
  await venue.step({ advance: '1499ms' });
  await makers[1].ask(`35=S|131=${notices[0][0][131]}|117=r|55=XYZ|133=3.10|135=12`);
  await venue.step({ advance: '499ms' });
  expect(await broker.sync()).toEqual([]);
  await venue.step({ advance: '1ms' });
  expect(fills(await broker.sync())).toEqual(['12@3.20 XCBO', '10@3.20 AWAY', '18@3.40 XCBO']);
});

test('a firm that trades with its own hidden agency order too soon is listed', async () => {
  const { venue, broker, prop, get } = await open({ pennyImprovement: true });
  await broker.ask(order('b', 'buy', 9, '0.43'));
  await venue.step({ advance: '2999ms' });
  expect(fills(await prop.ask(order('p1', 'sell', 4, '0.40')))).toEqual(['4@0.43 XCBO']);
  await venue.step({ advance: '1ms' });
  await prop.ask(order('p2', 'sell', 4, '0.40'));
  await prop.ask(`${order('p3', 'sell', 4, '0.45')}|377=Y`);
  await venue.step({ advance: '1m' });
  await broker.ask(order('c', 'buy', 4, '0.45'));
  expect(await get('violations')).toMatchObject([
    { rule: '6.45A.01', firm: 'BRK' },
    { rule: '6.45A.02', firm: 'BRK' },
  ]);
});

test.each([
  [{ pennyImprovement: true, hybrid3: true }, 'Rule 6.13B'],
  [{ hal: { exposure: '1501ms' } }, 'Rule 6.14'],
  [{ hal: { exposure: '1.5s', allocation: '1501ms' } }, 'Rule 6.14'],
  [{ dpm: 'MM1', lmm: 'MM2' }, 'Rule 8.15B'],
  [{ algorithm: 'uma', overlays: ['market-turner'] }, 'Rule 6.45A'],
])('a venue with the class %j does not start, and cites %s', async (rules: any, rule) => {
  await expect(startVenue({ classes: { XYZ: rules } })).rejects.toThrow(rule);
});

test('until it trades, another member cannot tell penny interest from interest at its displayed price', async () => {
  const ACTS = [
    'hide',
    'hide',
    'join',
    'join',
    'flash',
    'kill',
    'respond',
    'cancel',
    'look',
    'wait',
  ] as const;
  const act = fc.record({
    kind: fc.constantFrom(...ACTS),
    side: fc.constantFrom('buy' as const, 'sell' as const),
    ticksOut: fc.nat(2),
    cents: fc.integer({ min: 1, max: 4 }),
    qty: fc.integer({ min: 1, max: 9 }),
  });
  const book = (id: string, type: string) =>
    `35=V|262=${id}|263=${type}|264=0|267=3|269=0|269=1|269=2|146=1|${OPTION}`;
  const seen = new Set<string>();

  // The venue's bids stay below 1.05 and its offers above 1.25. The away market is 1.10 at 1.20.
  async function received(acts: any[], inCents: boolean) {
    const { venue, broker, retail, makers } = await open({ pennyImprovement: true, hal: {} });
    await venue.step({ away: { series: CALL, bid: 1.1, bidSize: 999, ask: 1.2, askSize: 999 } });
    await retail.ask(`${book('full', '1')}|265=0`);
    await retail.ask(`${book('changes', '1')}|265=1`);
    const hidden: string[] = [];
    for (const [index, { kind, side, ticksOut, cents, qty }] of acts.entries()) {
      const id = `o${index}`;
      const price = (better: number) =>
        ((side === 'buy' ? 100 - 5 * ticksOut + better : 130 + 5 * ticksOut - better) / 100).toFixed(2);
      const auctionId = makers[0].received.findLast((each) => each[35] === 'R')?.[131] ?? 'none';
      if (kind === 'hide') {
        await broker.ask(order(id, side, qty, price(inCents ? cents : 0)));
        hidden.push(id);
      } else if (kind === 'cancel' && hidden.length > 0)
        await venue.step({ cancel: { party: 'BROKER', id: hidden.pop()! } });
      else if (kind === 'join') await retail.ask(order(id, side, qty, price(0)));
      else if (kind === 'flash') await retail.ask(order(id, 'buy', qty, '1.20'));
      else if (kind === 'kill') await retail.ask(`${order(id, side, 999, '1.15')}|59=4`);
      else if (kind === 'respond') await retail.ask(`35=S|131=${auctionId}|117=r|55=XYZ|133=1.20|135=${qty}`);
      else if (kind === 'look') await retail.ask(book(id, '0'));
      else await venue.step({ advance: '700ms' });
      await makers[0].sync();
    }
    await retail.sync();
    const messages = [...retail.received, ...makers[0].received];
    for (const each of messages) seen.add(each[35]);
    return messages.map(({ raw }) => raw.replace(/\|(52|10)=[^|]*/g, ''));
  }

  const property = fc.asyncProperty(fc.array(act, { minLength: 25, maxLength: 25 }), async (acts) => {
    expect(await received(acts, true)).toEqual(await received(acts, false));
  });
  await fc.assert(property, { seed: 613, numRuns: 4, endOnFailure: true });
  expect([...seen]).toEqual(expect.arrayContaining(['8', 'R', 'W', 'X', 'AI']));
});
