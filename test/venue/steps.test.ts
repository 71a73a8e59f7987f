import { testVenue } from '../support/venues';

const series = 'XYZ 2030-01-18 50 C';
const classes = { XYZ: {} };
const buy = { party: 'BROKER', id: 'a1', side: 'buy', qty: 5, price: 2.1, series } as const;

describe('steps that act for a party', () => {
  test('a connected client gets the reports of an order, a replace and a cancel made for it', async () => {
    const venue = await testVenue({ classes });
    const client = await venue.connect();
    await venue.step([
      { order: buy },
      { replace: { party: 'BROKER', id: 'a1', price: 2.05 } },
      { cancel: { party: 'BROKER', id: 'a1' } },
    ]);
    const reports = (await client.sync()).map((report) => [
      report[150],
      report[11],
      report[41],
      Number(report[44]),
    ]);
    expect(reports).toEqual([
      ['0', 'a1', undefined, 2.1],
      ['5', 'a1-replace', 'a1', 2.05],
      ['4', 'a1-replace-cancel', 'a1-replace', 2.05],
    ]);
  });

  test('a party that never connected can be expected of, and later gets its own fills', async () => {
    const venue = await testVenue({ classes });
    await venue.step([{ order: buy }, { expect: { party: 'BROKER', OrdStatus: 'New' } }]);
    const client = await venue.connect({ version: 'FIX.4.2' });
    await venue.step({ quote: { party: 'MM1', series, ask: 2.1, askSize: 5 } });
    expect(await client.next({ 35: '8' })).toMatchObject({ 11: 'a1', 150: '2' });
  });

  test('orders without ids get new ones', async () => {
    const venue = await testVenue({ classes });
    const { id, ...unnamed } = buy;
    const results = await venue.step(Array.from({ length: 6 }, () => ({ order: unnamed })));
    expect(results.map((result) => result.id)).toEqual([
      'order',
      'order2',
      'order3',
      'order4',
      'order5',
      'order6',
    ]);
  });

  test.each([
    [{ order: { ...buy, price: 2.11 } }, /2\.10.*2\.15/],
    [{ order: { ...buy, party: 'BROKR' } }, /No session has the CompID BROKR\. Did you mean BROKER/],
    [{ order: { ...buy, qyt: 1 } }, /unknown key "qyt"\. Did you mean "qty"/],
    [{ order: { ...buy, symbol: 'XYZ' } }, /exactly one of series/],
    [{ ordr: buy }, /unknown step "ordr"\. Did you mean "order"/],
    [{ advance: 5 }, /needs a unit/],
    [{ cancel: { party: 'BROKER', id: 'nope' } }, /No order of BROKER has the ClOrdID nope/],
    [{ quote: { party: 'BROKER', series, bid: 1, bidSize: 1 } }, /market.maker/i],
    [{ quote: { party: 'BROKER', series, bid: 1 } }, /bid with bidSize/],
    [{ respond: { party: 'BROKER', bid: 1, bidSize: 1 } }, /No flash or auction is running/],
    [{ expect: { party: 'BROKER', OrdStatsu: 'New' } }, /Did you mean OrdStatus/],
    [{ expect: { party: 'BROKER', OrdStatus: 'Filed' } }, /Did you mean Filled/],
    [{ expect: { party: 'BROKER' } }, /at least one field/],
    [{ bust: { exec: '${nothing}' } }, /Nothing has been captured as "nothing"/],
    [{ cbsx: { symbol: 'XZY', halted: true } }, /Symbol XZY is not listed/],
    [{ cbsx: { symbol: 'XYZ', bid: -1, bidSize: 100 } }, /The bid -1\.00 is not valid/],
    [{ cbsx: { symbol: 'XYZ', ask: 50, askSize: 100_000_001 } }, /ask size .* shares from 1 to 100000000/],
    [{ away: { series, ask: 0, askSize: 1 } }, /The ask 0\.00 is not valid/],
    [{ away: { series, bid: 1_000_000, bidSize: 1 } }, /The bid is out of range/],
    [{ correct: { exec: 1, price: 1_000_000 } }, /Price is out of range/],
    [{ order: { ...buy, expires: '2030-02-30T15:00:00Z' } }, /expires: expected a date and time/],
    [{ cancel: { party: 'BROKER', id: 'né' } }, /has the ClOrdID né\./],
    [{ rule: { then: 'rest', parts: 2 } }, /does nothing with "then: rest"/],
  ])('%j is refused with its cause', async (step, cause) => {
    const venue = await testVenue({ classes, sessions: [{ compId: 'BROKER', version: 'FIX.4.4' }] });
    await expect(venue.step(step as any)).rejects.toThrow(cause);
  });

  test('a list with a malformed step runs none of them', async () => {
    const venue = await testVenue({ classes });
    await expect(venue.step([{ order: buy }, { advance: 'soon' }])).rejects.toThrow(
      /Step 2 of 2 \(none was run\)/,
    );
    expect(venue.order('BROKER', 'a1')).toBeUndefined();
  });

  test('an unsolicited cancel strikes now, or on a matching report', async () => {
    const venue = await testVenue({ classes });
    await venue.step([
      { order: buy },
      { fault: { party: 'BROKER', kind: 'cancel', id: 'a1' } },
      { fault: { party: 'BROKER', kind: 'cancel', match: { OrdStatus: 'New' } } },
      { order: { ...buy, id: 'a2' } },
      { order: { ...buy, id: 'a3' } },
    ]);
    expect(['a1', 'a2', 'a3'].map((id) => venue.order('BROKER', id)!.leavesQty)).toEqual([0, 0, 5]);
  });
});

