import { formatTimestamp } from '../../src/fix/timestamp';
import { listenCli } from '../support/cli';
import { FixClient } from '../support/fix-client';
import { testVenue } from '../support/venues';
import { openConsole, press, region, shows } from './console-page';

const OPTION = '55=XYZ|167=OPT|541=20300118|202=50|201=1|60=now';

test('a message is decoded, with its groups indented and the field at fault marked', async () => {
  const venue = await testVenue({ classes: { XYZ: {} } });
  const broker = await venue.connect();
  const legs = '555=2|600=XYZ|608=ES|623=100|624=1|600=XYZ|608=OC|611=20300118|612=50|623=1|624=2';
  await broker.ask(`35=AB|11=package|54=1|55=XYZ|${legs}|60=now|38=1|40=2|44=48`);
  await broker.ask(`35=D|11=off-tick|${OPTION}|54=1|38=1|40=2|44=2.123`);
  await broker.ask(`35=D|11=no-side|${OPTION}|38=1|40=1`);
  const page = await openConsole(venue.url, 'messages');
  const rows = page.getByRole('listbox').getByRole('option');
  const detail = region(page, 'Message');

  await rows.filter({ hasText: 'NewOrderMultileg' }).click();
  await shows(detail.getByRole('row'), /^624LegSide2 Sell$/);
  const left = async (name: string) =>
    await detail
      .getByText(name, { exact: true })
      .first()
      .evaluate((label) => {
        const text = document.createRange();
        text.selectNodeContents(label);
        return text.getBoundingClientRect().left;
      });
  expect(await left('LegSymbol')).toBeGreaterThan(await left('NoLegs'));
  expect(await left('OrderQty')).toBe(await left('NoLegs'));

  await press(page, 'Problems');
  await shows(region(page, 'Messages'), /6 of \d+/);
  await rows.filter({ hasText: 'ExecutionReport' }).click();
  await detail.getByRole('link', { name: 'The refused message' }).click();
  await shows(detail.locator('.at-fault'), /^44Price2.123/);
  await rows.filter({ hasText: 'no-side' }).click();
  await shows(detail.locator('.at-fault'), /^54Sidemissing$/);
});

function restingOrders(from: number, to: number): string {
  const now = formatTimestamp(Date.now(), 3);
  const header = (n: number) => `35=D|34=${n + 2}|49=BROKER|52=${now}|56=VENUE|11=n${n}.|`;
  const terms = `${OPTION.replace('now', now)}|54=1|38=1|40=2|44=0.05|`;
  let text = '';
  for (let n = from; n < to; n++) {
    const body = header(n) + terms;
    const message = `8=FIX.4.4|9=${body.length}|${body}`.replaceAll('|', '\x01');
    let sum = 0;
    for (let at = 0; at < message.length; at++) sum += message.charCodeAt(at);
    text += `${message}10=${String(sum % 256).padStart(3, '0')}\x01`;
  }
  return text;
}

test('100,000 messages scroll and filter, with only those in sight fetched and drawn', async () => {
  const { fixPort, httpPort } = await listenCli(['serve', '--quiet']);
  // The test client would read each answer, which here takes longer than all the rest.
  const { socket } = await FixClient.connect(fixPort);
  socket.removeAllListeners('data').resume();
  const sendOrders = (from: number, to: number) => socket.write(restingOrders(from, to), 'latin1');
  sendOrders(0, 50_000);
  const page = await openConsole(`http://127.0.0.1:${httpPort}/`, 'messages');
  let fetchedRows = 0;
  page.on(
    'request',
    (request) => (fetchedRows += /indexes=(.*)/.exec(request.url())?.[1].split(',').length ?? 0),
  );
  const list = page.getByRole('listbox');
  const panel = region(page, 'Messages');
  await shows(panel, /100,0\d\d of 100,0\d\d/);
  await shows(list, 'n49999.');
  fetchedRows = 0;

  await list.evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
  await shows(list, 'n25000.');
  expect(await list.getByRole('option').count()).toBeLessThan(100);
  sendOrders(50_000, 50_100);
  await shows(panel, /100,2\d\d of/);
  await shows(list, 'n25000.');
  await press(page, '↓ Follow the newest');
  await shows(list, 'n50099.');
  await list.press('Home');
  await shows(list, 'Logged on from');
  expect(fetchedRows).toBeLessThan(1_000);

  await page.getByLabel('Filter').fill('ClOrdID=n7. or 11=n49000. -35=8');
  await shows(panel, /(?<!\d)2 of 100,2/);
  await shows(list, /n7\..*n49000\./);
});
