import { basename } from 'node:path';
import type { VenueConfig } from '../../venue/config/venue-config';
import { visible } from '../../venue/config/wording';
import { MAX_YAML_BYTES } from '../../venue/config/yaml-document';
import { freshVenue } from '../replay/fresh-venue';
import type { Recording } from '../replay/recording';
import { replayConfig } from '../replay/replay-config';
import { type Manner, Recorder } from './recorder';
import { yamlEntry } from './yaml-text';

/** A trial plays no more than this, which is more than a scenario can hold. */
const TRIAL_HAPPENINGS = 20_000;

interface Trial extends Manner {
  readonly config: VenueConfig;
  readonly differences: number;
  readonly quotedIds: ReadonlySet<string>;
}

async function tryOut(recording: Recording, config: VenueConfig, manner: Manner): Promise<Trial> {
  const recorder = new Recorder(recording, await freshVenue(config), manner);
  const { differences, quotedIds } = await recorder.play(TRIAL_HAPPENINGS);
  return { ...manner, config, differences, quotedIds };
}

/** The plainest venue that answers as the recording does, or failing that the nearest. */
async function bestTrial(recording: Recording, known: VenueConfig | undefined): Promise<Trial> {
  const config = replayConfig(known ?? {}, recording);
  const houseless = { ...config, house: false };
  const candidates: [VenueConfig, isScripted: boolean][] = [
    [config, false],
    [houseless, true],
  ];
  if (!known) candidates.splice(1, 0, [houseless, false]);
  let best: Trial | undefined;
  for (const [candidate, isScripted] of candidates) {
    const trial = await tryOut(recording, candidate, { isScripted, isBrisk: false });
    if (!best || trial.differences < best.differences) best = trial;
    // With only the client's side to go by, the fewest answers would win.
    if (best.differences === 0 || !recording.hasAnswers) break;
  }
  const brisk = await tryOut(recording, best!.config, { isScripted: best!.isScripted, isBrisk: true });
  return brisk.differences <= best!.differences ? brisk : best!;
}

/** Writes a scenario that passes, and returns what its reader should be told. */
export async function recordScenario(
  recording: Recording,
  given: VenueConfig | undefined,
  output: (text: string) => Promise<unknown>,
): Promise<string[]> {
  const trial = await bestTrial(recording, given ?? recording.config);
  let bytes = 0;
  const write = (text: string): Promise<unknown> => {
    bytes += Buffer.byteLength(text);
    return output(text);
  };
  await write(
    yamlEntry('', 'name', `Recorded from ${visible(basename(recording.name))}`) +
      yamlEntry('', 'venue', trial.config, true) +
      'steps:\n',
  );
  const venue = await freshVenue(trial.config, recording.sizeBytes);
  const { differences, earlier } = await new Recorder(recording, venue, { ...trial, write }).play();
  const notes = [
    trial.isScripted &&
      'the market gave other answers than these, so steps script them. To trade in a market, name the configuration after the log.',
    differences > 0 &&
      recording.hasAnswers &&
      `${differences} of its answers could not be reproduced. The scenario expects what this venue says, and a comment shows each difference.`,
    !recording.hasAnswers && 'it has no answers of a venue, so the scenario expects what this venue says.',
    earlier.count > 0 && earlier.note,
    bytes > MAX_YAML_BYTES &&
      `the scenario is larger than the ${MAX_YAML_BYTES / 2 ** 20} MB that run reads. Record a part of the log.`,
  ];
  return notes.flatMap((note) => (note ? `${recording.name}: ${note}` : []));
}