describe('checks', () => {
  test.each([
    [{ expect: { party: 'BROKER', OrdStatus: 'Filled', within: 0 } }, /x OrdStatus +Filled +New \(0\)/],
    [{ expect: { party: 'BROKER', Price: 2.15, within: 0 } }, /x Price +2\.15 +2\.1/],
    [{ expect: { party: 'BROKER', MsgType: '8', ClOrdID: null, within: 0 } }, /x ClOrdID +\(absent\) +a1/],
    [
      { expect: { party: 'BROKER', OrdStatus: 'New', capture: { x: 'ExecRefID' } } },
      /no ExecRefID to capture/,
    ],
    [{ expectNone: { party: 'BROKER' } }, /none was expected/],
    [{ expectBook: { series, bids: ['4 @ 2.10'] } }, /expected bids \[4 @ 2\.10\], found \[5 @ 2\.10\]/],
    [{ expectOrder: { party: 'BROKER', id: 'a1', status: 'filled' } }, /expected status filled, found new/],
    [{ expectOrder: { party: 'BROKER', id: 'a1', story: 'pro-rata' } }, /does not say "pro-rata"/],
    [{ expectViolations: { count: 1 } }, /found 0/],
  ])('%j fails on a resting order', async (step, cause) => {
    const venue = await testVenue({ classes });
    await venue.step({ order: buy });
    await expect(venue.step(step as any)).rejects.toThrow(cause);
  });

  test('expectations are met in order', async () => {
    const venue = await testVenue({ classes });
    await venue.step([{ order: buy }, { fill: { party: 'BROKER', id: 'a1' } }]);
    await venue.waitFor({ party: 'BROKER', OrdStatus: 'Filled' });
    await expect(venue.waitFor({ party: 'BROKER', OrdStatus: 'New', within: '0' })).rejects.toThrow(
      /came earlier/,
    );
  });
});

describe('the library', () => {
  test('waits for a message that has yet to come', async () => {
    const venue = await testVenue();
    const waiting = venue.waitFor({ direction: 'in', MsgType: 'NewOrderSingle' });
    const client = await venue.connect({ logon: '553=me|554=hunter2' });
    client.send('35=D|11=x|55=XYZ|54=1|60=now|38=100|40=1');
    expect(await waiting).toMatchObject({
      party: 'BROKER',
      type: 'NewOrderSingle',
      fields: { ClOrdID: 'x' },
    });
    expect(JSON.stringify(venue.transcript())).not.toContain('hunter2');
  });

  test('gives back names beyond ASCII as they were written', async () => {
    const venue = await testVenue({ classes });
    const named = { party: 'BÖRSE', id: '注文' };
    const results = await venue.step([
      { order: { ...buy, ...named } },
      { replace: { ...named, qty: 4 } },
      { cancel: named },
    ]);
    expect(results.map(({ id }) => id)).toEqual(['注文', '注文-replace', '注文-replace-cancel']);
    expect(venue.order(named.party, named.id)).toMatchObject({
      party: 'BÖRSE',
      clOrdId: '注文-replace-cancel',
    });
  });

  test('has let go of its ports by the time that close resolves', async () => {
    const listening = () =>
      process.getActiveResourcesInfo().filter((kind) => kind === 'TCPServerWrap').length;
    const venue = await testVenue();
    const before = listening();
    await venue.close();
    expect(listening()).toBe(before - 2);
  });

  test('reset empties the market and keeps clients logged on', async () => {
    const venue = await testVenue({ classes });
    const client = await venue.connect();
    await (await venue.connect({ compId: 'GONE' })).logout();
    const first = await venue.step([{ order: buy }, { advance: '1s' }]);
    await venue.step({ fault: { party: 'BROKER', kind: 'drop' } });
    await venue.reset();
    expect(venue.transcript()).toEqual([]);
    expect(await venue.step([{ order: buy }, { advance: '1s' }])).toEqual(first);
    expect((await client.sync()).map((report) => report[150])).toEqual(['0', '0']);
    expect((await venue.connect({ compId: 'GONE' })).received[0][34]).toBe('1');
  });

  test('venues in one process are apart', async () => {
    const [one, other] = await Promise.all([testVenue({ classes }), testVenue({ classes })]);
    await one.step({ order: buy });
    expect(other.order('BROKER', 'a1')).toBeUndefined();
  });

  test('close logs clients out and ends waits', async () => {
    const venue = await testVenue();
    const client = await venue.connect();
    const waiting = expect(venue.waitFor({ MsgType: 'ExecutionReport', within: '1h' })).rejects.toThrow();
    await venue.step({ advance: 0 });
    const closing = venue.close();
    await client.next({ 35: '5' });
    client.send('35=5');
    await Promise.all([closing, waiting, client.closed()]);
    await expect(venue.step({ advance: '1s' })).rejects.toThrow(/closed/);
  });
});
