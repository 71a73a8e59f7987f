// A folder that a release wrote must open for ever, so a fixture is never written again once it is released.
// If a change to a rule fails these tests, see "Later releases" in docs/durability.md.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import { folderIdOf } from '../../src/storage/file-header';
import { packList, unpackList } from '../../src/storage/packed-list';
import { readSnapshot, writeSnapshot } from '../../src/storage/snapshot-file';
import type { Snapshot } from '../../src/venue/durable-market';
import { readDataFolder } from '../../src/venue/journal/read-data-folder';
import { Simulation } from '../simulation/simulation';
import type { Trader } from '../simulation/trader';
import { audit } from '../support/audit-output';
import { contentOf, newFolder } from './folders';

/** Between them: each allocation algorithm, HAL, auctions, penny prices, and a house or none. */
const SEEDS = [12, 22, 48];

const fixtureOf = (seed: number) => join(__dirname, `fixtures/format-1/simulation-${seed}.br`);
const digestOf = ({ received }: Trader, count: number) =>
  createHash('sha1')
    .update([...received.values()].slice(0, count).join())
    .digest('hex');

/** A busy market, killed with half of its past in the snapshot and half after it. */
async function writeFixture(seed: number) {
  const folder = newFolder();
  const simulation = new Simulation(seed, folder);
  const { host, traders, config } = simulation;
  simulation.mayCrash = false;
  await host.start();
  await simulation.play(400);
  host.venue.stop();
  for (const trader of traders) trader.loseLine();
  await host.start();
  await simulation.play(400);
  await simulation.check();
  host.kill();
  const clients = traders.map((trader) => {
    const { nextOut, unanswered, received } = trader;
    return {
      nextOut,
      unanswered: [...unanswered],
      count: received.size,
      digest: digestOf(trader, received.size),
    };
  });
  const files = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'latin1')]);
  const json = JSON.stringify({ past: { config, nowMs: host.clock.now() }, clients, files });
  fs.writeFileSync(fixtureOf(seed), brotliCompressSync(json));
}

function readFixture(seed: number) {
  const { past, clients, files } = JSON.parse(
    brotliDecompressSync(fs.readFileSync(fixtureOf(seed))).toString(),
  );
  const folder = newFolder();
  for (const [name, bytes] of files) fs.writeFileSync(join(folder, name), bytes, 'latin1');
  return { folder, clients, simulation: new Simulation(seed, folder, past) };
}

test.each(SEEDS)('a busy folder of format 1 opens whole: seed %i', async (seed) => {
  if (process.env.WRITE_FIXTURE) await writeFixture(seed);
  const { folder, clients, simulation } = readFixture(seed);
  const { host, traders } = simulation;
  for (const [i, trader] of traders.entries()) {
    trader.nextOut = clients[i].nextOut;
    for (const clOrdId of clients[i].unanswered) trader.unanswered.add(clOrdId);
  }
  await host.start();
  // The audit allows an extension only to a client that has used one, as these did before the fixture was made.
  for (const item of readDataFolder(folder))
    if (item.kind === 'message') audit('in', host.venue.parties.get(item.party)!.session, item.bytes, null);
  // Each client asks for every message again, and rebuilds its orders from them.
  await simulation.check();
  for (const [i, trader] of traders.entries())
    expect(digestOf(trader, clients[i].count)).toBe(clients[i].digest);
  await simulation.play(200);
  await simulation.check();
  host.kill();
});

describe('a folder that another release was killed on', () => {
  function forge(change: (state: Snapshot) => void = () => {}) {
    const fixture = readFixture(22);
    const path = join(fixture.folder, 'journal.snapshot');
    const id = folderIdOf(path, fs.readFileSync(path).subarray(0, 20));
    const [snapshot] = unpackList(JSON.parse(readSnapshot(path, id))) as { state: Snapshot }[];
    change(Object.assign(snapshot.state, { release: '0.9.0' }));
    writeSnapshot(path, id, JSON.stringify(packList([snapshot])), false);
    return { ...fixture, path };
  }

  test('opens if its last inputs do the same today, and a snapshot is taken at once', async () => {
    const { simulation, path } = forge();
    await simulation.host.start();
    simulation.host.kill();
    expect(fs.readFileSync(path, 'latin1')).not.toContain('"0.9.0"');
  });

  test('is refused, unchanged, rather than given other trades', async () => {
    const { simulation, folder } = forge(({ settings }) =>
      Object.assign(settings.market.classes.XYZ, { hal: null }),
    );
    const before = contentOf(folder);
    await expect(simulation.host.start()).rejects.toThrow(
      /other trades.*fix-venue 0\.9\.0.*Start that release/,
    );
    simulation.host.kill();
    expect(contentOf(folder)).toEqual(before);
  });
});
