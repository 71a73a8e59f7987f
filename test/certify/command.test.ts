import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { OWN_STEPS } from '../../src/certify/steps/vocabulary';
import { readSuite } from '../../src/certify/suite-file';
import { WATCH_IDS } from '../../src/certify/watches/conduct';
import { packagePath } from '../../src/package-root';
import { launch, listenCli, runCli, scratchFolder } from '../support/cli';
import { docBlocks } from '../support/doc-blocks';
import { grade, referenceClient, type Variant } from './grade';

const stops: (() => void)[] = [];
afterEach(() => stops.splice(0).forEach((stop) => stop()));

function fileWith(text: string, name = 'suite.yaml', folder = scratchFolder()) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function certify(...args: string[]) {
  const folder = scratchFolder();
  const flags = ['json', 'junit', 'html'].flatMap((kind) => [`--${kind}`, join(folder, kind)]);
  const venue = await listenCli(['certify', ...args, '--quiet', ...flags]);
  const report = (kind: string) => readFileSync(join(folder, kind), 'utf8');
  const api = async (path: string, body?: object) => {
    const request = body && {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json' },
    };
    const response = await fetch(`http://127.0.0.1:${venue.httpPort}/api/certification${path}`, request);
    return { code: response.status, ...((await response.json()) as any) };
  };
  const connect = (variant?: Variant) => {
    const client = referenceClient(venue.fixPort, variant);
    stops.push(() => client.session.stop());
    return client;
  };
  const statuses = () =>
    Object.fromEntries(JSON.parse(report('json')).checks.map((check: any) => [check.id, check.status]));
  return { ...venue, report, api, connect, statuses };
}

const TWO_ORDERS = `
checks:
  - { id: one, requirement: Buys <b>one</b>., source: Desk policy, fix: Send 1., prompt: Buy 1.,
      steps: [ask: { MsgType: D, Side: Buy, must: { OrderQty: 1 } }] }
  - { id: two, requirement: Buys two., source: Desk policy, prompt: Buy 2.,
      steps: [ask: { MsgType: D, must: { OrderQty: 2 } }] }
`;
const buy = (qty: number) => ({ side: 'buy', qty, price: 1, symbol: 'XYZ' });

