import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Launch, venue } from './acceptors';
import { LoadClient } from './load-client';
import { batchesOf, inTurns, median } from './measure';
import { simpleOrders } from './workloads';

const ORDERS = 1_000_000;
const AT_ONCE = 50_000;

async function kill({ child }: Awaited<ReturnType<Launch>>): Promise<void> {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

/** From launch to the ready line, after `kill -9` and a million orders, of which the first `resting` stay in the book. */
export async function restartMs(resting: number): Promise<number> {
  const trading = simpleOrders({ resting });
  const offers = trading.setUp![trading.senders[0]];
  const workload = { ...trading, request: (n: number) => offers[n] ?? trading.request(n) };
  const launch = venue(workload.config);
  const folder = mkdtempSync(join(tmpdir(), 'fix-venue-bench-'));
  let running = await launch(folder);
  try {
    const client = await LoadClient.logOn(running.port, workload.senders[0]);
    for (let from = 0; from < ORDERS; from += AT_ONCE)
      await client.play(batchesOf(client, workload, from, from + AT_ONCE));
    const restart = async (): Promise<number> => {
      await kill(running);
      return (running = await launch(folder)).startMs;
    };
    return median((await inTurns([restart]))[0]);
  } finally {
    await kill(running);
    rmSync(folder, { recursive: true, force: true });
  }
}
