import { execFileSync } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../src/package-root';
import { launch } from '../support/cli';

const INSTALL_TIMEOUT_MS = 300_000;
const FREE_PORTS = ['--port', '0', '--http-port', '0'];
const READY = /ready fix=\S+ http=([\d.:]+)/;
const PROGRAM = `startVenue({ classes: { XYZ: {} } }).then(async (venue) => {
  await venue.step({ order: { party: 'BROKER', id: 'a1', side: 'buy', qty: 5, price: '2.10', series: 'XYZ 2099-01-16 50 C' } });
  const report = await venue.waitFor({ party: 'BROKER', ClOrdID: 'a1' });
  console.log(report.fields.LeavesQty, (await fetch(venue.url)).status);
  await venue.close();
});`;

const scratch = mkdtempSync(join(tmpdir(), 'fix-venue-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const npm = (cwd: string, ...args: string[]) => execFileSync('npm', args, { cwd, stdio: 'pipe' });

function tarball() {
  npm(packagePath(), 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
  );
}

function bytesIn(path: string): number {
  const stats = lstatSync(path);
  if (!stats.isDirectory()) return stats.size;
  return readdirSync(path).reduce((total, name) => total + bytesIn(join(path, name)), 0);
}

describe.each([
  ['tarball', tarball],
  ['git URL', () => `git+${pathToFileURL(packagePath()).href}`],
])('installed from a %s', (name, source) => {
  const project = join(scratch, name);
  const fixVenue = (...args: string[]) => launch(join(project, 'node_modules/.bin/fix-venue'), args, project);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    npm(project, 'install', '--prefer-offline', '--no-audit', source());
  }, INSTALL_TIMEOUT_MS);

  test('it is under 30 MB with its dependencies', () => {
    expect(bytesIn(join(project, 'node_modules'))).toBeLessThan(30e6);
  });

  test('serve has the console, with every asset that its page names', async () => {
    const venue = fixVenue('serve', '--log', 'json', ...FREE_PORTS);
    const base = `http://${(await venue.printed(READY))[1]}/`;
    const page = await (await fetch(base)).text();
    const assets = [...page.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(
      ([, path]) => new URL(path, base),
    );
    expect(assets.length).toBeGreaterThan(0);
    for (const asset of assets)
      expect([asset.pathname, (await fetch(asset)).status]).toEqual([asset.pathname, 200]);
    venue.child.kill('SIGINT');
    expect((await venue.exited).status).toBe(0);
  });

  test('run passes what init writes, and the scenario library', async () => {
    expect((await fixVenue('init', 'plans').exited).status).toBe(0);
    expect(await fixVenue('run', 'plans', 'node_modules/fix-venue/scenarios').exited).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\d\d+ passed, 0 failed/),
    });
  });

  test('certify finds its suites', async () => {
    const [, address] = await fixVenue('certify', 'all', ...FREE_PORTS).printed(READY);
    const { checks } = await (await fetch(`http://${address}/api/certification`)).json();
    expect(checks.length).toBeGreaterThanOrEqual(50);
  });

  test.each([
    ['test.mjs', "import { startVenue } from 'fix-venue';"],
    ['test.cjs', "const { startVenue } = require('fix-venue');"],
  ])('the library works in %s, and lets the process end', async (file, opening) => {
    writeFileSync(join(project, file), `${opening}\n${PROGRAM}`);
    expect(await launch(process.execPath, [file], project).exited).toEqual({
      status: 0,
      stdout: '5 200\n',
      stderr: '',
    });
  });

  test('the library is typed', async () => {
    const misuse = "// @ts-expect-error\nstartVenue({ classes: { XYZ: { algoritm: 'pro-rata' } } });";
    writeFileSync(
      join(project, 'test.mts'),
      `import { startVenue } from 'fix-venue';\n${PROGRAM}\n${misuse}`,
    );
    const flags = [
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--typeRoots',
      packagePath('node_modules/@types'),
      '--types',
      'node',
    ];
    const { exited } = launch(
      process.execPath,
      [require.resolve('typescript/bin/tsc'), ...flags, 'test.mts'],
      project,
    );
    expect(await exited).toMatchObject({ status: 0, stdout: '' });
  });
});
