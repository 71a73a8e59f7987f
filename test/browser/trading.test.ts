import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { JspurefixClient } from '../interop/clients/jspurefix-client';
import { listenCli, runCli, scratchFolder } from '../support/cli';
import { testVenue } from '../support/venues';
import { actAs, openConsole, press, region, shows, submit, visit } from './console-page';

const SERIES = 'XYZ 2030-01-18 50 C';
const buy = (id: string, qty: number, price: string) =>
  `35=D|11=${id}|55=XYZ|167=OPT|541=20300118|202=50|201=1|54=1|60=now|38=${qty}|40=2|44=${price}`;

const storyOf = (page: Page) => region(page, "The order's story");

async function openOrder(page: Page, clOrdId: string) {
  await page.getByRole('grid').getByText(clOrdId, { exact: true }).click();
  await shows(storyOf(page), `ClOrdID ${clOrdId} `);
}

test('the built command says how to connect, and those settings log a client on', async () => {
  const { httpPort, fixPort } = await listenCli(['serve']);
  const page = await openConsole(`http://127.0.0.1:${httpPort}/`);
  const help = region(page, 'How to connect');
  await shows(help, `SocketConnectPort=${fixPort}`);
  await press(help, 'jspurefix');
  await shows(help, 'SenderCompId');
  const client = new JspurefixClient(JSON.parse(await help.locator('pre').innerText()));
  await client.next({ 35: 'A' });
  await shows(region(page, 'Session BROKER'), /Logged on.*2 from the client, 2 from the venue/);

  await actAs(page, 'Order');
  const ticket = await submit(page, 'Send the order');
  await ticket.getByRole('link').click();
  await shows(storyOf(page), /Filled.*10 done/);
});

test("a quote from the console fills a client's order, the story explains it, and the saved scenario passes", async () => {
  const venue = await testVenue({ classes: { XYZ: { algorithm: 'pro-rata', overlays: ['customer'] } } });
  const broker = await JspurefixClient.connect(venue.fixPort);
  const page = await openConsole(venue.url, 'orders');
  await actAs(page, 'Quote');
  const quote = { 'Series, or legs with commas between': SERIES, Ask: '2.10' };
  await submit(page, 'Quote', { ...quote, Party: 'MM1', 'Ask size': '60' });
  await submit(page, 'Quote', { Party: 'MM2', 'Ask size': '20' });
  await actAs(page, 'Order');
  await submit(page, 'Send the order', {
    'Series or stock': SERIES,
    Side: 'sell',
    Quantity: '10',
    Price: '2.10',
  });

  const fills = (await broker.ask(buy('b1', 50, '2.10'))).slice(1);
  expect(fills.map((fill) => fill[32])).toEqual(['10', '30', '10']);
  await openOrder(page, 'b1');
  const story = storyOf(page);
  await shows(story.locator('figcaption'), /10 to customers.*40 pro-rata/);
  const widths = await story.locator('.bar span').evaluateAll((bars) => bars.map(({ style }) => style.width));
  expect(widths).toEqual(['20%', '60%', '20%']);

  await story.getByRole('button', { name: 'Bust' }).first().click();
  expect(await broker.next({ 150: 'H' })).toMatchObject({ 19: fills[0][17] });
  await shows(story, 'The fill of 10 at 2.10 was busted');
  await story.getByRole('button', { name: 'Correct…' }).first().click();
  await submit(page, 'Correct', { Price: '2.05' });
  expect(await broker.next({ 150: 'G' })).toMatchObject({ 19: fills[1][17], 31: '2.05' });

  await story.getByRole('link', { name: 'Its messages' }).click();
  await shows(region(page, 'Messages'), /7 of \d+/);

  await visit(page, 'Steps');
  await shows(region(page, 'Steps done'), 'correct: {');
  await page.getByLabel('Name').fill('Pro-rata, then a bust');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as a scenario')]);
  const file = join(scratchFolder(), download.suggestedFilename());
  await download.saveAs(file);
  expect(file).toMatch(/pro-rata-then-a-bust\.yaml$/);
  expect(readFileSync(file, 'utf8')).toContain('ExecType: TradeCorrect');
  expect(readFileSync(file, 'utf8')).not.toContain('Left out');
  expect(await runCli(['run', file])).toMatchObject({ status: 0 });
});

