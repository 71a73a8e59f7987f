import { rmSync } from 'node:fs';
import { newFolder } from '../storage/folders';
import { Simulation } from './simulation';

const ROUNDS = 4;
const TURNS_PER_ROUND = 400;

/** `SEEDS=17` or `SEEDS=1-1000`. */
const [first, last = first] = (process.env.SEEDS ?? '1-4').split('-').map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, i) => first + i);

async function simulate(seed: number) {
  const folder = newFolder();
  const simulation = new Simulation(seed, folder);
  try {
    await simulation.host.start();
    for (let round = 0; round < ROUNDS; round++) {
      await simulation.play(TURNS_PER_ROUND);
      await simulation.check();
    }
    simulation.checkResends();
  } catch (error) {
    console.error(`To repeat: SEEDS=${seed} npm run simulate\n${JSON.stringify(simulation.config)}`);
    throw error;
  } finally {
    simulation.host.kill();
    rmSync(folder, { recursive: true });
  }
  return simulation;
}

const messagesOf = ({ traders }: Simulation) => traders.flatMap(({ received }) => [...received.values()]);

const SIGHTS: Record<string, RegExp> = {
  'a package with stock on CBSX': /(?=.*\|442=2\|)(?=.*\|30=CBSX\|)/,
  'a fill by linkage': /\|30=AWAY\|/,
  'a fill in an auction': /\|851=4\|/,
  'a flash': /\|35=R\|.*\|44=/,
  'a fill of a quote': /\|11=q.*\|150=F\|/,
  'a pending change': /\|150=[6E]\|/,
  'a replace': /\|150=5\|/,
  'a refused change': /\|35=9\|/,
  'a bust': /\|150=H\|/,
  'a correction': /\|150=G\|/,
  'an expiry': /\|150=C\|/,
};
const unseen = new Set([
  ...Object.keys(SIGHTS),
  'duringAuction',
  'duringStockLeg',
  'tornRecords',
  'resentToUs',
  'resentByUs',
]);

function noteSights(simulation: Simulation) {
  const { crashes, host, traders } = simulation;
  const counts = { ...crashes, ...traders[0].counts, tornRecords: host.tornRecords };
  for (const [name, count] of Object.entries(counts)) if (count > 0) unseen.delete(name);
  const messages = messagesOf(simulation).map((raw) => raw.replaceAll('\x01', '|'));
  for (const name of unseen) if (messages.some((raw) => SIGHTS[name]?.test(raw))) unseen.delete(name);
}

test.each(seeds)("seed %i: every client's view of its orders ends equal to the engine's", async (seed) => {
  noteSights(await simulate(seed));
});

if (seeds.length > 1) {
  test('the seeds reached every kind of event', () => expect([...unseen]).toEqual([]));

  test('a seed repeats exactly', async () => {
    expect(messagesOf(await simulate(first))).toEqual(messagesOf(await simulate(first)));
  });
}
