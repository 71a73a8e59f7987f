import type { Fault } from '../../src/session/faults/fault';
import { Rig, order } from './rig';

const like = expect.stringMatching;
const news = (seqNum: number, id: string) => `35=B|34=${seqNum}|148=${id}`;

function start(...faults: Fault[]) {
  const rig = new Rig();
  const client = rig.logOn();
  for (const fault of faults) rig.layer.addFault('BROKER', fault);
  rig.layer.flush();
  return { rig, client, trade: (...ids: string[]) => ids.flatMap((id) => client.send(order(id))) };
}

test.each<[Fault, unknown[]]>([
  [{ kind: 'drop' }, [news(3, 'b')]],
  [{ kind: 'drop', count: 2 }, []],
  [
    {
      kind: 'drop',
      match: [
        [35, 'B'],
        [148, 'b'],
      ],
    },
    [news(2, 'a')],
  ],
  [{ kind: 'drop', on: 'in' }, ['35=2|34=2|7=2|16=0']],
  [{ kind: 'duplicate' }, [news(2, 'a'), '35=B|34=2|43=Y|148=a', news(3, 'b')]],
  [{ kind: 'duplicate', how: 'exact' }, [news(2, 'a'), news(2, 'a'), news(3, 'b')]],
  [{ kind: 'reorder' }, [news(3, 'b'), news(2, 'a')]],
  [{ kind: 'corrupt' }, [like(/^garbled: CheckSum/), news(3, 'b')]],
  [{ kind: 'corrupt', how: 'length' }, [like(/^garbled: BodyLength/), news(3, 'b')]],
  [{ kind: 'corrupt', how: 'garbage' }, [like(/^garbled/), news(3, 'b')]],
  [{ kind: 'seq-too-high', by: 5 }, [news(7, 'a'), news(8, 'b')]],
  [{ kind: 'seq-too-low' }, [news(1, 'a'), news(3, 'b')]],
  [
    {
      kind: 'change',
      set: [
        [148, 'z'],
        [9999, 'x'],
        [97, 'Y'],
      ],
    },
    ['35=B|34=2|97=Y|148=z|9999=x', news(3, 'b')],
  ],
  [{ kind: 'change', remove: [148] }, ['35=B|34=2', news(3, 'b')]],
  [{ kind: 'change', on: 'in', set: [[11, 'z']] }, [news(2, 'z'), news(3, 'b')]],
  [{ kind: 'resend-request', from: 1, to: 1 }, ['35=2|34=2|7=1|16=1', news(3, 'a'), news(4, 'b')]],
  [{ kind: 'test-request', text: 'x', match: [[148, 'a']] }, [news(2, 'a'), '35=1|34=3|112=x', news(4, 'b')]],
  [{ kind: 'disconnect' }, []],
  [{ kind: 'disconnect', match: [[148, 'a']] }, [news(2, 'a')]],
])('%j', (fault, expected) => {
  expect(start(fault).trade('a', 'b')).toEqual(expected);
});

test('a resend is never hit, and has the sound message', () => {
  const { client, trade } = start({ kind: 'corrupt', count: 5 }, { kind: 'change', remove: [148] });
  trade('a');
  expect(client.send('35=2|7=2|16=0')).toEqual(['35=B|34=2|43=Y|148=a']);
});

test('a held message leaves before its own resend', () => {
  const { client, trade } = start({ kind: 'reorder' });
  expect(trade('a')).toEqual([]);
  expect(client.send('35=2|7=2|16=0')).toEqual([news(2, 'a'), '35=B|34=2|43=Y|148=a']);
});

test('numbers that were skipped are gap-filled', () => {
  const { client, trade } = start({ kind: 'seq-too-high', by: 2 });
  trade('a');
  expect(client.send('35=2|7=2|16=0')).toEqual(['35=4|34=2|43=Y|36=4|123=Y', '35=B|34=4|43=Y|148=a']);
});

test('a fault waits for its session, spares the Logon and idle heartbeats, and then costs nothing', () => {
  const rig = new Rig({ compId: '*' });
  rig.layer.addFault('BROKER', { kind: 'drop' });
  const client = rig.logOn();
  expect(client.after(30_000)).toEqual(['35=0|34=2']);
  expect(client.send('35=1|112=x')).toEqual([]);
  expect([rig.notes, rig.session.faults]).toEqual([['out drop'], null]);
});

test('a fault with a duration hits everything until then', () => {
  const { client, trade } = start({ kind: 'drop', durationMs: 1000 });
  expect([...trade('a', 'b'), ...client.after(1000), ...trade('c')]).toEqual([news(4, 'c')]);
});

test.each(['out', 'in'] as const)('delay on %s keeps the order', (on) => {
  const { rig, client, trade } = start({ kind: 'delay', delayMs: 200, on });
  expect([...trade('a', 'b'), ...client.after(199)]).toEqual([]);
  expect(rig.delivered).toEqual(on === 'in' ? [] : ['a', 'b']);
  expect(client.after(1)).toEqual([news(2, 'a'), news(3, 'b')]);
});

test('a delayed message still leaves before the hang-up that follows a Logout', () => {
  const { client, trade } = start({ kind: 'delay', delayMs: 200 });
  expect([...trade('a'), ...client.send('35=5'), client.isClosed]).toEqual([false]);
  expect([...client.after(200), client.isClosed]).toEqual([news(2, 'a'), '35=5|34=3', true]);
});

