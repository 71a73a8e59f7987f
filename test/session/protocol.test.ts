import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { dialectOf, standardOf } from '../../src/fix/dictionaries';
import { writeDictionaryXml } from '../../src/fix/dictionary/write-dictionary-xml';
import { FixMessage } from '../../src/fix/message';
import { FIX_VERSIONS, applVerIdOf } from '../../src/fix/versions';
import { SESSION_LIMITS } from '../../src/session/limits';
import { DEFAULT_SESSION_SETTINGS } from '../../src/session/session-settings';
import { Rig, order } from './rig';

const like = expect.stringMatching;
const ORIG = '43=Y|122=20091109-14:30:00';
const resent = (id: string, seqNum: number) => order(id).replace('35=D', `35=D|34=${seqNum}|${ORIG}`);
const validation = (changes: object) => ({
  validation: { ...DEFAULT_SESSION_SETTINGS.validation, ...changes },
});

describe.each(FIX_VERSIONS)('%s', (version) => {
  const isOld = version < 'FIX.4.2';
  const start = () => new Rig({ version }).logOn({ version });

  test('logs on, answers a TestRequest and logs out', () => {
    const client = new Rig({ version }).connect({ version });
    const fixt = version >= 'FIX.5.0' ? `|1137=${applVerIdOf(version)}` : '';
    expect(client.logon()).toEqual([`35=A|34=1|98=0|108=30${fixt}`]);
    expect(client.send('35=1|112=x')).toEqual(['35=0|34=2|112=x']);
    expect(client.send('35=5')).toEqual(['35=5|34=3']);
    expect(client.isClosed).toBe(true);
  });

  test('fills the gap for a resend of everything straight after the Logon', () => {
    expect(start().send('35=2|7=1|16=0')).toEqual(['35=4|34=1|43=Y|36=2|123=Y']);
  });

  test('serves a ResendRequest whose number is too high, then asks for its own gap once', () => {
    const client = start();
    expect(client.send('35=2|34=5|7=1|16=0')).toEqual([
      '35=4|34=1|43=Y|36=2|123=Y',
      `35=2|34=2|7=2|16=${isOld ? 999999 : 0}`,
    ]);
    expect(client.send('35=1|34=6|112=x')).toEqual([]);
    expect(client.send(`35=4|34=2|${ORIG}|36=5|123=Y`)).toEqual(['35=0|34=3|112=x']);
  });

  test('names the tag of a reject with the fields that the version has', () => {
    const fields = isOld ? '' : `371=112\\|372=1\\|${version === 'FIX.4.2' ? '' : '373=13\\|'}`;
    expect(start().send('35=1|112=a|112=b')).toEqual([like(`^35=3\\|34=2\\|45=2\\|${fields}58=.*112`)]);
  });

  test('the echo application drops a PossResend that it has seen, and refuses other types', () => {
    const client = new Rig({ version, application: 'echo', ...validation({ useDictionary: false }) }).logOn({
      version,
    });
    expect(client.send('35=D|97=Y|11=a')).toEqual(['35=D|34=2|97=Y|11=a']);
    expect(client.send('35=D|97=Y|11=a')).toEqual([]);
    const applVerId = version >= 'FIX.5.0' ? `\\|1137=${applVerIdOf(version)}` : '';
    const start = isOld ? '35=3\\|34=3\\|45=4' : '35=j\\|34=3\\|45=4\\|372=F\\|380=3';
    expect(client.send('35=F')).toEqual([like(`^${start}\\|58=Unsupported[^|]*${applVerId}$`)]);
  });

  test('says in a Logout that MsgSeqNum is missing', () => {
    const client = start();
    expect(client.send('35=0|34=-')).toEqual([like(/^35=5\|34=2\|58=MsgSeqNum\(34\) is missing/)]);
    expect(client.isClosed).toBe(true);
  });
});

