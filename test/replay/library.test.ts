import { join } from 'node:path';
import { packagePath } from '../../src/package-root';
import { readReplayConfig } from '../../src/scenario/replay/replay-config';
import { transcriptText } from '../../src/scenario/report/scenario-reports';
import { playScenario } from '../../src/scenario/run-scenario';
import { readScenario } from '../../src/scenario/scenario-file';
import { openJournal } from '../../src/venue/journal/journal';
import { SimulatedClock } from '../../src/venue/simulated-clock';
import { Venue } from '../../src/venue/venue';
import { scratchFolder } from '../support/cli';
import { testVenue } from '../support/venues';
import { recorded, replayed, saved } from './round-trip';

const root = packagePath('scenarios');
/** A sample with the tester's steps, both kinds of auction, and the faults that rearrange a log. */
const files =
  `complex-auction/four-tiers complex-auction/notice-hides-side-and-price complex-book/n-second-group
  entitlements/dpm-and-e-dpms faults/chaos faults/changed-fields faults/dropped-order faults/throttle
  faults/unsolicited-cancel floor/facilitation-cross hal/responses-share-the-order orders/end-of-day orders/halt
  races/bust-after-the-last-fill races/fill-overtakes-cancel races/line-drops-before-the-acknowledgement
  sessions/cancel-on-disconnect sessions/drop-copy sessions/one-fill-in-each-version
  standing-rules/fill-in-three-parts standing-rules/stay-pending stock-option/slow-stock-leg`.split(/\s+/);

/** Plays a scenario of the library, and keeps both its transcript and a data folder. */
async function outputsOf(file: string) {
  const scenario = readScenario(file);
  const folder = scratchFolder();
  const venue = new Venue(
    { ...scenario.settings, dataFolder: folder },
    {
      wall: new SimulatedClock(scenario.settings.clockStartMs!),
      journal: await openJournal({ folder, fsync: false }),
    },
  );
  const result = await playScenario(scenario, venue).finally(() => venue.stop());
  return { folder, log: saved(transcriptText(result)) };
}

test.each(files)('the transcript and the data folder of %s replay and record', async (name) => {
  const file = join(root, `${name}.yaml`);
  const { folder, log } = await outputsOf(file);
  const config = readReplayConfig([file]);
  expect((await replayed(log, config)).differences).toBe('');
  expect((await replayed(folder)).differences).toBe('');
  expect(await recorded(log, config)).toMatchObject({ failure: null, notes: '' });
  expect(await recorded(folder)).toMatchObject({ failure: null, notes: '' });
  expect(await recorded(log)).toMatchObject({ failure: null });
});

test('a data folder in which only steps traded, seen by a FIX 4.2 drop copy, keeps its market', async () => {
  const data = scratchFolder();
  const sessions = [{ compId: 'RISK', version: 'FIX.4.2', dropCopy: ['B'] }, { compId: '*' }];
  const venue = await testVenue({ data, sessions });
  await venue.step({ order: { party: 'B', id: 'a', side: 'buy', qty: 5, symbol: 'XYZ' } });
  await venue.close();
  expect(await replayed(data)).toMatchObject({ differences: '', same: 2 });
  const { yaml, notes, failure } = await recorded(data);
  expect({ notes, failure }).toEqual({ notes: '', failure: null });
  expect(yaml).toContain('expect: { party: B, ClOrdID: a, ExecType: Trade, OrdStatus: Filled');
});

test("a client that logs on after a step has placed its order gets that order's later reports", async () => {
  const data = scratchFolder();
  const venue = await testVenue({ data });
  await venue.step({ order: { party: 'BROKER', id: 'a', side: 'buy', qty: 5, price: 1, symbol: 'XYZ' } });
  await venue.connect();
  await venue.step({ fill: { party: 'BROKER', id: 'a' } });
  await venue.close();
  expect(await replayed(data)).toMatchObject({ differences: '', same: 1 });
  expect(await recorded(data)).toMatchObject({ notes: '', failure: null });
});
