import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { DEFAULT_CLASS_RULES } from '../../src/engine/class-rules';
import { DEFAULT_HOUSE } from '../../src/markets/house-settings';
import { nearest } from '../../src/nearest';
import { checkShape } from '../../src/venue/config/check-shape';
import { configSchema } from '../../src/venue/config/config-schema';
import { loadSettings } from '../../src/venue/config/load-settings';
import { readConfig } from '../../src/venue/config/read-config';
import { settingsFrom } from '../../src/venue/config/settings-from';
import { instant } from '../../src/venue/config/time-schemas';
import { choice, count, duration, flag, price } from '../../src/venue/config/value-schemas';
import { parseYaml } from '../../src/venue/config/yaml-document';
import { folder, load, pem, refusal, write } from './files';

const root = join(__dirname, '../..');
const yaml = (text, flags?) => load({ 'v.yaml': text }, flags);

describe('values', () => {
  const origin = choice(['broker-dealer', 'customer']);
  const schemas = { duration, price, flag, count, origin, instant };

  test.each([
    ['duration', '1500ms', 1500],
    ['duration', '1.001s', 1001],
    ['duration', '1m 30 S', 90_000],
    ['duration', 0, 0],
    ['price', 1.15, 1_150_000],
    ['price', '-0.000001', -1],
    ['flag', 'Y', true],
    ['flag', 'off', false],
    ['count', '007', 7],
    ['origin', 'Broker_Dealer', 'broker-dealer'],
    ['instant', '2009-11-09 14:30 UTC', Date.UTC(2009, 10, 9, 14, 30)],
    ['instant', '2009-11-09T08:30:00-06:00', Date.UTC(2009, 10, 9, 14, 30)],
    ['instant', new Date(5000), 5000],
  ])('%s reads %p', (kind, written, value) => expect(checkShape(schemas[kind], written)).toBe(value));

  test.each([
    ['duration', 5, 'needs a unit: write 5ms or 5s'],
    ['duration', '0.5ms', 'whole number of milliseconds'],
    ['duration', '-1s', 'expected a duration'],
    ['price', '1,05', 'has a comma'],
    ['price', 0.1 + 0.2, 'more than 6 decimals'],
    ['count', 1.5, 'whole number'],
    ['origin', 'costumer', 'Did you mean "customer"?'],
    ['instant', '2030-02-30', 'a date and time'],
    ['instant', '01/02/2030', 'a date and time'],
  ])('%s refuses %p', (kind, written, message) =>
    expect(refusal(() => checkShape(schemas[kind], written))).toContain(message),
  );

  test('only a close word is suggested', () => {
    expect(nearest('comp_ID', ['clock', 'compId'])).toBe('compId');
    expect(nearest('sesions', ['seed', 'sessions'])).toBe('sessions');
    expect(nearest('banana', ['seed', 'sessions'])).toBeUndefined();
  });
});

describe('what is left out stays open', () => {
  test('an empty file, which may be a failed export, gets a warning', () =>
    expect(yaml('')).toEqual({
      ...loadSettings([]),
      warnings: ['v.yaml: this file is empty, so it sets nothing.'],
    }));

  test('so does a CompID that only looks like ASCII', () =>
    expect(yaml('compId: ＶＥＮＵＥ').warnings).toEqual([expect.stringContaining('beyond ASCII')]));

  test.each(['# nothing yet\n', '---\n', 'sessions:\nclasses:\nlisten:\n'])(
    '%p is the open venue',
    (text) => {
      expect(yaml(text)).toEqual(loadSettings([]));
      expect(yaml(text)).toMatchObject({
        host: '127.0.0.1',
        listeners: [{ port: 9878, tls: null }],
        httpPort: 9879,
        dataFolder: null,
        sessions: [{ compId: '*', venueCompId: '*', version: null, party: { origin: 'customer' } }],
        market: { classes: {}, openClass: DEFAULT_CLASS_RULES },
        house: DEFAULT_HOUSE,
      });
    },
  );

  test('a CompID that is given must be the target', () =>
    expect(yaml('compId: CBOE').sessions).toMatchObject([{ compId: '*', venueCompId: 'CBOE' }]));

  test('classes close the market and send the house away', () => {
    const { market, house } = yaml('classes:\n  XYZ:\n  constructor: {}');
    expect(market).toEqual({
      classes: { XYZ: DEFAULT_CLASS_RULES, constructor: DEFAULT_CLASS_RULES },
      openClass: null,
    });
    expect(house).toBeNull();
  });

  test('"*" gives the rules of the other classes', () =>
    expect(yaml('classes: { "*": { ticks: penny } }').market).toMatchObject({
      classes: {},
      openClass: { ticks: 'penny' },
    }));

  test.each(['hal:\n    coa:', 'hal: {}\n    coa: {}', 'hal: true\n    coa: yes'])(
    '%p turns the auctions on',
    (keys) =>
      expect(yaml(`classes:\n  XYZ:\n    ${keys}`).market.classes.XYZ).toMatchObject({
        hal: { exposureMs: 1000, allocationMs: 1000 },
        coa: { intervalMs: 1000, netTick: 10_000, maxTicksAway: null },
      }),
  );

  test('the library takes free ports unless told', () => {
    expect(settingsFrom({}, { freePorts: true })).toMatchObject({ listeners: [{ port: 0 }], httpPort: 0 });
    expect(settingsFrom({ listen: { fix: 7000 } }, { freePorts: true }).listeners[0].port).toBe(7000);
  });
});

