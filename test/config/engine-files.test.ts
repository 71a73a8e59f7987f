import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { decodeText } from '../../src/text-file';
import { UserError } from '../../src/user-error';
import { combineSources } from '../../src/venue/config/combine-sources';
import { loadSettings } from '../../src/venue/config/load-settings';
import { fileSource, readConfig } from '../../src/venue/config/read-config';
import { settingsFrom } from '../../src/venue/config/settings-from';
import { testVenue } from '../support/venues';
import { folder, load, pem, refusal, write } from './files';

const root = join(__dirname, '../..');
const lines = (keys) => keys.split(' ').join('\n');
const ACCEPTOR =
  '[DEFAULT]\nConnectionType=acceptor\nSocketAcceptPort=5001\nSenderCompID=EXCH\n[SESSION]\nBeginString=FIX.4.4\nTargetCompID=CLIENT\n';
const INITIATOR =
  '[DEFAULT]\nConnectionType=initiator\nSocketConnectPort=5001\nSenderCompID=CLIENT\n[SESSION]\nBeginString=FIX.4.4\nTargetCompID=EXCH\n';
const acceptor = (keys, flags?) => load({ 'a.cfg': ACCEPTOR + lines(keys) }, flags);
const initiator = (keys) => load({ 'i.cfg': INITIATOR + lines(keys) });
const dictionaryXml = (tag) => `<fix major="4" minor="4"><header/><trailer/><messages/><components/>
  <fields><field number="${tag}" name="Extra" type="STRING"/></fields></fix>`;

