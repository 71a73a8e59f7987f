import type { FixVersion } from '../../src/fix/versions';
import {
  BUY_WRITE,
  CALL,
  CALL_55,
  OSI,
  call,
  cancel,
  floor,
  multileg,
  order,
  replace,
  SPREAD,
  status,
} from '../gateway/trading-floor';
import type { Received, TestClient } from '../support/test-client';

const SPREAD_LEGS = [`buy 1 ${CALL}`, `sell 1 ${CALL_55}`];

/** A report by its OrdStatus, and any other message by its type. */
const outline = (messages: Received[]) =>
  messages.map((message) => (message[35] === '8' ? `8:${message[39]}` : message[35])).join(' ');

export type Connect = (port: number, compId: string) => Promise<TestClient>;

/**
 * Makes the venue send a client of that version every kind of message that it can, and a drop copy its copies.
 * A client passes on only what its engine has accepted, so each expected outline is also the engine's verdict.
 */
export async function tour(version: FixVersion, usesExtensions: boolean, connect: Connect): Promise<void> {
  const since = (oldest: string) => version >= `FIX.${oldest}`;
  const has = (oldest: string) => since(usesExtensions ? '4.2' : oldest);
  const notices = usesExtensions || since('4.4');
  const { venue, step, sell } = await floor(
    'FIX.4.4',
    { hal: { exposure: '1s', allocation: '1s' }, coa: { interval: '1s' } },
    [
      { compId: 'DESK', version, origin: 'market-maker', notices },
      { compId: 'RISK', version, dropCopy: ['DESK', 'OTHER'] },
    ],
  );
  const [desk, risk] = await Promise.all(['DESK', 'RISK'].map((compId) => connect(venue.fixPort, compId)));

  /** A FIX message from the desk, or a step, and what the desk then gets. */
  async function play(action: string | object, expected: string): Promise<Received[]> {
    if (typeof action === 'string') desk.send(action);
    else await step(action);
    const answers = await desk.sync();
    expect([action, outline(answers)]).toEqual([action, expected]);
    return answers;
  }
  const quote = (fields: string) => `35=S|${fields}|${call(version)}`;
  const quoteAnswer = since('4.3') ? 'AI' : 'b';
  const businessReject = since('4.2') ? 'j' : '3';
  const withLegs = (report: string) => (since('4.2') ? `${report} ${report} ${report}` : report);

  async function orders(): Promise<void> {
    await play(order(desk, '11=a|1=ACCT'), '8:0');
    await play(order(desk, '11=a'), '8:8');
    await play(order(desk, '11=bad|44=1.02'), '8:8');
    await play(order(desk, '11=bad|55=NOPE'), '8:8');
    await play(replace(desk, '11=b|41=a|44=1.10'), since('4.3') ? '8:0' : '8:5');
    await sell(4, 1.1);
    await play(status(desk, '11=b'), '8:1 8:1');
    await play(status(desk, '11=nope'), '8:8');
    await play({ correct: { party: 'DESK', id: 'b', price: 1.05 } }, '8:1');
    await play({ bust: { party: 'DESK', id: 'b' } }, '8:0');
    await play(cancel(desk, '11=c|41=b'), '8:4');
    await play(cancel(desk, '11=d|41=c'), '9');
    await play(replace(desk, '11=d|41=nope'), '9');
    await play(order(desk, '11=ioc|59=3|18=G'), '8:0 8:4');
    await play(order(desk, '11=stop|40=4|99=5.00|59=6|126=20091109-14:30:01'), '8:0');
    await play({ advance: '1s' }, '8:C');
    await play(since('4.2') ? '35=K|66=list|60=now' : '35=K|66=list', businessReject);
    await step({ fault: { party: 'DESK', kind: 'drop' } });
    desk.send(order(desk, '11=lost|59=1|44=0.05'));
    desk.send(status(desk, '11=lost'));
    await desk.next({ 11: 'lost', 43: 'Y' });
    await desk.sync();
    if (!has('4.3')) return;
    await play('35=AF|584=m|585=7', '8:0');
    await play('35=q|11=k|530=3|60=now', 'r');
    await play('35=q|11=k|530=7|60=now', '8:4 r');
    await play('35=AF|584=m|585=7', '8:8');
  }

  async function packages(): Promise<void> {
    await step({ cbsx: { symbol: 'XYZ', ask: 50, askSize: 300 } });
    await step({ quote: { party: 'MM1', series: CALL, bid: 2, bidSize: 3 } });
    const legs = ['buy 100 XYZ', `sell 1 ${CALL}`];
    await play(
      has('4.3')
        ? multileg(BUY_WRITE, '11=p|167=MLEG|38=5|44=48.00')
        : { order: { party: 'DESK', id: 'p', side: 'buy', qty: 5, price: 48, legs } },
      `8:0 ${withLegs('8:1')}`,
    );
    await play({ correct: { party: 'DESK', id: 'p', price: 47.99 } }, withLegs('8:1'));
    await play({ bust: { party: 'DESK', id: 'p' } }, withLegs('8:0'));
    if (has('4.3')) {
      await play(multileg(BUY_WRITE, '35=AC|11=p2|41=p|38=4|44=47.00'), since('4.3') ? '8:0' : '8:5');
      await play(multileg(SPREAD, '11=bad|38=1|44=1.005'), '8:8');
    }
    await play({ cancel: { party: 'DESK', id: 'p' } }, '8:4');
  }

  async function quotes(): Promise<void> {
    await play(quote('117=q1|132=0.90|134=5|133=1.02|135=5'), since('4.2') ? quoteAnswer : '3');
    await play(quote('117=q2|132=0.90|134=5|133=1.10|135=5'), '');
    await play({ order: { party: 'OTHER', side: 'sell', qty: 5, price: 0.9, series: CALL } }, '8:2');
    await play({ quote: { party: 'DESK', series: CALL } }, '');
    if (!since('4.2')) return;
    await play(quote('117=q3|301=2|132=0.90|134=5'), quoteAnswer);
    const entry = (id: string, bid: string) => `299=${id}|55=${OSI}|132=${bid}|134=5`;
    await play(
      `35=i|117=q4|296=1|302=s|311=XYZ|304=2|295=2|${entry('x', '0.85')}|${entry('y', '0.82')}`,
      'b',
    );
    await play('35=Z|117=q5|298=4|301=2|295=1|55=XYZ', quoteAnswer);
  }

  async function auctions(): Promise<void> {
    await step({ away: { series: CALL, ask: 1.15, askSize: 50 } });
    await play(order(desk, '11=h|44=1.15'), notices ? '8:0 R' : '8:0');
    await step({ respond: { party: 'MM1', ask: 1.15, askSize: 4 } });
    await play(cancel(desk, '11=h2|41=h'), '8:6');
    await play({ advance: '1s' }, '8:6 8:4');
    await step({ away: { series: CALL, ask: 9, askSize: 50 } });
    if (!notices) return;
    const auctioned = {
      party: 'OTHER',
      side: 'buy',
      qty: 5,
      price: 1,
      legs: SPREAD_LEGS,
      auction: true,
      allOrNone: true,
    };
    const [notice] = await play({ order: auctioned }, 'R');
    await play(`35=S|131=${notice[131]}|117=r|55=XYZ|132=0.50|134=5|133=0.98|135=5`, '');
    await play({ advance: '1s' }, withLegs('8:2'));
  }

  async function marketData(): Promise<void> {
    const spread = `55=XYZ|48=${SPREAD_LEGS.join(', ')}`;
    const subscribe = (id: string, update: number, securities: string) =>
      `35=V|262=${id}|263=1|264=0|265=${update}|267=3|269=0|269=1|269=2|${securities}`;
    await play(subscribe('x', 1, `146=3|55=${OSI}|55=XYZ|${spread}`), 'W W W');
    await play(subscribe('w', 0, `146=1|55=${OSI}`), 'W');
    await play(subscribe('y', 1, '146=1|55=NOPE'), 'Y');
    await play({ quote: { party: 'MM1', series: CALL, bid: 1, bidSize: 3 } }, 'X W');
    await play({ order: { party: 'OTHER', side: 'sell', qty: 3, price: 1, series: CALL } }, 'X W');
    await play({ cbsx: { symbol: 'XYZ', bid: 49, bidSize: 100 } }, 'X');
    await play(
      { order: { party: 'OTHER', side: 'buy', qty: 3, price: 0.1, legs: SPREAD_LEGS, tif: 'gtc' } },
      'X',
    );
    for (const id of ['x', 'w']) await play(subscribe(id, 1, '146=1|55=XYZ').replace('263=1', '263=2'), '');

    if (has('4.3')) await play('35=x|320=l|559=4', 'y');
    if (has('4.3')) await play('35=x|320=l|559=0|55=NOPE', 'y');
    if (!since('4.3')) await play('35=c|320=l|321=3', 'd');
    for (const security of [`55=${OSI}`, spread, '55=NOPE']) await play(`35=c|320=d|321=0|${security}`, 'd');
    await play(`35=e|324=s|${spread}|263=1`, 'f');
    await play('35=g|335=t|263=1', 'h');
    await play({ halt: 'XYZ' }, 'f');
    await play(order(desk, '11=halted'), '8:8');
    await play({ resume: 'XYZ' }, 'f');
  }

  async function close(): Promise<void> {
    await play(order(desk, '11=day|44=0.10'), '8:0');
    await play(quote('117=day|132=0.10|134=5'), '');
    await play({ close: {} }, since('4.2') ? `8:3 ${quoteAnswer} h h` : '8:3');
  }

  await orders();
  await packages();
  await quotes();
  await auctions();
  if (since('4.2')) await marketData();
  await close();

  const execIds = (messages: Received[]) => messages.map((message) => message[17]).filter((id) => id > '0');
  expect(execIds(await risk.sync())).toEqual(expect.arrayContaining(execIds(desk.received)));
}
