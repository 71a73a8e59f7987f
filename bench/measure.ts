import { type Launch, withAcceptor } from './acceptors';
import { type Batch, LoadClient, type Request } from './load-client';
import type { Workload } from './workloads';

const RUNS = 3;
/** Two batches are under way at once, so a lone sender has 256 requests unanswered. */
const BATCH_SIZE = 128;
const WARM_UP_SHARE = 0.1;
const ROUND_TRIPS = 20_000;

export function median(values: ArrayLike<number>): number {
  return percentile(values, 0.5);
}

function percentile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.floor(values.length * share)];
}

/** Each measure's results over the runs. They take turns, so that a busy spell of the machine hits all alike. */
export async function inTurns<T>(measures: readonly (() => Promise<T>)[], runs = RUNS): Promise<T[][]> {
  const results = measures.map((): T[] => []);
  for (let run = 0; run < runs; run++)
    for (const [at, measure] of measures.entries()) results[at].push(await measure());
  return results;
}

function requestsOf({ request }: Workload, from: number, to: number): Request[] {
  return Array.from({ length: to - from }, (_, n) => request(from + n));
}

export function batchesOf(client: LoadClient, workload: Workload, from: number, to: number): Batch[] {
  const batches: Batch[] = [];
  for (let start = from; start < to; start += BATCH_SIZE)
    batches.push(client.batch(requestsOf(workload, start, Math.min(to, start + BATCH_SIZE))));
  return batches;
}

/** Sends some requests unhurried, and throws unless their answers are what the workload promises. */
export async function prove(client: LoadClient, workload: Workload, from: number): Promise<void> {
  const answers = await client.check(requestsOf(workload, from, from + 4));
  if (!answers.includes(`\x01${workload.proof}\x01`))
    throw new Error(`${workload.name}: no answer has ${workload.proof}.`);
}

export function requestsPerSecond(launch: Launch, workload: Workload): Promise<number> {
  return withAcceptor(launch, async ({ port }) => {
    const { senders, setUp = {}, count } = workload;
    const clients = new Map<string, LoadClient>();
    for (const party of new Set([...senders, ...Object.keys(setUp)])) {
      const client = await LoadClient.logOn(port, party);
      clients.set(party, client);
      const requests = setUp[party] ?? [];
      for (let from = 0; from < requests.length; from += 1_000)
        await client.check(requests.slice(from, from + 1_000));
    }
    const sending = senders.map((sender) => clients.get(sender)!);
    const play = async (from: number, to: number): Promise<number> => {
      const batches = sending.map((client) => batchesOf(client, workload, from, to));
      const startMs = performance.now();
      await Promise.all(sending.map((client, at) => client.play(batches[at])));
      return (performance.now() - startMs) / 1000;
    };
    const each = count / senders.length;
    const warmUp = each * WARM_UP_SHARE;
    await play(0, warmUp);
    const seconds = await play(warmUp, each);
    await prove(sending[0], workload, each);
    clients.forEach((client) => client.close());
    return ((each - warmUp) * senders.length) / seconds;
  });
}

export function roundTripMicros(launch: Launch, workload: Workload): Promise<{ p50: number; p99: number }> {
  return withAcceptor(launch, async ({ port }) => {
    const client = await LoadClient.logOn(port, workload.senders[0]);
    const all = await client.roundTripsMicros(requestsOf(workload, 0, ROUND_TRIPS));
    client.close();
    const warm = all.subarray(ROUND_TRIPS * WARM_UP_SHARE);
    return { p50: median(warm), p99: percentile(warm, 0.99) };
  });
}
