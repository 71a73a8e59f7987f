import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listenCli, runCli, scratchFolder } from '../support/cli';
import { FixClient } from '../support/fix-client';
import { fill, logOf, order, TRADE } from './logs';
import { saved } from './round-trip';

const venueFile = () => saved('classes: { XYZ: {} }\n', 'venue.yaml');

test('replay exits 0 or 1, and reports what it could not read', async () => {
  const log = `starting\n${logOf(...TRADE)}8=FIX.4.4|9=200|35=D|11=cut\n`;
  const same = await runCli(['replay', '-', venueFile()], { input: log });
  expect(same).toMatchObject({
    status: 0,
    stdout: 'Replayed 2 requests of 2 sessions, 4 answers the same: no differences\n',
  });
  expect(same.stderr).toMatch(
    /input:12: the message is cut short[^]*1 message could not be read[^]*skipped 1 line/,
  );

  const changed = saved(logOf(...TRADE.with(-1, `A < ${fill('a1', 5, '2.05')}`)));
  expect(await runCli(['replay', changed, venueFile()])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('LastPx'),
  });
  expect((await runCli(['replay', changed, venueFile(), '--ignore', 'lastpx'])).status).toBe(0);
  expect(await runCli(['replay', changed, '--ignore', 'LastPix'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean LastPx?'),
  });
});

test.each(['replay', 'record'])('%s exits 2 for what is no log', async (command) => {
  const refusals = [
    [saved('nothing here\n'), 'no FIX message could be read'],
    [join(scratchFolder(), 'missing'), 'there is no such file'],
    [scratchFolder(), 'is not a data folder'],
  ];
  for (const [path, cause] of refusals)
    expect(await runCli([command, path])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
});

test.each(['text', 'json'])("serve's %s output and its data folder replay and record", async (format) => {
  const data = scratchFolder();
  const serve = await listenCli(['serve', venueFile(), '--log', format, '--data', data]);
  const post = (step: object) =>
    fetch(`http://127.0.0.1:${serve.httpPort}/api/steps`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(step),
    });
  await post({ cbsx: { symbol: 'XYZ', ask: 50, askSize: 300 } });
  await post({ quote: { party: 'MM1', series: 'XYZ 2080-01-19 50 C', ask: 2, askSize: 3 } });
  const client = await FixClient.connect(serve.fixPort);
  await client.ask('35=D|11=stock|55=XYZ|54=1|60=now|38=100|40=1');
  await client.ask(order('a1', 1, 5, '2').replace('20080419', '20800119'));
  await client.close();
  await serve.printed(/disconnected/);
  await post({ fill: { party: 'BROKER', id: 'a1' } });
  const again = await FixClient.connect(serve.fixPort, { logon: '141=Y' });
  await again.next({ 39: '2' });
  await again.logout();
  serve.child.kill('SIGTERM');
  const log = saved((await serve.exited).stdout);

  // A data folder keeps no report for a party that never logged on.
  for (const [answers, ...source] of [
    ['6', log, venueFile()],
    ['5', data],
  ]) {
    expect((await runCli(['replay', '--strict', ...source])).stdout).toBe(
      `Replayed 3 requests of 2 sessions, ${answers} answers the same: no differences\n`,
    );
    const { stdout: yaml } = await runCli(['record', ...source]);
    expect(yaml).toMatch(/- cbsx: [^]*- disconnect: BROKER[^]*- fill: /);
    expect((await runCli(['run', saved(yaml, 'recorded.yaml')])).status).toBe(0);
  }
});

test('the transcript of several scenarios replays', async () => {
  const folder = scratchFolder();
  const scenario = saved(
    `steps:
  - rule: { then: fill, price: 1.5 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2, series: XYZ 2030-01-18 50 C }
  - advance: 1s
  - order: { party: BROKER, id: a2, side: buy, qty: 5, price: 2, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, LastPx: 1.5 }`,
    'one.yaml',
  );
  const transcript = join(folder, 'messages.log');
  await runCli(['run', scenario, saved(readFileSync(scenario), 'two.yaml'), '--transcript', transcript]);
  expect((await runCli(['replay', transcript, scenario])).stdout).toContain(
    '8 answers the same: no differences',
  );
});

describe('--serve', () => {
  const whole = (line: string) => (line.includes('35=8') ? `${line}|55=XYZ|54=1|6=0` : line);
  const serveLog = () => listenCli(['replay', saved(logOf(...TRADE.map(whole))), '--serve', '--quiet']);
  const connect = (port: number, compId: string) => FixClient.connect(port, { compId, usesExtensions: true });

  test("gives a client the logged answers, under the client's own ids", async () => {
    const replay = await serveLog();
    const stranger = await connect(replay.fixPort, 'C');
    expect((await stranger.next({ 35: '5' }))[58]).toContain('Log on as A or B');
    await stranger.close();
    const client = await connect(replay.fixPort, 'A');
    client.send(order('mine', 1, 5, '2'));
    expect(await client.next({ 39: '2' })).toMatchObject({ 11: 'mine', 37: 'X-a1', 31: '2.000', 34: '3' });
    await client.logout();
    expect(await replay.exited).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Played 2 answers, 1 request the same'),
    });
  });

  test('shows where the client departs from the log', async () => {
    const replay = await serveLog();
    const client = await connect(replay.fixPort, 'A');
    client.send(order('mine', 1, 6, '2'));
    await client.next({ 39: '2' });
    await client.logout();
    expect(await replay.exited).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/OrderQty\(38\) +5 +6/),
    });
  });
});
