// `npm run bench` runs every section; `npm run bench -- peer start` runs those. docs/performance.md has the method.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { startVenue } from '../src';
import { isPeerInstalled, peer, PLAIN_ENV, venue, withAcceptor } from './acceptors';
import { LoadClient } from './load-client';
import {
  batchesOf,
  inTurns,
  median,
  prove,
  ratesSideBySide,
  requestsPerSecond,
  roundTripMicros,
} from './measure';
import { restartMs } from './restart';
import { quoteMicrosBeside } from './resting-packages';
import { type Scale, simpleOrders, workloads } from './workloads';

const shown = (value: number, digits = 3): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: digits });

function row(name: string, ...cells: string[]): void {
  console.log(`  ${name.padEnd(48)}${cells.map((cell) => cell.padStart(14)).join('')}`);
}

function compare(name: string, unit: string, base: number, measured: number): void {
  row(name, `${shown(base)} ${unit}`, `${shown(measured)} ${unit}`, `${(measured / base).toFixed(2)} times`);
}

async function throughput(): Promise<void> {
  for (const workload of workloads()) {
    const [rates] = await inTurns([() => requestsPerSecond(venue(workload.config), workload)]);
    row(workload.name, `${shown(median(rates))} /s`);
  }
}

async function againstPeer(): Promise<void> {
  if (!isPeerInstalled) return row("Skipped: install Debian's libquickfix-dev and libquickfix-doc.");
  const workload = { ...simpleOrders(), count: 100_000 };
  const both = [peer(workload.senders[0]), venue(workload.config)];
  row('', 'ordermatch', 'fix-venue');
  const [theirs, ours] = await inTurns(both.map((launch) => () => requestsPerSecond(launch, workload)));
  compare('Simple orders', '/s', median(theirs), median(ours));
  const trips = await inTurns(both.map((launch) => () => roundTripMicros(launch, workload)));
  for (const key of ['p50', 'p99'] as const) {
    const [base, measured] = trips.map((runs) => median(runs.map((run) => run[key])));
    compare(`Round trip, ${key}`, 'µs', base, measured);
  }
}

async function scaling(): Promise<void> {
  const pairs: [keyof Scale, string, number][] = [
    ['resting', 'resting orders', 10_000],
    ['series', 'series', 1_000],
    ['sessions', 'sessions', 50],
  ];
  for (const [key, name, few] of pairs) {
    const [small, large] = [few, few * 10].map((size) => simpleOrders({ [key]: size }));
    const [runs] = await inTurns([() => ratesSideBySide(small, large)]);
    runs.sort((a, b) => a[0] / a[1] - b[0] / b[1]);
    const [base, measured] = runs[runs.length >> 1].map((rate) => 1e6 / rate);
    compare(`An order, with ${shown(few)} and ${shown(few * 10)} ${name}`, 'µs', base, measured);
  }
  const costs = await inTurns([1_000, 10_000].map((others) => async () => quoteMicrosBeside(others)));
  compare('A quote, with 1,000 and 10,000 other packages', 'µs', median(costs[0]), median(costs[1]));
}

async function start(): Promise<void> {
  const { config } = simpleOrders();
  const timed = async (work: () => unknown): Promise<number> => {
    const startMs = performance.now();
    await work();
    return performance.now() - startMs;
  };
  const [bare, served] = await inTurns(
    [
      () => timed(() => spawnSync(process.execPath, ['-e', '0'], { env: PLAIN_ENV })),
      () => withAcceptor(venue(config), ({ startMs }) => startMs),
    ],
    15,
  );
  compare('node -e 0, and launch to the ready line', 'ms', median(bare), median(served));
  const started = [await startVenue(config)];
  const [further] = await inTurns([() => timed(async () => started.push(await startVenue(config)))], 15);
  await Promise.all(started.map((running) => running.close()));
  row('A further startVenue', `${shown(median(further), 2)} ms`);
}

async function memory(): Promise<void> {
  if (process.platform !== 'linux') return row('Skipped: it reads /proc.');
  const [orders, atOnce] = [2_000_000, 100_000];
  const workload = simpleOrders();
  await withAcceptor(venue(workload.config), async ({ port, pid }) => {
    const client = await LoadClient.logOn(port, workload.senders[0]);
    for (let from = 0; from < orders; from += atOnce)
      await client.play(batchesOf(client, workload, from, from + atOnce));
    await prove(client, workload, orders);
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const megabytes = (key: string): string =>
      `${shown(Number(status.split(`${key}:`)[1].split('kB')[0]) * 0.001024)} MB`;
    row('Resident after 2 million orders, and its peak', megabytes('VmRSS'), megabytes('VmHWM'));
    client.close();
  });
}

async function restart(): Promise<void> {
  for (const resting of [0, 100_000, 1_000_000])
    row(`After a million orders, ${shown(resting)} resting`, `${shown(await restartMs(resting))} ms`);
}

const SECTIONS: Record<string, () => Promise<void>> = {
  throughput,
  peer: againstPeer,
  scaling,
  start,
  memory,
  restart,
};

async function main(named: string[]): Promise<void> {
  const unknown = named.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown)
    throw new Error(`There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of named.length > 0 ? named : Object.keys(SECTIONS)) {
    console.log(name);
    await SECTIONS[name]();
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
