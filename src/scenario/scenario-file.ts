import { basename, dirname, extname, resolve } from 'node:path';
import * as z from 'zod';
import { UserError } from '../user-error';
import { checkShape, refuseProblems } from '../venue/config/check-shape';
import { configSchema } from '../venue/config/config-schema';
import { refuseOtherKind } from '../venue/config/file-kind';
import { readConfigSource } from '../venue/config/read-config';
import { type SettingsFlags, settingsFrom } from '../venue/config/settings-from';
import { listOf, name } from '../venue/config/value-schemas';
import type { VenueConfig } from '../venue/config/venue-config';
import type { VenueSettings } from '../venue/config/venue-settings';
import type { KeyPath, Locate } from '../venue/config/wording';
import { readYamlFile, type YamlDocument } from '../venue/config/yaml-document';
import { stepSchema } from '../venue/steps/step-vocabulary';
import { isMapping } from '../venue/steps/written-fields';
import { castSettings } from './cast';
import { checkSteps, type PlannedStep, refuseIdleSilences, unknownCompId } from './check-steps';
import { SCENARIO_STEPS } from './scenario-steps';

export interface Scenario {
  readonly file: string;
  readonly name: string;
  readonly description: string | undefined;
  readonly settings: VenueSettings;
  /** The CompIDs for which the user's own clients connect. */
  readonly clients: readonly string[];
  readonly steps: readonly PlannedStep[];
}

export interface ScenarioOptions {
  readonly flags?: SettingsFlags;
  /** More CompIDs for the user's own clients. */
  readonly clients?: readonly string[];
}

export const SCENARIO_START_MS = Date.UTC(2009, 10, 9, 14, 30);

const describingKeys = {
  name: name.optional().describe('What it shows.'),
  description: z.string().optional(),
  define: z.unknown().optional().describe('A place for YAML anchors, such as &spread, that the steps reuse.'),
  client: listOf(name)
    .optional()
    .describe('The CompID of your own client, which the scenario waits for on a real port.'),
};

/** For editors. Reading checks the same keys one part at a time, for better messages. */
export function scenarioSchema(): z.ZodType {
  return z.strictObject({
    ...describingKeys,
    venue: z
      .union([configSchema(), z.string(), z.array(z.string())])
      .optional()
      .describe('A configuration, or its path from this file.'),
    steps: z.array(stepSchema(SCENARIO_STEPS)),
  });
}

const outline = z.strictObject({
  ...describingKeys,
  venue: z.unknown().optional(),
  steps: z.array(z.unknown()),
});

/** A file's `venue`: a configuration in place, or the paths of its files. */
export function venueSettingsOf(
  venue: unknown,
  file: string,
  locate: Locate,
  flags?: SettingsFlags,
): VenueSettings {
  const baseFolder = dirname(file);
  const here = (path: KeyPath): string => locate(['venue', ...path]);
  if (venue === undefined || venue === null || isMapping(venue))
    return settingsFrom((venue ?? {}) as VenueConfig, { baseFolder, flags, locate: here });
  const paths = checkShape(listOf(name), venue, locate, ['venue']).map((path) => resolve(baseFolder, path));
  try {
    const { config, ...source } = readConfigSource(paths);
    return settingsFrom(config, { ...source, flags });
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${here([])}: venue: ${error.message}`) : error;
  }
}

export function scenarioFrom(
  { value, locate }: YamlDocument,
  file: string,
  options: ScenarioOptions = {},
): Scenario {
  if (!isMapping(value))
    refuseProblems(
      [{ path: [], text: 'a scenario has the keys name, venue and steps. Put the list under "steps:".' }],
      locate,
    );
  refuseOtherKind({ value, locate }, 'scenario');
  const written = checkShape(outline, value, locate);
  const configured = venueSettingsOf(written.venue, file, locate, options.flags);
  const steps = checkSteps(written.steps, {
    settings: configured,
    vocabulary: SCENARIO_STEPS,
    locate,
    path: ['steps'],
  });
  if (!steps.some(({ isCheck }) => isCheck))
    refuseProblems(
      [
        {
          path: ['steps'],
          text: 'this scenario expects nothing, so it could never fail. Add an expect step.',
        },
      ],
      locate,
    );
  const clients = [...new Set([...(written.client ?? []), ...(options.clients ?? [])])];
  const cast = castSettings(configured, steps);
  for (const compId of clients) {
    const text = unknownCompId(configured, compId);
    if (text) refuseProblems([{ path: ['client'], text }], locate);
  }
  refuseIdleSilences(cast, steps, clients);
  return {
    file,
    name: written.name ?? basename(file, extname(file)),
    description: written.description,
    // A scenario starts from nothing every time, so it keeps no data folder.
    settings: {
      ...cast,
      dataFolder: null,
      clockStartMs: configured.clockStartMs ?? SCENARIO_START_MS,
    },
    clients,
    steps,
  };
}

/** Throws a UserError with the file and line of whatever is wrong. */
export function readScenario(file: string, options?: ScenarioOptions): Scenario {
  return scenarioFrom(readYamlFile(file), file, options);
}