describe('a QuickFIX acceptor', () => {
  test('sets up its sessions', () =>
    expect(acceptor('')).toMatchObject({
      compId: 'EXCH',
      listeners: [{ port: 5001 }],
      sessions: [{ compId: 'CLIENT', venueCompId: 'EXCH', version: 'FIX.4.4', port: null }],
      warnings: [],
    }));

  test.each([
    [
      'ResetOnLogon=Y ResetOnLogout=y ResetOnDisconnect=true',
      { resetOnLogon: true, resetOnLogout: true, resetOnDisconnect: true },
    ],
    ['CheckLatency=N MaxLatency=5', { maxLatencyMs: null }],
    ['MaxLatency=5 LogoutTimeout=7', { maxLatencyMs: 5000, logoutTimeoutMs: 7000 }],
    ['TimestampPrecision=6', { timestampDecimals: 6 }],
    ['TimeStampPrecision=NANOS', { timestampDecimals: 9 }],
    ['MillisecondsInTimeStamp=N', { timestampDecimals: 0 }],
    [
      'PersistMessages=N CheckCompID=N Application=echo',
      { persistMessages: false, checkCompId: false, application: 'echo' },
    ],
    ['Username=u Password=#a;b#c', { username: 'u', password: '#a;b#c' }],
    [
      'BeginString2= SenderSubID=V TargetSubID=C TargetLocationID=*',
      { venueSubId: 'V', subId: 'C', locationId: null },
    ],
    [
      'UseDataDictionary=N ValidateFieldsOutOfOrder=N AllowUnknownMsgFields=Y',
      { validation: { useDictionary: false, fieldsOutOfOrder: false, allowUnknownFields: true } },
    ],
    [
      'StartTime=08:00:00 EndTime=17:00:00 StartDay=su EndDay=Friday',
      { schedule: { startSecond: 28_800, endSecond: 61_200, startDay: 0, endDay: 5, timeZone: 'UTC' } },
    ],
    [
      'StartTime=08:00:00\tAsia/Tokyo EndTime=17:00:00\tAsia/Tokyo Weekdays=Mon,Tue',
      { schedule: { weekdays: [1, 2], timeZone: 'Asia/Tokyo' } },
    ],
    ['NonStopSession=Y', { schedule: null }],
  ])('honours %s', (keys, expected) =>
    expect(acceptor(keys)).toMatchObject({ sessions: [expected], warnings: [] }),
  );

  test('knows the Windows name of a time zone', () => {
    const text = `${ACCEPTOR}StartTime=08:00:00\nEndTime=17:00:00\nTimeZone=Central Standard Time`;
    expect(load({ 'a.cfg': text }).sessions[0].schedule?.timeZone).toBe('America/Chicago');
  });

  test.each(['9', 'FIX.5.0SP2'])('reads DefaultApplVerID=%s', (id) =>
    expect(
      load({ 'a.cfg': ACCEPTOR.replace('FIX.4.4', `FIXT.1.1\nDefaultApplVerID=${id}`) }).sessions[0].version,
    ).toBe('FIX.5.0SP2'),
  );

  test('takes any client with a template or dynamic sessions', () => {
    const any = { compId: '*', venueCompId: 'EXCH', version: null };
    expect(acceptor('[SESSION] AcceptorTemplate=Y BeginString=* TargetCompID=*').sessions[1]).toMatchObject(
      any,
    );
    expect(acceptor('[DEFAULT] DynamicSessions=Y').sessions[1]).toMatchObject(any);
  });

  test('listens on several ports, and a flag opens the main one to all', () => {
    const second = '[SESSION] BeginString=FIX.4.2 TargetCompID=OTHER SocketAcceptPort=5002';
    expect(acceptor(second)).toMatchObject({
      listeners: [{ port: 5001 }, { port: 5002 }],
      sessions: [{ port: 5001 }, { port: 5002 }],
    });
    expect(acceptor(second, { port: 0 })).toMatchObject({
      listeners: [{ port: 0 }, { port: 5002 }],
      sessions: [{ port: null }, { port: null }],
    });
    expect(acceptor(second, { port: 5002 }).listeners).toHaveLength(1);
  });

  test('warns once of each ignored key and each missing dictionary', () => {
    const each = 'FileStorePath=s DataDictionary=none.xml JdbcPassword=hunter2';
    expect(
      acceptor(`${each} ResetOnLogin=Y [SESSION] BeginString=FIX.4.2 TargetCompID=B ${each}`).warnings,
    ).toEqual([
      'a.cfg:9: DataDictionary: there is no file none.xml, so the venue uses its own dictionary.',
      'a.cfg:8: FileStorePath is ignored. To survive a restart, use --data DIR.',
      'a.cfg:10: JdbcPassword is ignored.',
      'a.cfg:11: ResetOnLogin is ignored. Did you mean "ResetOnLogon"?',
    ]);
  });

  test('finds a dictionary beside the file, by a Windows path too', () => {
    const path = write('spec/own.xml', dictionaryXml(58));
    expect(acceptor('DataDictionary=.\\spec\\own.xml').sessions[0].validation.dictionaryPath).toBe(path);
  });

  test('gives each session the dictionary of its own kind', () => {
    const [old, app, sp1, fixt] = ['old', 'app', 'sp1', 'fixt'].map((name) =>
      write(`${name}.xml`, dictionaryXml(58)),
    );
    const { sessions, warnings } = acceptor(
      '[SESSION] TargetCompID=B BeginString=FIXT.1.1 DefaultApplVerID=9 ' +
        '[SESSION] TargetCompID=C BeginString=FIXT.1.1 DefaultApplVerID=8 ' +
        '[SESSION] TargetCompID=D BeginString=FIXT.1.1 DefaultApplVerID=FIX.4.2 ' +
        '[DEFAULT] DataDictionary=old.xml AppDataDictionary=app.xml AppDataDictionary.FIX.5.0SP1=sp1.xml TransportDataDictionary=fixt.xml',
    );
    expect(
      sessions.map(({ version, validation }) => [
        version,
        validation.dictionaryPath,
        validation.transportDictionaryPath,
      ]),
    ).toEqual([
      ['FIX.4.4', old, null],
      ['FIX.5.0SP2', app, fixt],
      ['FIX.5.0SP1', sp1, fixt],
      ['FIX.4.2', app, fixt],
    ]);
    expect(warnings).toEqual([]);
  });

  test('warns of a password beyond ASCII, without showing it', () =>
    expect(acceptor('Password=sésame').warnings).toEqual([
      'a.cfg:5: sessions[0].password: the password has characters beyond ASCII, so a client must send exactly these, in UTF-8.',
    ]));

  test('keeps whole seconds before FIX 4.2, as QuickFIX does', () =>
    expect(
      acceptor('[SESSION] TargetCompID=B BeginString=FIX.4.1 [DEFAULT] TimestampPrecision=6').sessions,
    ).toMatchObject([{ timestampDecimals: 6 }, { timestampDecimals: null }]));

  test("reads Java's offsets, the day's end, and a comment straight after a time", () =>
    expect(
      acceptor('StartTime=08:00:00#open EndTime=24:00:00 TimeZone=GMT-05:00 Weekdays=Mon,Tue#only')
        .sessions[0].schedule,
    ).toMatchObject({ startSecond: 8 * 3600, endSecond: 0, timeZone: 'Etc/GMT+5', weekdays: [1, 2] }));

  test('fills in variables from the environment, and needs only those that it uses', () => {
    Object.assign(process.env, { DESK_NAME: 'ANN', DESK_PORT: '6001' });
    expect(
      acceptor(
        'SocketAcceptPort=${desk.port} TargetSubID=X-${DESK_NAME} MaxLatency=${NOT_SET:5} Password=a${NOT_SET} FileLogPath=${NOT_SET} DataDictionary=${NOT_SET}/d.xml',
      ),
    ).toMatchObject({
      listeners: [{ port: 6001 }],
      sessions: [{ subId: 'X-ANN', maxLatencyMs: 5000, password: 'a${NOT_SET}' }],
      warnings: [expect.stringContaining('no file ${NOT_SET}/d.xml'), expect.stringContaining('FileLogPath')],
    });
  });

  test('serves TLS from PEM files, and says what a key store needs', () => {
    write('s.crt', pem('CERTIFICATE'));
    write('s.key', pem('PRIVATE KEY'));
    const { tls } = acceptor('SocketCertificateFile=s.crt SocketPrivateKeyFile=s.key SocketCAFile=s.crt')
      .listeners[0];
    expect(tls).toMatchObject({
      identity: { key: pem('PRIVATE KEY') },
      ca: pem('CERTIFICATE'),
      requireClientCertificate: true,
    });
    expect(
      acceptor('ServerCertificateFile=s.crt ServerCertificateKeyFile=s.key').listeners[0].tls
        ?.requireClientCertificate,
    ).toBe(false);
    expect(acceptor('SocketUseSSL=Y SocketKeyStore=s.jks').warnings.at(-1)).toContain('reads no JKS');
  });

  test.each([
    ['ResetOnLogon=maybe', 'a.cfg:8: ResetOnLogon: expected true or false, not "maybe".'],
    ['SocketAcceptPort=70000', 'a.cfg:8: SocketAcceptPort: expected a whole number from 0 to 65535'],
    ['SenderCompID=${NOT_SET}', 'a.cfg:8: SenderCompID: the variable NOT_SET is not set.'],
    ['StartTime=25:00:00 EndTime=01:00:00', 'a.cfg:8: StartTime: expected a time of day'],
    ['StartTime=01:00:00', 'a.cfg:8: StartTime needs EndTime too.'],
    ['StartTime=01:00:00 EndTime=02:00:00 TimeZone=Mars/Olympus', 'a.cfg:10: TimeZone: expected a time zone'],
    ['[SESSION] BeginString=FIX.4.2', 'a.cfg:8: this session has no TargetCompID.'],
    [
      '[SESSION] BeginString=FIX.4.4 TargetCompID=CLIENT',
      'a.cfg:8: sessions[1]: the session "CLIENT" is given twice.',
    ],
    ['[SESION]', 'a.cfg:8: unknown section [SESION]. Did you mean [SESSION]?'],
    ['hunter2', 'a.cfg:8: expected Key=Value, [DEFAULT], [SESSION] or a comment that starts with #.'],
  ])('refuses %s', (keys, message) => expect(refusal(() => acceptor(keys))).toContain(message));
});

