import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/package-root';
import { BUY_WRITE, CALL, CALL_55, OSI, multileg, order, show, SPREAD } from '../gateway/trading-floor';
import { listenCli, runCli, scratchFolder } from '../support/cli';
import { type ClientOptions, FixClient } from '../support/fix-client';
import { testVenue } from '../support/venues';
import { JspurefixClient } from './clients/jspurefix-client';
import { QuickFixClient } from './clients/quickfix-client';

const MARKET_ORDER = '11=a|38=1|40=1|44=';
const read = (name: string) => readFileSync(packagePath('sessions', name), 'utf8');

/** `fix-venue serve` with one of the files, on a clock that stands still. */
async function serve(name: string) {
  const clock = join(scratchFolder(), 'clock.yaml');
  writeFileSync(clock, 'clock: manual\nclockStart: 2029-11-09T14:30:00Z\n');
  const { fixPort, httpPort, output } = await listenCli(['serve', packagePath('sessions', name), clock]);
  const step = async (...steps: object[]) => {
    const request = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(steps),
    };
    const response = await fetch(`http://127.0.0.1:${httpPort}/api/steps`, request);
    expect([response.status, await response.text()]).toEqual([200, expect.anything()]);
  };
  if (name.endsWith('.yaml')) expect(output.stderr).toBe('');
  return { fixPort, step, connect: (options?: ClientOptions) => FixClient.connect(fixPort, options) };
}

async function quickFixWith(settings: string, port: number, folder = scratchFolder()) {
  writeFileSync(join(folder, 'client.cfg'), settings.replace('Port=9878', `Port=${port}`));
  const client = new QuickFixClient('client.cfg', folder);
  await client.next({ 35: 'A' });
  return client;
}

const CHECKS: Record<string, (name: string) => Promise<void>> = {
  async 'quickfix-initiator.cfg'(name) {
    const plain = await quickFixWith(read(name), (await serve(name)).fixPort);
    expect(show(await plain.ask(order(plain, MARKET_ORDER)), 39)).toEqual(['39=0', '39=2']);

    // As its comment advises for legs.
    const folder = scratchFolder();
    writeFileSync(join(folder, 'venue-44.xml'), (await runCli(['dictionary', 'FIX.4.4'])).stdout);
    const settings = read(name).replace(
      /^UseDataDictionary=N/m,
      'UseDataDictionary=Y\nDataDictionary=venue-44.xml',
    );
    const client = await quickFixWith(settings, (await testVenue()).fixPort, folder);
    const reports = await client.ask(multileg(BUY_WRITE, '11=p|38=1|44=50.00'));
    expect(show(reports.slice(1), 39, 30)).toEqual(['39=2 30=XCBO', '39=2 30=CBSX', '39=2 30=XCBO']);
  },

  async 'jspurefix-initiator.json'(name) {
    const description = JSON.parse(read(name));
    description.application.tcp.port = (await serve(name)).fixPort;
    const client = new JspurefixClient(description);
    await client.next({ 35: 'A' });
    expect(show(await client.ask(order(client, MARKET_ORDER)), 39)).toEqual(['39=0', '39=2']);
  },

  async 'auctions.yaml'(name) {
    const { connect, step } = await serve(name);
    const broker = await connect();
    const [, unauctioned] = await broker.ask(multileg(SPREAD, '11=p|38=1|44=5.00'));
    expect(show(await broker.ask(multileg(SPREAD, '11=q|38=1|44=5.00|9303=BS')), 39)).toEqual(['39=0']);
    await step({ advance: '1s' });
    const [auctioned] = await broker.sync();
    expect(Number(unauctioned[31]) - Number(auctioned[31])).toBeCloseTo(0.02);

    await step({ away: { series: CALL, ask: 2.15, askSize: 5 } });
    expect(show(await broker.ask(order(broker, MARKET_ORDER)), 39)).toEqual(['39=0']);
    await step({ advance: '700ms' });
    expect(show(await broker.sync(), 31, 30)).toEqual(['31=2.15 30=XCBO']);
  },

  async 'living-market.yaml'(name) {
    const { connect, step } = await serve(name);
    const client = await connect();
    await client.ask(`35=V|262=m|263=1|264=1|265=1|267=2|269=0|269=1|146=2|55=ABC|55=${OSI}`);
    await step({ advance: '1m' });
    expect(show(await client.sync(), 35, 55)).toContain('35=X 55=ABC');
  },

  async 'pro-rata.yaml'(name) {
    const { connect, step } = await serve(name);
    const broker = await connect();
    await step(
      ...['MM1', 'MM2', 'MM3'].map((party) => ({ quote: { party, series: CALL, ask: 1, askSize: 100 } })),
    );
    const [, ...fills] = await broker.ask(order(broker, '11=a|38=100|1462=MM3'));
    expect(fills.map((fill) => fill[32]).sort()).toEqual(['30', '30', '40']);
  },

  async 'small-firm.yaml'(name) {
    const { connect, step } = await serve(name);
    const [broker, dealer, risk] = await Promise.all([
      connect(),
      connect({ compId: 'DEALER', version: 'FIX.4.2' }),
      connect({ compId: 'RISK' }),
    ]);
    await step({ quote: { party: 'MM2', series: CALL_55, ask: 1, askSize: 10 } });
    await broker.ask(order(broker, '11=a|202=55'));
    await dealer.ask(order(dealer, '11=b'));
    await dealer.logout();
    expect(show(await risk.sync(), 448, 39)).toEqual([
      '448=BROKER 39=0',
      '448=BROKER 39=2',
      '448=DEALER 39=0',
      '448=DEALER 39=4',
    ]);
  },
};

test.each(readdirSync(packagePath('sessions')))('sessions/%s does what it says', (name) =>
  CHECKS[name](name),
);