describe('keys', () => {
  test('a session', () => {
    const [session] = yaml(`
sessions:
  - compId: 007
    version: 4.0
    password: 1.10
    username: Zoë
    origin: Market Maker
    firm: BRK
    cancelOnDisconnect: yes
    maxLatency: false
    timestampDecimals: 6
    schedule: { start: 8:30, end: 15:00:01, weekdays: [mon, Friday], timeZone: America/Chicago }
    validation: { allowUnknownFields: true }`).sessions;
    expect(session).toMatchObject({
      compId: '007',
      venueCompId: 'VENUE',
      version: 'FIX.4.0',
      password: '1.10',
      username: 'Zo\xc3\xab',
      maxLatencyMs: null,
      timestampDecimals: 6,
      schedule: { startSecond: 30_600, endSecond: 54_001, weekdays: [1, 5], timeZone: 'America/Chicago' },
      validation: { allowUnknownFields: true, useDictionary: true },
      party: { origin: 'market-maker', firm: 'BRK', cancelOnDisconnect: true },
    });
  });

  test('a class', () => {
    const { classes } = yaml(`
classes:
  XYZ: &shared
    series: XYZ 2030-01-18 50 C
    algorithm: uma
    umaParity: 0.29
    crossPercent: 20%
    cob: { netTick: 0.05, viaPar: [market-maker], nSecondGroup: 2s }
    coa: { interval: 1.5s, minSize: 5, types: [spread, stock_option] }
  ABC: { <<: *shared, series: [ABC300118P00025000], coa: false }`).market;
    expect(classes.XYZ).toMatchObject({
      series: [{ key: 'XYZ 2030-01-18 50 C' }],
      umaParityPercent: 29,
      crossPercent: 20,
      cob: { netTick: 50_000, viaPar: ['market-maker'], nSecondGroupMs: 2000 },
      coa: { intervalMs: 1500, minSize: 5, types: ['spread', 'stock-option'] },
    });
    expect(classes.ABC).toMatchObject({
      algorithm: 'uma',
      series: [{ key: 'ABC 2030-01-18 25 P' }],
      coa: null,
    });
  });

  test('the house', () => {
    expect(yaml('house: false').house).toBeNull();
    expect(yaml('house: living').house).toMatchObject({
      respondAfterMs: 100,
      walkIntervalMs: 1000,
      ordersPerSecond: 2,
      symbols: ['XYZ'],
    });
    expect(yaml('house: { stocks: { ABC: 12.5 }, walk: 2s, volatility: 0.3 }').house).toMatchObject({
      stockPrices: { ABC: 12_500_000 },
      walkIntervalMs: 2000,
      volatilityPercent: 30,
      respondAfterMs: null,
      symbols: ['ABC'],
    });
  });

  test('flags beat files', () => {
    const flags = {
      port: 0,
      httpPort: 0,
      host: '::1',
      data: folder,
      clock: 'real',
      seed: 0,
      log: 'text',
      fsync: false,
      token: 'b',
    };
    const text =
      'listen: { fix: 1, http: 2, host: h, token: a }\ndata: d\nclock: manual\nseed: 5\nlog: json\nfsync: true';
    expect(yaml(text)).toMatchObject({
      listeners: [{ port: 1 }],
      httpPort: 2,
      host: 'h',
      httpToken: 'a',
      clock: 'manual',
      seed: 5,
      log: 'json',
      fsync: true,
    });
    expect(yaml(text, flags)).toMatchObject({
      listeners: [{ port: 0 }],
      httpPort: 0,
      host: '::1',
      httpToken: 'b',
      dataFolder: folder,
      clock: 'real',
      seed: 0,
      log: 'text',
      fsync: false,
    });
  });

  test("paths start from their own file's folder", () => {
    write('a/server.crt', pem('CERTIFICATE'));
    write('a/server.key', pem('PRIVATE KEY'));
    const files = [
      write('a/tls.yaml', 'listen: { tls: { cert: server.crt, key: server.key } }'),
      write('b/data.yaml', 'data: kept'),
    ];
    const settings = loadSettings(files);
    expect(settings.listeners[0].tls).toMatchObject({
      identity: { cert: pem('CERTIFICATE'), key: pem('PRIVATE KEY') },
      ca: null,
    });
    expect(settings.dataFolder).toBe(join(folder, 'b/kept'));
    expect(settingsFrom(readConfig(files))).toEqual(settings);
  });

  test('each has a description for editors, and a place in the manual', () => {
    const manual = readFileSync(join(root, 'docs/configuration.md'), 'utf8');
    const keys: [string, any][] = [];
    JSON.stringify(z.toJSONSchema(configSchema(), { io: 'input' }), (name, value) => {
      if (name === 'properties') keys.push(...Object.entries(value));
      return value;
    });
    expect(keys.length).toBeGreaterThan(90);
    expect(keys.filter(([, schema]) => !schema.description).map(([key]) => key)).toEqual([]);
    expect(keys.map(([key]) => key).filter((key) => !manual.includes(`${key}\``))).toEqual([]);
  });

  test.each(readdirSync(join(root, 'sessions')))('sessions/%s can be served', (name) => {
    const { sessions, warnings } = loadSettings([join(root, 'sessions', name)]);
    if (name.endsWith('.yaml')) expect(warnings).toEqual([]);
    else expect(sessions).toMatchObject([{ compId: 'BROKER', venueCompId: 'VENUE', version: 'FIX.4.4' }]);
  });
});

