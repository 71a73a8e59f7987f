import { refuseProblems } from './check-shape';
import { configSchema } from './config-schema';
import { keysAt } from './schema-keys';
import type { YamlDocument } from './yaml-document';

const USES = {
  configuration:
    'Give it to "fix-venue serve", name it after the suite of "certify", or in a scenario\'s "venue:".',
  scenario: 'Play it with "fix-venue run".',
  'certification suite': 'Play it with "fix-venue certify".',
};

type FileKind = keyof typeof USES;

function kindOf(value: unknown): FileKind | undefined {
  const keys = Object.keys(value ?? {});
  if (keys.includes('steps')) return 'scenario';
  if (keys.includes('checks') || keys.includes('suites')) return 'certification suite';
  const configKeys = keysAt(configSchema(), []);
  return keys.length > 0 && keys.every((key) => configKeys.includes(key)) ? 'configuration' : undefined;
}

/** A file that is given to the wrong command gets one line, not one for each of its keys. */
export function refuseOtherKind({ value, locate }: YamlDocument, wanted: FileKind): void {
  const kind = kindOf(value);
  if (kind && kind !== wanted)
    refuseProblems([{ path: [], text: `this is a ${kind}, not a ${wanted}. ${USES[kind]}` }], locate);
}
