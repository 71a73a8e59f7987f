import fc from 'fast-check';
import { describeFields, maskPasswords, printable, showMessage, summarize } from '../../src/fix/describe';
import { dialectOf } from '../../src/fix/dictionaries';
import { Framer } from '../../src/fix/framer';
import { FixMessage } from '../../src/fix/message';
import { MessageWriter, encodeMessage } from '../../src/fix/message-writer';
import { formatTimestamp, parseTimestamp } from '../../src/fix/timestamp';
import { validate } from '../../src/fix/validate';
import { TIME, parsed, pieces, wire } from './messages';

const SEEDED = { seed: 20091109, numRuns: 400 };
const HEARTBEAT = '8=FIX.4.4|9=5|35=0|10=163|';
const bytesOf = (text: string) => Buffer.from(text.replaceAll('|', '\x01'), 'latin1');

/** Each message as text, and each problem after its kind. */
function frames(chunks: Buffer[], framer = new Framer()): string[] {
  const found: string[] = [];
  for (const chunk of chunks) {
    framer.push(chunk);
    for (let kind; (kind = framer.next()) !== 'none';) {
      const text = framer.bytes.toString('latin1', framer.start, framer.end).replaceAll('\x01', '|');
      found.push(kind === 'message' ? text : `${kind}: ${framer.problem}`);
    }
  }
  return found;
}

describe('the framer', () => {
  test.each([
    ['8=FIX.4.4|9=5|35=0|10=164|', 'CheckSum(10) is 164; it must be 163'],
    ['8=FIX.4.4|9=5|35=0|10=0|', 'CheckSum(10) is 0; it must be 163'],
    ['8=FIX.4.4|9=2|35=0|10=163|', 'BodyLength(9) is 2, but the body has 5 bytes'],
    ['8=FIX.4.4|9=x|35=0|10=163|', 'BodyLength(9) must be a whole number'],
    ['8=FIX.4.4|35=0|9=5|10=163|', 'BodyLength(9) must be the second field'],
    ['8=FIX.4.4;9=5;35=0;10=163;', 'separated by the byte SOH'],
    ['GET / HTTP/1.1\r\n', 'a message begins with 8=FIX'],
    [
      '8=FIX.4.4|9=1048577|35=0|',
      'too-large: BodyLength(9) is 1048577; a message may have at most 1048576 bytes',
    ],
  ])('explains %j and reads the next message', (damaged, problem) => {
    expect(frames([bytesOf(damaged + HEARTBEAT)])).toEqual([expect.stringContaining(problem), HEARTBEAT]);
  });

  test('a BodyLength that is too long costs the next message too', () => {
    const found = frames([bytesOf(`8=FIX.4.4|9=15|35=0|10=163|${HEARTBEAT}\r\n${HEARTBEAT}`)]);
    expect(found).toEqual([expect.stringContaining('is 15, but the body has 5 bytes'), HEARTBEAT]);
  });

  test('gives up on a message that never ends', () => {
    const framer = new Framer(1000);
    const found = frames(pieces(bytesOf(`8=FIX.4.4|9=5|${'x'.repeat(5000)}`), [100]), framer);
    expect(found[0]).toMatch(/^too-large: CheckSum\(10\) does not come/);
    expect(framer.pendingBytes).toBe(0);
  });

  test('does not rely on a chunk after it has asked for more', () => {
    const framer = new Framer();
    const chunk = bytesOf(HEARTBEAT.slice(0, 13));
    frames([chunk], framer);
    bytesOf(HEARTBEAT.slice(13)).copy(chunk);
    expect(frames([chunk], framer)).toEqual([HEARTBEAT]);
  });
});

