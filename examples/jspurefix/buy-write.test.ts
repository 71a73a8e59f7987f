import { type RunningVenue, startVenue } from 'fix-venue';
import { type Broker, connectBroker } from './broker';
import { buyWrite, NEW_ORDER_MULTILEG } from './buy-write';

const series = 'XYZ 2030-01-18 50 C';
const order = {
  clOrdId: 'a1',
  symbol: 'XYZ',
  expiry: '20300118',
  strike: 50,
  packages: 5,
  netPrice: '48.00',
};

let venue: RunningVenue;
let broker: Broker;

beforeEach(async () => {
  // With `classes`, nothing trades but what the test puts there. A set clock keeps the series from expiring.
  venue = await startVenue({ clock: 'manual', clockStart: '2026-01-05T14:30:00Z', classes: { XYZ: {} } });
  broker = await connectBroker(venue.fixPort);
  await venue.step({ quote: { party: 'MM1', series, bid: '2.00', bidSize: 10 } });
});

afterEach(async () => {
  await broker.logout();
  await venue.close();
});

test('a buy-write fills as far as there is stock, and the rest when more comes', async () => {
  await venue.step({ cbsx: { symbol: 'XYZ', ask: '50.00', askSize: 300 } });
  broker.send(NEW_ORDER_MULTILEG, buyWrite(order));

  expect(await broker.nextReport()).toMatchObject({ ClOrdID: 'a1', OrdStatus: '0' });
  // The package's report comes first, and then one for each leg.
  expect(await broker.nextReport()).toMatchObject({ LastQty: 3, LastPx: 48, LeavesQty: 2 });
  expect(await broker.nextReport()).toMatchObject({ LastQty: 300, LastPx: 50, LastMkt: 'CBSX' });
  expect(await broker.nextReport()).toMatchObject({ LastQty: 3, LastPx: 2, LastMkt: 'XCBO' });

  await venue.step({ cbsx: { symbol: 'XYZ', ask: '49.99', askSize: 1000 } });
  expect(await broker.nextReport()).toMatchObject({ LastQty: 2, LastPx: 47.99, OrdStatus: '2' });
});

test('the client asks again for a report that was lost', async () => {
  await venue.step({ fault: { party: 'BROKER', kind: 'drop', count: 1 } });
  await venue.step({ cbsx: { symbol: 'XYZ', ask: '50.00', askSize: 500 } });
  broker.send(NEW_ORDER_MULTILEG, buyWrite(order));

  await venue.waitFor({ party: 'BROKER', direction: 'in', MsgType: 'ResendRequest', BeginSeqNo: 2 });
  let report = await broker.nextReport();
  while (report.OrdStatus !== '0') report = await broker.nextReport();
  expect(report.StandardHeader).toMatchObject({ MsgSeqNum: 2, PossDupFlag: true });
});
