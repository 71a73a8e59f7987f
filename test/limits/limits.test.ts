import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { formatTimestamp } from '../../src/fix/timestamp';
import { scratchFolder } from '../support/cli';
import { cappedVenue, launchCapped, MIB, order } from './capped-venue';

type CappedVenue = Awaited<ReturnType<typeof cappedVenue>>;

const like = expect.stringMatching;
const times = <T>(count: number, make: (n: number) => T) => Array.from({ length: count }, (_, n) => make(n));

/** One-sided quotes, each in a series of its own. */
function massQuote(count: number, symbolOf: (n: number) => string) {
  const entries = times(count, (n) => `299=${n}|55=${symbolOf(n)}|132=1|134=1`);
  return `35=i|117=q|301=1|296=1|302=s|304=${count}|295=${count}|${entries.join('|')}`;
}
const call = (strike: number, root = 'ABC') => `${root}990116C${String(strike * 10).padStart(8, '0')}`;

/** 512 equal bytes add nothing to a checksum, so this much padding can be sent again and again at no cost. */
const PADDING = Buffer.alloc(MIB / 2, 'x');

/** Logs on, stops reading, and sends TestRequests whose echoes come to this many MiB. */
async function fallBehind(venue: CappedVenue, compId: string, mebibytes: number) {
  const client = await venue.connect(compId);
  const socket = client.socket.pause();
  for (let sent = 0; sent < mebibytes * MIB && !socket.destroyed; sent += PADDING.length) {
    const body = `35=1|34=${client.nextOut++}|49=${compId}|52=${formatTimestamp(Date.now())}|56=VENUE|112=`;
    const head = Buffer.from(
      `8=FIX.4.4|9=${body.length + PADDING.length + 1}|${body}`.replaceAll('|', '\x01'),
    );
    const checksum = String(head.reduce((sum, byte) => sum + byte, 1) % 256).padStart(3, '0');
    socket.write(head);
    socket.write(PADDING);
    await new Promise((resolve) => socket.write(`\x0110=${checksum}\x01`, resolve));
  }
  return client;
}

test("a message's size", async () => {
  const venue = await cappedVenue();
  const client = await venue.connect('BROKER');
  expect(await client.ask(`${order('a')}|58=${'x'.repeat(MIB - 200)}`)).toMatchObject([{ 39: '0' }]);
  // The length alone is enough: the body is never waited for.
  client.socket.write(`8=FIX.4.4\x019=${MIB + 1}\x01`);
  expect(await client.next({ 35: '5' })).toMatchObject({ 58: like(/too large.*1048576/) });
  await client.closed();

  const stranger = await venue.connect('STRANGER', { logon: false });
  stranger.socket.write(
    `8=FIX.4.4\x019=${MIB}\x0135=A\x0149=STRANGER\x0156=VENUE\x0158=${'x'.repeat(65_536)}`,
  );
  expect(await stranger.next({ 35: '5' })).toMatchObject({ 58: like(/65536 bytes without logging on/) });
  await venue.expectUnharmed();
});

test("a group's count", async () => {
  const venue = await cappedVenue();
  const maker = await venue.connect('MM1');
  expect(await maker.ask(massQuote(10_000, (n) => call(1 + n)))).toEqual([]);
  for (const text of [massQuote(10_001, (n) => call(1 + n)), `${order('a')}|453=999999999|448=A`])
    expect(await maker.ask(text)).toMatchObject([
      { 35: '3', 371: like(/295|453/), 58: like(/at most 10000/) },
    ]);
  await venue.expectUnharmed();
});

test('quantities and prices', async () => {
  const venue = await cappedVenue();
  const client = await venue.connect('BROKER');
  const cases: [terms: string, symbol: string, refusal?: RegExp][] = [
    ['38=1000000|44=1', call(1)],
    ['38=1000001|44=1', call(1), /1 to 1000000/],
    ['38=100000000|44=1', 'ABC'],
    ['38=100000001|44=1', 'ABC', /1 to 100000000/],
    [`38=${'9'.repeat(100_000)}|44=1`, call(1), /OrderQty/],
    ['38=1|44=999999.90', call(1)],
    ['38=1|44=1000000', call(1), /below 1000000/],
    [`38=1|44=${'9'.repeat(100_000)}`, call(1), /Price/],
  ];
  for (const [n, [terms, symbol, refusal]] of cases.entries()) {
    const [answer] = await client.ask(order(`o${n}`, `54=1|${terms}`, symbol));
    expect(answer).toMatchObject(refusal ? { 39: '8', 58: like(refusal) } : { 39: '0' });
    expect(answer.raw.length).toBeLessThan(1_000);
  }
  await venue.expectUnharmed();
});

