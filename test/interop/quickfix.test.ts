import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIX_VERSIONS, type FixVersion } from '../../src/fix/versions';
import { runCli, scratchFolder } from '../support/cli';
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
