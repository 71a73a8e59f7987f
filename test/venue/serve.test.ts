import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listenCli, runCli, scratchFolder } from '../support/cli';
import { FixClient } from '../support/fix-client';
import { testVenue } from '../support/venues';

test('serve says how to connect, shows each message and why it refuses, and logs out on SIGTERM', async () => {
  const venue = await listenCli(['serve']);
  expect(venue.output.stdout).toMatch(/any SenderCompID/);
  const client = await FixClient.connect(venue.fixPort, { logon: '554=hunter2' });
  await client.ask('35=D|11=\x1b[2Jx|55=XYZ|54=1|60=now|38=0|40=1');
  await venue.printed(/BROKER > NewOrderSingle/);
  await venue.printed(/BROKER ! refused: .*OrderQty/);
  venue.child.kill('SIGTERM');
  await client.next({ 35: '5' });
  await client.close();
  const { status, stdout } = await venue.exited;
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/hunter2|\x1b/);
});

test('--log json gives the same as JSON', async () => {
  const venue = await listenCli(['serve', '--log', 'json']);
  await (await FixClient.connect(venue.fixPort)).logout();
  await venue.printed(/"event":"logout"/);
  const lines = venue.output.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({ party: 'BROKER', direction: 'in', fix: expect.stringContaining('|35=A|') }),
  );
});

test('--quiet prints no messages, but still why a logon is refused', async () => {
  const file = join(scratchFolder(), 'venue.yaml');
  writeFileSync(file, 'sessions: [{ compId: BROKER, version: FIX.4.4 }]');
  const venue = await listenCli(['serve', file, '--quiet']);
  await expect(FixClient.connect(venue.fixPort, { venueCompId: 'VENEU' })).rejects.toThrow();
  await venue.printed(/TargetCompID is VENEU; this venue is VENUE/);
  expect(venue.output.stdout).not.toContain('35=A');
});

test('bad usage and a port in use exit 2 with the cure and no stack', async () => {
  const { fixPort, httpPort } = await listenCli(['serve']);
  const cases = [
    [['serv'], /Did you mean serve/],
    [['serve', '--port', 'abc'], /0 to 65535/],
    [['serve', '--port', `${fixPort}`, '--host', ''], /'--host <h>' is empty/],
    [['serve', 'missing.yaml', '--data', ''], /'--data <dir>' is empty/],
    [['certify', 'missing.yaml', '--token', ' '], /'--token <token>' is empty/],
    [['run', 'missing.yaml', '--junit', ''], /'--junit <file>' is empty/],
    [['serve', 'missing.yaml'], /missing\.yaml/],
    [['serve', '--port', `${fixPort}`, '--http-port', '0'], /already in use.*--port.*its own --http-port/],
    [['serve', '--port', '0', '--http-port', `${httpPort}`], /already in use.*--http-port/],
  ] as const;
  for (const [args, cause] of cases) {
    const { status, stderr } = await runCli([...args]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) });
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

test("with --port, a file's further port that is taken gives way", async () => {
  const taken = (await testVenue()).fixPort;
  const file = join(scratchFolder(), 'venue.yaml');
  writeFileSync(file, `sessions: [{ compId: OTHER, port: 5001 }, { compId: BROKER, port: ${taken} }]`);
  const venue = await listenCli(['serve', file]);
  await (await FixClient.connect(venue.fixPort)).logout();
  const [, moved] = new RegExp(`port ${taken} cannot be opened, so port (\\d+)`).exec(venue.output.stderr)!;
  await (await FixClient.connect(Number(moved), { logon: '141=Y' })).logout();
});
