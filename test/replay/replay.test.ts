import { openRecording } from '../../src/scenario/replay/open-recording';
import { ack, CALL, cancel, CLASSES, fill, logOf, logon, order, TRADE } from './logs';
import { replayed, saved } from './round-trip';

const replay = (log: string, config: object = CLASSES) => replayed(saved(log), config, false);
const canceled = (id: string, of: string) => `35=8|37=X-${of}|17=C|11=${id}|41=${of}|150=4|39=4|60=now`;

test('ids and times do not count, numbers compare by value, and an expired series trades', async () => {
  expect(await replay(logOf(...TRADE))).toEqual({ differences: '', requests: 2, same: 4, leftOut: 0 });
});

test('shows a differing field by name, with its line', async () => {
  const { differences, same } = await replay(logOf(...TRADE.with(-1, `A < ${fill('a1', 5, '2.05')}`)));
  expect(differences).toMatch(
    /^log:10: A: differs: ExecutionReport a1.*\n +Field +Log +Replay\n +LastPx\(31\) +2.05 +2.00$/,
  );
  expect(same).toBe(3);
});

test('shows an answer that only one side has, without upsetting the rest', async () => {
  expect(await replay(logOf(...TRADE.slice(0, -1)))).toMatchObject({
    differences: expect.stringMatching(
      /^log:7: A: only from the replay: ExecutionReport a1 Trade Filled[^\n]*$/,
    ),
    same: 3,
  });
  expect(await replay(logOf(...TRADE, `A < ${fill('a1', 1, '2')}`))).toMatchObject({
    differences: expect.stringMatching(/^log:11: A: only in the log: ExecutionReport a1[^\n]*$/),
    same: 4,
  });
});

test("a report that the log lacks does not upset its order's later ones", async () => {
  expect(await replay(logOf(...TRADE.toSpliced(7, 1)))).toMatchObject({
    differences: expect.stringMatching(/^log:7: B: only from the replay: ExecutionReport b1 New[^\n]*$/),
    same: 3,
  });
});

test('compares Text, and when strict the fields that the log lacks', async () => {
  const lines = [`A > ${order('a1', 1, 5, '2')}`, `A < ${ack('a1', 5)}`];
  expect((await replay(logOf(lines[0], `${lines[1]}|58=Welcome`))).differences).toMatch(
    /Text\(58\) +Welcome +\(absent\)/,
  );
  expect((await replayed(saved(logOf(...lines)), CLASSES, true)).differences).toMatch(
    /Symbol\(55\) +\(absent\) +XYZ/,
  );
});

test('a later request gets the fresh OrderID', async () => {
  const log = logOf(
    `A > ${order('a1', 1, 5, '2')}`,
    `A < ${ack('a1', 5)}`,
    'A > 35=H|37=X-a1|11=a1|55=XYZ|54=1',
    'A < 35=8|37=X-a1|17=0|11=a1|150=I|39=0',
    'A > 35=F|37=X-a1|41=a1|11=c1|55=XYZ|54=1|60=now',
    `A < ${canceled('c1', 'a1')}`,
  );
  expect(await replay(log)).toMatchObject({ differences: '', same: 3 });
});

test("a response gets the fresh auction's id, and the auction ends at its logged time", async () => {
  const legs =
    '555=2|600=XYZ|608=OC|611=20080419|612=50|623=1|624=1|600=XYZ|608=OC|611=20080419|612=55|623=1|624=2';
  const log = logOf(
    ...logon('MM'),
    `A > 35=AB|11=s|55=XYZ|${legs}|54=1|60=now|38=5|40=2|44=1.10|9303=BS`,
    `A < ${ack('s', 5)}`,
    'MM < 35=R|131=RFQ-77',
    300,
    'MM > 35=S|131=RFQ-77|117=r|55=XYZ|133=1.05|135=5',
    700,
    `A < ${fill('s', 5, '1.05')}|442=3`,
    ...['A < 35=8|11=s|442=2', 'A < 35=8|11=s|442=2'],
    ...['MM < 35=8|11=r|442=3|31=1.05', 'MM < 35=8|11=r|442=2', 'MM < 35=8|11=r|442=2'],
  );
  expect(await replay(log, { classes: { XYZ: { coa: { interval: '1s' } } } })).toMatchObject({
    differences: '',
    same: 8,
  });
});

test('a copy counts once, and a resend takes the place of its gap', async () => {
  const again = '43=Y|122=now';
  const resent = (text: string, seqNum: number) => text.replace(/^35=\w+/, `$&|34=${seqNum}|${again}`);
  const log = logOf(
    ...TRADE.slice(0, 6),
    `A > ${resent(order('a1', 1, 5, '2.00'), 2)}`,
    `B > ${order('b1', 2, 5, '2')}`,
    `B < ${fill('b1', 5, '2')}|34=3`,
    'B > 35=2|7=2|16=0',
    `B < ${resent(ack('b1', 5), 2)}`,
    `B < ${resent(fill('b1', 5, '2'), 3)}`,
    `A < ${fill('a1', 5, '2')}`,
  );
  expect(await replay(log)).toMatchObject({ differences: '', requests: 2, same: 4 });
});

