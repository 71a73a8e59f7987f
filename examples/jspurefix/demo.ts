// Trades a buy-write with a running venue: npm run demo [-- --port N --host H]
import { parseArgs } from 'node:util';
import type { IExecutionReport } from 'jspurefix/dist/types/FIX4.4/quickfix';
import { type Broker, connectBroker, Refusal } from './broker';
import { buyWrite, NEW_ORDER_MULTILEG } from './buy-write';

const IMMEDIATE_OR_CANCEL = '3';
const LEG_REPORT = '2';
const FILLED = '2';
const ENDED_UNFILLED: Record<string, string> = { 4: 'cancelled', 8: 'rejected' };
const MAX_PORT = 65_535;
const PATIENCE_MS = 15_000;

function describeFill({
  MultiLegReportingType,
  Instrument,
  Side,
  LastQty,
  LastPx,
  LastMkt,
}: IExecutionReport): string {
  const price = LastPx?.toFixed(2);
  if (MultiLegReportingType !== LEG_REPORT) return `Filled ${LastQty} packages at ${price} net`;
  const what = Instrument?.SecurityType === 'CS' ? 'shares' : `${Instrument?.StrikePrice} calls`;
  return `  ${Side === '1' ? 'bought' : 'sold'} ${LastQty} ${Instrument?.Symbol} ${what} at ${price} on ${LastMkt}`;
}

async function trade(broker: Broker): Promise<void> {
  const order = buyWrite({
    // A ClOrdID stays used for the rest of the venue's day, through any number of logons.
    clOrdId: `demo-${Date.now()}`,
    symbol: 'XYZ',
    expiry: `${new Date().getUTCFullYear() + 2}0115`,
    strike: 50,
    packages: 5,
    netPrice: '50.00',
  });
  console.log('Buying 5 buy-writes (buy 100 XYZ, sell 1 XYZ 50 call) at 50.00 net or better');
  broker.send(NEW_ORDER_MULTILEG, { ...order, TimeInForce: IMMEDIATE_OR_CANCEL });

  for (let legsLeft = 2; legsLeft > 0;) {
    const report = await broker.nextReport();
    const { OrdStatus, OrderID, LastQty, MultiLegReportingType, Text } = report;
    if (OrdStatus in ENDED_UNFILLED)
      throw new Error(
        `The order was ${ENDED_UNFILLED[OrdStatus]}: ${Text}\nThe demo needs the house quotes that a plain "npm start" has.`,
      );
    console.log(LastQty ? describeFill(report) : `Accepted as order ${OrderID}`);
    if (MultiLegReportingType === LEG_REPORT && OrdStatus === FILLED) legsLeft--;
  }
  console.log('The buy-write is filled.');
}

function readAddress(): { host: string; port: number } {
  try {
    const { values } = parseArgs({
      options: { host: { type: 'string', default: '127.0.0.1' }, port: { type: 'string', default: '9878' } },
    });
    const port = Number(values.port);
    if (Number.isInteger(port) && port > 0 && port <= MAX_PORT) return { host: values.host, port };
    throw new Error(`--port is ${values.port}; give the FIX port from the venue's ready line`);
  } catch (error) {
    return fail(`${(error as Error).message}\nUsage: npm run demo [-- --port N --host H]`);
  }
}

async function main(): Promise<void> {
  const { host, port } = readAddress();
  setTimeout(
    () => fail(`${host}:${port} does not answer. Is that the venue's FIX port?`),
    PATIENCE_MS,
  ).unref();
  const broker = await connectBroker(port, host).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof Refusal) throw error;
    if (error.code === 'ECONNREFUSED')
      fail(`No venue is listening on ${host}:${port}. Run "npm start" in another terminal first.`);
    return fail(`No Logon came from ${host}:${port} (${error.message}). Is that the venue's FIX port?`);
  });
  console.log(`Logged on to ${host}:${port} as BROKER`);
  await trade(broker).finally(() => broker.logout());
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

main().catch((error: Error) => fail(error.message));
