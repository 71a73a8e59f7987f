import { type Launch, venue, withAcceptor } from './acceptors';
import { type Batch, LoadClient, type Request } from './load-client';
import type { Workload } from './workloads';

const RUNS = 3;
/** Two batches are under way at once, so a lone sender has 256 requests unanswered. */
const BATCH_SIZE = 128;
/** A workload is played in slices, of which the first only warms the process up. */
const SLICES = 10;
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

/** Plays the next slice of a workload, and returns the seconds that it took. */
type PlaySlice = () => Promise<number>;

/** Runs the work against a fresh process that has been set up for the workload and has had its first slice. */
function whenWarm<T>(launch: Launch, workload: Workload, work: (play: PlaySlice) => Promise<T>): Promise<T> {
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
    const each = count / SLICES / senders.length;
    let played = 0;
    const play = async (): Promise<number> => {
      const batches = sending.map((client) => batchesOf(client, workload, played, played + each));
      played += each;
      const startMs = performance.now();
      await Promise.all(sending.map((client, at) => client.play(batches[at])));
      return (performance.now() - startMs) / 1000;
    };
    await play();
    const result = await work(play);
    await prove(sending[0], workload, played);
    clients.forEach((client) => client.close());
    return result;
  });
}

function rateOf({ count }: Workload, sliceSeconds: readonly number[]): number {
  return ((count / SLICES) * sliceSeconds.length) / sliceSeconds.reduce((sum, seconds) => sum + seconds);
}

export function requestsPerSecond(launch: Launch, workload: Workload): Promise<number> {
  return whenWarm(launch, workload, async (play) => rateOf(workload, (await inTurns([play], SLICES - 1))[0]));
}

/** Two venues take turns slice by slice, since a shared machine's speed drifts by more than they differ. */
export function ratesSideBySide(first: Workload, second: Workload): Promise<number[]> {
  return whenWarm(venue(first.config), first, (playFirst) =>
    whenWarm(venue(second.config), second, async (playSecond) => {
      const seconds = await inTurns([playFirst, playSecond], SLICES - 1);
      return [rateOf(first, seconds[0]), rateOf(second, seconds[1])];
    }),
  );
}

export function roundTripMicros(launch: Launch, workload: Workload): Promise<{ p50: number; p99: number }> {
  return withAcceptor(launch, async ({ port }) => {
    const client = await LoadClient.logOn(port, workload.senders[0]);
    const all = await client.roundTripsMicros(requestsOf(workload, 0, ROUND_TRIPS));
    client.close();
    const warm = all.subarray(ROUND_TRIPS / SLICES);
    return { p50: median(warm), p99: percentile(warm, 0.99) };
  });
}
