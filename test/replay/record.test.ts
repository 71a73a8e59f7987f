import { ack, CALL, cancel, CLASSES, fill, logOf, logon, order, TRADE } from './logs';
import { played, recorded, saved } from './round-trip';

test('writes fields and values by name, and the scenario can fail', async () => {
  const { yaml, notes, failure } = await recorded(saved(logOf(...TRADE)), CLASSES);
  expect({ notes, failure }).toEqual({ notes: '', failure: null });
  expect(yaml).toContain('clockStart: 2008-03-03T15:00');
  expect(yaml).toMatch(/MsgType: NewOrderSingle,?\s+ClOrdID: a1/);
  expect(yaml).toContain(
    '- expect: { party: A, ClOrdID: a1, ExecType: Trade, OrdStatus: Filled, LastQty: 5, LastPx: 2.00',
  );
  expect((await played(yaml.replace('Price: 2.00', 'Price: 1.95'))).failure).not.toBeNull();
});

test('without a configuration, turns the house off if that explains the log', async () => {
  const { yaml, notes, failure } = await recorded(saved(logOf(...TRADE)));
  expect({ notes, failure }).toEqual({ notes: '', failure: null });
  expect(yaml).toContain('house: false');
  expect(yaml).not.toContain('rule:');
});

test("scripts another venue's fills, rejects and cancels", async () => {
  const log = logOf(
    ...logon('A'),
    `A > ${order('a1', 1, 5, '2.03')}`,
    `A < ${ack('a1', 5)}`,
    `A > ${cancel('c1', 'a1')}`,
    'A < 35=9|11=c1|41=a1|39=0|434=1|58=Not now',
    5_000,
    `A < ${fill('a1', 5, '2.01')}`,
    `A > ${order('a2', 1, 5, '2')}`,
    'A < 35=8|11=a2|150=8|39=8|58=No credit: "ask" us',
    `A > ${order('a3', 1, 5, '2')}`,
    `A < ${ack('a3', 5)}`,
    'A < 35=8|11=a3|150=4|39=4',
    `A > ${order('a4', 1, 5, '2')}|59=3`,
    `A < ${ack('a4', 5)}`,
    `A < ${fill('a4', 5, '2')}`,
  );
  const { yaml, notes, failure } = await recorded(saved(log));
  expect(failure).toBeNull();
  expect(yaml).not.toContain('#');
  expect(yaml).toMatch(/advance: 5\d+ms\n {2}- fill: \{ party: A, id: a1, qty: 5, price: 2.01 \}/);
  expect(notes).toContain('steps script them');
});

test('what cannot be reproduced is said, and the scenario still passes', async () => {
  const { yaml, notes, failure } = await recorded(
    saved(logOf(`A > ${order('a1', 1, 5, '2')}`, `A < ${ack('a1', 4)}`)),
  );
  expect(failure).toBeNull();
  expect(yaml).toMatch(/# +LeavesQty\(151\) +4 +5/);
  expect(notes).toContain('1 of its answers could not be reproduced');
});

test("captures the venue's ids that later requests quote", async () => {
  const log = logOf(
    `A > ${order('a1', 1, 5, '2')}`,
    `A < ${ack('a1', 5)}`,
    `A > ${cancel('c1', 'a1')}|37=X-a1`,
    'A < 35=8|11=c1|39=4',
  );
  const { yaml, failure } = await recorded(saved(log), CLASSES);
  expect(failure).toBeNull();
  expect(yaml).toContain('capture: { order-1: OrderID }');
  expect(yaml).toContain('OrderID: "${order-1}"');
});

test.each([
  '007',
  '1e3',
  'true',
  'null',
  '~',
  'a: b',
  '#x',
  '{a}',
  'a,b',
  '*',
  ' a ',
  'caf\xc3\xa9',
  'caf\xe9',
  '${x}',
  'a\nb',
  'Buy',
])('a ClOrdID of %j gives a scenario that passes and expects the answer', async (id) => {
  const log = logOf(`A > ${order(id, 1, 5, '2')}`, `A < ${ack(id, 5)}`);
  const { yaml, failure } = await recorded(saved(Buffer.from(log, 'latin1')), CLASSES);
  expect(failure).toBeNull();
  expect(yaml).toContain('OrdStatus: New');
});

test('a malformed request is sent as it was, and no password is written', async () => {
  const log = logOf(
    'A > 35=A|98=0|108=30|554=hunter2',
    `A > 35=D|11=a|11=b|${CALL}`,
    'A < 35=3|45=2|371=54|372=D|373=1',
    'A > 35=BE|923=u|924=1|553=me|554=hunter2',
    'A < 35=j|372=BE|380=3',
  );
  const { yaml, notes, failure } = await recorded(saved(log), {
    sessions: [{ compId: 'A', password: 'hunter2' }],
  });
  expect({ notes, failure }).toEqual({ notes: '', failure: null });
  expect(yaml).toContain('raw: "35=D|11=a|11=b|');
  expect(yaml).not.toContain('hunter2');
});

test.each([
  ['the client alone', [`A > ${order('a1', 1, 5, '2')}`]],
  ['a logon alone', logon('A')],
  ['a heartbeat', ['A > 35=0']],
  ['one report', [`A < ${ack('a1', 5)}|34=9`]],
])('a log of %s gives a scenario that passes', async (_, lines) => {
  expect((await recorded(saved(logOf(...lines)))).failure).toBeNull();
});

test("a value's name that a client put on the wire stays the mistake that it was", async () => {
  const { yaml, failure } = await recorded(
    saved(logOf(`A > ${order('a1', 1, 5, '2').replace('54=1', '54=Buy')}`)),
  );
  expect(failure).toBeNull();
  expect(yaml).toMatch(/MsgType: Reject, RefTagID: 54/);
});