describe("a QuickFIX initiator's file", () => {
  test('is mirrored', () =>
    expect(
      initiator('SenderSubID=DESK TargetSubID=TEST ResetOnLogout=Y SocketConnectHost=localhost'),
    ).toMatchObject({
      compId: 'EXCH',
      listeners: [{ port: 5001 }],
      sessions: [
        {
          compId: 'CLIENT',
          venueCompId: 'EXCH',
          subId: 'DESK',
          venueSubId: 'TEST',
          checkSubIds: false,
          resetOnLogout: true,
        },
      ],
      warnings: [],
    }));

  test('does not loosen the venue, ask for a password or move it off loopback', () =>
    expect(
      initiator('UseDataDictionary=N PersistMessages=N Password=p SocketConnectHost=fix.example.com'),
    ).toMatchObject({
      host: '127.0.0.1',
      sessions: [{ password: null, persistMessages: true, validation: { useDictionary: true } }],
      warnings: [
        "i.cfg: ignored, as settings of the client's own: UseDataDictionary, PersistMessages, Password, SocketConnectHost.",
      ],
    }));

  test('lends its dictionary only when that has private tags', () => {
    write('stock.xml', dictionaryXml(58));
    const custom = write('custom.xml', dictionaryXml(5001));
    expect(initiator('DataDictionary=stock.xml').sessions[0].validation.dictionaryPath).toBeNull();
    expect(initiator('DataDictionary=custom.xml').sessions[0].validation.dictionaryPath).toBe(custom);
  });

  test('says what TLS needs, until another file gives it', () => {
    const client = `${INITIATOR}SocketUseSSL=Y`;
    expect(load({ 'i.cfg': client }).warnings).toEqual([expect.stringContaining('listen: { tls:')]);
    write('s.pem', pem('CERTIFICATE'));
    const both = load({ 'i.cfg': client, 'tls.yaml': 'listen: { tls: { cert: s.pem, key: s.pem } }' });
    expect(both).toMatchObject({
      listeners: [{ port: 5001, tls: { identity: { cert: pem('CERTIFICATE') } } }],
      warnings: [],
    });
  });

  test('that lists a session once for each day is let in on all of them', () => {
    const again = '[SESSION] BeginString=FIX.4.4 TargetCompID=EXCH SocketConnectPort=5002';
    expect(
      initiator(
        `StartDay=mo EndDay=tu ${again} StartDay=tu EndDay=we [DEFAULT] StartTime=22:25:00 EndTime=22:00:00`,
      ),
    ).toMatchObject({
      sessions: [{ schedule: null }],
      warnings: [
        expect.stringMatching(/^i.cfg:10: .* i.cfg:5 again.*port/),
        expect.stringContaining('open at all times'),
      ],
    });
  });

  test('may connect to the usual HTTP port', () =>
    expect(load({ 'i.cfg': INITIATOR.replace('5001', '9879') })).toMatchObject({
      listeners: [{ port: 9879 }],
      httpPort: 0,
    }));
});