test("the tester fills, rejects and cancels a client's orders, and works one on PAR", async () => {
  const venue = await testVenue({ classes: { XYZ: {} } });
  const broker = await JspurefixClient.connect(venue.fixPort);
  for (const id of ['b1', 'b2', 'b3']) await broker.ask(buy(id, 10, '2.00'));
  const page = await openConsole(venue.url, 'orders');
  const story = storyOf(page);

  await openOrder(page, 'b1');
  await press(story, 'Fill…');
  await shows((await submit(page, 'Fill', { Quantity: 'four' })).getByRole('alert'), /qty.*whole number/);
  await submit(page, 'Fill', { Quantity: '4' });
  expect(await broker.next({ 150: 'F' })).toMatchObject({ 11: 'b1', 32: '4', 151: '6' });
  await press(story, 'Cancel unasked');
  expect(await broker.next({ 150: '4' })).toMatchObject({ 11: 'b1', 14: '4' });

  await openOrder(page, 'b2');
  await press(story, 'Reject…');
  await submit(page, 'Reject', { Text: 'Not today' });
  expect(await broker.next({ 150: '8' })).toMatchObject({ 11: 'b2', 58: 'Not today' });

  await openOrder(page, 'b3');
  await press(story, 'Take to PAR');
  await press(story, 'Trade in the crowd…');
  await submit(page, 'Trade', { Price: '1.95' });
  expect(await broker.next({ 150: 'F' })).toMatchObject({ 11: 'b3', 32: '10', 31: '1.95' });
});

test('the ladder has the hidden beside the displayed and the away market, and a click trades', async () => {
  const venue = await testVenue({ classes: { XYZ: { pennyImprovement: true } } });
  const broker = await JspurefixClient.connect(venue.fixPort);
  await broker.ask(buy('b1', 15, '2.02'));
  const page = await openConsole(venue.url, 'market');
  const ladder = region(page, 'Depth');
  await press(ladder, 'Away');
  await submit(page, 'Set the away market', { Ask: '2.20', 'Ask size': '45' });
  const rung = (price: string) => ladder.getByRole('row').filter({ hasText: price });
  await shows(rung('2.20').locator('.sell.away'), '45');
  await shows(rung('2.00').locator('.buy.displayed'), '15');

  await press(rung('2.02').locator('.buy.hidden'), '15');
  await submit(page, 'Send the order', { Quantity: '5' });
  expect(await broker.next({ 150: 'F' })).toMatchObject({ 32: '5', 31: '2.02' });
  await page.getByRole('img', { name: '1 trade, from 2.02 to 2.02' }).waitFor();

  await press(ladder, 'Halt');
  await shows(ladder, 'Halted');
  await press(ladder, 'Resume');
  await ladder.getByRole('button', { name: 'Halt' }).waitFor();
});

test('a package from the ticket is auctioned, counts down with the clock, and trades with a response', async () => {
  const venue = await testVenue({ classes: { XYZ: { coa: { interval: '3s' } } } });
  const broker = await JspurefixClient.connect(venue.fixPort);
  const page = await openConsole(venue.url, 'market');
  await actAs(page, 'Order');
  await press(page, 'Add legs');
  await page.getByLabel('Ask for the auction').check();
  await submit(page, 'Send the order', {
    Party: 'BROKER',
    'Leg 1 ratio': '1',
    'Leg 1 instrument': SERIES,
    'Leg 2 instrument': 'XYZ 2030-01-18 55 C',
    'Net price': '1.50',
  });
  const auctions = region(page, 'Auctions');
  await shows(auctions.getByRole('timer'), '3.0 s');
  await press(page, '+1s');
  await shows(auctions.getByRole('timer'), '2.0 s');
  await press(auctions, 'Respond…');
  await submit(page, 'Respond', { Ask: '1.48', 'Ask size': '4' });
  await shows(auctions, 'MM1 sells 4 at 1.48');
  await press(auctions, 'Advance to its end');
  expect(await broker.next({ 150: 'F', 442: '3' })).toMatchObject({ 32: '4', 31: '1.48' });
  await shows(region(page, 'Complex order book'), /55 C61\.50/);
});

