import { testVenue } from '../support/venues';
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
  show,
  SPREAD,
  status,
} from './trading-floor';

const NO_SERIES = '461=|541=|202=';

describe('a new order', () => {
  test.each([
    '167=OPT|541=20300118|201=1|202=50.000',
    '200=20300118|201=1|202=50',
    '200=203001|205=18|461=OC|202=50',
    `55=${OSI}`,
    '55=XYZ300118C00050000|167=OPT|202=50',
    `48=${OSI}|22=8`,
    `55=${OSI}|48=XYZ300118C00050000|200=203001`,
    '200=203001|541=20300118|201=1|202=50',
  ])('may name its series as %s', async (fields) => {
    const { venue, broker } = await floor();
    const [ack] = await broker.ask(order(broker, `11=a|${NO_SERIES}|${fields}`));
    expect(show([ack], 39, 541, 201, 202)).toEqual(['39=0 541=20300118 201=1 202=50']);
    expect(`|${fields}|55=XYZ|`).toContain(`|55=${ack[55]}|`);
    expect(venue.order(ack[37])?.instrument).toBe(CALL);
  });

  test('that cannot be read is rejected with the cure, and the session goes on', async () => {
    const { venue, broker } = await floor();
    const cases: [string, RegExp][] = [
      ['541=|200=203001', /no day of expiry.*MaturityDay\(205\)/],
      ['541=|200=203002|205=30', /not a date/],
      ['202=', /strike/],
      ['461=', /neither call nor put/],
      ['461=FXXXXX', /OC \(call\)/],
      ['167=FUT', /send OPT or CS/],
      ['461=|167=CS', /says stock/],
      [`55=${OSI}|202=55`, /make them agree/],
      ['461=ESXXXX', /Tag 461 says stock, but tag 202 gives a strike/],
      [`${NO_SERIES}|167=OPT|461=ESXXXX`, /one says stock and the other option/],
      ['202=|167=CS', /one says stock and the other option/],
      [`${NO_SERIES}|55=${OSI}|167=CS`, /names the option/],
      [`${NO_SERIES}|48=${OSI}|461=ESXXXX`, /names the option/],
      [`${NO_SERIES}|55=XYZ300118C00055000|48=${OSI}`, /55 C, but tag 48 names XYZ 2030-01-18 50 C/],
      [`${NO_SERIES}|55=${OSI}|200=203002`, /make them agree/],
      ['200=203002', /20300118 in tag 541, but 203002 /],
      ['201=0', /one says call and the other put/],
      ['200=20300215', /20300118 in tag 541, but 20300215/],
      ['200=203001|205=19', /20300118 in tag 541, but 20300119/],
      ['55=X Y', /is not a symbol/],
      ['167=MLEG', /no legs/],
      ['38=1.5', /1\.5; send a whole number/],
      ['38=-1', /whole number/],
      ['38=', /OrderQty\(38\) is missing/],
      ['38=1000001', /1000000/],
      ['38=99999999999999999999999', /too large/],
      ['44=1.0000001', /round it/],
      ['44=99999999999999999999', /ordinary size/],
      ['44=-1', /above 0/],
      ['40=4', /StopPx\(99\) is missing/],
      ['59=6', /ExpireTime\(126\) or ExpireDate\(432\)/],
      ['54=B', /1 \(buy\)/],
      ['47=M', /not a market maker/],
    ];
    for (const [fields, text] of cases) {
      const answers = await broker.ask(order(broker, `11=a|${fields}`));
      expect([fields, show(answers, 150, 39), answers[0][58]]).toEqual([
        fields,
        ['150=8 39=8'],
        expect.stringMatching(text),
      ]);
      expect(venue.order(answers[0][37])).toMatchObject({
        status: 'rejected',
        events: [{ text: answers[0][58] }],
      });
    }
    expect(venue.order('BROKER', 'a')?.id).toBe(`R${cases.length}`);
    expect(show(await broker.ask(order(broker, '11=a|38=10.00')), 39, 38)).toEqual(['39=0 38=10']);
  });

  test('with bad legs is rejected, naming the leg', async () => {
    const { broker } = await floor();
    const refusal = async (legs: string) => (await broker.ask(multileg(legs, '11=p|38=1|44=1.00')))[0][58];
    expect(await refusal(SPREAD.replace('|612=55', ''))).toMatch(/^Leg 2: .*strike/);
    expect(await refusal(SPREAD.replace('623=1', '623=0.5'))).toMatch(/^Leg 1: LegRatioQty/);
    expect(await refusal(SPREAD.replace('|624=2', ''))).toMatch(/^Leg 2: LegSide/);
    expect(await refusal(SPREAD.replace('612=55', '612=50'))).toContain(CALL);
    expect(await refusal('55=XYZ|555=0')).toMatch(/no legs/);
  });

  test("has the session's origin unless it states one", async () => {
    const { venue } = await floor();
    const maker = await venue.connect({ compId: 'MM1' });
    const origins = {
      'market-maker': ['', '47=M'],
      customer: ['47=C', '47=A', '47=I', '204=0', '528=A', '528=I', '47=C|528=P'],
      'broker-dealer': ['47=F', '47=B', '47=P', '204=1', '528=P', '528=G'],
    };
    for (const [origin, ways] of Object.entries(origins))
      for (const [i, fields] of ways.entries()) {
        const [ack] = await maker.ask(order(maker, `11=${origin}${i}|${fields}`));
        expect([fields, venue.order(ack[37])?.origin]).toEqual([fields, origin]);
      }
  });

  test('carries its contingencies and its preferred market maker', async () => {
    const { venue, broker } = await floor();
    const told = async (id: string, fields: string) =>
      venue.order((await broker.ask(`${order(broker, `11=${id}`)}|${fields}`))[0][37])?.events[0].text;
    expect(await told('a', '1462=MM1|18=1 G|377=Y')).toMatch(/all or none, solicited, preferring MM1$/);
    expect(await told('b', '1461=1|1462=MM2')).toMatch(/preferring MM2$/);
    expect(await told('c', '453=2|448=ME|447=D|452=1|448=MM1|447=D|452=66')).toMatch(/preferring MM1$/);
    expect(
      show(await broker.ask(order(broker, '11=d|59=6|432=20091110|40=4|99=2')), 40, 99, 59, 126),
    ).toEqual(['40=4 99=2.00 59=6 126=20091110-23:59:59.999']);
    expect((await broker.ask(order(broker, '11=e|110=5')))[0][58]).toMatch(/MinQty\(110\) is ignored/);
  });

  test('sells stock short on CBSX, and its reports go back by the route that it came', async () => {
    const { broker, step } = await floor();
    await step({ cbsx: { symbol: 'XYZ', bid: 49.98, bidSize: 1000 } });
    const reports = await broker.ask(`35=D|50=TRADER|115=FUND|11=a|55=XYZ|54=5|38=100|40=1|60=now`);
    expect(show(reports, 57, 128, 39, 54, 167, 31, 30)).toEqual([
      '57=TRADER 128=FUND 39=0 54=5 167=CS',
      '57=TRADER 128=FUND 39=2 54=5 167=CS 31=49.98 30=CBSX',
    ]);
  });

  test('fills on a venue with no configuration', async () => {
    const broker = await (await testVenue()).connect();
    expect(show(await broker.ask(order(broker, '11=a|38=1|40=1|44=')), 39)).toEqual(['39=0', '39=2']);
  });
});