test('connections, and the time to log on', async () => {
  const venue = await cappedVenue();
  const open = async () => {
    const socket = connect(venue.port, '127.0.0.1').resume();
    await once(socket, 'connect');
    return socket;
  };
  const silent = [];
  for (let count = 1; count < 2_000; count++) silent.push(await open());
  const closed = silent.map((socket) => once(socket, 'close'));
  await expect(venue.connect('LATE')).rejects.toThrow('Closed');
  await venue.printed(/has 2000 connections, which is its limit/);
  await Promise.all(closed);
  await venue.printed(/No Logon came within 10 s/);
  await venue.connect('LATE');
  await venue.expectUnharmed();
});

test('series listed on first use', async () => {
  const venue = await cappedVenue(384);
  const maker = await venue.connect('MM1');
  // The bystander has listed one.
  for (let from = 1; from < 100_000; from += 10_000) {
    const count = Math.min(10_000, 100_000 - from);
    expect(await maker.ask(massQuote(count, (n) => call(from + n)))).toEqual([]);
  }
  expect(await maker.ask(order('new', undefined, call(100_000)))).toMatchObject([
    { 39: '8', 58: like(/limit of 100000 series/) },
  ]);
  expect(await maker.ask(order('listed', undefined, call(1)))).toMatchObject([{ 39: '0' }]);
  await venue.expectUnharmed(600);
});

test("a slow reader's backlog", async () => {
  const venue = await cappedVenue();
  await (await fallBehind(venue, 'SLOW', 200)).closed();
  await venue.printed(/SLOW.*not reading: over 64 MiB/);
  await venue.expectUnharmed();
});

test('many slow readers, each within its own limit', async () => {
  const venue = await cappedVenue();
  await fallBehind(venue, 'SLOWEST', 62);
  for (let n = 0; n < 5; n++) await fallBehind(venue, `SLOW${n}`, 50);
  await venue.printed(/SLOWEST.*holding over 256 MiB/);
  await venue.expectUnharmed(500);
});

const aliasBomb = ['a0: &a0 x', ...times(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)].join('\n');

test('an HTTP body', async () => {
  const venue = await cappedVenue();
  const post = async (type: string, body: string, moreHeaders = {}) => {
    const agent = new Agent({ keepAlive: true });
    const headers = { 'content-type': type, ...moreHeaders };
    const sending = request(`${venue.url}/api/steps`, { method: 'POST', headers, agent }).end(body);
    // The venue may hang up on the rest of a body that it has refused.
    const [response] = await once(
      sending.on('error', () => {}),
      'response',
    );
    const answer = `${response.statusCode} ${await textOf(response)}`;
    agent.destroy();
    return answer;
  };
  expect(await post('application/json', '[]'.padEnd(4 * MIB))).toMatch(/^200/);
  expect(await post('application/json', '[]'.padEnd(4 * MIB + 1))).toMatch(/^413.*4 MiB/);
  const withNoStatedLength = { 'transfer-encoding': 'chunked' };
  expect(await post('application/json', '[]'.padEnd(8 * MIB), withNoStatedLength)).toMatch(/^413/);
  expect(await post('application/json', '['.repeat(MIB) + ']'.repeat(MIB))).toMatch(/^400/);
  expect(await post('application/yaml', '- a\n'.repeat(MIB / 2))).toMatch(/^400.*100000 YAML tokens/);
  expect(await post('application/yaml', aliasBomb)).toMatch(/^400.*aliases/);
  await venue.expectUnharmed();
});

test.each([
  ['size', '#'.repeat(5 * MIB + 1), /limit of 5 MB/],
  ['tokens', '- a\r\n'.repeat(MIB), /limit of 2000000 YAML tokens/],
  ['nesting', '['.repeat(100_000), /64 levels/],
  ['aliases', aliasBomb, /at most 200000 values/],
])("a YAML file's %s", async (_, text, refusal) => {
  const file = join(scratchFolder(), 'venue.yaml');
  writeFileSync(file, text);
  const { exited } = launchCapped(['serve', file, '--port', '0', '--http-port', '0']);
  expect(await exited).toMatchObject({ status: 2, stderr: like(refusal) });
});