test('a session shows why it was refused, and its buttons set faults', async () => {
  const venue = await testVenue({ sessions: [{ compId: 'BROKER' }], classes: { XYZ: {} } });
  const page = await openConsole(venue.url);
  (await venue.connect({ compId: 'BROKR', logon: false })).send('35=A|98=0|108=30');
  await shows(region(page, 'Logons, refusals and faults'), 'did you mean BROKER?');

  const broker = await venue.connect();
  await broker.ask(buy('b1', 1, '2.123'));
  const card = region(page, 'Session BROKER');
  await shows(card, 'Price 2.123 is off the tick');
  await press(card, 'Drop');
  await shows(card.locator('.badge'), 'drop');
  expect(await broker.ask(buy('b2', 1, '2.00'))).toEqual([]);
  await press(card, 'Another fault…');
  await submit(page, 'Set the fault', {
    Kind: 'change',
    Set: 'Text=changed',
    Match: 'MsgType=ExecutionReport',
  });
  expect(await broker.ask(buy('b3', 1, '2.00'))).toMatchObject([{ 58: 'changed' }]);
  await press(card, 'Disconnect');
  await broker.closed();
  await shows(card, 'Not logged on');
});

test('rules, CBSX, halts, written steps and the close all reach the client', async () => {
  const venue = await testVenue({ classes: { XYZ: {} } });
  const broker = await JspurefixClient.connect(venue.fixPort);
  const page = await openConsole(venue.url, 'steps');
  await actAs(page, 'Rule');
  await submit(page, 'Add the rule', { 'Orders from': 'BROKER', Then: 'reject', Times: '1', Text: 'No' });
  expect(await broker.ask(buy('b1', 1, '2.00'))).toMatchObject([{ 39: '8', 58: 'No' }]);

  await actAs(page, 'CBSX');
  await submit(page, 'Set CBSX', { Ask: '50.01', 'Ask size': '100' });
  expect((await broker.ask('35=D|11=b2|55=XYZ|54=1|60=now|38=100|40=1'))[1]).toMatchObject({ 31: '50.01' });

  await actAs(page, 'Day');
  await submit(page, 'Apply');
  expect(await broker.ask(buy('b3', 1, '2.00'))).toMatchObject([{ 58: expect.stringContaining('halted') }]);
  await page.getByLabel('Steps in YAML').fill('- resume\n- advance: 1s');
  await page.getByLabel('Steps in YAML').press('Control+Enter');
  await shows(region(page, 'Steps done'), 'advance: 1s');
  await broker.ask(buy('b4', 1, '2.00'));
  page.once('dialog', (question) => question.accept());
  await press(page, 'Close the day');
  expect(await broker.next()).toMatchObject({ 11: 'b4', 151: '0' });
});

test('the keyboard alone trades, reads and changes the theme', async () => {
  const venue = await testVenue();
  const page = await openConsole(venue.url, '', { colorScheme: 'dark' });
  const { keyboard } = page;
  await keyboard.press('a');
  await page.locator('input[name=party]:focus').waitFor();
  await keyboard.press('Tab');
  await keyboard.type('typed-1');
  await keyboard.press('Enter');
  await shows(page.getByRole('status'), 'Done');
  await keyboard.press('Escape');
  await page.getByRole('complementary').waitFor({ state: 'detached' });

  await keyboard.press('2');
  await shows(page.getByRole('option'), 'typed-1');
  await keyboard.press('ArrowDown');
  await shows(region(page, 'Message').getByRole('heading'), 'NewOrderSingle');
  await keyboard.press('ArrowDown');
  await shows(region(page, 'Message').getByRole('heading'), 'ExecutionReport');
  await keyboard.press('/');
  await keyboard.type('39=Filled');
  await shows(region(page, 'Messages'), '1 of 3');
  await keyboard.press('Escape');

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(14, 17, 23)');
  await keyboard.press('t');
  await page.reload();
  expect(await background()).toBe('rgb(238, 240, 244)');
});

test('the page says when the venue has gone, and starts afresh with the next', async () => {
  const first = await testVenue();
  await first.step({ order: { party: 'A', id: 'before', side: 'buy', qty: 100, symbol: 'XYZ' } });
  const page = await openConsole(first.url, 'messages');
  await shows(page.getByRole('option'), 'before');
  await first.close();
  await shows(page.getByRole('alert'), 'The venue does not answer');

  const second = await testVenue({ listen: { http: first.httpPort } });
  await second.step({ order: { party: 'A', id: 'after', side: 'buy', qty: 100, symbol: 'XYZ' } });
  await shows(page.getByRole('listbox'), /^(?!.*before).*after/);
  await second.reset();
  await shows(page.getByRole('main'), 'No messages yet');
});