describe('sequence numbers', () => {
  test('early messages wait for the missing ones, and each is delivered once', () => {
    const rig = new Rig();
    const client = rig.logOn();
    expect(client.send(`${order('c')}|34=4`)).toEqual(['35=2|34=2|7=2|16=0']);
    for (const [id, seqNum] of [
      ['a', 2],
      ['b', 3],
      ['c', 4],
    ] as const)
      client.send(resent(id, seqNum));
    expect(rig.delivered).toEqual(['a', 'b', 'c']);
  });

  test('a request that brings nothing is made again', () => {
    const client = new Rig().logOn();
    client.send('35=0|34=4');
    client.after(10_000);
    expect(client.send('35=0|34=5')).toEqual(['35=2|34=3|7=2|16=0']);
  });

  test('a number that is too low ends the session', () => {
    const client = new Rig().logOn();
    expect(client.send('35=0|34=1')).toEqual([
      like(/^35=5\|34=2\|58=MsgSeqNum too low, expecting 2 but received 1/),
    ]);
    expect(client.isClosed).toBe(true);
  });

  test.each([
    ['35=4|36=1', '36'],
    ['35=4|36=2|123=Y', '36'],
    ['35=2|7=9|16=0', '7'],
    ['35=2|7=0|16=0', '7'],
    ['35=0|43=Y', '122'],
  ])('%s is rejected for tag %s', (fragment, tag) => {
    expect(new Rig().logOn().send(fragment)).toEqual([like(`^35=3\\|34=2\\|45=2\\|371=${tag}\\|`)]);
  });

  test('after a Logon with 141=Y our next message is number 2, in mid-session too', () => {
    const rig = new Rig();
    rig.logOn().send('35=5');
    const client = rig.connect();
    for (let round = 0; round < 2; round++) {
      client.seqNum = 1;
      expect(client.logon('141=Y')).toEqual(['35=A|34=1|98=0|108=30|141=Y']);
      expect(client.send('35=1|112=x')).toEqual(['35=0|34=2|112=x']);
    }
  });

  test('a garbled message is ignored, and its number is still expected', () => {
    const rig = new Rig();
    const client = rig.logOn();
    expect(client.write(client.encode('35=1|34=2|112=x').toString().replace('112=x', '112=y'))).toEqual([]);
    expect(rig.texts('garbled')).toEqual([like(/CheckSum/)]);
    expect(client.send('35=1|112=z')).toEqual(['35=0|34=2|112=z']);
  });

  test('messages past the limit on early ones are not kept, and come with the resend', () => {
    const rig = new Rig();
    const client = rig.logOn();
    const last = SESSION_LIMITS.queuedMessages + 3;
    for (let seqNum = 3; seqNum < last; seqNum++) client.send(`35=0|34=${seqNum}`);
    client.send(`${order('late')}|34=${last}`);
    client.send(`35=0|34=2|${ORIG}`);
    expect([rig.texts('limit').length, rig.session.store.nextIn, rig.delivered]).toEqual([1, last, []]);
    expect(client.send(resent('late', last))).toEqual(['35=B|34=3|148=late']);
  });
});