describe('a ClOrdID', () => {
  test("is the session's own, until its order is finished and the day is closed", async () => {
    const { venue, broker, step } = await floor();
    const other = await venue.connect({ compId: 'OTHER' });
    const statuses = async (...ids: string[]) => {
      for (const id of ids) broker.send(order(broker, `11=${id}`));
      return show(await broker.sync(), 39).join(' ');
    };
    await broker.ask(order(broker, '11=gtc|59=1'));
    await statuses('day', 'gone');
    await broker.ask(cancel(broker, '11=cancel|41=gone'));
    expect(await statuses('gtc', 'day', 'gone', 'cancel')).toBe('39=8 39=8 39=8 39=8');
    expect(venue.order('BROKER', 'day')?.status).toBe('new');
    expect(show(await other.ask(order(other, '11=day')), 39)).toEqual(['39=0']);
    await step({ close: {} });
    await broker.sync();
    expect(await statuses('gtc', 'day', 'gone', 'cancel', 'day')).toBe('39=8 39=0 39=0 39=0 39=8');
  });

  test('that comes again as a possible resend gets the status, not a second order', async () => {
    const { broker, sell } = await floor();
    const resend = async (text: string) =>
      show(await broker.ask(text.replace('|', '|97=Y|')), 11, 150, 39, 14);
    await sell(10, 1);
    expect(await resend(order(broker, '11=a'))).toEqual(['11=a 150=0 39=0 14=0', '11=a 150=F 39=2 14=10']);
    expect(await resend(order(broker, '11=a'))).toEqual(['11=a 150=I 39=2 14=10']);
    await broker.ask(order(broker, '11=bad|38=0'));
    expect(await resend(order(broker, '11=bad|38=0'))).toEqual(['11=bad 150=I 39=8 14=0']);
    await broker.ask(order(broker, '11=b'));
    await broker.ask(cancel(broker, '11=c|41=b'));
    expect(await resend(cancel(broker, '11=c|41=b'))).toEqual(['11=c 150=I 39=4 14=0']);
  });
});

