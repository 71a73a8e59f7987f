import { resolve } from 'node:path';
import { checkShape, refuseProblems } from './check-shape';
import { configSchema, type ConfigKeys } from './config-schema';
import { Findings } from './findings';
import { houseSettingsFrom } from './house-settings-from';
import { listenersFrom, portOfSession } from './listeners-from';
import { marketRulesFrom } from './market-rules-from';
import { sessionSettingsFrom } from './session-settings-from';
import type { VenueConfig } from './venue-config';
import type { VenueSettings } from './venue-settings';
import type { Locate } from './wording';
import { keepWrittenConfig } from './written-config';

const DEFAULT_COMP_ID = 'VENUE';
const DEFAULT_FIX_PORT = 9878;
const DEFAULT_HTTP_PORT = 9879;

/** What the command line says. It beats every file. */
export interface SettingsFlags {
  readonly port?: number;
  readonly httpPort?: number;
  readonly host?: string;
  readonly data?: string;
  readonly clock?: 'real' | 'manual';
  readonly seed?: number;
  readonly log?: 'text' | 'json';
  readonly fsync?: boolean;
  readonly token?: string;
}

export interface SettingsOptions {
  /** Where relative paths start; the working folder by default. */
  readonly baseFolder?: string;
  readonly flags?: SettingsFlags;
  /** Ports that nobody names are free ones, not 9878 and 9879. */
  readonly freePorts?: boolean;
  /** Where the configuration's keys were written, for messages. */
  readonly locate?: Locate;
  /** What reading its files had to say. */
  readonly warnings?: readonly string[];
}

const isEmpty = (config: unknown): boolean =>
  Object.prototype.toString.call(config) === '[object Object]' && Object.keys(config as object).length === 0;

/** Checks a configuration and fills in its defaults. Throws a UserError that lists what is wrong. */
export function settingsFrom(config: VenueConfig, options: SettingsOptions = {}): VenueSettings {
  const { baseFolder = '.', flags = {}, freePorts = false, locate } = options;
  const keys: ConfigKeys = isEmpty(config) ? {} : checkShape(configSchema(), config, locate);
  const { listen = {}, sessions: listedSessions = [], classes = [] } = keys;
  const findings = new Findings(locate);

  const compId = { given: keys.compId, fallback: DEFAULT_COMP_ID };
  const sessions = sessionSettingsFrom(listedSessions, compId, baseFolder, findings);
  const ports = { flag: flags.port, fallback: freePorts ? 0 : DEFAULT_FIX_PORT };
  const listeners = listenersFrom(keys, ports, baseFolder, findings);
  const market = marketRulesFrom(classes, listedSessions, findings);
  const house = houseSettingsFrom(keys.house ?? classes.length === 0, market, findings);

  const isFixPort = (port: number): boolean =>
    port !== 0 && listeners.some((listener) => listener.port === port);
  // A client's file may well connect to 9879. The console, which nobody asked for there, gives way.
  const httpPort =
    flags.httpPort ?? listen.http ?? (freePorts || isFixPort(DEFAULT_HTTP_PORT) ? 0 : DEFAULT_HTTP_PORT);
  if (isFixPort(httpPort))
    findings.refuse(['listen'], `FIX and HTTP cannot share port ${httpPort}. Change one of them.`);
  refuseProblems(findings.problems, locate);
  keepWrittenConfig(market, config);

  const dataFolder =
    flags.data === undefined ? keys.data && resolve(baseFolder, keys.data) : resolve(flags.data);
  return {
    compId: keys.compId ?? DEFAULT_COMP_ID,
    host: flags.host ?? listen.host ?? '127.0.0.1',
    listeners,
    httpPort,
    httpToken: flags.token ?? listen.token ?? null,
    clock: flags.clock ?? keys.clock ?? 'real',
    clockStartMs: keys.clockStart ?? null,
    dataFolder: dataFolder ?? null,
    fsync: flags.fsync ?? keys.fsync ?? false,
    seed: flags.seed ?? keys.seed ?? 1,
    log: flags.log ?? keys.log ?? 'text',
    sessions: sessions.map((session) => ({
      ...session,
      port: portOfSession(session.port, listeners, flags.port !== undefined),
    })),
    market,
    house,
    warnings: [...(options.warnings ?? []), ...findings.warnings],
  };
}
