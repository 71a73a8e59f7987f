import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { recorded, replayed, saved } from '../replay/round-trip';
import type { TestClient } from '../support/test-client';
import { type TestVenue, testVenue } from '../support/venues';
import { QuickFixClient } from './clients/quickfix-client';
import { JspurefixClient } from './clients/jspurefix-client';

const CALL = '55=XYZ|167=OPT|200=20100116|202=50';

/** An order that is refused, one that the house fills, and one that is replaced and cancelled. */
async function trade(client: TestClient, venue: TestVenue) {
  const series = `${CALL}|${client.version === 'FIX.4.2' ? '201=1' : '461=OCXXXX'}`;
  const terms = `21=1|${series}|54=1|60=now`;
  await client.ask(`35=D|11=bad|${terms}|38=1|40=2|44=0.03`);
  await client.ask(`35=D|11=a|${terms}|38=1|40=1`);
  await venue.step({ advance: '2s' });
  await client.ask(`35=D|11=b|${terms}|38=1|40=2|44=0.05`);
  await client.ask(`35=G|11=c|41=b|${terms}|38=2|40=2|44=0.05`);
  await client.ask(`35=F|11=d|41=c|${series}|54=1|60=now|38=2`);
  await client.logout();
}

async function expectRoundTrip(log: string) {
  expect(await replayed(log)).toEqual({ differences: '', requests: 5, same: 6, leftOut: 0 });
  expect(await recorded(log)).toMatchObject({ failure: null, notes: '' });
}

test.each(['FIX.4.2', 'FIX.4.4'] as const)(
  "QuickFIX's own file log of %s, with a gap and a copy",
  async (version) => {
    const venue = await testVenue();
    const client = await QuickFixClient.connect(venue.fixPort, { version, settings: { FileLogPath: 'log' } });
    await venue.step({ fault: { party: 'BROKER', kind: 'drop', match: { ClOrdID: 'a' } } });
    await venue.step({ fault: { party: 'BROKER', kind: 'duplicate', match: { ClOrdID: 'c' } } });
    await trade(client, venue);
    const log = join(client.folder, 'log', `${version}-BROKER-VENUE.messages.current.log`);
    expect(readFileSync(log, 'latin1')).toContain('\x0143=Y\x01');
    await expectRoundTrip(log);
  },
);

test("jspurefix's messages, as its plain log has them", async () => {
  const venue = await testVenue();
  const client = await JspurefixClient.connect(venue.fixPort);
  await trade(client, venue);
  await expectRoundTrip(saved(client.logged.join('\n')));
});