describe('a jspurefix session description', () => {
  const samplePath = (name) => join(root, 'node_modules/jspurefix/data/session', name);
  const sample = (name) => loadSettings([samplePath(name)]);

  test.each(['test-initiator.json', 'test-acceptor.json'])(
    '%s gives the same session from either end',
    (name) => {
      const settings = sample(name);
      expect(settings).toMatchObject({
        listeners: [{ port: 2344 }],
        sessions: [
          {
            compId: 'init-comp',
            venueCompId: 'accept-comp',
            version: 'FIX.4.4',
            password: null,
            resetOnLogon: true,
          },
        ],
      });
      expect(JSON.stringify(settings)).not.toContain('pwd-');
    },
  );

  test("an acceptor's sub IDs are sent, and not asked of its client", async () => {
    const venue = await testVenue({ ...readConfig([samplePath('test-acceptor.json')]), listen: { fix: 0 } });
    const client = await venue.connect({ compId: 'init-comp', venueCompId: 'accept-comp' });
    expect(client.received[0]).toMatchObject({ 35: 'A', 57: 'fix' });
  });

  test('a BeginString that the venue would refuse is named at the start', () =>
    expect(sample('test-qf50sp2-initiator.json').warnings[0]).toMatch(
      /8=FIX.5.0SP2.*FIXT.1.1, and Logon.DefaultApplVerID to 9/,
    ));

  test('FIXML is refused', () =>
    expect(refusal(() => sample('test-http-acceptor.json'))).toContain('not FIXML'));

  test('TLS files are found from a folder above', () => {
    write('certs/s.pem', pem('CERTIFICATE'));
    const tls = { key: 'certs/s.pem', cert: 'certs/s.pem', ca: ['certs/s.pem'], requestCert: true };
    const description = {
      application: { type: 'acceptor', tcp: { port: 1, tls } },
      SenderCompId: 'V',
      TargetCompID: 'C',
    };
    expect(load({ 'data/session/a.json': JSON.stringify(description) }).listeners[0].tls).toMatchObject({
      requireClientCertificate: true,
    });
  });
});

