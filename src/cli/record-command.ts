import { recordScenario } from '../scenario/record/record-scenario';
import { openRecording } from '../scenario/replay/open-recording';
import { readReplayConfig } from '../scenario/replay/replay-config';
import { exitOnSignals, warn } from './log-work';
import { writeOutput } from './write-output';

export async function runRecord(path: string, files: string[], flags: { venue?: string }): Promise<number> {
  exitOnSignals();
  const config = readReplayConfig(files);
  const recording = await openRecording(path, { venue: flags.venue, progress: warn });
  recording.warnings.forEach(warn);
  // A reader that has gone, as `head` does, wants no more.
  const write = async (text: string): Promise<unknown> => (await writeOutput(text)) || process.exit(0);
  (await recordScenario(recording, config, write)).forEach(warn);
  return 0;
}