describe('a bad file gets its line, the fault and the cure', () => {
  test.each([
    ['seed: 1\nsesions: []', 'v.yaml:2: sesions: unknown key "sesions". Did you mean "sessions"?'],
    [
      'classes:\n  XYZ:\n    hal:\n      exposur: 1s',
      'v.yaml:4: classes.XYZ.hal.exposur: unknown key "exposur". Did you mean "exposure"?',
    ],
    ['algorithm: uma', 'It belongs under classes.*.'],
    ['listen:\n  clock: manual', 'It belongs at the top level.'],
    ['listen: { banana: 1 }', 'The keys here are host, fix, http, token and tls.'],
    ['listen: { fix:9000 }', 'write a colon and a space after the key: "fix: ..."'],
    ['listen: { fix: 70000 }', 'listen.fix: expected a whole number from 0 to 65535, not 70000.'],
    ['listen: { fix: 5000, http: 5000 }', 'cannot share port 5000'],
    ['listen: { host: "localhost:80" }', 'without a port'],
    ['listen:\n  tls: { cert: none.crt, key: none.key }', 'v.yaml:2: listen.tls.cert: there is no file'],
    ['sessions:\n  - version: FIX.4.4', 'v.yaml:2: sessions[0].compId: this is missing.'],
    ['sessions:\n  - { compId: A, version: FIX.4.5 }', 'FIX.5.0SP2, not "FIX.4.5"'],
    ['sessions:\n  - compId: A\n  - compId: A', 'v.yaml:3: sessions[1]: the session "A" is given twice.'],
    [
      'sessions:\n  - compId: BROKER\n  - compId: R\n    dropCopy: [BORKER]',
      'v.yaml:4: sessions[1].dropCopy[0]: "BORKER" is not a session that trades. Did you mean "BROKER"?',
    ],
    [
      'sessions:\n  - { compId: A, schedule: { start: 1:00, end: 2:00, startDay: mon } }',
      'needs both startDay and endDay',
    ],
    [
      'sessions: [{ compId: A }]\nclasses:\n  XYZ:\n    dpm: A',
      'v.yaml:4: classes.XYZ.dpm: "A" is not a market-maker session.',
    ],
    [
      'classes:\n  XYZ:\n    series:\n      - ABC 2030-01-18 50 C',
      'v.yaml:4: classes.XYZ.series[0]: "ABC 2030-01-18 50 C" is not of the class "XYZ".',
    ],
    ['classes:\n  XYZ:\n    hal:\n      exposure: 2s', 'v.yaml:4: classes.XYZ.hal.exposure: Rule 6.14'],
    [
      'classes:\n  XYZ:\n    hybrid3: true\n    pennyImprovement: true',
      'v.yaml:4: classes.XYZ.pennyImprovement: Rule 6.13B',
    ],
    ['classes: { XYZ: { coa: { interval: 1000 } } }', 'coa.interval: 1000 needs a unit'],
    ['classes: { XYZ: { cob: { netTick: 0 } } }', 'cob.netTick: expected a price above 0'],
    ['classes: { XYZ: { cob: { netTick: 0,05 } } }', 'Write numbers without commas'],
    ['classes: [XYZ]', 'a key for each symbol, such as XYZ: {}'],
    ['classes: { __proto__: {} }', 'cannot be a symbol'],
    [
      'classes: { XYZ: {} }\nhouse: { stocks: { XZY: 5 } }',
      'v.yaml:2: house.stocks.XZY: "XZY" is not a class. Did you mean "XYZ"?',
    ],
    ['house: lively', 'expected true, false, living or its keys'],
    ['just words', 'v.yaml:1: expected keys with values (key: value), not "just words".'],
    ['```yaml\nseed: 1\n```', 'v.yaml:1: this is a Markdown code fence.'],
    ['// ours\n{ "seed": 1 }', 'v.yaml:1: // does not start a comment'],
    ['seed: 1\nseed: 2', 'v.yaml:2: the key "seed" is given twice.'],
    ['listen:\n\tfix: 1', 'v.yaml:2: this line is indented with a tab.'],
    ['seed: 1\n---\nseed: 2', 'v.yaml:2: a second YAML document'],
    ['seed: 1\ncompId: “A”', 'v.yaml:2: these are curly quotes'],
    ['listen:\n\u00a0\u00a0fix: 1', 'v.yaml:2: there is a non-breaking'],
    ['sessions:\n  - compId: *', 'v.yaml:2: a value that starts with *'],
    ['data: "C:\\data"', 'Use single quotes'],
    ['seed: 1\nlisten: { fix: 1', 'v.yaml:2: this is not valid YAML'],
    ['"\\e[2Jx": 1', 'unknown key "\\u001b[2Jx"'],
    [Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 8, 8]), 'binary data'],
  ])('%p', (text, message) => expect(refusal(() => yaml(text))).toContain(message));

  test('a broken JSON file is not called YAML', () => {
    expect(refusal(() => load({ 'client.json': '{\n"application": { "type": "initiator" }' }))).toMatch(
      /^client\.json:2: this is not valid JSON/,
    );
  });

  test('a file that is missing, or a folder', () => {
    expect(refusal(() => loadSettings([join(folder, 'none.yaml')]))).toContain(
      'none.yaml: there is no such file',
    );
    expect(refusal(() => loadSettings([folder]))).toContain('this is a folder');
  });

  test.each([
    '@hunter2',
    '*hunter2',
    '!hunter2',
    '>hunter2',
    '"hunter2',
    '"\\Uhunter2"',
    '[hunter2]',
    'a: hunter2',
    '"a\\nhunter2"',
    '"a" hunter2',
    '|\n      a\n      hunter2',
  ])('the password %p is never shown', (password) =>
    expect(refusal(() => yaml(`sessions:\n  - compId: A\n    password: ${password}\n`))).not.toContain(
      'hunter2',
    ),
  );

  test.each(['password:hunter2', 'password=hunter2', 'password: a,hunter2', 'pasword: hunter2'])(
    'nor is it in { %s }',
    (keys) => expect(refusal(() => yaml(`sessions: [{ compId: A, ${keys} }]`))).not.toContain('hunter2'),
  );
});