describe('any bytes', () => {
  const field = fc.tuple(
    fc.constantFrom(
      11,
      55,
      54,
      58,
      555,
      600,
      654,
      623,
      453,
      448,
      802,
      523,
      539,
      524,
      95,
      96,
      554,
      10,
      0,
      9999,
    ),
    fc.constantFrom('1', '2', '0', '', 'XYZ', '-1', '99999999999999999999', 'a\x01b', '\x1b[2J'),
  );
  const sound = fc
    .tuple(fc.constantFrom('D', 'AB', 'A', '8', 'i', '?'), fc.array(field, { maxLength: 25 }))
    .map(([type, more]) => wire(`35=${type}|11=a|54=1|60=${TIME}|40=2`, 'FIX.4.4', more));
  const damaged = fc.tuple(sound, fc.nat(), fc.nat(255), fc.boolean()).map(([bytes, at, byte, isCut]) => {
    bytes[at % bytes.length] = byte;
    return isCut ? bytes.subarray(0, at % bytes.length) : bytes;
  });
  const stream = fc.array(fc.oneof(sound, damaged, fc.uint8Array())).map((parts) => Buffer.concat(parts));
  const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });

  test('give the same messages wherever they are split', () => {
    const messagesIn = (chunks: Buffer[]) => frames(chunks).filter((frame) => frame.startsWith('8='));
    fc.assert(
      fc.property(stream, sizes, (bytes, cuts) => {
        expect(messagesIn(pieces(bytes, cuts))).toEqual(messagesIn([bytes]));
      }),
      SEEDED,
    );
  });

  test('give fields or a clear error, and can be shown safely', () => {
    const message = new FixMessage();
    const dictionary = dialectOf('FIX.4.4');
    fc.assert(
      fc.property(fc.oneof(sound, damaged), (bytes) => {
        const problem = message.parse(bytes) ?? validate(message, dictionary)?.text;
        if (problem !== undefined) expect(problem).toMatch(/^[ -~]{20,}$/);
        const fields = message.fields();
        for (const tag of [0, 11, 600, 9999, 11 + 1024])
          expect(message.indexOf(tag)).toBe(fields.findIndex(([own]) => own === tag));
        expect(describeFields(message, dictionary)).toHaveLength(message.count);
        expect(summarize(message, dictionary) + showMessage(bytes)).not.toMatch(/[\x00-\x1f\x7f-\x9f]/);
      }),
      { ...SEEDED, numRuns: 1500 },
    );
  });
});

describe('a message', () => {
  test.each([
    ['1.05', 1_050_000],
    ['-.5', -500_000],
    ['002000.', 2_000_000_000],
    ['1.0500000000', 1_050_000],
    ['-0', 0],
    ...['1.0000001', '1e3', '+1', '.', '', '1.2.3', '99999999999'].map((text) => [text, NaN] as const),
  ])('reads %j as %d millionths', (text, scaled) => {
    expect(parsed(`35=D|44=${text}`).scaled(44, 6)).toBe(scaled);
  });

  test.each([
    [95, 96],
    [93, 89],
    [7001, 7002],
  ])('keeps SOH in the data field that %d measures', (lengthTag, tag) => {
    const data = tag < 5000 ? 'a\x0110=000\x01b' : 'a\x01b';
    const fields = `${lengthTag}=${data.length}\x01${tag}=${data}\x0158=x\x01`;
    const message = FixMessage.from(new MessageWriter().start('FIX.4.4', 'A').raw(fields).toBuffer());
    expect([message.string(tag), message.string(58)]).toEqual([data, 'x']);
  });

  test('a copy outlives the bytes, and keeps its groups', () => {
    const message = parsed(`35=AB|11=a|54=1|555=2|600=X|600=Y|60=${TIME}|40=1`);
    expect(validate(message, dialectOf('FIX.4.4'))).toBeUndefined();
    const copy = message.copy();
    message.bytes.fill(0);
    expect(copy.group(555).map((leg) => leg.string(600))).toEqual(['X', 'Y']);
  });

  test('is garbled if a tag is not a number or MsgType is not third', () => {
    expect(() => FixMessage.from(bytesOf('8=FIX.4.4|9=5|35=0|4x9=A|10=163|'))).toThrow(
      'after tag 35 has "4x9" for a tag',
    );
    expect(() => FixMessage.from(bytesOf('8=FIX.4.4|9=5|34=1|35=0|10=163|'))).toThrow(
      'the first three fields',
    );
  });
});