test('a message that a delay kept from a lost connection survives a reset', () => {
  const { rig, client, trade } = start({ kind: 'delay' });
  trade('a');
  client.hangUp();
  expect(rig.connect().logon('141=Y').slice(1)).toEqual([news(2, 'a')]);
});

test('fragment makes separate writes', () => {
  const { rig, client } = start({ kind: 'fragment', size: 30 });
  rig.news('a');
  rig.advance(100);
  expect(client.writes.map(({ length }) => length)).toEqual([30, 30, 22]);
  expect(client.read()).toEqual([news(2, 'a')]);
});

test('silence holds everything for its time, and makes no heartbeats', () => {
  const { client, trade } = start({ kind: 'silence', durationMs: 100_000 });
  expect([...trade('a'), ...client.after(99_999)]).toEqual([]);
  expect(client.after(1)).toEqual([news(2, 'a'), '35=0|34=3']);
});

test('silence without a time lasts until it is cleared', () => {
  const { rig, client, trade } = start({ kind: 'silence' }, { kind: 'duplicate', match: [[148, 'b']] });
  expect([...trade('a'), ...client.after(10_000)]).toEqual([]);
  rig.layer.addFault('BROKER', { kind: 'clear', kinds: ['silence'] });
  expect(client.after(0)).toEqual([news(2, 'a')]);
  expect(rig.session.faults).not.toBeNull();
  rig.layer.clearFaults();
  expect(trade('b')).toEqual([news(3, 'b')]);
});

test('a disconnect on an inbound order takes the order and loses the answer, until it is asked for', () => {
  const { rig, client, trade } = start({ kind: 'disconnect', on: 'in', match: [[35, 'D']] });
  expect([trade('a'), client.isClosed, rig.delivered]).toEqual([[], true, ['a']]);
  expect(rig.logOn({ seqNum: 3 }).send('35=2|7=2|16=2')).toEqual(['35=B|34=2|43=Y|148=a']);
});

test('the application never hears of a disconnect while it is sending', () => {
  const { rig } = start({ kind: 'disconnect', match: [[148, 'a']] });
  rig.news('a', 'b');
  expect([rig.logouts, rig.notes]).toEqual([[], ['out away']]);
  rig.advance(0);
  expect(rig.logouts).toEqual([like(/disconnect fault/)]);
});

test('logout', () => {
  const { client } = start({ kind: 'logout', text: 'Adi\xc3\xb3s' });
  expect([...client.read(), ...client.send('35=5'), client.isClosed]).toEqual([
    '35=5|34=2|58=Adi\xc3\xb3s',
    true,
  ]);
});

test('a refused logon leaves numbers that the next one can go on from', () => {
  const rig = new Rig({ compId: '*' });
  rig.layer.addFault('BROKER', { kind: 'refuse-logon', text: 'Not now' });
  expect(rig.connect().logon()).toEqual(['35=5|34=1|58=Not now']);
  expect(rig.connect({ seqNum: 2 }).logon()).toEqual(['35=A|34=2|98=0|108=30', '35=2|34=3|7=1|16=0']);
});

test('throttle rejects the excess of any one second', () => {
  const { rig, trade } = start({ kind: 'throttle', perSecond: 2 });
  expect(trade('a', 'b', 'c')[2]).toMatch(
    /^35=j\|34=4\|45=4\|372=D\|379=c\|380=0\|58=Throttle.*2 messages a second/,
  );
  rig.advance(1000);
  trade('d');
  expect(rig.delivered).toEqual(['a', 'b', 'd']);
});

test('chaos prints its seed, repeats exactly, and loses nothing that a resend cannot bring', () => {
  const ids = Array.from({ length: 200 }, (_, index) => `n${index}`);
  const run = (seed: number) => {
    const { rig, client, trade } = start({ kind: 'chaos', seed, percent: 40 });
    const seen = [...trade(...ids), ...client.after(5000)];
    expect(rig.texts('fault')[0]).toContain(`seed ${seed}`);
    expect(
      new Set(
        rig
          .texts('fault')
          .slice(1)
          .map((text) => text.split(' ')[0]),
      ).size,
    ).toBe(9);
    expect(client.send('35=2|7=1|16=0').flatMap((message) => /148=(.*)/.exec(message)?.[1] ?? [])).toEqual(
      ids,
    );
    return seen;
  };
  expect(run(7)).toEqual(run(7));
  expect(run(7)).not.toEqual(run(8));
});

test.each<[Fault, RegExp]>([
  [{ kind: 'drop', delayMs: 5 }, /no use for delay/],
  [{ kind: 'drop', count: 0 }, /count must be a whole number from 1/],
  [{ kind: 'corrupt', how: 'exact' }, /checksum or length or garbage/],
  [{ kind: 'fragment', on: 'in' }, /what the venue sends/],
  [{ kind: 'change' }, /needs set, remove/],
  [{ kind: 'change', set: [[10, '000']] }, /corrupt/],
  [{ kind: 'chaos', kinds: ['silence'] }, /cannot mix in silence/],
])('%j is refused', (fault, why) => {
  expect(() => new Rig().layer.addFault('BROKER', fault)).toThrow(why);
});