describe('several files', () => {
  const own =
    'listen: { fix: 6000 }\nsessions:\n  - { compId: CLIENT, origin: market-maker }\n  - { compId: RISK, dropCopy: CLIENT }\nclasses:\n  XYZ: { dpm: CLIENT }';

  test('a YAML file adds to a QuickFIX one, in either order', () => {
    const settings = load({ 'v.yaml': own, 'i.cfg': INITIATOR });
    expect(settings).toEqual(load({ 'i.cfg': INITIATOR, 'v.yaml': own }));
    expect(settings).toMatchObject({
      listeners: [{ port: 6000 }],
      sessions: [
        { compId: 'CLIENT', version: 'FIX.4.4', party: { origin: 'market-maker' } },
        { compId: 'RISK', venueCompId: 'EXCH' },
      ],
    });
  });

  test('keys combine, and a fault is placed in the file that has it', () => {
    const base = 'classes:\n  XYZ:\n    pennyImprovement: true';
    expect(
      load({ '1.yaml': base, '2.yaml': 'classes: { XYZ: { algorithm: uma } }' }).market.classes.XYZ,
    ).toMatchObject({ pennyImprovement: true, algorithm: 'uma' });
    expect(refusal(() => load({ '1.yaml': base, '2.yaml': 'classes: { XYZ: { sal: true } }' }))).toMatch(
      /^1\.yaml:3: /,
    );
  });

  test('a kind is told by content', () => {
    expect(load({ 'settings.txt': ACCEPTOR }).compId).toBe('EXCH');
    expect(load({ 'venue.cfg': 'compId: A' }).compId).toBe('A');
    expect(load({ 'venue.json': '{\n\t"compId": "A",\n\t"classes": {"XYZ": {}}\n}' }).compId).toBe('A');
  });

  const conformance = join(root, '../shared/conformance/acceptor.cfg');
  (existsSync(conformance) ? test : test.skip)("QuickFIX's acceptance settings load", () =>
    expect(loadSettings([conformance])).toMatchObject({
      compId: 'ISLD',
      warnings: [],
      sessions: { length: 9 },
    }),
  );
});

describe('files as people save them', () => {
  const sample = (name) => readFileSync(join(root, 'sessions', name), 'utf8');
  const names = ['small-firm.yaml', 'quickfix-initiator.cfg', 'jspurefix-initiator.json'];
  const encodings = {
    'a byte-order mark': (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  };

  test.each(Object.keys(encodings))('with %s', (encoding) => {
    for (const name of names)
      expect(load({ [name]: encodings[encoding](sample(name)) })).toEqual(load({ [name]: sample(name) }));
  });

  test('in Windows-1252', () => expect(decodeText(Buffer.from([0x80, 0xe9, 0x93]))).toBe('€é“'));

  test('with other case, spaces, quotes and comments', () => {
    const untidy =
      '; ours\n [ session ] # one\nbeginstring = fix.4.4\n\tTARGETCOMPID="CLIENT" ; them\n[default]\nsendercompid = EXCH  # us\nSocketAcceptPort=5001#port';
    expect(load({ 'a.cfg': untidy })).toEqual(acceptor(''));
  });

  test('any bytes give settings or a clear error', () => {
    const marks = [
      '\n',
      ' ',
      '\t',
      ':',
      '=',
      '[',
      ']',
      '{',
      '}',
      ',',
      '"',
      '#',
      '*a',
      '&a ',
      '- ',
      '? ',
      '!',
      '|',
      '<<: ',
      'null',
      '0',
      '__proto__',
      '\0',
      '[SESSION]',
    ];
    const seeds = [...names, 'pro-rata.yaml', 'auctions.yaml', 'living-market.yaml'].map((name) =>
      sample(name).replace(/^ *#.*\n/gm, ''),
    );
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.oneof(fc.constantFrom(...marks), fc.string({ maxLength: 3, unit: 'binary' })),
    );
    const mutated = fc
      .tuple(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 3 }))
      .map(([seed, edits]) =>
        Buffer.from(
          edits.reduce(
            (text, [at, cut, added]) =>
              text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
            seed,
          ),
        ),
      );
    const keys = fc.constantFrom(
      'sessions',
      'classes',
      'listen',
      'house',
      'tls',
      'compId',
      'application',
      'type',
      'tcp',
      'hal',
      'schedule',
      'data',
      'XYZ',
      '__proto__',
      'toString',
    );
    const shaped = fc.object({ key: keys, maxDepth: 3 }).map((value) => Buffer.from(JSON.stringify(value)));
    const outcomes = { read: 0, refused: 0 };
    fc.assert(
      fc.property(
        fc.oneof(
          { arbitrary: mutated, weight: 4 },
          { arbitrary: shaped, weight: 2 },
          { arbitrary: fc.uint8Array(), weight: 1 },
        ),
        (bytes) => {
          try {
            const { config, locate } = combineSources([fileSource(decodeText(bytes, 'f'), 'f')]);
            settingsFrom(config, { locate, baseFolder: folder });
            outcomes.read++;
          } catch (error) {
            if (!(error instanceof UserError)) throw error;
            expect(error.message).toMatch(/^f(:[1-9]\d*)?: [^\x00-\x09\x0b-\x1f]+$/);
            outcomes.refused++;
          }
        },
      ),
      { seed: 20091109, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) },
    );
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
  });
});
