import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { packagePath } from '../../src/package-root';
import { findScenarios } from '../../src/scenario/find-scenarios';
import { runScenario } from '../../src/scenario/run-scenario';
import { runCli, scratchFolder } from '../support/cli';

const LIBRARY = packagePath('scenarios');
const { scenarios } = findScenarios([LIBRARY], {});

test.each(scenarios)('$name', async (scenario) => {
  expect((await runScenario(scenario)).failure).toBeNull();
});

test('two runs of the library give the same transcript', async () => {
  const folder = scratchFolder();
  const transcript = async (name: string) => {
    const { status, stdout } = await runCli(['run', LIBRARY, '--transcript', join(folder, name)]);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`${scenarios.length} passed, 0 failed`)]);
    return readFileSync(join(folder, name));
  };
  const first = await transcript('one.log');
  expect(first.includes('|35=8|')).toBe(true);
  expect(first.equals(await transcript('two.log'))).toBe(true);
}, 60_000);

test('every scenario explains itself, and every folder is in the index', () => {
  expect(scenarios.filter(({ description }) => !description).map(({ file }) => file)).toEqual([]);
  const index = readFileSync(join(LIBRARY, 'README.md'), 'utf8');
  const folders = new Set(scenarios.map(({ file }) => basename(dirname(file))));
  expect([...folders].filter((folder) => !index.includes(`(${folder})`))).toEqual([]);
});