describe('the writer', () => {
  test('frames a message', () => {
    expect(encodeMessage('FIX.4.4', [[35, '0']])).toEqual(bytesOf(HEARTBEAT));
  });

  test('keeps text from breaking the frame, and skips empty values', () => {
    const writer = new MessageWriter()
      .start('FIX.4.2', '8')
      .string(1, '')
      .string(58, 'a\x0110=1 €'.repeat(500));
    const message = FixMessage.from(writer.scaled(44, 2_100_000, 6, 2).scaled(6, 48_000_000, 6).toBuffer());
    expect(message.fields().slice(3, -1)).toEqual([
      [58, 'a 10=1 \xe2\x82\xac'.repeat(500)],
      [44, '2.10'],
      [6, '48'],
    ]);
  });

  test('writes numbers and times that read back the same', () => {
    const writer = new MessageWriter();
    fc.assert(
      fc.property(
        fc.maxSafeInteger(),
        fc.nat(9),
        fc.integer({ min: -1e12, max: 2.5e14 }),
        (number, decimals, ms) => {
          writer.start('FIXT.1.1', '8').int(38, number).scaled(44, number, decimals).timestamp(60, ms, 9);
          const message = FixMessage.from(writer.toBuffer());
          expect([message.string(38), message.scaled(44, decimals), message.timestampMs(60)]).toEqual([
            String(number),
            number,
            ms,
          ]);
          expect(formatTimestamp(ms)).toBe(new Date(ms).toISOString().replace(/[-Z]/g, '').replace('T', '-'));
        },
      ),
      { ...SEEDED, numRuns: 2000 },
    );
  });

  test.each([
    '20090229-00:00:00',
    '21000229-00:00:00',
    '20091301-00:00:00',
    '20091109-24:00:00',
    `${TIME}.1`,
    `${TIME}.`,
    '20091109',
  ])('%s is not a timestamp', (text) => expect(parseTimestamp(text)).toBeNaN());
});

describe('showing a message', () => {
  const dictionary = dialectOf('FIX.4.4');

  test.each([
    [
      '35=D|11=a1|55=XYZ|200=203001|205=18|202=50|201=1|54=1|38=5|40=2|44=2.10|59=3',
      'NewOrderSingle a1 Buy 5 XYZ 2030-01-18 50 C @ 2.10 ImmediateOrCancel',
    ],
    [
      '35=AB|11=a2|54=1|38=5|555=2|600=XYZ|623=100|624=1|600=XYZ|608=OCXXXX|611=20300118|612=50|623=1|624=2|44=48',
      'NewOrderMultileg a2 Buy 5 [Buy 100 XYZ, Sell 1 XYZ 2030-01-18 50 C] @ 48',
    ],
    [
      '35=8|11=a|150=F|39=1|54=2|55=XYZ|32=2|31=50|30=CBSX|14=2|151=3|58=why',
      'ExecutionReport a Trade PartiallyFilled Sell 2 XYZ @ 50 on CBSX (done 2 left 3) "why"',
    ],
    ['35=A|98=0|108=30|141=Y|554=secret', 'Logon HeartBtInt=30 ResetSeqNumFlag=Y Password=***'],
  ])('summarizes %s', (text, line) => expect(summarize(parsed(text), dictionary)).toBe(line));

  test('masks every kind of password and leaves a well-framed message', () => {
    const logon = wire('35=A|95=11|96=secret\x011=se|554=secret|925=secret|1401=8|1402=secret\x01!|553=me');
    expect(maskPasswords(logon)).toEqual(wire('35=A|95=3|96=***|554=***|925=***|1401=3|1402=***|553=me'));
    expect(JSON.stringify(describeFields(FixMessage.from(logon), dictionary))).not.toContain('secret');
    expect(showMessage(Buffer.from('8=FIX.4.4|35=A|554=secret|10=1|'))).not.toContain('secret');
    expect(showMessage(bytesOf('35=A|554=sec|ret|108=30|'))).toBe('35=A|554=***|108=30|');
    expect(showMessage(wire('35=B|95=4|96=news'))).toContain('96=news');
  });

  test('decodes text and defuses controls', () => {
    expect(['caf\xc3\xa9', 'caf\xe9', '\x1b[2J\n', '\xe2\x80\xae'].map(printable)).toEqual([
      'café',
      'café',
      '\\x1b[2J\\x0a',
      '\\u202e',
    ]);
  });
});
