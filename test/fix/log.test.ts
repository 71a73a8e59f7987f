import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { showMessage } from '../../src/fix/describe';
import { formatAsJson, formatAsText } from '../../src/fix/log/format-decoded';
import { progressReporter } from '../../src/fix/log/progress-reporter';
import { type LogMessage, readLog } from '../../src/fix/log/read-log';
import { FixMessage } from '../../src/fix/message';
import { TIME, pieces, wire } from './messages';

const LOGON = wire('35=A|98=0|108=30|554=secret');
const ORDER = wire('35=AB|11=a|54=1|555=2|600=X|624=1|600=Y|624=2', 'FIX.4.4', [[58, 'this | that']]);
const NEWS = wire('35=B|148=caf\xc3\xa9');
const ALL = [LOGON, ORDER, NEWS];
const TIME_MS = Date.UTC(2009, 10, 9, 14, 30, 0, 250);

const text = (bytes: Buffer, mark = '\x01') => bytes.toString('latin1').replaceAll('\x01', mark);
const lines = (line: (bytes: Buffer) => string) => ALL.map((bytes) => `${line(bytes)}\n`).join('');

async function readPieces(chunks: Buffer[]) {
  const log = readLog(
    (async function* () {
      yield* chunks;
    })(),
  );
  const messages: LogMessage[] = [];
  for await (const message of log) messages.push(message);
  return { messages, bytes: messages.map(({ bytes }) => bytes), tally: log.tally, report: log.report() };
}

/** Reads the log whole, and checks that small pieces give the same. */
async function read(log: string | Buffer, sizes = [1, 7]) {
  const bytes = typeof log === 'string' ? Buffer.from(log, 'latin1') : log;
  const whole = await readPieces([bytes]);
  expect(JSON.stringify(await readPieces(pieces(bytes, sizes)))).toBe(JSON.stringify(whole));
  return whole;
}

test.each([
  '\x01',
  '|',
  '^A',
  '<SOH>',
  '[SOH]',
  '\\x01',
  '\\001',
  '\\u0001',
  '\\u{1}',
  '\xe2\x90\x81',
  ';',
  '^',
  '~',
  ',',
  ' ',
  '\t',
  '#001',
  '\x01\r\n',
])('reads %j for SOH', async (mark) => {
  const { bytes, report } = await read(lines((each) => text(each, mark)));
  expect(bytes).toEqual(ALL);
  expect(report).toEqual([]);
});

test.each([
  ['a QuickFIX file log', `${TIME}.250000000 : %s`, { timeMs: TIME_MS }],
  [
    'a QuickFIX screen log',
    `<${TIME}.250, FIX.4.4:IN->OUT, incoming>\n  (%s)`,
    { timeMs: TIME_MS, direction: 'in' },
  ],
  [
    'a QuickFIX/J screen log',
    `<${TIME}.250, FIX.4.4:A->B, outgoing> (%s)`,
    { timeMs: TIME_MS, direction: 'out' },
  ],
  [
    'log4j',
    '2009-11-09 14:30:00,250 INFO quickfixj.msg.incoming - FIX.4.4:A->B: %s',
    { timeMs: TIME_MS, direction: 'in' },
  ],
  ['a QuickFIX/n screen log', '<outgoing> %s', { direction: 'out' }],
  ['a QuickFIX/Go file log', '2009/11/09 14:30:00.250000 %s', { timeMs: TIME_MS }],
  [
    'a QuickFIX/Go screen log',
    '<2009-11-09 08:30:00.25 -0600 CST, FIX.4.4:A->B, incoming>\n  (%s)',
    { timeMs: TIME_MS, direction: 'in' },
  ],
  [
    'a transcript',
    '2009-11-09T14:30:00.250Z BROKER < %s # drop',
    { timeMs: TIME_MS, direction: 'out', party: 'BROKER', note: 'drop' },
  ],
  [
    'a transcript from a web page',
    '2009-11-09T14:30:00.250Z\xc2\xa0BROKER >\xc2\xa0%s',
    { direction: 'in', party: 'BROKER' },
  ],
  [
    "serve's output",
    '2009-11-09T14:30:00.250Z OUT > Order sent  %s',
    { timeMs: TIME_MS, direction: 'in', party: 'OUT' },
  ],
])('reads %s', async (_, form, context) => {
  const { messages, report } = await read(
    lines((each) => form.replace('%s', text(each))).replaceAll('\n', '\r\n'),
  );
  expect(messages).toEqual(
    ALL.map((bytes) => expect.objectContaining({ bytes, isIntact: true, ...context })),
  );
  expect(report).toEqual([]);
});