describe('resends', () => {
  test('a resent message keeps its groups, data and bytes, and gives its first time', () => {
    const rig = new Rig({ application: 'echo' });
    const client = rig.logOn();
    const parties = '453=2|448=B|452=1|802=2|523=y|803=1|523=x|803=2|448=A|452=3';
    const body = `11=a|${parties}|55=XYZ|54=1|60=20091109-14:30:00|40=1|354=6|355=\xe9\x0152=\xff`;
    expect(client.send(`35=D|${body}`)).toEqual([`35=D|34=2|${body}`]);
    rig.advance(1500);
    client.connection.receive(client.encode('35=2|7=2|16=2'));
    rig.layer.flush();
    const copy = FixMessage.from(client.writes[0]);
    expect([copy.string(122), copy.string(52)]).toEqual(['20091109-14:30:00.000', '20091109-14:30:01.500']);
    expect(client.read()).toEqual([`35=D|34=2|43=Y|${body}`]);
  });

  test('without persistMessages, every resend is a gap fill', () => {
    const client = new Rig({ persistMessages: false }).logOn();
    client.send(order('a'));
    expect(client.send('35=2|7=1|16=0')).toEqual(['35=4|34=1|43=Y|36=3|123=Y']);
  });

  test('what was sent while the client was away is a gap, or is sent afresh after a reset', () => {
    const rig = new Rig();
    rig.logOn().hangUp();
    rig.news('a');
    const second = rig.connect({ seqNum: 2 });
    expect(second.logon()).toEqual(['35=A|34=3|98=0|108=30']);
    expect(second.send('35=2|7=2|16=0')).toEqual(['35=B|34=2|43=Y|148=a', '35=4|34=3|43=Y|36=4|123=Y']);
    second.hangUp();
    rig.news('b', 'c');
    expect(rig.connect().logon('141=Y')).toEqual([
      '35=A|34=1|98=0|108=30|141=Y',
      '35=B|34=2|148=b',
      '35=B|34=3|148=c',
    ]);
    expect(rig.notes).toEqual(['out away', 'out away', 'out away']);
  });

  test.each([{ resetOnLogon: true }, { resetOnLogout: true }, { resetOnDisconnect: true }])(
    '%j loses no report',
    (settings) => {
      const rig = new Rig(settings);
      rig.logOn().send('35=5');
      rig.news('a');
      expect(rig.connect().logon()).toEqual(['35=A|34=1|98=0|108=30', '35=B|34=2|148=a']);
    },
  );

  test('NextExpectedMsgSeqNum takes the place of both ResendRequests', () => {
    const rig = new Rig();
    rig.logOn().hangUp();
    rig.news('a');
    const client = rig.connect({ seqNum: 4 });
    expect(client.logon('789=2')).toEqual([
      '35=A|34=3|98=0|108=30|789=2',
      '35=B|34=2|43=Y|148=a',
      '35=4|34=3|43=Y|36=4|123=Y',
    ]);
    client.send(`35=4|34=2|${ORIG}|36=5|123=Y`);
    expect(client.send('35=1|112=x')).toEqual(['35=0|34=4|112=x']);
  });

  test('a long resend waits for its reader, and new messages wait behind it', () => {
    const rig = new Rig({}, { compId: 'OTHER' });
    const [client, other] = [rig.logOn(), rig.logOn({ compId: 'OTHER' })];
    rig.news(...Array.from({ length: 10_000 }, (_, index) => `n${index}`));
    client.writes = [];
    const first = client.send('35=2|7=2|16=0');
    client.backlogBytes = 1 << 20;
    rig.news('new');
    expect(first.length).toBeLessThan(5_000);
    expect(client.after(1000)).toEqual([]);
    expect(other.send('35=1|112=x')).toEqual(['35=0|34=2|112=x']);
    client.backlogBytes = 0;
    client.connection.drained();
    const all = [...first, ...client.after(0)];
    expect(all.map((message) => Number(/34=(\d+)/.exec(message)![1]))).toEqual(
      Array.from({ length: 10_001 }, (_, index) => index + 2),
    );
    expect(all.at(-1)).toBe('35=B|34=10002|148=new');
  });

  test('a reader that falls too far behind is dropped, and loses nothing', () => {
    const rig = new Rig();
    const client = rig.logOn();
    client.backlogBytes = SESSION_LIMITS.backlogBytes + 1;
    rig.news('a');
    expect(rig.logouts).toEqual([]);
    rig.advance(0);
    expect([client.isClosed, rig.logouts]).toEqual([true, [like(/not reading/)]]);
    expect(rig.logOn({ seqNum: 2 }).send('35=2|7=2|16=2')).toEqual(['35=B|34=2|43=Y|148=a']);
  });
});

