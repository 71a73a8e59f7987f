import { readFileSync } from 'node:fs';
import { packagePath } from '../src/package-root';
import { CLI, launch, scratchFolder } from './support/cli';
import { docBlocks } from './support/doc-blocks';
import { testVenue } from './support/venues';

const defaultVenue = () => testVenue({ clock: 'real', clockStart: undefined });

test('the commands of the tour succeed, one after another', async () => {
  const { httpPort } = await defaultVenue();
  const commands = docBlocks('sh tour').map(({ text }) => text.replaceAll(':9879', `:${httpPort}`));
  const script = [
    `fix-venue() { "${process.execPath}" "${CLI}" "$@"; }`,
    'curl() { command curl --fail "$@"; }',
    ...commands,
  ].join('\n');
  const { status, stdout, stderr } = await launch('bash', ['-ec', script], scratchFolder()).exited;
  expect({ status, stderr: status === 0 ? '' : stdout + stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/"cumQty": ?3/);
});

test('the first order fills', async () => {
  const [raw] = /^35=D\|.*/m.exec(readFileSync(packagePath('docs', 'getting-started.md'), 'utf8'))!;
  const venue = await defaultVenue();
  await venue.step({ send: { party: 'BROKER', raw } });
  expect(venue.order('BROKER', 'first')).toMatchObject({ status: 'filled', cumQty: 5 });
});
