import { SESSION_LIMITS } from '../../src/session/limits';
import { periodAt } from '../../src/session/schedule';
import { Rig, START_MS } from './rig';

const like = expect.stringMatching;
const HOUR_MS = 3_600_000;
const LOGON = '35=A|98=0|108=30';
const OPEN = { compId: '*', venueCompId: '*', version: null };
const daily = (startHour: number, endHour: number, more = {}) => ({
  startSecond: startHour * 3600,
  endSecond: endHour * 3600,
  startDay: null,
  endDay: null,
  weekdays: null,
  timeZone: 'UTC',
  ...more,
});

describe('a refused logon says why, to the venue and to the client', () => {
  test.each([
    [`${LOGON}|56=VENEU`, {}, /^TargetCompID is VENEU; this venue is VENUE$/],
    [`${LOGON}|49=BROKR`, {}, /SenderCompID is BROKR.*did you mean BROKER/],
    [`${LOGON}|49=NOBODY`, {}, /Use BROKER, or add it/],
    [`${LOGON}|49=VENUE|56=BROKER`, {}, /wrong way round/],
    [`${LOGON}|49=-`, {}, /SenderCompID\(49\) is missing/],
    [`${LOGON}|49=${'X'.repeat(129)}`, OPEN, /at most 128/],
    [`${LOGON}|8=FIX.4.2`, {}, /is FIX.4.2; BROKER is set up for FIX.4.4/],
    [`${LOGON}|8=FIX.5.0`, {}, /BeginString is FIX.5.0.*FIXT.1.1/],
    [`${LOGON}|8=FIXT.1.1`, {}, /DefaultApplVerID\(1137\) is missing/],
    [LOGON, { port: 9880 }, /port 9878; its session is on port 9880/],
    [LOGON, { subId: 'ANN' }, /SenderSubID\(50\) is missing; this session needs ANN/],
    [LOGON, { password: 'sesame' }, /password is missing.*554/],
    [`${LOGON}|554=sesam`, { password: 'sesame' }, /password is wrong/],
    [`${LOGON}|553=bob|554=sesame`, { username: 'ann', password: 'sesame' }, /Username\(553\) is wrong/],
    [`${LOGON}|52=20091109-09:30:00`, {}, /18000 s behind the venue's clock.*UTC/],
    [`${LOGON}|34=-`, {}, /MsgSeqNum\(34\) is missing/],
    [`${LOGON}|789=5`, {}, /789\) is 5, but the venue's next message is number 1/],
    [`${LOGON}|55=XYZ`, {}, /Logon is invalid.*55/],
    ['35=A|98=0|108=-30', {}, /HeartBtInt\(108\) is -30.*not negative/],
    ['35=A|98=1|108=30', {}, /EncryptMethod/],
    ['35=0', {}, /must be a Logon/],
    [
      LOGON,
      { schedule: daily(15, 21) },
      /closed: it runs from 15:00:00 to 21:00:00 in UTC, where it is now Monday 14:30/,
    ],
  ])('%s with %j', (fragment, settings, why) => {
    const rig = new Rig(settings);
    const client = rig.connect();
    const answers = client.send(fragment);
    const [text] = rig.texts('logon-refused');
    expect(text).toMatch(why);
    expect(text).not.toContain('sesam');
    expect([answers, client.isClosed]).toEqual([[`35=5|34=1|58=${text}`], true]);
    expect(rig.layer.sessions.map(({ store }) => store.nextIn + store.nextOut)).toEqual(
      settings === OPEN ? [] : [2],
    );
  });

  test.each([
    [
      '8=FIX.4.4|9=5|35=A|49=BROKER|56=VENUE|',
      /separated by \|; .*SOH/,
      /^8=FIX.4.4.*35=5.*49=VENUE.*56=BROKER/,
    ],
    ['8=FIX.4.4^A9=5^A35=A^A49=BROKER^A', /separated by \^A/, /35=5.*56=BROKER/],
    ['8=FIX.4.4\x019=5\x0135=A\x0110=000\x01', /garbled: CheckSum/, /35=5/],
    [`8=FIX.4.4\x019=900000\x01${'x'.repeat(70_000)}`, /over 65536 bytes/, /35=5/],
    ['GET / HTTP/1.1\r\n\r\n', /HTTP request/, /^HTTP\/1.1 400/],
    ['\x16\x03\x01\x02\x00', /TLS handshake/, /^$/],
    ['hello\n', /began with .*hello/, /^$/],
  ])('bytes that are no Logon (%#)', (bytes, why, answer) => {
    const rig = new Rig();
    const client = rig.connect();
    client.connection.receive(Buffer.from(bytes, 'latin1'));
    rig.layer.flush();
    expect([rig.texts('logon-refused'), client.isClosed]).toEqual([[like(why)], true]);
    expect(client.writes.join('')).toMatch(answer);
  });

  test('no Logon in ten seconds', () => {
    const rig = new Rig();
    const client = rig.connect();
    client.write('8=FIX.4.4\x019=500\x0135=A\x01');
    expect(client.after(9_999)).toEqual([]);
    expect(client.after(1)).toEqual([like(/No Logon came within 10 s.*BodyLength/)]);
  });

  test("a number too low gets the session's next number, and a stranger uses none", () => {
    const rig = new Rig({ password: 'sesame' });
    const first = rig.connect();
    first.logon('554=sesame');
    first.send('35=5');
    expect(rig.connect().logon('141=Y|554=guess')).toEqual([like(/^35=5\|34=1\|/)]);
    expect(rig.connect().logon('554=sesame')).toEqual([
      like(/^35=5\|34=3\|58=MsgSeqNum too low, expecting 3.*141/),
    ]);
    expect(rig.session.lastRefusal).toMatch(/too low/);
    expect(rig.connect({ seqNum: 3 }).logon('554=sesame')).toEqual(['35=A|34=4|98=0|108=30']);
  });

  test('a second client is refused, and the first notices nothing', () => {
    const rig = new Rig();
    const first = rig.logOn();
    const second = rig.connect();
    second.logon('141=Y');
    expect(second.after(500)).toEqual([like(/^35=5\|34=1\|58=BROKER is already logged on, from client/)]);
    expect(first.send('35=1|112=x')).toEqual(['35=0|34=2|112=x']);
  });

  test('past the limit on connections', () => {
    const rig = new Rig();
    const clients = Array.from({ length: SESSION_LIMITS.connections + 1 }, () => rig.connect());
    rig.layer.flush();
    expect(clients.filter((client) => client.isClosed)).toEqual([clients.at(-1)]);
    expect(rig.texts('limit')).toEqual([like(/2000 connections/)]);
    clients[0].hangUp();
    rig.logOn();
  });

  test('past the limit on sessions made by a wildcard', () => {
    const rig = new Rig(OPEN);
    for (let count = 0; count < SESSION_LIMITS.wildcardSessions; count++)
      rig.layer.restore({
        name: `C${count}`,
        compId: `C${count}`,
        venueCompId: 'VENUE',
        version: 'FIX.4.4',
        subId: null,
      });
    expect(rig.connect().logon()).toEqual([like(/10000 sessions/)]);
    rig.logOn({ compId: 'C7' });
  });
});

describe('logging on', () => {
  test('a client that is back before its hang-up is heard gets in, with what it sent meanwhile', () => {
    const rig = new Rig();
    const first = rig.logOn();
    const second = rig.connect({ seqNum: 2 });
    expect([...second.logon(), ...second.send('35=1|112=x'), ...second.after(20)]).toEqual([]);
    first.hangUp();
    expect(second.after(5)).toEqual(['35=A|34=2|98=0|108=30', '35=0|34=3|112=x']);
    expect(rig.logouts).toHaveLength(1);
  });

  test('a password comes in 554, or in RawData, in Latin-1 or UTF-8', () => {
    const settings = { version: null, password: 'café' };
    expect(new Rig(settings).connect().logon('554=caf\xc3\xa9')).toEqual([like(/^35=A/)]);
    expect(new Rig(settings).connect({ version: 'FIX.4.0' }).logon('95=4|96=caf\xe9')).toEqual([
      like(/^35=A/),
    ]);
  });

  test('a wildcard makes a session for each pair and version, but is no way round a named session', () => {
    const rig = new Rig(OPEN, { compId: 'SAFE', password: 'sesame' });
    for (const options of [
      {},
      { version: 'FIX.4.2' as const },
      { venueCompId: 'X' },
      { compId: '__proto__' },
    ])
      rig.logOn(options);
    expect(rig.layer.sessions.map(({ name }) => name)).toEqual([
      'SAFE',
      'BROKER',
      'BROKER@FIX.4.2',
      'BROKER@X',
      '__proto__',
    ]);
    expect(rig.connect({ compId: 'SAFE', version: 'FIX.4.2' }).logon()).toEqual([like(/^35=5/)]);
  });

  test('sub IDs tell sessions apart, and are on every message', () => {
    const rig = new Rig({ subId: 'ANN' }, { subId: 'BOB', venueSubId: 'TEST' });
    const client = rig.connect();
    expect(client.send('35=A|50=BOB|57=TEST|98=0|108=30')).toEqual(['35=A|34=1|57=BOB|50=TEST|98=0|108=30']);
    expect(client.send('35=2|7=1|16=0')).toEqual(['35=4|34=1|43=Y|57=BOB|50=TEST|36=2|123=Y']);
    expect(rig.layer.sessions.map(({ name, isLoggedOn }) => [name, isLoggedOn])).toEqual([
      ['BROKER', false],
      ['BROKER@BOB', true],
    ]);
  });

  test('a session is restored only where the settings have a place for it', () => {
    const { layer, session } = new Rig();
    expect(layer.restore(session.identity)).toBe(session);
    expect(
      layer.restore({ ...session.identity, name: 'BROKER@FIX.4.2', version: 'FIX.4.2' }),
    ).toBeUndefined();
  });
});

describe('schedules', () => {
  test('numbers last for a period, whose end logs the client out', () => {
    const rig = new Rig({ schedule: daily(14, 15) });
    rig.logOn().send('35=5');
    rig.advance(HOUR_MS / 2 - 1000);
    const client = rig.connect({ seqNum: 3 });
    expect(client.logon()).toEqual(['35=A|34=3|98=0|108=30']);
    expect(client.after(1000)).toEqual([like(/^35=5\|34=4\|58=.*period has ended/)]);
    rig.advance(23 * HOUR_MS);
    expect(rig.connect().logon()).toEqual(['35=A|34=1|98=0|108=30']);
  });

  test.each([
    [daily(0, 0), START_MS, '11-09T00 11-10T00'],
    [daily(22, 15), START_MS, '11-08T22 11-09T15'],
    [daily(22, 15, { weekdays: [1, 2] }), START_MS, null],
    [daily(9, 16, { timeZone: 'America/New_York' }), START_MS, '11-09T14 11-09T21'],
    [daily(9, 16, { timeZone: 'America/Chicago' }), START_MS, null],
    [daily(0, 0, { timeZone: 'America/Chicago' }), Date.UTC(2009, 10, 1, 12), '11-01T05 11-02T06'],
    [daily(17, 16, { startDay: 0, endDay: 5 }), START_MS, '11-08T17 11-13T16'],
    [daily(17, 16, { startDay: 0, endDay: 5 }), Date.UTC(2009, 10, 14), null],
    [daily(15, 15, { startDay: 1, endDay: 1 }), START_MS, '11-02T15 11-09T15'],
  ])('%j at %d', (schedule, nowMs, expected) => {
    const period = periodAt(schedule, nowMs);
    const show = (ms: number) => new Date(ms).toISOString().slice(5, 13);
    expect(period && `${show(period.startMs)} ${show(period.endMs)}`).toBe(expected);
  });
});
