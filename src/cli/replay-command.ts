import { nearestFieldName, resolveTag } from '../fix/field-names';
import { counted } from '../fix/log/log-tally';
import { ClientPlayers } from '../scenario/replay/client-players';
import type { Comparison } from '../scenario/replay/compare-fields';
import { DifferenceList } from '../scenario/replay/difference-list';
import { freshVenue } from '../scenario/replay/fresh-venue';
import { openRecording } from '../scenario/replay/open-recording';
import { Player } from '../scenario/replay/player';
import type { Recording } from '../scenario/replay/recording';
import { readReplayConfig, replayConfig } from '../scenario/replay/replay-config';
import { UserError } from '../user-error';
import { settingsFrom } from '../venue/config/settings-from';
import type { VenueConfig } from '../venue/config/venue-config';
import { shown } from '../venue/config/wording';
import { exitOnSignals, warn } from './log-work';
import type { ServeFlags } from './serve-flags';
import { writeOutput } from './write-output';

export interface ReplayFlags extends ServeFlags {
  readonly venue?: string;
  readonly ignore?: string;
  readonly strict?: boolean;
  readonly serve?: boolean;
}

function comparisonOf({ ignore = '', strict }: ReplayFlags): Comparison {
  const tags = ignore
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((field) => {
      const tag = resolveTag(field);
      if (tag !== undefined) return tag;
      const guess = nearestFieldName(field);
      throw new UserError(
        `--ignore: ${shown(field)} is not a FIX field. ${guess ? `Did you mean ${guess}?` : 'Use its name or its tag.'}`,
      );
    });
  return { ignored: new Set(tags), isStrict: strict };
}

async function conclude(lines: string[], list: DifferenceList, summary: string): Promise<number> {
  const verdict = list.count === 0 ? 'no differences' : counted(list.count, 'difference');
  await writeOutput([...lines, `${summary}: ${verdict}`, ''].join('\n'));
  return list.count === 0 ? 0 : 1;
}

async function intoVenue(
  recording: Recording,
  given: VenueConfig | undefined,
  comparison: Comparison,
  seed?: number,
): Promise<number> {
  const known = given ?? recording.config;
  const config = replayConfig({ ...known, ...(seed !== undefined && { seed }) }, recording);
  const list = new DifferenceList();
  const venue = await freshVenue(config, recording.sizeBytes);
  const player = new Player(recording, venue, { comparison, onDifference: (each) => list.add(each) });
  const { requests, matcher, earlier } = await player.play();
  if (earlier.count > 0) warn(`${recording.name}: ${earlier.note}`);
  const lines = list.describe(recording, 'replay');
  if (list.count > 0 && !recording.hasAnswers)
    lines.push("The log has only the client's side, so every answer is new.");
  else if (list.count > 0 && !known)
    lines.push('This was the default venue, with its house. Name another configuration after the log.');
  const sent = `${counted(requests, 'request')} of ${counted(recording.parties.size, 'session')}`;
  return conclude(lines, list, `Replayed ${sent}, ${counted(matcher.same, 'answer')} the same`);
}

async function toClients(
  recording: Recording,
  given: VenueConfig,
  comparison: Comparison,
  flags: ReplayFlags,
): Promise<number> {
  const { startServing } = await import('./serving');
  const list = new DifferenceList();
  let clients!: ClientPlayers;
  const settings = { ...settingsFrom({ ...given, house: false }, { flags }), dataFolder: null };
  const { server, stopped } = await startServing(settings, {
    quiet: flags.quiet,
    prepare: ({ venue }) =>
      void (clients = new ClientPlayers(recording, venue, comparison, (each) => list.add(each))),
  });
  void stopped.then(() => clients.stop());
  await clients.done.finally(() => server.close());
  const total = (key: 'answers' | 'same'): number =>
    clients.players.reduce((sum, player) => sum + player[key], 0);
  if (clients.players.length === 0) list.add({ line: 1, problem: 'no client logged on.' });
  const summary = `Played ${counted(total('answers'), 'answer')}, ${counted(total('same'), 'request')} the same`;
  return conclude(list.describe(recording, 'client'), list, summary);
}

export async function runReplay(path: string, files: string[], flags: ReplayFlags): Promise<number> {
  const comparison = comparisonOf(flags);
  const config = readReplayConfig(files);
  if (!flags.serve) exitOnSignals();
  const recording = await openRecording(path, { venue: flags.venue, progress: warn });
  recording.warnings.forEach(warn);
  return flags.serve
    ? toClients(recording, config ?? {}, comparison, flags)
    : intoVenue(recording, config, comparison, flags.seed);
}
