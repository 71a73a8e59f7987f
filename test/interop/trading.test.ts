import { CALL, CALL_55, floor, multileg, order, show, SPREAD } from '../gateway/trading-floor';
import type { Received } from '../support/test-client';
import { testVenue } from '../support/venues';
import { JSPUREFIX_VERSIONS, JspurefixClient } from './clients/jspurefix-client';
import { QuickFixClient } from './clients/quickfix-client';
import { tour } from './tour';

const reports = (messages: Received[]) => messages.filter((message) => message[35] === '8');

test('jspurefix accepts every kind of message on FIX.4.4', () =>
  tour('FIX.4.4', false, (port, compId) => JspurefixClient.connect(port, { compId })));

test.each(JSPUREFIX_VERSIONS)(
  'jspurefix on %s fills a first order with no configuration',
  async (version) => {
    const broker = await JspurefixClient.connect((await testVenue()).fixPort, { version });
    expect(show(await broker.ask(order(broker, '11=a|38=1|40=1|44=')), 39)).toEqual(['39=0', '39=2']);
    await broker.logout();
  },
);

test('QuickFIX and jspurefix makers answer the auction of a QuickFIX broker on 4.2', async () => {
  const { venue, step } = await floor('FIX.4.4', { coa: { interval: '1s' } }, [
    { compId: 'OLD', version: 'FIX.4.2' },
    { compId: 'MM3', version: 'FIX.5.0', origin: 'market-maker' },
  ]);
  const [broker, ...makers] = await Promise.all([
    QuickFixClient.connect(venue.fixPort, { compId: 'OLD', version: 'FIX.4.2', usesExtensions: true }),
    QuickFixClient.connect(venue.fixPort, { compId: 'MM3', version: 'FIX.5.0' }),
    JspurefixClient.connect(venue.fixPort, { compId: 'MM1' }),
  ]);
  await broker.ask(multileg(SPREAD, '11=p|167=MLEG|38=100|44=1.00|9303=BS'));
  for (const [i, offer] of ['133=0.98|135=30', '133=1.00|135=500'].entries()) {
    const notice = await makers[i].next({ 35: 'R', 38: '100', 555: '2' });
    await makers[i].ask(`35=S|131=${notice[131]}|117=r${i}|55=XYZ|${offer}`);
  }
  await step({ advance: '1s' });
  const packages = async (client: (typeof makers)[number]) =>
    show(
      (await client.sync()).filter((report) => report[442] === '3'),
      11,
      32,
      31,
    );
  expect(await Promise.all([broker, ...makers].map(packages))).toEqual([
    ['11=p 32=30 31=0.98', '11=p 32=70 31=1.00'],
    ['11=r0 32=30 31=0.98'],
    ['11=r1 32=70 31=1.00'],
  ]);
});

test('QuickFIX recovers, after a crash, the reports and drop copies that it missed', async () => {
  const { venue, step } = await floor('FIX.4.4', {}, [
    { compId: 'DESK', version: 'FIX.4.4' },
    { compId: 'RISK', version: 'FIX.4.2', dropCopy: ['DESK'] },
  ]);
  const connect = (deskFolder?: string, riskFolder?: string) =>
    Promise.all([
      QuickFixClient.connect(venue.fixPort, { compId: 'DESK', folder: deskFolder }),
      QuickFixClient.connect(venue.fixPort, { compId: 'RISK', version: 'FIX.4.2', folder: riskFolder }),
    ]);
  const [desk, risk] = await connect();
  await desk.ask(multileg(SPREAD, '11=p|38=5|44=1.00'));
  for (const client of [desk, risk]) await client.sync().then(() => client.close());
  await step({ quote: { party: 'MM1', series: CALL, ask: 2, askSize: 5 } });
  await step({ quote: { party: 'MM1', series: CALL_55, bid: 1, bidSize: 5 } });

  for (const client of await connect(desk.folder, risk.folder)) {
    await client.next({ 202: '55' });
    expect(show(reports(client.received), 43, 442, 39, 31)).toEqual([
      '43=Y 442=3 39=2 31=1.00',
      '43=Y 442=2 39=2 31=2.00',
      '43=Y 442=2 39=2 31=1.00',
    ]);
  }
});