test('the reference client passes every suite unattended', async () => {
  const { fixPort, httpPort, exited, report, statuses } = await certify('all', '--wait', '20s');
  const main = packagePath('examples', 'reference-client', 'main.js');
  const client = launch(process.execPath, [
    main,
    '--port',
    `${fixPort}`,
    '--http-port',
    `${httpPort}`,
    '--heartbeat',
    '1',
  ]);
  const { status, stdout } = await exited;
  expect(Object.entries(statuses()).filter(([, status]) => status !== 'passed')).toEqual([]);
  expect(status).toBe(0);
  expect(await client.exited).toMatchObject({ status: 0, stderr: '' });
  expect(stdout).toContain('buy-write: Send a buy-write for 5');

  const { checks } = JSON.parse(report('json'));
  expect(checks.length).toBeGreaterThanOrEqual(50);
  expect(checks.filter((check: any) => !check.evidence.length || !check.source || !check.fix)).toEqual([]);
  expect(report('junit')).toContain(`tests="${checks.length}" failures="0" errors="0" skipped="0"`);
  expect(report('html')).not.toMatch(/<script|src=|href="[^#]/);
}, 120_000);

test('with no suite named, the suites are listed', async () => {
  const { status, stdout } = await runCli(['certify']);
  expect(status).toBe(0);
  expect(stdout.match(/^ {2}\S+/gm)!.map((name) => name.trim())).toEqual([
    'all',
    'market-maker',
    'multileg',
    'orders',
    'recovery',
    'session',
  ]);
});

test('a check can be failed, tried again and skipped over HTTP, and a skip is no pass', async () => {
  const run = await certify(fileWith(TWO_ORDERS), '--stay', '--session', 'BROKER');
  expect(await run.api('')).toMatchObject({
    party: 'BROKER',
    state: 'waiting',
    verdict: null,
    current: null,
  });
  run.connect({ options: { compId: 'BYSTANDER' } });
  await run.printed(/BYSTANDER ! logon/);
  const { trader } = run.connect();
  expect((await run.api('?after=0')).current).toMatchObject({ id: 'one', prompt: 'Buy 1.', turn: 1 });

  trader.order({ ...buy(1), side: 'sell', price: 99 });
  await run.printed(/That does not meet the step.*Side\(54\) is 2/);
  trader.order(buy(7));
  expect((await run.api('?after=1')).checks[0]).toMatchObject({
    status: 'failed',
    detail: expect.stringContaining('OrderQty(38) is 7'),
  });

  await run.api('/retry', {});
  expect((await run.api('?after=2')).current.id).toBe('one');
  trader.order(buy(1));
  expect((await run.api('?after=3')).current.id).toBe('two');
  expect(await run.api('/skip', { id: 'tow' })).toMatchObject({
    code: 400,
    error: expect.stringContaining('"two"'),
  });
  expect(await run.api('/retry', { id: 'clock' })).toMatchObject({ code: 400 });
  await run.api('/skip', {});
  await run.printed(/Verdict: INCOMPLETE/);
  expect(run.statuses()).toMatchObject({ one: 'passed', two: 'skipped' });
  expect(run.report('junit')).toMatch(/<testcase name="verdict".*\n.*<failure/);

  await run.api('/retry', { id: 'two' });
  expect((await run.api('?after=4')).current.id).toBe('two');
  trader.order(buy(2));
  await run.printed(/Verdict: PASSED/);
  run.child.kill('SIGINT');
  expect((await run.exited).status).toBe(0);
  expect(run.report('html')).toContain('This was attempt 2.');
});

test('an interrupted run writes its reports, in which text stays text and passwords are masked', async () => {
  const config = fileWith('sessions: [{ compId: "A<i>", password: hunter2 }]', 'venue.yaml');
  const run = await certify(fileWith(TWO_ORDERS), config);
  run.connect({ options: { compId: 'A<i>' }, session: { logOn: (usual) => usual([[554, 'hunter2']]) } });
  await run.printed(/YOUR TURN/);
  run.child.kill('SIGTERM');
  const { status, stdout } = await run.exited;
  expect(status).toBe(1);
  expect(run.statuses()).toMatchObject({ one: 'not-exercised', two: 'not-exercised', logon: 'passed' });
  expect(JSON.parse(run.report('json')).verdict).toBe('incomplete');
  expect(run.report('html')).toContain('Buys &lt;b&gt;one');
  expect(run.report('html')).not.toContain('<i>');
  expect(() => new SaxesParser().write(run.report('junit')).close()).not.toThrow();
  expect(stdout + ['json', 'junit', 'html'].map(run.report)).not.toContain('hunter2');
});

test('a run ends by itself when nobody comes', async () => {
  const run = await certify('session', '--wait', '100ms');
  expect((await run.exited).status).toBe(1);
  expect(new Set(Object.values(run.statuses()))).toEqual(new Set(['not-exercised']));
});

test('a run ends by itself when nobody answers the prompts', async () => {
  const outcome = await grade('orders', { trader: { order() {} } }, { waitMs: 1_000 });
  expect(outcome).toMatchObject({ verdict: 'incomplete', failures: {} });
  expect(outcome.unexercised).toEqual(expect.arrayContaining(readSuite('orders').checks.map(({ id }) => id)));
});

test("a suite's time limit cuts a check short", async () => {
  const suite = fileWith(`within: 200ms\n${TWO_ORDERS}`);
  expect((await grade(suite, { options: { heartBtInt: 0 } })).unexercised).toEqual(
    expect.arrayContaining(['one', 'two']),
  );
});

test("the suites bring their own counterparties to a firm's closed venue, on a manual clock", async () => {
  const config = 'clock: manual\nsessions: [{ compId: BROKER, version: FIX.4.4 }]\nclasses: { ABC: {} }';
  const suite = fileWith('suites: [market-maker, multileg, orders]');
  const outcome = await grade(suite, {}, { files: [fileWith(config, 'venue.yaml')] });
  expect(outcome).toEqual({ verdict: 'passed', failures: {}, unexercised: [] });
});

const check = (more: string) => `checks:\n  - { id: a, requirement: r, source: s, ${more} }`;

test.each([
  [check('steps: [advance: 1s]'), /:2: .*could never fail/],
  [check('steps: [expectInStepp]'), /:2: .*Did you mean "expectInStep"/],
  [check('steps: [ask: { MsgType: D }]'), /:2: .*needs a prompt/],
  [check('prompt: p, steps: [ask: { MsgTyp: D }]'), /:2: .*Did you mean MsgType/],
  [check('steps: [expectSent: { party: CLIENT, MsgTyp: D, else: no }]'), /:2: .*Did you mean MsgType/],
  [check('needs: b, steps: [expectInStep]'), /:2: .*no earlier check is called b/],
  [check('requirment: x, steps: [expectInStep]'), /:2: .*Did you mean "requirement"/],
  [
    `suites: [session]\n${check('steps: [expectInStep]').replace('id: a', 'id: gap')}`,
    /:3: .*another check is called gap/,
  ],
  ['suites: [suite.yaml]', /:1: .*leads back/],
  ['suites: [sesion]', /:1: .*Did you mean "session"/],
  ['checks: []', /checks nothing/],
  ['steps: [advance: 1s]', /fix-venue run/],
  [`venue: { clases: {} }\n${check('steps: [expectInStep]')}`, /:1: .*Did you mean "classes"/],
])('a bad suite is refused with its line: %s', (text, message) => {
  expect(() => readSuite(fileWith(text))).toThrow(message);
});

test('bad usage exits 2 before any client is awaited', async () => {
  const folder = scratchFolder();
  const config = fileWith('sessions: [{ compId: BROKER }]', 'venue.yaml');
  const cases: [string[], RegExp][] = [
    [['sesion'], /Did you mean "session"/],
    [['session', '--wait', 'soon'], /Give a duration/],
    [['session', '--html', folder], /it is a folder/],
    [['session', config, '--session', 'BROKR'], /Did you mean "BROKER"/],
  ];
  for (const [args, message] of cases) {
    const outcome = await runCli(['certify', ...args, '--port', '0', '--http-port', '0']);
    expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  }
});

test.each(docBlocks('yaml suite'))('the reference client passes the suite at $place', async ({ text }) => {
  expect(await grade(fileWith(text), {})).toEqual({
    verdict: 'passed',
    failures: {},
    unexercised: expect.anything(),
  });
});

test('every step and watch is documented', () => {
  const page = readFileSync(packagePath('docs', 'certification.md'), 'utf8');
  expect([...Object.keys(OWN_STEPS), ...WATCH_IDS].filter((name) => !page.includes(`\`${name}\``))).toEqual(
    [],
  );
});