describe('a cancel or replace', () => {
  test('that repeats only part of the instrument must repeat it rightly', async () => {
    const { broker } = await floor();
    await broker.ask(order(broker, '11=call'));
    await broker.ask(order(broker, `11=stock|${NO_SERIES}`));
    const wrong = ['202=55', '201=0', '541=20300215', '200=203002', '167=CS'].map(
      (part) => `41=call|${part}`,
    );
    for (const fields of [...wrong, '41=stock|202=50', '41=stock|167=OPT'])
      for (const change of [cancel, replace]) {
        const answers = await broker.ask(change(broker, `11=b|${NO_SERIES}|${fields}`));
        expect([fields, answers]).toMatchObject([
          fields,
          [{ 35: '9', 58: expect.stringMatching(/another instrument/) }],
        ]);
      }
    const answers = await broker.ask(cancel(broker, `11=b|${NO_SERIES}|41=call|167=OPT|200=203001|202=50`));
    expect(show(answers, 39)).toEqual(['39=4']);
  });

  test('must name the order as it now stands', async () => {
    const { venue, broker } = await floor();
    await broker.ask(order(broker, '11=a'));
    await broker.ask(replace(broker, '11=b|41=a|38=5'));
    const refusal = async (text: string) => show(await broker.ask(text), 35, 39, 58).join();
    expect(await refusal(cancel(broker, '11=x|41=a'))).toMatch(
      /^35=9 39=0 .*out of date; the order now goes by b/,
    );
    expect(await refusal(cancel(broker, '11=x|41=b|202=55'))).toMatch(/^35=9 39=0 .*another instrument/);
    expect(await refusal(cancel(broker, `11=x|41=b|55=ABC|${NO_SERIES}`))).toMatch(
      /^35=9 39=0 .*another instrument/,
    );
    expect(await refusal(replace(broker, '11=x|41=b|44=1.01'))).toMatch(/^35=9 39=0 .*0\.05/);
    expect(await refusal(replace(broker, '11=x|41=b|38=0'))).toMatch(/^35=9 39=0 .*whole number/);
    expect(show(await broker.ask(cancel(broker, `11=x|41=b|${NO_SERIES}`)), 150, 38)).toEqual(['150=4 38=5']);
    const types = venue.order('BROKER', 'a')?.events.map(({ type }) => type);
    expect(types).toEqual(['accepted', 'replaced', ...Array(5).fill('change-refused'), 'cancelled']);
  });

  test("may go by OrderID, but never reaches another session's order", async () => {
    const { venue, broker } = await floor('FIX.5.0SP2');
    const stranger = await venue.connect({ compId: 'MM2', version: 'FIX.5.0SP2' });
    const [{ 37: id }] = await broker.ask(order(broker, '11=a'));
    expect(show(await stranger.ask(cancel(stranger, `11=x|37=${id}`)), 35, 37, 102)).toEqual([
      '35=9 37=NONE 102=1',
    ]);
    expect(show(await stranger.ask(status(stranger, `37=${id}`)), 37, 39)).toEqual(['37=NONE 39=8']);
    expect(show(await broker.ask(status(broker, `37=${id}|790=s`)), 11, 39, 790)).toEqual([
      '11=a 39=0 790=s',
    ]);
    expect(show(await broker.ask(cancel(broker, `11=x|37=${id}`)), 150, 41)).toEqual(['150=4 41=a']);
  });

  test('of a package may be AC with its legs, or G and F with only its symbol', async () => {
    const { broker } = await floor();
    await broker.ask(multileg(SPREAD, '11=a|38=5|44=1.00'));
    const answer = async (text: string) => show(await broker.ask(text), 35, 150, 38, 44).join();
    expect(await answer(multileg(SPREAD, '35=AC|11=b|41=a|38=6|44=-0.25'))).toBe('35=8 150=5 38=6 44=-0.25');
    expect(await answer(multileg(BUY_WRITE, '35=AC|11=c|41=b|38=6|44=1'))).toBe('35=9');
    expect(await answer(replace(broker, `11=c|41=b|${NO_SERIES}|38=7|44=0`))).toBe('35=8 150=5 38=7 44=0.00');
    expect(await answer(cancel(broker, `11=d|41=c|${NO_SERIES}`))).toBe('35=8 150=4 38=7 44=0.00');
  });

  test('that is refused over and over does not swell the story', async () => {
    const { venue, broker } = await floor();
    await broker.ask(order(broker, '11=a|59=3'));
    for (let i = 0; i < 60; i++) broker.send(cancel(broker, '11=x|41=a'));
    expect(await broker.sync()).toHaveLength(60);
    expect(venue.order('BROKER', 'a')?.events.filter(({ type }) => type === 'change-refused')).toHaveLength(
      50,
    );
  });

  test('in the mass reaches only what it names', async () => {
    const { broker, sell } = await floor();
    await sell(1, 5);
    for (const fields of ['11=buy', '11=sell|54=2|44=2', '11=far|202=55', `11=stock|${NO_SERIES}`])
      await broker.ask(order(broker, fields));
    await broker.ask(multileg(SPREAD, '11=package|38=1|44=0.10'));
    const cancelled = async (fields: string) =>
      show(await broker.ask(`35=q|11=k|60=now|${fields}`), 11, 531, 533).join();
    expect(await cancelled('530=1|55=XYZ|202=50')).toBe('11=k 531=0');
    expect(await cancelled(`530=1|${call()}|54=2`)).toBe('11=sell,11=k 531=1 533=1');
    expect(await cancelled('530=2|311=ABC')).toBe('11=k 531=2 533=0');
    expect(await cancelled('530=5|167=CS')).toBe('11=stock,11=k 531=5 533=1');
    expect(await cancelled('530=1|55=XYZ')).toBe('11=buy,11=far,11=package,11=k 531=1 533=3');
  });
});