describe('limits', () => {
  const chain = (levels, link) =>
    [
      'a0: &a0 x',
      ...Array.from({ length: levels }, (_, n) => `a${n + 1}: &a${n + 1} ${link(`*a${n}`)}`),
    ].join('\n');

  test('size', () => expect(refusal(() => yaml('#'.repeat(5 * 2 ** 20 + 1)))).toContain('limit of 5 MB'));
  test('nesting', () => expect(refusal(() => yaml('['.repeat(100_000)))).toContain('limited to 64 levels'));
  test('nesting through aliases', () =>
    expect(refusal(() => yaml(chain(100, (alias) => `[${alias}]`)))).toContain('limited to 64 levels'));
  test('aliases', () =>
    expect(refusal(() => yaml(chain(20, (alias) => `[${Array(9).fill(alias).join(', ')}]`)))).toContain(
      'aliases may repeat at most',
    ));
  test('an alias inside its own anchor', () =>
    expect(refusal(() => yaml('a: &a [*a]'))).toContain('no earlier anchor'));

  test('a great many mistakes', () => {
    const sessions = Array(200_000).fill(1);
    expect(refusal(() => settingsFrom({ sessions }))).toMatch(/^sessions\[0\]: expected keys/);
    expect(refusal(() => settingsFrom({ sessions: sessions.slice(0, 50) })).split('\n')).toHaveLength(11);
  });

  test('__proto__ is only a name', () => {
    const { value } = parseYaml('__proto__: { polluted: 1 }', 'v.yaml');
    expect(Object.keys(value as object)).toEqual(['__proto__']);
    expect(refusal(() => settingsFrom(value as object))).toContain('unknown key "__proto__"');
  });
});
