import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import * as z from 'zod';
import { FIX_VERSIONS, type FixVersion, parseVersion } from '../fix/versions';
import { packagePath } from '../package-root';
import { checkSteps } from '../scenario/check-steps';
import { UserError } from '../user-error';
import { checkShape, refuseProblems } from '../venue/config/check-shape';
import { refuseOtherKind } from '../venue/config/file-kind';
import type { FileSource } from '../venue/config/config-source';
import { ownSource } from '../venue/config/own-source';
import { settingsFrom } from '../venue/config/settings-from';
import { choice, duration, listOf, name, scalar } from '../venue/config/value-schemas';
import { type KeyPath, listed, type Locate, suggestion, visible } from '../venue/config/wording';
import { readYamlFile } from '../venue/config/yaml-document';
import { isMapping } from '../venue/steps/written-fields';
import type { Check } from './check';
import { CERTIFY_STEPS } from './steps/vocabulary';
import { WATCH_IDS } from './watches/conduct';

export interface Suite {
  readonly name: string;
  readonly description: string;
  readonly checks: Check[];
  /** What it, and the suites that it takes in, need of the venue. */
  readonly sources: FileSource[];
  needsMarketMaker: boolean;
}

const DEEPEST_INCLUSION = 20;

const words = z.string().trim().min(1, 'this is empty. Write it in plain words.');

const checkSchema = z.strictObject({
  id: name,
  requirement: words,
  source: z.union([words, z.number().transform(String)]),
  fix: words.optional(),
  prompt: words.optional(),
  needs: listOf(name).optional(),
  since: scalar<FixVersion, string>(`one of ${FIX_VERSIONS.join(', ')}`, parseVersion).optional(),
  steps: z.array(z.unknown()),
});

const suiteSchema = z.strictObject({
  name: name.optional(),
  description: words.optional(),
  origin: choice(['market-maker']).optional(),
  within: duration.optional(),
  venue: z.record(z.string(), z.unknown()).optional(),
  suites: listOf(name).optional(),
  checks: z.array(checkSchema).optional(),
});

const shippedFolder = (): string => packagePath('scenarios', 'certification');

export function shippedSuiteNames(): string[] {
  return readdirSync(shippedFolder())
    .filter((file) => extname(file) === '.yaml')
    .map((file) => basename(file, '.yaml'))
    .sort();
}

/** A shipped suite's name comes before a file of the same name. */
function fileOf(wanted: string, folder: string, where = ''): string {
  const names = shippedSuiteNames();
  if (names.includes(wanted.toLowerCase())) return join(shippedFolder(), `${wanted.toLowerCase()}.yaml`);
  const file = isAbsolute(wanted) ? wanted : join(folder, wanted);
  if (existsSync(file)) return file;
  throw new UserError(
    `${where}There is no suite or file "${visible(wanted, 200)}".${suggestion(wanted, names)} Name ${listed(names)}, or a suite's YAML file.`,
  );
}

class SuiteReader {
  private readonly openVenue = settingsFrom({});
  private readonly files = new Set<string>();
  private readonly ids = new Set<string>();
  private suite: Suite | undefined;

  read(file: string, includers: readonly string[]): Suite {
    const { value, locate } = readYamlFile(file);
    const refuse = (path: KeyPath, text: string): void => refuseProblems([{ path, text }], locate);
    if (!isMapping(value) || 'steps' in value)
      refuse(
        [],
        'a suite has "checks:", each with an id, a requirement, a source and steps. A scenario is for "fix-venue run".',
      );
    refuseOtherKind({ value, locate }, 'certification suite');
    const written = checkShape(suiteSchema, value, locate);
    if (!written.checks?.length && !written.suites?.length)
      refuse([], 'this suite checks nothing. Give it "checks:", or "suites:" to combine others.');

    const suiteName = written.name ?? basename(file, extname(file));
    const suite = (this.suite ??= {
      name: suiteName,
      description: written.description ?? '',
      checks: [],
      sources: [],
      needsMarketMaker: false,
    });
    const chain = [...includers, realpathSync(file)];
    this.files.add(chain.at(-1)!);
    written.suites?.forEach((wanted, at) => {
      const inner = fileOf(wanted, dirname(file), `${locate(['suites', at])}: `);
      if (chain.includes(realpathSync(inner)))
        refuse(['suites', at], `${visible(wanted)} leads back to this suite. Take it out.`);
      if (chain.length > DEEPEST_INCLUSION)
        refuse(['suites', at], `suites may nest ${DEEPEST_INCLUSION} deep at most.`);
      if (!this.files.has(realpathSync(inner))) this.read(inner, chain);
    });

    suite.needsMarketMaker ||= written.origin !== undefined;
    if (written.venue)
      suite.sources.push(
        ownSource({ value: written.venue, locate: (path) => locate(['venue', ...path]) }, dirname(file)),
      );
    written.checks?.forEach((check, at) =>
      suite.checks.push({
        ...this.readCheck(check, ['checks', at], locate),
        suite: suiteName,
        suiteLimitMs: written.within,
      }),
    );
    return suite;
  }

  private readCheck(
    written: z.output<typeof checkSchema>,
    path: KeyPath,
    locate: Locate,
  ): Omit<Check, 'suite' | 'suiteLimitMs'> {
    const refuse = (key: string, text: string): void =>
      refuseProblems([{ path: [...path, key], text }], locate);
    const { id, requirement, source, fix = '', prompt, needs = [], since } = written;
    if (this.ids.has(id) || WATCH_IDS.includes(id))
      refuse('id', `another check is called ${visible(id)}. Give each its own id.`);
    for (const needed of needs)
      if (!this.ids.has(needed))
        refuse('needs', `no earlier check is called ${visible(needed)}.${suggestion(needed, this.ids)}`);
    this.ids.add(id);

    const steps = checkSteps(written.steps, {
      settings: this.openVenue,
      vocabulary: CERTIFY_STEPS,
      locate,
      path: [...path, 'steps'],
    });
    if (!steps.some(({ isCheck }) => isCheck))
      refuse('steps', 'this check expects nothing, so it could never fail. Add an ask or an expect step.');
    const asks = steps.filter((step) => step.name === 'ask');
    if (prompt === undefined && asks.some(({ body }) => !isMapping(body) || body.prompt === undefined))
      refuse('steps', "an ask needs a prompt, its own or the check's, to say what to send.");
    const isPrompted = prompt !== undefined || asks.length > 0;
    return { id, requirement, source, fix, prompt, needs, since, isPrompted, steps };
  }
}

/** A shipped suite by name, or a firm's own by path. Throws a UserError with the file and line of a mistake. */
export function readSuite(wanted: string): Suite {
  return new SuiteReader().read(fileOf(wanted, '.'), []);
}
