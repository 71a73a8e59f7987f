import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../user-error';
import { readYamlFile } from '../venue/config/yaml-document';
import { isMapping } from '../venue/steps/written-fields';
import { type Scenario, scenarioFrom, type ScenarioOptions } from './scenario-file';

export interface FoundScenarios {
  readonly scenarios: Scenario[];
  /** YAML files in a folder that are something else, such as a configuration or a certification suite. */
  readonly skipped: string[];
  readonly warnings: string[];
}

/** Notepad adds .txt to a name, and Windows hides it. Such a scenario must not go unplayed. */
const YAML_NAME = /\.ya?ml(\.txt)?$/i;

function yamlFilesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? yamlFilesIn(path) : YAML_NAME.test(entry.name) ? [path] : [];
  });
}

/** Errs towards yes: a scenario with a misspelt key must be refused, not passed over. */
function isMeantAsScenario(value: unknown): boolean {
  if (!isMapping(value)) return true;
  const keys = Object.keys(value).map((key) => key.toLowerCase());
  if (keys.includes('checks') || keys.includes('suites')) return keys.includes('steps');
  return (
    keys.some((key) => ['name', 'venue'].includes(key) || key.startsWith('step')) ||
    Object.values(value).some(isListOfSteps)
  );
}

const isListOfSteps = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.some((item) => isMapping(item) && Object.keys(item).some((key) => key.startsWith('expect')));

/** Reads every file named, and every scenario in the folders named. Throws one UserError for all the bad ones. */
export function findScenarios(paths: readonly string[], options: ScenarioOptions): FoundScenarios {
  const found: FoundScenarios = { scenarios: [], skipped: [], warnings: [] };
  const problems: string[] = [];
  for (const path of paths) {
    const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
    const before = found.scenarios.length + problems.length;
    for (const file of isFolder ? yamlFilesIn(path) : [path]) {
      try {
        const document = readYamlFile(file, (warning) => found.warnings.push(warning));
        if (isFolder && !isMeantAsScenario(document.value)) found.skipped.push(file);
        else found.scenarios.push(scenarioFrom(document, file, options));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        problems.push(error.message);
      }
    }
    if (found.scenarios.length + problems.length === before)
      problems.push(
        `${path} holds no scenario. A scenario is a .yaml file with steps; "fix-venue init" writes one.`,
      );
  }
  if (problems.length > 0) throw new UserError(problems.join('\n'));
  return found;
}
