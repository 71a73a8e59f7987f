import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { VenueConfig } from '../../src';
import { recordScenario } from '../../src/scenario/record/record-scenario';
import { DifferenceList } from '../../src/scenario/replay/difference-list';
import { freshVenue } from '../../src/scenario/replay/fresh-venue';
import { openRecording } from '../../src/scenario/replay/open-recording';
import { Player } from '../../src/scenario/replay/player';
import { replayConfig } from '../../src/scenario/replay/replay-config';
import { runScenario } from '../../src/scenario/run-scenario';
import { scenarioFrom } from '../../src/scenario/scenario-file';
import { parseYaml } from '../../src/venue/config/yaml-document';
import { scratchFolder } from '../support/cli';

export function saved(text: string | Buffer, name = 'fix.log') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

/** Strictly, so that a field which only the replay has counts too. */
export async function replayed(path: string, config?: VenueConfig, isStrict = true) {
  const recording = await openRecording(path);
  const list = new DifferenceList();
  const venue = await freshVenue(replayConfig(config ?? recording.config ?? {}, recording));
  const player = new Player(recording, venue, {
    comparison: { isStrict },
    onDifference: (each) => list.add(each),
  });
  const { requests, matcher, earlier } = await player.play();
  const differences = list.describe(recording, 'replay').join('\n').replaceAll(path, 'log');
  return { differences, requests, same: matcher.same, leftOut: earlier.count };
}

export const played = (yaml: string) =>
  runScenario(scenarioFrom(parseYaml(yaml, 'recorded.yaml'), 'recorded.yaml'));

/** Records it, and runs the scenario. */
export async function recorded(path: string, config?: VenueConfig) {
  let yaml = '';
  const notes = await recordScenario(await openRecording(path), config, async (text) => (yaml += text));
  const { failure } = await played(yaml);
  return { yaml, notes: notes.join('\n'), failure };
}
