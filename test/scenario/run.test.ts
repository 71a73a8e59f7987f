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
  expect(readFileSync(join(folder, '.schemas', 'scenario.json'), 'utf8')).toMatch(
    /"PartiallyFilled"[^]*"expectBook"/,
  );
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

test('a scenario reads alike in any encoding, and a guess is announced', async () => {
  const cwd = scratchFolder();
  const text = AUCTION.replace('<b>', 'à la carte').replaceAll('\n', '\r\n');
  writeFileSync(join(cwd, 'ansi.yaml'), text, 'latin1');
  writeFileSync(join(cwd, 'wide.yaml'), `\ufeff${text}`, 'utf16le');
  const { stdout, stderr } = await runCli(['run', '.'], { cwd });
  expect(stdout.match(/^ok +An auction à la carte/gm)).toHaveLength(2);
  expect(stderr).toMatch(/^warning: ansi\.yaml: this is not UTF-8.*\n$/);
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
  ['steps:\n  - expect: { party: A, OrdStatus: }', /plan\.yaml:2.*give at least one field a value/],
  ['steps:\n  - expect: { party: A, OrdStatus: FILD }', /plan\.yaml:2.*not a value.*Filled/],
  ['steps:\n  - expect: { party: A, LastPx: abc }', /plan\.yaml:2.*decimal number/],
  ['steps:\n  - expect: { party: A, LastPx: 2,05 }', /plan\.yaml:2.*comma cuts off "05"/],
  ['steps:\n  - expect: { party: A, 35: 8, timeout: 1s }', /plan\.yaml:2.*Did you mean within/],
  ['steps:\n  - expectNone: { party: A, LastPx: { oneOf: [] } }', /plan\.yaml:2.*expected a value/],
  ['steps:\n  - logon: MM1\n  - expectNone: { party: MM11 }', /plan\.yaml:3.*no part.*Did you mean "MM1"/],
  ['steps:\n  - fault: { party: A, kind: drop, delay: 1s }', /plan\.yaml:2.*no use for delay/],
  ['steps:\n  - advance: 5\n  - expct: {}', /plan\.yaml:2.*needs a unit.*\nplan\.yaml:3.*"expect"/],
  [
    'client: BROKR\nvenue: { sessions: [{ compId: BROKER }] }\nsteps: [expect: { party: BROKER, 35: A }]',
    /plan\.yaml:1.*Did you mean "BROKER"/,
  ],
  ['venue: gone.yaml\nsteps: []', /plan\.yaml:1.*gone\.yaml/],
])('%j is a bad file', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

const ORDER = '- order: { party: A, id: a1, side: buy, qty: 5, price: 1.00, series: XYZ 2030-01-18 50 C }';
const failureOf = async (steps: string[], venue = '{ classes: { XYZ: {} } }') =>
  (await runScenario(read(`venue: ${venue}\nsteps:\n${steps.join('\n')}`))).failure?.text;

test.each([
  '11: a1, 39: 0, 44: 1, 38: 5.0',
  'clordid: a1, OrdStatus: NEW, Side(54): Buy, MsgType: ExecutionReport',
  'MaturityDate: 2030-01-18, TransactTime: 20091109-14:30:00',
  'TransactTime: 2009-11-09T14:30:00Z, LastPx: null, OrdStatus: { not: Rejected }',
])('{ %s } describes the acknowledgement', async (fields) => {
  expect(await failureOf([ORDER, `- expect: { party: A, ${fields} }`])).toBeUndefined();
});

test.each([
  [
    'a field that is absent is not "another value"',
    [ORDER, '- expect: { party: A, LastPx: { not: 1 } }'],
    /x LastPx/,
  ],
  [
    'the nearest message is about the same order',
    [
      ORDER,
      ORDER.replace('a1', 'a2').replace('qty: 5', 'qty: 6'),
      '- expect: { party: A, 11: a1, 38: 6, 151: 6 }',
    ],
    /x OrderQty +6 +5/,
  ],
  [
    'a fault took it',
    ['- fault: { party: A, kind: drop }', ORDER, '- expect: { party: A, 39: 0 }'],
    /drop fault hit/,
  ],
  [
    'the party is away',
    ['- disconnect: A', ORDER, '- expect: { party: A, 39: 0 }'],
    /until the party logs on/,
  ],
  [
    'an away quote is for a class that is not listed',
    ['- away: { series: XZY 2030-01-18 50 C, bid: 1, bidSize: 1 }', '- expect: { party: A, 35: A }'],
    /XZY is not listed/,
  ],
])('a failure says why: %s', async (_name, steps, cause) => {
  expect(await failureOf(steps)).toMatch(cause);
});

test("a group's entry may mix names and tags", async () => {
  const leg = (strike: number, side: number) =>
    `{ LegSymbol: XYZ300118C000${strike}000, 623: 1, 624: ${side} }`;
  const fields = `35: AB, 11: m, 54: 1, 55: XYZ, 38: 1, 40: 2, 44: 1, 60: 20091109-14:30:00`;
  const send = `- send: { party: A, ${fields}, 555: [${leg(50, 1)}, ${leg(55, 2)}] }`;
  expect(await failureOf([send, '- expect: { party: A, 11: m, 39: 0 }'])).toBeUndefined();
});

test('a party that the venue hangs up on returns by itself, and gets what it missed', async () => {
  const back = '- expect: { party: A, ClOrdID: a1, PossDupFlag: Y, SendingTime: 20091109-14:30:01 }';
  expect(await failureOf(['- fault: { party: A, kind: disconnect }', ORDER, back])).toBeUndefined();
});

test('with no sessions listed, whom a class appoints hears its auctions', async () => {
  const away = '- away: { series: XYZ 2030-01-18 50 C, ask: 0.95, askSize: 5 }';
  const steps = [away, ORDER, '- expect: { party: MM1, MsgType: QuoteRequest, Price: 0.95 }'];
  expect(await failureOf(steps, '{ classes: { XYZ: { marketMakers: [MM1], hal: true } } }')).toBeUndefined();
});

test('a living market crosses a month without playing all of it', async () => {
  const steps = ['- advance: 30d', ORDER, '- expect: { party: A, 39: 0, TransactTime: 20091209-14:30:00 }'];
  expect(await failureOf(steps, '{ house: living }')).toBeUndefined();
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
