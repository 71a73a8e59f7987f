import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { runScenario } from '../../src/scenario/run-scenario';
import { scenarioFrom } from '../../src/scenario/scenario-file';
import { parseYaml } from '../../src/venue/config/yaml-document';
import { listenCli, runCli, scratchFolder } from '../support/cli';
import { docBlocks } from '../support/doc-blocks';
import { FixClient } from '../support/fix-client';

const read = (text: string) => scenarioFrom(parseYaml(text, 'plan.yaml'), 'plan.yaml');

const AUCTION = `name: An auction <b>
venue:
  classes: { XYZ: { coa: { interval: 3s } } }
steps:
  - order: { party: BROKER, id: <i>, side: buy, qty: 5, price: 1.00, auction: true, legs: [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C] }
  - respond: { party: MM1, ask: 0.98, askSize: 5 }
  - expect: { party: BROKER, OrdStatus: Filled, LastPx: 0.98, TransactTime: 20091109-14:30:03.000 }
`;

test('init writes what run passes, and overwrites nothing', async () => {
  const folder = join(scratchFolder(), 'tests');
  expect((await runCli(['init', folder])).status).toBe(0);
  expect(await runCli(['run', folder])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 passed, 0 failed'),
  });
  expect(readFileSync(join(folder, '.schemas', 'scenario.json'), 'utf8')).toContain('"expectBook"');
  expect(await runCli(['init', folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already exists'),
  });
});

test('two runs give the same transcript, and a failure is in every report as text', async () => {
  const cwd = scratchFolder();
  const file = (name: string) => readFileSync(join(cwd, name), 'utf8');
  writeFileSync(join(cwd, 'a.yaml'), AUCTION);
  writeFileSync(join(cwd, 'b.yaml'), AUCTION.replace('LastPx: 0.98', 'LastPx: 0.97'));
  await runCli(['run', '.', '--transcript', 'one.log'], { cwd });
  const { status, stdout } = await runCli(
    ['run', '.', '--transcript', 'two.log', '--junit', 'j.xml', '--html', 'r.html'],
    { cwd },
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /b\.yaml:7: BROKER received no message[^]*x LastPx +0\.97 +0\.98[^]*1 passed, 1 failed/,
  );
  expect(file('one.log')).toContain('|35=AB|');
  expect(file('two.log')).toBe(file('one.log'));

  const tags: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.push(name));
  parser.write(file('j.xml')).close();
  expect(tags).toEqual(['testsuites', 'testsuite', 'testcase', 'testcase', 'failure', 'system-out']);
  expect(file('r.html')).toContain('<svg');
  expect(file('r.html')).not.toMatch(/<b>|<i>|https?:/);
});

test('on the manual clock only advance ends an auction', async () => {
  const manual = AUCTION.replace('venue:', 'venue:\n  clock: manual');
  expect((await runScenario(read(manual))).failure?.location).toBe('plan.yaml:8');
  expect(
    (await runScenario(read(manual.replace('  - expect', '  - advance: 3s\n  - expect')))).failure,
  ).toBeNull();
});

test.each([
  ['steps:\n  - advance: 1s', /plan\.yaml:\d.*expects nothing/],
  ['steps:\n  - advance: 1s\n  - expect: { party: A, LastPix: 1 }', /plan\.yaml:3.*Did you mean LastPx/],
  ['step:\n  - advance: 1s', /Did you mean "steps"/],
  ['- advance: 1s', /under "steps:"/],
  ['steps:\n  - expect:\n    party: A', /plan\.yaml:2.*Indent/],
  ["steps:\n  - expect: { party: A, ExecID: '${e}' }", /plan\.yaml:2.*captured/],
  [
    'venue: { sessions: [{ compId: BROKER }] }\nsteps:\n  - expect: { party: BROKR, 35: 8 }',
    /plan\.yaml:3.*Did you mean "BROKER"/,
  ],
  ['venue:\n  clases: {}\nsteps: []', /plan\.yaml:2.*Did you mean "classes"/],
  ['venue: gone.yaml\nsteps: []', /plan\.yaml:1.*gone\.yaml/],
])('%j is a bad file', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test('a real client takes part in the documented scenario', async () => {
  const file = join(scratchFolder(), 'client.yaml');
  writeFileSync(file, docBlocks('yaml client-scenario')[0].text);
  const run = await listenCli(['run', file]);
  const client = await FixClient.connect(run.fixPort);
  client.send('35=D|11=mine|55=XYZ|54=1|60=now|38=10|40=2|44=50');
  await client.next({ 39: '1', 14: '4' });
  client.send('35=F|41=mine|11=stop|55=XYZ|54=1|60=now');
  await client.next({ 35: '5' });
  await client.close();
  expect(await run.exited).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('note: Send an order for 10'),
  });
});