test.each([
  [`167=MLEG|${SPREAD}`, ['spread', 'reversed']],
  [BUY_WRITE, ['buy-write']],
  ['55=XYZ|461=ESXXXX', ['stock']],
  ['55=XYZ|461=OCXXXX', []],
  ['55=XYZ|54=4', []],
  [`55=${OSI}|201=0`, []],
])('a mass cancel for %s reaches only what it names', async (security, reached) => {
  const { broker } = await floor();
  const reversed = SPREAD.replace(/624=(.)/g, (_, side) => `624=${3 - side}`);
  await broker.ask(order(broker, '11=call'));
  await broker.ask(order(broker, `11=stock|${NO_SERIES}`));
  await broker.ask(multileg(SPREAD, '11=spread|38=1|44=0.10'));
  await broker.ask(multileg(reversed, '11=reversed|38=1|44=-0.90'));
  await broker.ask(multileg(BUY_WRITE, '11=buy-write|38=1|44=40'));
  const answers = await broker.ask(`35=q|11=all|530=1|${security}|60=now`);
  expect(answers.filter((answer) => answer[39] === '4').map((answer) => answer[11])).toEqual(reached);
  expect(answers.at(-1)).toMatchObject({ 35: 'r', 531: reached.length > 0 ? '1' : '0' });
});

