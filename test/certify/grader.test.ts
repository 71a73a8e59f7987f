import { FIX_VERSIONS } from '../../src/fix/versions';
import { FLAWS } from './flaws';
import { grade, suiteNamed, type Variant } from './grade';

const { timestamp } = jest.requireActual('../../examples/reference-client/wire');

/** The runs mostly wait, so many go at once. They start a little apart, so that none starves the others. */
function startAll<Item, Outcome>(items: Item[], start: (item: Item) => Promise<Outcome>) {
  const runs = new Map<Item, Promise<Outcome>>();
  beforeAll(() => {
    items.forEach((item, at) =>
      runs.set(
        item,
        new Promise((resolve) => setTimeout(resolve, at * 100)).then(() => start(item)),
      ),
    );
  });
  return (item: Item) => runs.get(item)!;
}

describe('a client with one flaw fails the check meant for it, and none before', () => {
  const outcomeOf = startAll(FLAWS, (flaw) =>
    grade(flaw.suite, flaw, { through: flaw.during ?? flaw.fails, waitMs: flaw.waitMs }),
  );

  const stuck = FLAWS.find(({ name }) => name === 'asks from the wrong number')!;
  const stuckOutcomeOf = startAll([stuck], (flaw) => grade('session', flaw, { through: 'resend-range' }));

  test('one that stays stuck does not fail the next check too', async () => {
    const { failures, unexercised } = await stuckOutcomeOf(stuck);
    expect(Object.keys(failures)).toEqual(['gap']);
    expect(unexercised).toContain('resend-range');
  });

  test.each(FLAWS)('$name: $fails', async (flaw) => {
    const { verdict, failures } = await outcomeOf(flaw);
    expect(failures).toMatchObject({ [flaw.fails]: expect.stringMatching(flaw.says) });
    expect(verdict).toBe('failed');
    const others = suiteNamed(flaw.suite).checks.filter(({ id }) => id !== flaw.fails && id !== flaw.during);
    expect(others.filter(({ id }) => id in failures).map(({ id }) => [id, failures[id]])).toEqual([]);
  });
});

interface Allowed extends Variant {
  name: string;
  suite?: string;
  unexercised?: string[];
}

// prettier-ignore
const ALLOWED: Allowed[] = [
  ...FIX_VERSIONS.map((version) => ({ name: version, options: { version } })),
  ...['FIX.4.0', 'FIX.4.2', 'FIX.5.0SP2'].map((version) => ({ name: `orders on ${version}`, suite: 'orders', options: { version } })),
  { name: 'packages on FIX.4.2', suite: 'multileg', options: { version: 'FIX.4.2' } },
  { name: 'resets its numbers at every Logon', options: { resetsOnLogon: true } },
  { name: 'resets its numbers with orders at stake', suite: 'recovery', options: { resetsOnLogon: true },
    unexercised: ['orig-cl-ord-id', 'no-cancel-when-done'] },
  { name: 'gap-fills stale orders', suite: 'recovery', session: { isWorthResending: () => false },
    unexercised: ['orig-cl-ord-id', 'no-cancel-when-done'] },
  { name: 'has no heartbeats', options: { heartBtInt: 0 }, unexercised: ['heartbeat', 'punctual-heartbeats'] },
  { name: 'has an hour between heartbeats', options: { heartBtInt: 3600 }, unexercised: ['heartbeat'] },
  { name: 'comes back after seconds', options: { reconnectMs: 2_500 } },
  { name: 'stays away after a Logout', unexercised: ['number-too-low'],
    session: { onLogout(usual) { usual(); this.isStopped = true; } } },
  { name: 'takes three seconds to answer a Logout',
    session: { onLogout: (usual) => setTimeout(usual, 3_000).unref() } },
  { name: 'hangs up on a low number without a Logout',
    session: { onTooLow() { this.socket.destroy(); } } },
  { name: 'asks for a closed range',
    session: { askForResend(_usual, from, seqNum) { this.send('2', [[7, from], [16, seqNum - 1]]); } } },
  { name: 'discards early messages, and asks again for each',
    session: { onTooHigh(_usual, _message, seqNum) { this.askForResend(this.nextIn, seqNum); } } },
  { name: 'answers an early TestRequest before it asks for the gap',
    session: { onTooHigh(usual, message, seqNum) { if (message[35] === '1') this.act(message); usual(message[35] === '1' ? {} : message, seqNum); } } },
  { name: 'gap-fills one number at a time',
    session: { gapFill(usual, from, to) { for (let seqNum = from; seqNum < to; seqNum++) usual(seqNum, seqNum + 1); } } },
  { name: 'gap-fills up to its next number, whatever the range',
    session: { gapFill(usual, from) { usual(from, this.nextOut); } } },
  { name: 'gap-fills without OrigSendingTime',
    session: { resend: (usual, seqNum, stored) => usual(seqNum, { ...stored, time: undefined }) } },
  { name: 'resends its Heartbeats',
    session: { isWorthResending: (_usual, stored) => stored.type === '0' } },
  { name: 'sends a new Heartbeat ahead of a resend',
    session: { onResendRequest(usual, message) { this.send('0'); usual(message); } } },
  { name: 'logs on with NextExpectedMsgSeqNum',
    session: { logOn(usual) { usual([[789, this.nextIn]]); }, onTooHigh: (usual, message, seqNum) => message[35] === 'A' || usual(message, seqNum) } },
  { name: 'stamps whole seconds, two of them fast',
    session: { now: () => timestamp(Date.now() + 2_000).slice(0, -4) } },
  { name: 'beats on a timer of its own, and tests the venue with each beat',
    session: { heartbeat(usual) { usual(); this.send('1', [[112, 'mine']]); } } },
];

describe('a client that does only what FIX allows passes', () => {
  const outcomeOf = startAll(ALLOWED, (allowed) => grade(allowed.suite ?? 'session', allowed));

  test.each(ALLOWED)('$name', async (allowed) => {
    const { unexercised = [] } = allowed;
    expect(await outcomeOf(allowed)).toEqual({ verdict: 'passed', failures: {}, unexercised });
  });
});

test('a suite in which nothing applies is no pass', async () => {
  const outcome = await grade('multileg', { options: { version: 'FIX.4.1' } });
  expect(outcome).toMatchObject({ verdict: 'incomplete', failures: {} });
});
