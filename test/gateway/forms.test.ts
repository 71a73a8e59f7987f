import { FIX_VERSIONS } from '../../src/fix/versions';
import { CALL, CALL_55, OSI, call, floor, multileg, order, show, SPREAD } from './trading-floor';

const NO_SERIES = '167=|200=|205=|201=|461=|541=|202=';
const leg = (strike: number, side: number, right = '608=OC') =>
  `600=XYZ|611=20300118|612=${strike}|${right}|623=1|624=${side}`;

// Each form of the dialect, on each version that takes them all.
describe.each(FIX_VERSIONS.filter((version) => version >= 'FIX.4.2'))('%s', (version) => {
  async function desk(origin = 'customer', rules = {}) {
    const { venue, step } = await floor('FIX.4.4', rules, [{ compId: 'DESK', version, origin }]);
    const client = await venue.connect({ compId: 'DESK', version, usesExtensions: true });
    let count = 0;
    const entered = async (message: string) => {
      const [ack] = await client.ask(message.replace('|', `|11=o${++count}|`));
      expect([message, ack[39], ack[58]]).toEqual([message, '0', undefined]);
      return venue.order(ack[37])!;
    };
    return { client, step, entered };
  }

  test('every way to name a series, a stock and legs', async () => {
    const { client, entered } = await desk();
    for (const fields of [
      '541=20300118|202=50|201=1',
      '200=20300118|202=50.00|461=OCXXXX',
      '167=OPT|200=203001|205=18|202=50|201=1|461=OC',
      `55=${OSI}`,
      `48=${OSI}|22=8`,
    ])
      expect((await entered(order(client, `${NO_SERIES}|${fields}`))).instrument).toBe(CALL);
    expect((await entered(order(client, NO_SERIES))).instrument).toBe('XYZ');

    const spread = `buy 1 ${CALL}, sell 1 ${CALL_55}`;
    const buyWrite = `buy 100 XYZ, sell 1 ${CALL}`;
    for (const [legs, meaning] of [
      [`${leg(50, 1)}|${leg(55, 2, '1358=1')}`, spread],
      [`654=a|${leg(50, 1)}|564=O|566=2.00|654=b|${leg(55, 2)}|564=C|566=1.00`, spread],
      [`600=XYZ|609=CS|623=100|624=1|${leg(50, 2)}`, buyWrite],
      [`600=XYZ|608=E|623=100|624=1|${leg(50, 2)}`, buyWrite],
    ]) {
      const read = (await entered(multileg(`555=2|${legs}`, '167=MLEG|38=1|44=1.00'))).legs!;
      expect(read.map(({ side, ratio, instrument }) => `${side} ${ratio} ${instrument}`).join(', ')).toBe(
        meaning,
      );
    }
  });

  test('every way to state an origin', async () => {
    const { client, entered } = await desk('market-maker');
    for (const [origin, forms] of Object.entries({
      customer: ['47=C', '47=A', '47=I', '204=0', '528=A', '528=I'],
      'broker-dealer': ['47=F', '47=B', '47=P', '47=D', '204=1', '528=P', '528=G'],
      'market-maker': ['47=M', ''],
    }))
      for (const form of forms)
        expect([form, (await entered(order(client, form))).origin]).toEqual([form, origin]);
  });

  test('every way to prefer a market maker', async () => {
    const { client, step } = await desk('customer', { overlays: ['preferred'] });
    const forms = ['1462=MM2', '1461=1|1462=MM2|1463=D|1464=66', '453=2|448=X|452=3|448=MM2|447=D|452=66'];
    for (const [i, form] of forms.entries()) {
      for (const party of ['MM1', 'MM2'])
        await step({ quote: { party, series: CALL, ask: 1, askSize: 100 } });
      const [, ...fills] = await client.ask(`${order(client, `11=o${i}`)}|${form}`);
      expect([form, show(fills, 32)]).toEqual([form, ['32=5', '32=5']]);
    }
  });

  test('every side of a package', async () => {
    const { client, step } = await desk();
    await step({ quote: { party: 'MM1', series: CALL, bid: 3, bidSize: 9, ask: 3.2, askSize: 9 } });
    await step({ quote: { party: 'MM1', series: CALL_55, bid: 1, bidSize: 9, ask: 1.1, askSize: 9 } });
    const bought = ['442=3 31=2.20', '442=2 202=50 31=3.20', '442=2 202=55 31=1.00'];
    const sold = ['442=3 31=1.90', '442=2 202=50 31=3.00', '442=2 202=55 31=1.10'];
    for (const side of ['1', 'B', '2', 'C', ...(version === 'FIX.4.2' ? [''] : [])]) {
      const isSale = side === '2' || side === 'C';
      const [, ...fills] = await client.ask(
        multileg(SPREAD, `11=s${side}|54=${side}|38=1|44=${isSale ? 1 : 3}`),
      );
      expect(show(fills, 442, 202, 31)).toEqual(isSale ? sold : bought);
    }
  });

  test('a response with no instrument, to an auction that RoutingInst asked for', async () => {
    const { venue, broker, step } = await floor('FIX.4.4', { coa: { interval: '1s' } }, [
      { compId: 'MM', version, origin: 'market-maker', notices: true },
    ]);
    const maker = await venue.connect({ compId: 'MM', version, usesExtensions: true });
    await broker.ask(multileg(SPREAD, '11=p|38=3|44=1.00|9303=BS'));
    await maker.ask(`35=S|131=${(await maker.next({ 35: 'R' }))[131]}|117=r|133=0.97|135=3`);
    await step({ advance: '1s' });
    expect(show(await maker.sync(), 11, 442, 32, 31)[0]).toBe('11=r 442=3 32=3 31=0.97');
  });
});

test.each(FIX_VERSIONS)('%s takes timestamps of 0, 3, 6 and 9 decimals', async (version) => {
  const { broker } = await floor(version);
  for (const decimals of ['', '.123', '.123456', '.123456789']) {
    const times = `60=20091109-14:30:00${decimals}|59=6|126=20091109-15:00:00${decimals}`;
    const [ack] = await broker.ask(order(broker, `11=t${decimals}|${call(version)}|${times}`));
    expect([ack[39], ack[126].slice(0, 17)]).toEqual(['0', '20091109-15:00:00']);
  }
});
