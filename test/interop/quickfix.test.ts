import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIX_VERSIONS, type FixVersion } from '../../src/fix/versions';
import { listenCli, runCli, scratchFolder } from '../support/cli';
import { QuickFixClient } from './clients/quickfix-client';
import { tour } from './tour';

async function printedDictionary(name: string): Promise<string> {
  const path = join(scratchFolder(), 'dictionary.xml');
  writeFileSync(path, (await runCli(['dictionary', name])).stdout);
  return path;
}

async function dialectSettings(version: FixVersion): Promise<Record<string, string>> {
  const whole = await printedDictionary(version);
  if (version < 'FIX.5.0') return { DataDictionary: whole };
  return { AppDataDictionary: whole, TransportDataDictionary: await printedDictionary('FIXT.1.1') };
}

describe.each(FIX_VERSIONS)('QuickFIX C++ on %s accepts every kind of message', (version) => {
  test('by the stock dictionary', () =>
    tour(version, false, (port, compId) => QuickFixClient.connect(port, { version, compId })));

  test('by the output of `fix-venue dictionary`, extensions included', async () => {
    const settings = await dialectSettings(version);
    await tour(version, true, (port, compId) =>
      QuickFixClient.connect(port, { version, compId, settings, usesExtensions: true }),
    );
  });
});

test('QuickFIX C++ without a dictionary rejects legs, and the venue gives the cure', async () => {
  const venue = await listenCli(['serve']);
  const client = await QuickFixClient.connect(venue.fixPort, { settings: { UseDataDictionary: 'N' } });
  client.send('35=c|320=d|321=0|55=XYZ|48=buy 100 XYZ, sell 1 XYZ 2069-01-18 50 C');
  await expect(client.sync()).rejects.toThrow('QuickFIX rejected a message');
  await venue.printed(/rejected our message 2 at tag 600: .*more than once.* fix-venue dictionary FIX\.4\.4/);
});