test('reads JSON lines', async () => {
  const record = (bytes: Buffer) => ({
    time: TIME_MS,
    direction: 'in',
    fix: bytes.toString(),
    session: 'B "1"',
    msg: bytes.toString(),
  });
  const { messages, report } = await read(Buffer.from(lines((each) => JSON.stringify(record(each)))));
  expect(messages).toEqual(
    ALL.map((bytes, index) =>
      expect.objectContaining({ bytes, line: index + 1, timeMs: TIME_MS, party: 'B "1"' }),
    ),
  );
  expect(report).toEqual([]);
});

const plain = Buffer.from(lines(text), 'latin1');
test.each([
  ['with a byte-order mark', Buffer.from(`\ufeff${plain}`)],
  ['in UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(`${plain}`, 'utf16le').swap16()],
  ['saved again as Latin-1', Buffer.from(`${plain}`, 'latin1')],
  ['whose Latin-1 was saved again as UTF-8', Buffer.from(plain.toString('latin1'))],
  ['as a column of a table', lines((each) => `"a","${text(each, '|').replace(/\|(9|10)=\d+/g, '')}",b`)],
  ['in gzip', gzipSync(plain)],
  ['with no line ends', Buffer.concat(ALL)],
  ['with nothing after each CheckSum', ALL.map((each) => text(each, '|').slice(0, -1)).join('')],
  ['with wrapped lines', lines((each) => text(each, '|').replace(/.{50}(?=.{10})/g, '$&\n'))],
  ['with no BodyLength or CheckSum', lines((each) => text(each, '|').replace(/\|(9|10)=\d+/g, ''))],
  [
    'with a wrong BodyLength and CheckSum',
    lines((each) => text(each, '|').replace(/\|(9|10)=\d+/g, '|$1=999')),
  ],
])('reads a log %s', async (_, log) => {
  const { bytes, tally } = await read(log);
  expect(bytes).toEqual(ALL);
  expect(tally).toMatchObject({ unread: 0, otherLines: 0 });
});

test.each([
  ['fields in Text', wire('35=3|45=1', 'FIX.4.4', [[58, 'bad 35=D|11=a|54=9']])],
  ['a CheckSum in Text', wire('35=3|45=1', 'FIX.4.4', [[58, 'got|10=000']])],
  ['a line break in Text', wire('35=3|45=1|58=one\ntwo')],
  ['a version in Text', wire('35=5|58=FIX.4.2')],
  ['a message in a data field', wire(`35=n|212=${LOGON.length}`, 'FIX.4.4', [[213, text(LOGON)]])],
])('reads a message with %s', async (_, message) => {
  for (const mark of ['\x01', '|'])
    expect((await read(`${text(message, mark)}\n${text(NEWS, mark)}\n`)).bytes).toEqual([message, NEWS]);
});

test("reads the venue's own escapes", async () => {
  const message = wire('35=3|45=1|58=caf\xe9\n');
  expect((await read(Buffer.from(showMessage(message)))).bytes).toEqual([message]);
});

test('reports all that it does not read, without passwords', async () => {
  const log = [
    text(ORDER).slice(30),
    'Connected',
    '',
    text(LOGON).slice(0, -9),
    text(LOGON, ''),
    `<${TIME}, FIX.4.4:A->B, error> (Invalid: ${text(NEWS)})`,
    text(NEWS),
  ];
  const { messages, report } = await read(log.join('\n'));
  expect(messages.map(({ line }) => line)).toEqual([7]);
  expect(report).toEqual([
    expect.stringMatching(/^input:1: part of a message/),
    expect.stringMatching(/^input:4: the message is cut short.*554=\*\*\*$/),
    expect.stringMatching(/^input:5: the separators between fields have been lost.*554=\*\*\*$/),
    'input: 3 messages could not be read',
    'input: skipped 1 message quoted in event lines',
    'input: skipped 1 line with no FIX message, the first at line 2',
  ]);
});

test("the venue's own event lines are not messages", async () => {
  const garbled = 'garbled: 8=FIX.4.4|35=0|';
  const { messages, tally } = await read(
    `2009-11-09T14:30:00.250Z B ! ${garbled}\n{"event":"garbled","msg":"${garbled}"}\n`,
  );
  expect([messages.length, tally.unread, tally.quoted]).toEqual([0, 0, 2]);
});

test('keeps what it can of a damaged gzip file, and names a missing one', async () => {
  const { bytes, report } = await readPieces([gzipSync(plain).subarray(0, -8)]);
  expect(bytes).toEqual(ALL);
  expect(report[0]).toContain('the gzip data is damaged');
  await expect(readLog('no-such.log').batches().next()).rejects.toThrow('no-such.log: there is no such file');
});

test('finds messages in giant lines', async () => {
  const log = `${'x'.repeat(3e6)}${text(LOGON)}\n8=FIX.4.4|35=0|58=${'y'.repeat(5e6)}\n${text(NEWS)}`;
  const { bytes, report } = await readPieces(pieces(Buffer.from(log, 'latin1'), [65_536]));
  expect(bytes).toEqual([LOGON, NEWS]);
  expect(report[0]).toContain('input:2: the message has more than 1048576 bytes');
});

test('a FIXT session has the version of its Logon', async () => {
  const log = ['35=0', '35=A|1137=7', '35=0', '35=D|1128=9'].map((each) => wire(each, 'FIX.5.0'));
  expect((await read(Buffer.concat(log))).messages.map(({ version }) => version)).toEqual([
    undefined,
    'FIX.5.0',
    'FIX.5.0',
    'FIX.5.0SP2',
  ]);
});

test('any text gives messages that parse, and never hides a sound line', async () => {
  const scraps = [
    '8=FIX.4.4',
    '|',
    '\x01',
    '9=5',
    '9=70',
    '35=0',
    '10=',
    '163',
    '58=',
    '95=9',
    '96=',
    '\n',
    '\r',
    '{',
    '"',
    '=',
    ' ',
    'x',
    text(ORDER, '|'),
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...scraps), { maxLength: 40, size: 'max' }),
      fc.integer({ min: 1, max: 50 }),
      async (parts, size) => {
        const { bytes, messages } = await readPieces(
          pieces(Buffer.from(`${parts.join('')}\n${text(NEWS)}\n`, 'latin1'), [size]),
        );
        for (const each of bytes) FixMessage.from(each);
        for (const each of messages) expect(JSON.parse(formatAsJson(each)).BeginString).toContain('FIX.4.4');
        expect(bytes.at(-1)).toEqual(NEWS);
      },
    ),
    { seed: 20091109, numRuns: 1000 },
  );
});

