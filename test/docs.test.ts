import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { VenueConfig } from '../src';
import { packagePath } from '../src/package-root';
import { runScenario } from '../src/scenario/run-scenario';
import { scenarioFrom } from '../src/scenario/scenario-file';
import { SCENARIO_STEPS } from '../src/scenario/scenario-steps';
import { settingsFrom } from '../src/venue/config/settings-from';
import { parseYaml } from '../src/venue/config/yaml-document';
import { checkStep } from '../src/venue/steps/step-runner';
import { launch } from './support/cli';
import { DOC_PAGES, docBlocks } from './support/doc-blocks';

test.each(docBlocks('yaml config'))('the configuration at $place is valid', ({ place, text }) => {
  const { value, locate } = parseYaml(text, place);
  expect(settingsFrom(value as VenueConfig, { locate }).warnings).toEqual([]);
});

test.each(docBlocks('yaml steps'))('the steps at $place are well formed', ({ place, text }) => {
  const steps = parseYaml(text, place).value as unknown[];
  for (const step of steps) expect(() => checkStep(step, SCENARIO_STEPS)).not.toThrow();
});

test.each(docBlocks('yaml scenario'))('the scenario at $place passes', async ({ place, text }) => {
  expect((await runScenario(scenarioFrom(parseYaml(text, place), place))).failure).toBeNull();
});

test.each(docBlocks('js library'))('the program at $place runs as it is pasted', async ({ text }) => {
  // In the package's own folder, its name resolves to itself.
  const { exited } = launch(process.execPath, ['--input-type=module', '--eval', text], packagePath());
  expect(await exited).toMatchObject({ status: 0, stderr: '' });
});

test.each(DOC_PAGES)('the links in %s lead somewhere', (page) => {
  const links = [...readFileSync(packagePath(page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)];
  expect(
    links.map(([, path]) => path).filter((path) => !existsSync(packagePath(dirname(page), path))),
  ).toEqual([]);
});

test('every step is documented', () => {
  const pages = ['steps', 'scenarios']
    .map((page) => readFileSync(packagePath('docs', `${page}.md`), 'utf8'))
    .join();
  expect(Object.keys(SCENARIO_STEPS).filter((name) => !pages.includes(`\`${name}\``))).toEqual([]);
});
