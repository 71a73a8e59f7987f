import type * as z from 'zod';
import { UserError } from '../../../user-error';
import { checkShape } from '../check-shape';
import { name } from '../value-schemas';
import { mentionsSecret, suggestion, visible } from '../wording';
import { unsetVariable } from './variables';

/** One setting in a FIX engine's file. */
export interface Entry {
  /** As it was written. */
  readonly key: string;
  readonly value: unknown;
  /** `file:line`. */
  readonly place: string;
  isUsed: boolean;
}

/** The settings of one session, by key in any case. What is never taken is later reported as ignored. */
export class EngineSettings {
  constructor(
    readonly place: string,
    private readonly own: ReadonlyMap<string, Entry>,
    private readonly defaults: ReadonlyMap<string, Entry> = new Map(),
  ) {}

  /** The first of these keys that has a value. */
  peek(...keys: string[]): Entry | undefined {
    return keys
      .map((key) => this.own.get(key.toLowerCase()) ?? this.defaults.get(key.toLowerCase()))
      .find((entry) => entry !== undefined && entry.value !== '' && entry.value !== null);
  }

  take(...keys: string[]): Entry | undefined {
    const entry = this.peek(...keys);
    if (!entry) return undefined;
    entry.isUsed = true;
    // A default that a session overrides has been honoured too.
    const overridden = this.defaults.get(entry.key.toLowerCase());
    if (overridden) overridden.isUsed = true;
    return entry;
  }

  text(...keys: string[]): string | undefined {
    const entry = this.take(...keys);
    return entry && valueOf(entry, name);
  }

  /** A number, a switch or a word, which cannot hold `#` or `;`, so a comment may follow with no space. */
  read<Output>(schema: z.ZodType<Output>, ...keys: string[]): Output | undefined {
    const entry = this.take(...keys);
    return (
      entry &&
      valueOf(
        entry,
        schema,
        typeof entry.value === 'string' ? entry.value.split(/[#;]/)[0].trim() : entry.value,
      )
    );
  }
}

/** Throws a UserError that names the engine's own key, at its line. */
export function valueOf<Output>(entry: Entry, schema: z.ZodType<Output>, value = entry.value): Output {
  const unset = mentionsSecret(entry.key) ? undefined : unsetVariable(String(value));
  if (unset !== undefined)
    throw new UserError(
      `${entry.place}: ${entry.key}: the variable ${unset} is not set. Set it in the environment, or write the value here.`,
    );
  return checkShape(schema, value, () => entry.place, [entry.key]);
}

/** One entry for each key that nothing took. */
export function ignoredEntries(entries: Iterable<Entry>): Entry[] {
  const byKey = new Map<string, Entry>();
  for (const entry of entries)
    if (!entry.isUsed && entry.value !== '' && !byKey.has(entry.key.toLowerCase()))
      byKey.set(entry.key.toLowerCase(), entry);
  return [...byKey.values()];
}

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/store|^jdbc|^sleepycat/i, ' To survive a restart, use --data DIR.'],
  [/log(?!on|out|in)/i, ' The venue logs to its standard output.'],
  [/^HeartBtInt$/i, " The client's Logon sets the interval."],
];

export function ignoredWarning({ key, place }: Entry, knownKeys: readonly string[]): string {
  const isKnown = knownKeys.some((known) => known.toLowerCase() === key.toLowerCase());
  const reason =
    isKnown || mentionsSecret(key) || /(key|trust)store/i.test(key)
      ? ''
      : REASONS.find(([pattern]) => pattern.test(key))?.[1];
  const likeLength = knownKeys.filter((known) => Math.abs(known.length - key.length) <= 1);
  return `${place}: ${visible(key)} is ignored.${reason ?? suggestion(key, likeLength)}`;
}

/** The keys that only say how a client behaves share one warning, since every client's file has several. */
export function clientOnlyWarnings(file: string, entries: readonly Entry[]): string[] {
  if (entries.length === 0) return [];
  return [
    `${file}: ignored, as settings of the client's own: ${entries.map(({ key }) => visible(key)).join(', ')}.`,
  ];
}

export const ADD_TLS =
  'To serve TLS, add a YAML file with listen: { tls: { cert: server.crt, key: server.key } }.';

export const clientTlsAdvice = (place: string): string =>
  `${place}: this client uses TLS, but its certificates are not a server's, so the venue listens without TLS. ${ADD_TLS}`;

export const isLoopback = (host: unknown): boolean => /^(localhost|127\.0\.0\.1)$/i.test(String(host));

/** Drops the keys that have no value, so that they replace nothing when files combine. */
export function withoutGaps<Keys extends object>(keys: Keys): Keys {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)) as Keys;
}