describe('heartbeats', () => {
  test('a silent client gets a Heartbeat, a TestRequest and a Logout', () => {
    const client = new Rig().logOn();
    expect(client.after(29_999)).toEqual([]);
    expect(client.after(1)).toEqual(['35=0|34=2']);
    expect(client.after(6_000)).toEqual(['35=1|34=3|112=TEST-1']);
    expect(client.after(35_999)).toEqual([]);
    expect(client.after(1)).toEqual([like(/^35=5\|34=4\|58=Heartbeat timeout/)]);
    expect(client.isClosed).toBe(true);
  });

  test('heartbeats resume when the TestRequest is answered', () => {
    const client = new Rig().logOn();
    client.after(36_000);
    client.send('35=0|112=TEST-1');
    expect(client.after(30_000)).toEqual(['35=0|34=4']);
  });

  test('a stall of the venue is not held against the client', () => {
    const rig = new Rig();
    const client = rig.logOn();
    rig.nowMs += 100_000;
    expect(client.after(5_999)).toEqual(['35=0|34=2']);
  });

  test('HeartBtInt 0 turns them off', () => {
    const client = new Rig().connect();
    client.send('35=A|98=0|108=0');
    expect([client.after(3_600_000), client.isClosed]).toEqual([[], false]);
  });

  test('many sessions each keep their own time', () => {
    const rig = new Rig({ compId: '*' });
    const seconds = [7, 3, 9, 4, 8, 5, 6];
    const clients = seconds.map((interval) => rig.connect({ compId: `C${interval}` }));
    clients.forEach((client, index) => client.send(`35=A|98=0|108=${seconds[index]}`));
    clients[3].hangUp();
    rig.advance(2000);
    for (let second = 3; second <= 9; second++) {
      rig.advance(1000);
      const beating = seconds.filter((_, index) => clients[index].read().includes('35=0|34=2'));
      expect(beating).toEqual(second === 4 ? [] : [second]);
    }
  });

  test('our Logout waits for its answer only so long', () => {
    const rig = new Rig();
    const client = rig.logOn();
    rig.layer.logoutAll('Closing');
    expect([client.after(1999), client.isClosed]).toEqual([['35=5|34=2|58=Closing'], false]);
    expect([client.after(1), client.isClosed, rig.layer.nextDueMs()]).toEqual([[], true, Infinity]);
  });
});

