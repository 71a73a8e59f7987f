import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { listenCli, runCli, scratchFolder } from './support/cli';
import { FixClient } from './support/fix-client';
import { testVenue } from './support/venues';

const ORDER = { party: 'ACME', side: 'buy', qty: 5, price: '2.00', series: 'XYZ 2030-01-18 50 C' } as const;

function folderWith(files: Record<string, string>): string {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test.each([
  ['run venue.yaml', /this is a configuration, not a scenario.*serve/],
  ['certify venue.yaml', /this is a configuration, not a certification suite.*after the suite/],
  ['serve plan.yaml', /this is a scenario, not a configuration.*run/],
  ['run suite.yaml', /this is a certification suite, not a scenario.*certify/],
  ['replay venue.yaml client.log', /looks like a FIX log.*the log first/],
  ['run capture.yaml', /capture\.yaml:2: .*needs quotes/],
])('%s gets one line with the cure', async (command, cure) => {
  const cwd = folderWith({
    'venue.yaml': 'compId: VENUE\nclasses: { XYZ: {} }',
    'plan.yaml': 'name: plan\nsteps: [close]',
    'suite.yaml': 'suites: [session]',
    'client.log': '2030-01-01 10:00:00,000 OUT 8=FIX.4.4|9=5|35=0|10=163|\n'.repeat(2) + 'error: lost\n',
    'capture.yaml': 'steps:\n  - bust: { exec: ${exec} }',
  });
  const { status, stderr } = await runCli(command.split(' '), { cwd });
  expect({ status, lines: stderr.trim().split('\n') }).toEqual({
    status: 2,
    lines: [expect.stringMatching(cure)],
  });
});

test('a scenario to whose name Notepad added .txt is played with its folder', async () => {
  const steps = [{ order: ORDER }, { expect: { party: 'ACME', OrdStatus: 'New' } }];
  const { stdout } = await runCli(['run', folderWith({ 'plan.yaml.txt': JSON.stringify({ steps }) })]);
  expect(stdout).toContain('1 passed');
});

test('a wait for a misspelt party names the one that has the message', async () => {
  const venue = await testVenue();
  await venue.step({ order: ORDER });
  const wait = (OrdStatus: string) => venue.waitFor({ party: 'ACEM', OrdStatus, within: '1ms' });
  await expect(wait('New')).rejects.toThrow('such a message for the party ACME');
  await expect(wait('Canceled')).rejects.not.toThrow('ACME');
});

test('FIX on the HTTP port is pointed to the FIX port', async () => {
  const venue = await listenCli(['serve', '--quiet']);
  connect(venue.httpPort, '127.0.0.1')
    .on('error', () => {})
    .resume()
    .end('8=FIX.4.4\x019=5\x0135=A\x01');
  const [, port] = await venue.printed(/FIX to the HTTP port\. Connect it to port (\d+)/);
  expect(Number(port)).toBe(venue.fixPort);
});

test("a firm's own tag is refused with the key that allows it", async () => {
  const venue = await listenCli(['serve']);
  const client = await FixClient.connect(venue.fixPort);
  await client.ask('35=D|11=a|55=XYZ|54=1|60=now|38=1|40=1|5001=desk');
  expect((await venue.printed(/no tag 5001.*/))[0]).toContain('validation.userDefinedFields: false');
});

test("a prompt's hint gives both values as on the wire and by name", async () => {
  const venue = await listenCli(['certify', 'orders', '--quiet']);
  const client = await FixClient.connect(venue.fixPort);
  await venue.printed(/YOUR TURN/);
  await client.ask('35=D|11=a|55=XYZ|541=20300118|202=50|201=1|54=1|60=now|38=1|40=1');
  expect((await venue.printed(/OrdType\(40\).*/))[0]).toBe(
    'OrdType(40) is 1 (Market), and should be 2 (Limit).',
  );
});
