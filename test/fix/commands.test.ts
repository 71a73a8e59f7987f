import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, launch, runCli, scratchFolder } from '../support/cli';
import { wire } from './messages';
import { dictionaryFromXml } from '../support/stock-dictionaries';

const LINE = `${wire('35=1|112=ping').toString('latin1')}\n`;

test('decode reads standard input, and says what it could not read', async () => {
  const { status, stdout, stderr } = await runCli(['decode', '--json'], {
    input: `${LINE.slice(0, 40)}\n${LINE}`,
  });
  expect(JSON.parse(stdout)).toMatchObject({ MsgType: '1', TestReqID: 'ping' });
  expect(stderr).toContain('input:1: the message is cut short');
  expect(status).toBe(0);
});

test('decode refuses a log with no messages', async () => {
  const { status, stderr } = await runCli(['decode'], { input: 'hello\n' });
  expect(stderr).toContain('no FIX message could be read');
  expect(status).toBe(2);
});

test('decode ends quietly when its reader goes away', async () => {
  const log = join(scratchFolder(), 'long.log');
  writeFileSync(log, LINE.repeat(20_000), 'latin1');
  const { child, printed, exited } = launch(process.execPath, [CLI, 'decode', log]);
  await printed(/TestRequest/);
  child.stdout.destroy();
  expect(await exited).toMatchObject({ status: 0, stderr: '' });
});

test('dictionary prints the dialect, and lists the versions for a wrong one', async () => {
  const [right, wrong] = await Promise.all([runCli(['dictionary', 'fix42']), runCli(['dictionary', '4.5'])]);
  expect(dictionaryFromXml(right.stdout, 'FIX.4.2').allows('AB', 9303)).toBe(true);
  expect(wrong).toMatchObject({ status: 2, stderr: expect.stringContaining('FIX.5.0SP2 or FIXT.1.1') });
});