describe('headers and validation', () => {
  test('a group whose entry does not begin with its first field is rejected, naming the tag', () => {
    expect(new Rig().logOn().send(`${order('a')}|453=1|452=1|448=A`)).toEqual([
      like(/^35=3\|34=2\|45=2\|371=(452|448|453)\|372=D\|373=15\|58=.*448/),
    ]);
  });

  test('answers go back by the route that the message came', () => {
    const routed = order('a').replace('35=D', '35=D|50=ANN|57=DESK|115=FUND|116=F1|142=NY');
    expect(new Rig().logOn().send(routed)).toEqual(['35=B|34=2|57=ANN|50=DESK|128=FUND|129=F1|143=NY|148=a']);
  });

  test.each([
    ['49=OTHER', 9, { checkCompId: false }],
    ['52=20091109-14:27:59', 10, { maxLatencyMs: null }],
  ])('%s is rejected and ends the session, unless that check is off', (field, reason, off) => {
    expect(new Rig().logOn().send(`35=0|${field}`)).toEqual([like(`^35=3.*373=${reason}\\|`), like(/^35=5/)]);
    expect(new Rig(off).logOn().send(`35=0|${field}`)).toEqual([]);
  });

  test.each([{ useDictionary: false }, { userDefinedFields: false }])(
    '%j lets an unknown tag through',
    (changes) => {
      expect(new Rig().logOn().send(`${order('a')}|7777=x`)).toEqual([like(/^35=3.*371=7777/)]);
      expect(new Rig(validation(changes)).logOn().send(`${order('a')}|7777=x`)).toEqual(['35=B|34=2|148=a']);
    },
  );

  test('a custom dictionary takes the place of ours, and a bad one is named', () => {
    const folder = mkdtempSync(join(tmpdir(), 'dictionary-'));
    const dictionaryPath = join(folder, 'own.xml');
    writeFileSync(
      dictionaryPath,
      `<fix major="4" minor="4"><messages><message name="Own" msgtype="U1" msgcat="app">
       <field name="ClOrdID" required="Y"/></message></messages>
       <fields><field number="11" name="ClOrdID" type="STRING"/></fields></fix>`,
    );
    const client = new Rig(validation({ dictionaryPath })).logOn();
    expect(client.send('35=U1|11=a')).toEqual(['35=B|34=2|148=a']);
    expect(client.send(order('b'))).toEqual([like(/^35=3.*373=11/)]);
    writeFileSync(dictionaryPath, '<fix>');
    expect(() => new Rig(validation({ dictionaryPath }))).toThrow(/own\.xml:1: /);
    expect(() => new Rig({ version: null, ...validation({ dictionaryPath }) })).toThrow(/own\.xml:1: /);
    rmSync(folder, { recursive: true });
  });

  test('a transport dictionary counts without an application one', () => {
    const folder = mkdtempSync(join(tmpdir(), 'dictionary-'));
    const transportDictionaryPath = join(folder, 'fixt.xml');
    const version = 'FIX.5.0SP2';
    writeFileSync(
      transportDictionaryPath,
      writeDictionaryXml(dialectOf(version), 'transport')
        .replace('</header>', '<field name="Desk" required="N"/></header>')
        .replace('</fields>', '<field number="7777" name="Desk" type="STRING"/></fields>'),
    );
    const answer = (changes: object) =>
      new Rig({ version, ...validation(changes) })
        .logOn({ version })
        .send(order('a').replace('|', '|7777=x|'));
    expect(answer({})).toEqual([like(/^35=3.*371=7777/)]);
    expect(answer({ transportDictionaryPath })).toEqual(['35=B|34=2|148=a']);
    rmSync(folder, { recursive: true });
  });

  test.each(FIX_VERSIONS.slice(0, 5))('%s runs over FIXT.1.1, and then under its own name', (version) => {
    const rig = new Rig({ version });
    const client = rig.connect({ version });
    const id = applVerIdOf(version);
    expect(client.send(`35=A|8=FIXT.1.1|98=0|108=30|1137=${id}`)).toEqual([
      `35=A|34=1|98=0|108=30|1137=${id}`,
    ]);
    const sent = version === 'FIX.4.0' ? order('a').replace(/\|60=[^|]*/, '') : order('a');
    expect(client.send(sent.replace('|', `|8=FIXT.1.1|1128=${id}|`))).toEqual(['35=B|34=2|148=a']);
    expect(client.send('35=0|8=FIXT.1.1|34=9')).toEqual(['35=2|34=3|7=3|16=0']);
    client.hangUp();
    expect(rig.connect({ version, seqNum: 3 }).logon()).toEqual(['35=A|34=4|98=0|108=30']);
  });

  test.each([
    ['venueSubId', 57],
    ['locationId', 142],
    ['venueLocationId', 143],
  ])('sessions that differ only in %s are two', (key, tag) => {
    const rig = new Rig({ [key]: 'QUOTE' }, { [key]: 'TRADE' });
    for (const id of ['QUOTE', 'TRADE'])
      expect(rig.connect().send(`35=A|${tag}=${id}|98=0|108=30`)).toEqual([like(`^35=A\\|34=1.*=${id}`)]);
    expect(rig.layer.sessions.map(({ name }) => name)).toEqual(['BROKER', 'BROKER@TRADE']);
  });

  test("a custom dictionary keeps its own rules, and gains the venue's extensions", () => {
    const folder = mkdtempSync(join(tmpdir(), 'dictionary-'));
    const dictionaryPath = join(folder, 'own.xml');
    const version = 'FIX.4.2';
    writeFileSync(
      dictionaryPath,
      writeDictionaryXml(standardOf(version))
        .replace(/<message [^>]*msgtype="D"[^>]*>/, '$&<field name="Desk" required="Y"/>')
        .replaceAll('<field name="Account" required="N"/>', '')
        .replace('</fields>', '<field number="7777" name="Desk" type="STRING"/></fields>'),
    );
    const client = new Rig({ version, ...validation({ dictionaryPath }) }).logOn({ version });
    expect(client.send(order('a'))).toEqual([like(/^35=3.*371=7777.*373=1\|/)]);
    expect(client.send(`${order('a')}|7777=x|1=ACCT`)).toEqual([like(/^35=3.*371=1\|/)]);
    expect(client.send(`${order('b')}|7777=x|9303=BS|1461=1|1462=MM1`)).toEqual([like(/148=b/)]);
    const legs = '555=2|654=1|600=XYZ|624=1|654=2|600=XYZ|624=2';
    expect(client.send(`35=AB|11=c|54=B|55=XYZ|167=MLEG|${legs}|60=20091109-14:30:00|38=1|40=1`)).toEqual([
      like(/148=c/),
    ]);
    rmSync(folder, { recursive: true });
  });

  test('sub IDs that are not checked still choose between sessions', () => {
    const rig = new Rig({ subId: 'ANN', checkSubIds: false }, { subId: 'BOB', checkSubIds: false });
    expect(rig.connect().send('35=A|50=BOB|98=0|108=30')).toEqual([like(/^35=A.*57=BOB/)]);
    expect(rig.connect().logon()).toEqual([like(/^35=A.*57=ANN/)]);
  });

  test('ApplVerID picks the dictionary for one message', () => {
    const client = new Rig({ version: 'FIX.5.0SP2' }).logOn({ version: 'FIX.5.0SP2' });
    const as = (applVerId: string) => order('a').replace('35=D', `35=D|1128=${applVerId}`);
    expect(client.send(`${as('9')}|1089=1`)).toEqual(['35=B|34=2|148=a']);
    expect(client.send(`${as('6')}|1089=1`)).toEqual([like(/^35=3.*371=1089/)]);
    expect(client.send(as('6'))).toEqual(['35=B|34=4|148=a']);
    expect(client.send(as('X'))).toEqual([like(/^35=3.*371=1128\|372=D\|373=18/)]);
  });

  test.each([
    [{ version: 'FIX.4.1' }, '20091109-14:30:00'],
    [{ timestampDecimals: 6 }, '20091109-14:30:00.000000'],
  ] as const)('%j sends the time as %s', (settings, time) => {
    const rig = new Rig(settings);
    rig.news('a');
    expect(FixMessage.from(rig.session.store.load(1)!).string(52)).toBe(time);
  });

  test('an exception in the application costs one message', () => {
    const client = new Rig().logOn();
    expect(client.send(order('crash'))).toEqual([
      like(/^35=j\|34=2\|45=2\|372=D\|379=crash\|380=0\|58=.*boom/),
    ]);
    expect(client.send(order('a'))).toEqual(['35=B|34=3|148=a']);
  });

  test('a message that is too large ends the session at once', () => {
    expect(new Rig().logOn().write('8=FIX.4.4\x019=99999999\x01')).toEqual([like(/^35=5.*too large/)]);
  });

  test('a muted layer sends and stores nothing', () => {
    const rig = new Rig();
    rig.layer.muted = true;
    rig.news('a');
    expect([rig.session.store.nextOut, rig.notes]).toEqual([1, []]);
  });

  test('any session messages, split anywhere, get well-formed answers and disturb nobody else', () => {
    const value = fc.constantFrom(
      '',
      '0',
      '1',
      '2',
      '3',
      '9',
      '-1',
      'Y',
      'x',
      '1.5',
      '99999999999999999999',
      '-',
    );
    const field = fc.tuple(
      fc.constantFrom(7, 16, 34, 36, 43, 49, 52, 98, 108, 112, 122, 123, 141, 789),
      value,
    );
    const message = fc
      .tuple(fc.constantFrom(...'012345AD?'), fc.array(field, { maxLength: 4 }))
      .map(([type, fields]) => [[35, type], ...fields].map((one) => one.join('=')).join('|'));
    const run = (messages: string[], cut: number, isLoggedOn: boolean, useDictionary: boolean) => {
      const rig = new Rig(validation({ useDictionary }), { compId: 'OTHER' });
      const other = rig.logOn({ compId: 'OTHER' });
      const client = isLoggedOn ? rig.logOn() : rig.connect();
      const bytes = Buffer.concat(messages.map((one) => client.encode(one)));
      const answers = [
        ...client.write(bytes.subarray(0, cut)),
        ...client.write(bytes.subarray(cut)),
        ...client.after(3000),
      ];
      for (const answer of answers) expect(answer).toMatch(/^35=\w\|34=[1-9]\d*(\||$)/);
      expect(answers.join()).not.toMatch(/NaN|undefined/);
      expect(Number.isSafeInteger(rig.session.store.nextIn)).toBe(true);
      expect(other.send('35=1|112=x')).toEqual(['35=0|34=2|112=x']);
    };
    const property = fc.property(
      fc.array(message, { maxLength: 6 }),
      fc.nat(300),
      fc.boolean(),
      fc.boolean(),
      run,
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