describe('quotes', () => {
  const entry = (id: string, strike: number, ask: string) =>
    `299=${id}|55=XYZ|167=OPT|200=20300118|201=1|202=${strike}|133=${ask}|135=5`;
  const massQuote = (level: number, ...entries: string[]) =>
    `35=i|117=m|301=${level}|296=1|302=s|311=XYZ|304=${entries.length}|295=${entries.length}|${entries.join('|')}`;

  test.each(['FIX.4.2', 'FIX.4.4', 'FIX.5.0SP2'] as const)(
    'of a MassQuote stand or fall alone, on %s',
    async (version) => {
      const { venue, broker } = await floor('FIX.4.4', {}, [
        { compId: 'MM', version, origin: 'market-maker' },
      ]);
      const maker = await venue.connect({ compId: 'MM', version });
      const answer = async (text: string) => show(await maker.ask(text), 35, 297, 300, 302, 299, 368);
      expect(await answer(massQuote(0, entry('a', 50, '2.00')))).toEqual([]);
      expect(await answer(massQuote(2, entry('a', 50, '2.00')))).toEqual(['35=b 297=0']);
      expect(await answer(massQuote(0, entry('a', 50, '1.01')))).toEqual([
        '35=b 297=5 300=8 302=s 299=a 368=8',
      ]);
      expect(await answer(massQuote(0, entry('a', 55, '1.01'), entry('b', 50, '1.00')))).toEqual([
        '35=b 297=0 302=s 299=a 368=8',
      ]);
      await broker.ask(order(broker, '11=a|38=2'));
      expect(show(await maker.sync(), 11, 526, 32, 151)).toEqual([
        `11=m ${version === 'FIX.4.2' ? '' : '526=b '}32=2 151=3`,
      ]);
    },
  );

  test('are cancelled by series, by class or all at once', async () => {
    const { venue, broker } = await floor();
    const maker = await venue.connect({ compId: 'MM1' });
    let count = 0;
    const standing = async (cancelFields: string, quoteId = 'z') => {
      await maker.ask(massQuote(0, entry('a', 50, '1.00'), entry('b', 55, '1.00')));
      const answers = await maker.ask(`35=Z|117=${quoteId}|301=2|${cancelFields}`);
      for (const strike of [50, 55]) broker.send(order(broker, `11=o${++count}|38=1|59=3|202=${strike}`));
      return show(
        [...answers, ...(await broker.sync()).filter((report) => report[150] === 'F')],
        297,
        202,
      ).join();
    };
    expect(await standing(`298=1|295=1|${call()}`)).toBe('297=1 202=50,202=55');
    expect(await standing('298=3|295=1|55=XYZ')).toBe('297=3');
    expect(await standing('298=4')).toBe('297=4');
    expect(await standing('298=5', 'm')).toBe('297=1');
    expect(await standing('298=5', 'other')).toBe('297=5,202=50,202=55');
    expect(await standing('298=1')).toBe('297=5,202=50,202=55');
  });

  test.each([
    ['117=z|298=4', true],
    ['117=z|298=3|295=1|55=XYZ', true],
    [`117=z|298=1|295=1|${SPREAD}`, true],
    ['117=r|298=5', true],
    ['117=z|298=1|131=A1', true],
    [`117=z|298=1|295=1|${call()}`, false],
    [`117=z|298=1|295=1|${BUY_WRITE}`, false],
  ])('QuoteCancel %s withdraws an auction response: %s', async (fields, isWithdrawn) => {
    const { venue, broker, step } = await floor('FIX.4.4', { coa: { interval: '1s' } });
    const maker = await venue.connect({ compId: 'MM1' });
    await broker.ask(multileg(SPREAD, '11=p|38=5|44=1.00|9303=BS'));
    await step({ respond: { party: 'MM2', ask: 0.99, askSize: 5 } });
    await maker.ask('35=S|131=A1|117=r|55=XYZ|133=0.98|135=5');
    expect(await maker.ask(`35=Z|${fields}`)).toEqual([]);
    await step({ advance: '1s' });
    expect((await broker.sync())[0][31]).toBe(isWithdrawn ? '0.99' : '0.98');
  });

  test('from a customer, or without a size, are refused', async () => {
    const { venue, broker } = await floor();
    const maker = await venue.connect({ compId: 'MM1' });
    expect(show(await broker.ask(`35=S|117=q|${call()}|132=1|134=1`), 297, 58).join()).toMatch(
      /^297=5 .*market maker/i,
    );
    expect(show(await maker.ask(`35=S|117=q|${call()}|132=1`), 297, 58).join()).toMatch(
      /^297=5 58=BidSize\(134\) is missing/,
    );
    expect(show(await maker.ask('35=S|131=A9|117=q|55=XYZ|132=1|134=1'), 131, 297)).toEqual(['131=A9 297=5']);
  });

  test('stand beside a penny indication, and may be for a package', async () => {
    const { venue, broker } = await floor('FIX.4.4', { pennyImprovement: true });
    const maker = await venue.connect({ compId: 'MM1' });
    await maker.ask(`35=S|117=firm|537=1|${call()}|133=1.00|135=5`);
    await maker.ask(`35=S|117=penny|537=0|${call()}|133=0.98|135=5`);
    await maker.ask(`35=S|117=package|${SPREAD}|133=0.40|135=5`);
    await broker.ask(order(broker, '11=a'));
    await broker.ask(multileg(SPREAD, '11=p|38=1|44=0.40'));
    const fills = (await maker.sync()).filter((report) => report[442] !== '2');
    expect(show(fills, 11, 31)).toEqual(['11=penny 31=0.98', '11=firm 31=1.00', '11=package 31=0.40']);
    expect(venue.order('MM1', 'penny')).toMatchObject({ kind: 'indication', status: 'filled' });
    expect(venue.order('MM1', 'package')?.legs?.[1].instrument).toBe(CALL_55);
  });
});

test('a 4.2 client that uses later requests gets their answers', async () => {
  const old = await (
    await testVenue({ classes: { XYZ: {} } })
  ).connect({ version: 'FIX.4.2', usesExtensions: true });
  await old.ask(order(old, '11=a'));
  expect(show(await old.ask('35=AF|584=m|585=7'), 20, 11, 584, 912)).toEqual(['20=3 11=a 584=m 912=Y']);
  expect(show(await old.ask('35=q|11=k|530=7|60=now'), 35, 39, 533)).toEqual(['35=8 39=4', '35=r 533=1']);
});

test('other messages are unsupported, except those that are answers themselves', async () => {
  const { broker } = await floor();
  expect(await broker.ask('35=Q|37=1|17=1|127=D|55=XYZ|54=1|38=1')).toEqual([]);
  expect(await broker.ask('35=j|372=8|380=0')).toEqual([]);
  expect(show(await broker.ask('35=K|66=list|60=now'), 35, 372, 380)).toEqual(['35=j 372=K 380=3']);
});
