import { dirname, resolve } from 'node:path';
import { decodeValue } from '../../fix/printable';
import { readTextFile } from '../../text-file';
import { isQuickFixSettings } from '../../venue/config/engine-files/cfg-sections';
import { ownSource } from '../../venue/config/own-source';
import { readConfig } from '../../venue/config/read-config';
import { settingsFrom } from '../../venue/config/settings-from';
import type { SessionConfig, VenueConfig } from '../../venue/config/venue-config';
import { MAX_YAML_BYTES, parseYaml } from '../../venue/config/yaml-document';
import { isMapping } from '../../venue/steps/written-fields';
import { readScenario } from '../scenario-file';
import type { Recording } from './recording';

/** The rest concerns sockets, logons and sequence numbers, which a replay does not repeat. Passwords stay out of scenarios. */
const SESSION_KEYS = [
  'compId',
  'version',
  'origin',
  'firm',
  'cancelOnDisconnect',
  'notices',
  'dropCopy',
  'application',
  'validation',
];

/** The configuration in these files, or in one scenario. Undefined without any. */
export function readReplayConfig(files: readonly string[]): VenueConfig | undefined {
  if (files.length !== 1) return files.length === 0 ? undefined : readConfig(files);
  const [file] = files;
  const text = readTextFile(file, MAX_YAML_BYTES);
  const document = isQuickFixSettings(text) ? undefined : parseYaml(text, file);
  if (!isMapping(document?.value) || !('steps' in document.value)) return readConfig(files);
  readScenario(file);
  const { venue = null } = document.value;
  return venue === null || isMapping(venue)
    ? ownSource({ ...document, value: venue }, dirname(file)).config
    : readConfig([venue].flat().map((path) => resolve(dirname(file), String(path))));
}

/** Where sessions are left open, each party gets what the recording shows that it was. */
function inferredSessions(config: VenueConfig, { parties }: Recording): SessionConfig[] {
  const byName = new Map<string, SessionConfig>();
  for (const [party, { compId, traits }] of parties) {
    const firm = party === compId ? undefined : { firm: decodeValue(compId) };
    if (firm || Object.keys(traits).length > 0)
      byName.set(party, { compId: decodeValue(party), ...firm, ...traits });
  }
  if (byName.size === 0) return [];
  // Once any session is listed, whoever holds an appointment must be.
  const { classes, openClass } = settingsFrom(config).market;
  for (const rules of [...Object.values(classes), ...(openClass ? [openClass] : [])])
    for (const id of [rules.dpm, rules.lmm, ...rules.edpms, ...(rules.marketMakers ?? [])])
      if (id !== null) byName.set(id, { ...byName.get(id), compId: decodeValue(id), origin: 'market-maker' });
  return [...byName.values(), { compId: '*' }];
}

function listedSessions(listed: readonly SessionConfig[], { parties }: Recording): SessionConfig[] {
  const byName = new Map<string, SessionConfig>();
  for (const session of listed) {
    const compId = String(session.compId).trim();
    const kept = Object.fromEntries(Object.entries(session).filter(([key]) => SESSION_KEYS.includes(key)));
    // One entry stands for every session of a CompID, whatever its version.
    const { version: _version, ...first } = byName.get(compId) ?? {};
    byName.set(compId, { ...(byName.has(compId) ? first : kept), compId });
  }
  for (const [party, { compId }] of parties) {
    const namesake = party !== compId && byName.get(decodeValue(compId));
    if (!namesake) continue;
    delete namesake.version;
    byName.set(decodeValue(party), { firm: namesake.compId, ...namesake, compId: decodeValue(party) });
  }
  return [...byName.values()];
}

/** The venue that a recording is played into: its market on a manual clock at the recorded time, and nothing on disk. */
export function replayConfig(config: VenueConfig, recording: Recording): VenueConfig {
  const { seed, classes, house } = config;
  const listed = [config.sessions ?? []].flat();
  const sessions =
    listed.length > 0 ? listedSessions(listed, recording) : inferredSessions(config, recording);
  // A living market repeats only from the same start.
  const startMs = Math.min(recording.startMs, settingsFrom(config).clockStartMs ?? Infinity);
  const keys = {
    clock: 'manual' as const,
    clockStart: new Date(startMs).toISOString(),
    seed,
    sessions: sessions.length > 0 ? sessions : undefined,
    classes,
    house,
  };
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));
}
