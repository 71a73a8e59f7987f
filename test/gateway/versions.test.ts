import { FIX_VERSIONS } from '../../src/fix/versions';
import {
  CALL,
  CALL_55,
  OSI,
  call,
  cancel,
  floor,
  multileg,
  order,
  replace,
  show,
  SPREAD,
  status,
} from './trading-floor';

// The client checks every message against the stock dictionary of its version.
describe.each(FIX_VERSIONS)('%s', (version) => {
  const since = (oldest: string, value: string, before = '') => (version >= `FIX.${oldest}` ? value : before);
  const line = (...parts: string[]) => parts.filter(Boolean).join(' ');
  /** ExecTransType, ExecType and OrdStatus. */
  const kind = (transType: number, oldExecType: string, execType: string, ordStatus: string) =>
    line(
      since('4.3', `150=${execType}`, line(`20=${transType}`, since('4.1', `150=${oldExecType}`))),
      `39=${ordStatus}`,
    );
  const KIND = [20, 150, 39];

  test('an order is acknowledged, filled in parts, replaced, asked after and cancelled', async () => {
    const { broker, sell } = await floor(version);
    const [ack] = await broker.ask(order(broker, '11=a|1=ACCT'));
    expect(show([ack], ...KIND, 11, 1, 54, 38, 44, 14, 151, 6)).toEqual([
      line(kind(0, '0', '0', '0'), '11=a 1=ACCT 54=1 38=10 44=1.00 14=0', since('4.1', '151=10'), '6=0'),
    ]);
    expect(ack[55]).toBe(since('4.1', 'XYZ', OSI));
    expect(ack[60]).toBe(since('4.2', '20091109-14:30:00.000', '20091109-14:30:00'));

    const replaced = await broker.ask(replace(broker, '11=b|41=a|44=1.10'));
    expect(show(replaced, ...KIND, 11, 41, 37, 44)).toEqual([
      line(kind(0, '5', '5', since('4.3', '0', '5')), '11=b', since('4.1', '41=a'), `37=${ack[37]} 44=1.10`),
    ]);

    await sell(1, 1.1);
    await sell(2, 1.15);
    const fills = [...(await broker.sync()), ...(await broker.ask(replace(broker, '11=c|41=b|44=1.15')))];
    expect(show(fills, ...KIND, 11, 14, 6)).toEqual([
      `${kind(0, '1', 'F', '1')} 11=b 14=1 6=1.10`,
      `${kind(0, '5', '5', since('4.1', '1', '5'))} 11=c 14=1 6=1.10`,
      `${kind(0, '1', 'F', '1')} 11=c 14=3 6=1.13333333`,
    ]);
    expect(show([fills[2]], 32, 31, 30, 151)).toEqual([line('32=2 31=1.15 30=XCBO', since('4.1', '151=7'))]);
    expect(fills[2][58]).toMatch(/6\.45/);

    expect(show(await broker.ask(status(broker, '11=c')), ...KIND, 17, 14)).toEqual([
      `${kind(3, '1', 'I', '1')} 17=0 14=3`,
    ]);
    expect(show(await broker.ask(cancel(broker, '11=d|41=c')), ...KIND, 11, 14, 151)).toEqual([
      line(kind(0, '4', '4', '4'), '11=d 14=3', since('4.1', '151=0')),
    ]);
    expect(show(await broker.ask(status(broker, '11=a')), ...KIND, 11, 14, 6)).toEqual([
      `${kind(3, '4', 'I', '4')} 11=d 14=3 6=1.13333333`,
    ]);
    const execIds = broker.received.map((message) => message[17]).filter((id) => id && id !== '0');
    expect(new Set(execIds).size).toBe(6);
  });

  test('refusals have a reason code that the version knows', async () => {
    const { broker } = await floor(version);
    const other = since('4.4', '99', '0');
    await broker.ask(order(broker, '11=a'));
    const refusals: [fields: string, reason: string, text: RegExp][] = [
      ['11=a', since('4.1', '6', '0'), /Duplicate ClOrdID/],
      [`55=${since('4.1', 'NOPE', 'NOPE  300118C00050000')}`, '1', /NOPE/],
      ['44=1.02', since('5.0', '18', other), /0\.05/],
      ['44=', other, /Price\(44\) is missing/],
      ['38=0', since('4.4', '13', '0'), /whole number/],
      ['38=1000001', '3', /1000000/],
      ['38=2000000000', '3', /too large/],
      ['59=2', since('4.3', '11', '0'), /TimeInForce\(59\) 2/],
      ['40=7', since('4.3', '11', '0'), /OrdType\(40\) 7/],
      ['54=3', since('4.3', '11', '0'), /Side\(54\) 3/],
    ];
    for (const [fields, reason, text] of refusals) {
      const answers = await broker.ask(order(broker, `11=bad|${fields}`));
      expect([fields, ...show(answers, ...KIND, 103)]).toEqual([
        fields,
        `${kind(0, '8', '8', '8')} 103=${reason}`,
      ]);
      expect(answers[0][58]).toMatch(text);
    }

    const cancelReject = (ordStatus: string, responseTo: number, reason: string) =>
      line(
        '35=9',
        since('4.1', `39=${ordStatus}`),
        since('4.2', `434=${responseTo}`),
        reason && `102=${reason}`,
      );
    const ask = async (text: string) => show(await broker.ask(text), 35, 39, 434, 102)[0];
    const otherwise = since('4.4', '99', since('4.2', '2'));
    expect(await ask(cancel(broker, '11=x|41=nope'))).toBe(cancelReject('8', 1, '1'));
    expect(await ask(replace(broker, '11=x|41=a|54=2'))).toBe(cancelReject('0', 2, otherwise));
    expect(await ask(cancel(broker, '11=a|41=a'))).toBe(cancelReject('0', 1, since('4.3', '6', otherwise)));
    await broker.ask(cancel(broker, '11=x|41=a'));
    expect(await ask(replace(broker, '11=y|41=x'))).toBe(cancelReject('4', 2, '0'));
    expect(show(await broker.ask(status(broker, '11=nope')), ...KIND, 37, 103)).toEqual([
      `${kind(3, '8', 'I', '8')} 37=NONE 103=${since('4.1', '5', '0')}`,
    ]);
  });

  test('a fill is corrected and busted, and orders expire and end with the day', async () => {
    const { broker, sell, step } = await floor(version);
    await sell(4, 1);
    const [, fill] = await broker.ask(order(broker, '11=a'));
    await step({ correct: { exec: Number(fill[17]), price: 0.95, qty: 3 } });
    const [corrected] = await broker.sync();
    await step({ bust: { party: 'BROKER', id: 'a' } });
    expect(show([corrected, ...(await broker.sync())], ...KIND, 19, 32, 31, 14, 151, 6)).toEqual([
      line(kind(2, '1', 'G', '1'), `19=${fill[17]} 32=3 31=0.95 14=3`, since('4.1', '151=7'), '6=0.95'),
      line(kind(1, '1', 'H', '0'), `19=${corrected[17]} 32=3 31=0.95 14=0`, since('4.1', '151=10'), '6=0'),
    ]);

    await broker.ask(order(broker, '11=gtd|59=6|126=20091109-14:31:00'));
    await broker.ask(order(broker, '11=gtc|59=1'));
    await step({ advance: '2m' });
    await step({ close: {} });
    const ends = await broker.sync();
    expect(show(ends, 11, ...KIND)).toEqual([
      `11=gtd ${kind(0, 'C', 'C', 'C')}`,
      `11=a ${kind(0, '3', '3', '3')}`,
    ]);
    expect(ends[0][60]).toMatch(/^20091109-14:31:00/);
  });

  test('a change waits for the end of a flash', async () => {
    const { venue, broker, step } = await floor(version, { hal: { exposure: '1s', allocation: '1s' } });
    const maker = await venue.connect({ compId: 'MM1' });
    await step({ away: { series: CALL, ask: 1.0, askSize: 50 } });
    await broker.ask(order(broker, '11=a'));
    const notice = await maker.next({ 35: 'R' });
    await maker.ask(`35=S|131=${notice[131]}|117=r|55=XYZ|133=1.00|135=10`);
    const pending = since('4.2', 'E', '6');
    expect(show(await broker.ask(replace(broker, '11=b|41=a|38=20|44=0.90')), ...KIND, 11)).toEqual([
      `${kind(0, pending, pending, pending)} 11=b`,
    ]);
    expect(show(await broker.ask(cancel(broker, '11=c|41=b')), 35, 102)).toEqual([
      line('35=9', since('4.2', '102=3')),
    ]);
    await step({ advance: '1s' });
    expect(show(await broker.sync(), 35, 11, 39, 102)).toEqual([
      '35=8 11=a 39=2',
      line('35=9 11=b', since('4.1', '39=2'), '102=0'),
    ]);
  });

  test('a drop copy follows a session of another version, extensions and all', async () => {
    const { venue, step } = await floor('FIX.4.4', {}, [
      { compId: 'RISK', version, dropCopy: ['OLD'] },
      { compId: 'OLD', version: 'FIX.4.2' },
    ]);
    const risk = await venue.connect({ compId: 'RISK', version });
    const old = await venue.connect({ compId: 'OLD', version: 'FIX.4.2', usesExtensions: true });
    await step({ quote: { party: 'MM1', series: CALL, ask: 2, askSize: 5 } });
    await step({ quote: { party: 'MM1', series: CALL_55, bid: 1, bidSize: 5 } });
    const own = [
      ...(await old.ask(multileg(SPREAD, '11=p|167=MLEG|54=B|38=2|44=1.00|77=O'))),
      ...(await old.ask(multileg(SPREAD, '11=bad|167=MLEG|54=C|38=1.5|44=1.00'))),
    ];
    expect(show(own, 39, 442, 54, 167)).toEqual([
      '39=0 442=3 54=B 167=MLEG',
      '39=2 442=3 54=B 167=MLEG',
      '39=2 442=2 54=1 167=OPT',
      '39=2 442=2 54=2 167=OPT',
      '39=8 442=3 54=C',
    ]);
    const copies = await risk.sync();
    const copied = own.filter((report) => version >= 'FIX.4.2' || report[442] !== '2');
    expect(show(copies, 37, 17, 39, 14, 6)).toEqual(show(copied, 37, 17, 39, 14, 6));
    expect(new Set(show(copies, 109, 448, 452, 797))).toEqual(
      new Set([since('4.3', line('448=OLD 452=3', since('4.4', '797=Y')), '109=OLD')]),
    );

    const [refusal] = await risk.ask(order(risk, '11=a'));
    expect([refusal[35], refusal[58]]).toEqual([since('4.2', 'j', '3'), expect.stringMatching(/read-only/)]);
  });

  test('a market maker quotes, is refused, trades, and loses its quote at the close', async () => {
    const { venue, broker, step } = await floor('FIX.4.4', {}, [
      { compId: 'MM', version, origin: 'market-maker' },
    ]);
    const maker = await venue.connect({ compId: 'MM', version });
    const quote = (fields: string) => maker.ask(`35=S|${fields}|${call(version)}|132=0.90|134=5|135=5`);
    const answer = since('4.3', 'AI', 'b');
    expect(await quote('117=q1|133=1.10')).toEqual([]);
    expect(show(await quote('117=q2|133=1.02'), 35, 117, 297)).toEqual([
      since('4.2', `35=${answer} 117=q2 297=5`, '35=3'),
    ]);
    expect(show(await quote(`117=q3|133=1.00|${since('4.2', '301=2')}`), 35, 297).join()).toBe(
      since('4.2', `35=${answer} 297=0`),
    );
    await broker.ask(order(broker, '11=a|38=5'));
    expect(show(await maker.sync(), ...KIND, 11, 54, 32, 31)).toEqual([
      `${kind(0, '2', 'F', '2')} 11=q3 54=2 32=5 31=1.00`,
    ]);
    await step({ close: {} });
    expect(show(await maker.sync(), 35, 117, 297).join()).toBe(
      since('4.2', `35=${answer} 117=q3 297=${since('4.3', '7', '1')}`),
    );
  });

  if (version >= 'FIX.4.3')
    test('mass status and mass cancel', async () => {
      const { broker } = await floor(version);
      await broker.ask(order(broker, '11=a'));
      await broker.ask(multileg(SPREAD, '11=p|38=1|44=0.50'));
      const listing = (total: number, last: string) => since('4.4', `584=m 911=${total} 912=${last}`);
      const massStatus = async () => show(await broker.ask('35=AF|584=m|585=7'), 11, 150, 39, 584, 911, 912);
      expect(await massStatus()).toEqual([
        line('11=a 150=I 39=0', listing(2, 'N')),
        line('11=p 150=I 39=0', listing(2, 'Y')),
      ]);
      const massCancel = async (fields: string) =>
        show(await broker.ask(`35=q|11=k|60=now|${fields}`), 35, 11, 39, 531, 532, 533);
      expect(await massCancel('530=3')).toEqual(['35=r 11=k 531=0 532=0']);
      expect(await massCancel('530=7')).toEqual([
        '35=8 11=a 39=4',
        '35=8 11=p 39=4',
        '35=r 11=k 531=7 533=2',
      ]);
      expect(await massStatus()).toEqual([line('150=I 39=8', listing(0, 'Y'))]);
    });
});
