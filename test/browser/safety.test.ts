import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { testVenue } from '../support/venues';
import { newPage, openConsole, press, region, shows, visit } from './console-page';

const MARKUP = `<img src=x onerror="document.title='run'"><script>document.title='run'</script>`;

test("clients' text stays text in every view, and passwords stay hidden", async () => {
  const venue = await testVenue();
  const compId = `<b>"x'&amp;`;
  const client = await venue.connect({ compId, logon: '553=me|554=hunter2' });
  const turnsText = Buffer.from('é\u202e').toString('latin1');
  await client.ask(`35=D|11=${MARKUP}|55=XYZ|54=1|60=now|38=100|40=2|44=1|58=${'W'.repeat(5_000)}`);
  await client.ask(`35=D|11=javascript:alert(1)${turnsText}\x1b|55=${MARKUP}|54=1|60=now|38=100|40=1`);
  await venue.step({
    order: { party: 'A', id: MARKUP, side: 'buy', qty: 100, symbol: 'XYZ', fields: { Text: MARKUP } },
  });
  await venue.step({ send: { party: 'A', raw: '35=BE|923=1|924=1|553=me|554=hunter2' } }).catch(() => {});

  const page = await openConsole(venue.url);
  const main = page.getByRole('main');
  async function isInert(...texts: string[]) {
    for (const text of texts) await shows(main, text);
    expect(await main.locator('img, script, a:not([href^="#/"])').count()).toBe(0);
    expect(await page.title()).toMatch(/fix-venue$/);
    expect(await page.content()).not.toMatch(/hunter2|\u202e/);
    const overflow = await page.locator('.workspace').evaluate((box) => box.scrollWidth - box.clientWidth);
    expect(overflow).toBe(0);
  }
  await isInert(compId);
  await visit(page, 'Messages');
  await isInert(MARKUP, 'é\\u202e\\x1b');
  await page.getByRole('option').filter({ hasText: 'HeartBtInt=30' }).first().click();
  await isInert('Password***');
  await page.getByRole('option').filter({ hasText: 'NewOrderSingle' }).first().click();
  await isInert(`ClOrdID${MARKUP}`);
  await page.getByRole('link', { name: "The order's story" }).click();
  await isInert(`ClOrdID ${MARKUP}`);
  await page.getByRole('link', { name: 'Its market' }).click();
  await isInert(`${compId} 100`);
  await visit(page, 'Steps');
  await page.getByLabel('Name').fill(`../${MARKUP}`);
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as a scenario')]);
  expect(download.suggestedFilename()).toMatch(/^[a-z0-9-]+\.yaml$/);
  await isInert('it passes', '<img src=x');
});

test('the policy lets no string become markup', async () => {
  const page = await newPage();
  await page.goto((await testVenue()).url);
  await expect(page.evaluate(() => (document.body.innerHTML = '<i>'))).rejects.toThrow(/TrustedHTML/);
});

test.each(['127.0.0.1', 'localhost'])(
  'a page on another port of %s can neither drive, read nor frame the venue',
  async (host) => {
    const venue = await testVenue();
    const site = createServer((_request, response) =>
      response.setHeader('content-type', 'text/html').end('<p>Another site'),
    );
    await once(site.listen(0, '127.0.0.1'), 'listening');
    try {
      const page = await newPage();
      await page.goto(`http://${host}:${(site.address() as AddressInfo).port}/`);
      const outcomes = await page.evaluate(async (url) => {
        const frame = Object.assign(document.createElement('iframe'), { src: url });
        await new Promise((loaded) => (document.body.appendChild(frame).onload = loaded));
        const tries = await Promise.allSettled([
          fetch(`${url}api/steps`, { method: 'POST', mode: 'no-cors', body: '{"advance":"1s"}' }),
          fetch(`${url}api/messages`),
          fetch(`${url}console/overview`),
        ]);
        return tries.map(({ status }) => status);
      }, venue.url);
      expect(outcomes.slice(1)).toEqual(['rejected', 'rejected']);
      expect(await page.frames()[1].content()).not.toContain('/console/main.js');
      expect(await venue.step({ advance: '1ms' })).toEqual({ marketTime: '2009-11-09T14:30:00.001Z' });
    } finally {
      site.close().closeAllConnections();
    }
  },
);

test('with a token, the page needs it once, and does not leave it in the address', async () => {
  const venue = await testVenue({ listen: { token: 'open-sesame' } });
  const stranger = await newPage();
  for (const path of ['', '?token=guess', 'console/overview', 'console/main.js'])
    expect([path, (await stranger.goto(venue.url + path))!.status()]).toEqual([path, 401]);
  await shows(stranger.locator('body'), 'needs its token');

  const page = await openConsole(`${venue.url}?token=open-sesame`);
  await page.reload();
  await press(page, '+1s');
  await shows(page.getByRole('banner'), '14:30:01.000');
  expect(page.url()).not.toContain('sesame');
  expect(await page.evaluate(() => document.cookie)).toBe('');
});

test('trading goes on while a browser reads nothing', async () => {
  const venue = await testVenue();
  const broker = await venue.connect();
  const order = (n: number) => `35=D|11=n${n}|55=XYZ|54=1|60=now|38=100|40=2|44=1|58=${'x'.repeat(4_000)}`;
  for (let n = 0; n < 200; n++) broker.send(order(n));
  await broker.sync();
  const stalled = connect(venue.httpPort, '127.0.0.1').pause();
  stalled.write('GET /api/messages HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(8));
  try {
    await once(stalled, 'readable');
    expect(await broker.ask(order(200))).toMatchObject([{ 11: 'n200', 39: '0' }]);
    await shows(region(await openConsole(venue.url, 'orders'), 'Orders'), 'n200');
  } finally {
    stalled.destroy();
  }
});