test('a request that overtook a lost one waits for it', async () => {
  const log = logOf(
    ...logon('A'),
    `A > ${cancel('c1', 'a1')}|34=3`,
    'A < 35=2|7=2|16=0',
    `A > ${order('a1', 1, 5, '2').replace('35=D', '35=D|34=2|43=Y|122=now')}`,
    `A < ${ack('a1', 5)}`,
    `A < ${canceled('c1', 'a1')}`,
  );
  expect(await replay(log)).toMatchObject({ differences: '', same: 2 });
});

test('a cancel that crossed a fill is too late again', async () => {
  const log = logOf(...TRADE.toSpliced(6, 0, `A > ${cancel('c1', 'a1')}`), 'A < 35=9|11=c1|41=a1|39=2|102=0');
  expect(await replay(log)).toMatchObject({ differences: '', same: 5 });
});

test('a log that begins mid-session leaves out what concerns earlier orders, and counts it', async () => {
  const log = logOf(
    `A < ${fill('old1', 5, '2')}|34=40`,
    `A > ${cancel('c1', 'old2')}|34=31`,
    `A < ${canceled('c1', 'old2')}`,
    `A > ${order('a1', 1, 5, '2')}`,
    `A < ${ack('a1', 5)}`,
  );
  expect(await replay(log)).toEqual({ differences: '', requests: 1, same: 1, leftOut: 3 });
});

test("sessions' logs put end to end are played in order of time, and both ends of one count once", async () => {
  const lines = logOf(...TRADE).split(/(?<=\n)/);
  const of = (client: string) =>
    lines.filter((line) => line.includes(`=${client}\x01`) && !/35=A/.test(line)).join('');
  expect(await replay(of('B') + of('A'))).toMatchObject({ differences: '', same: 4 });
  expect(await replay(lines.flatMap((line) => [line, line]).join(''))).toMatchObject({
    differences: '',
    same: 4,
  });
});

test('a second Logon shows that the line dropped', async () => {
  const log = logOf(...TRADE.slice(0, 8), ...logon('A'), 'A < 35=8|11=a1|150=4|39=4');
  const sessions = [{ compId: 'A', cancelOnDisconnect: true, password: 'secret' }, { compId: 'B' }];
  expect(await replay(log, { ...CLASSES, sessions })).toMatchObject({ differences: '', same: 3 });
});

test('a Reject of the body is compared, and one of the header is not', async () => {
  const log = logOf(
    `A > ${order('a1', 1, 5, '2')}`,
    'A < 35=3|45=1|372=D|373=10',
    `A > 35=D|11=a2|${CALL}|60=now|38=1|40=1`,
    'A < 35=3|45=2|371=54|372=D|373=1',
  );
  expect(await replay(log)).toMatchObject({ differences: '', requests: 1, same: 1 });
});

test('a session that the configuration lacks is one difference', async () => {
  const { differences } = await replay(logOf(...TRADE.slice(0, 6)), {
    ...CLASSES,
    sessions: [{ compId: 'A' }],
  });
  expect(differences).toMatch(/^log:4: B: its logon is refused.*SenderCompID/);
  expect(differences).not.toContain('\n');
});

test('the venue is told by its messages, or else by who logs on first, or by the user', async () => {
  const parties = async (log: string, venue?: string) => [
    ...(await openRecording(saved(log), { venue })).parties.keys(),
  ];
  expect(await parties(logOf(`A < ${ack('a1', 5)}`, 'B < 35=0'))).toEqual(['A', 'B']);
  expect(await parties(logOf(...logon('A')))).toEqual(['A']);
  expect(await parties(logOf(...logon('A')), 'A')).toEqual(['EXCH']);
  await expect(parties(logOf(...logon('A')), 'Z')).rejects.toThrow(
    'no message is from or to Z. It has A and EXCH.',
  );
});

test('a log longer than the lookahead, with its answers far behind', async () => {
  const ids = Array.from({ length: 6_000 }, (_, at) => `a${at}`);
  const bursts = [ids.slice(0, 3_000), ids.slice(3_000)].flatMap((burst) => [
    ...burst.map((id) => `A > ${order(id, 1, 1, '2')}`),
    ...burst.map((id) => `A < ${ack(id, 1)}`),
  ]);
  expect(await replay(logOf(...bursts))).toMatchObject({ differences: '', same: 6_000 });
});