test('decodes with names, groups and no passwords', async () => {
  const [logon, order, news] = (await read(plain)).messages;
  expect(JSON.parse(formatAsJson(order))).toMatchObject({
    MsgType: 'AB',
    NoLegs: [
      { LegSymbol: 'X', LegSide: '1' },
      { LegSymbol: 'Y', LegSide: '2' },
    ],
    Text: 'this | that',
  });
  const [repeats] = (await read(wire('35=0|112=a|112=b|7777=c'))).messages;
  expect(JSON.parse(formatAsJson(repeats))).toMatchObject({ TestReqID: 'a', 'TestReqID#2': 'b', 7777: 'c' });
  expect(JSON.parse(formatAsJson(news)).Headline).toBe('café');
  expect(formatAsText(order)).toMatch(
    /^line 2: NewOrderMultileg from BROKER to VENUE\n[^]*\n {4}LegSide\(624\) +2 \(Sell\)\n/,
  );
  expect(formatAsText(logon) + formatAsJson(logon)).not.toContain('secret');
});

test('long work shows progress', () => {
  const written: string[] = [];
  let nowMs = 0;
  const report = progressReporter(
    (line) => written.push(line),
    () => nowMs,
  );
  for (nowMs of [1000, 2000, 3000]) report({ bytesRead: nowMs * 1000, totalBytes: 8e6, messages: 7 });
  expect(written).toEqual(['read 2.0 MB (25%), 7 messages\n']);
});
