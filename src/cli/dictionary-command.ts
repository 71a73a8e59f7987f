import { dialectOf } from '../fix/dictionaries';
import { writeDictionaryXml } from '../fix/dictionary/write-dictionary-xml';
import { FIX_VERSIONS, parseVersion } from '../fix/versions';
import { UserError } from '../user-error';
import { writeOutput } from './write-output';

/** Prints the venue's dialect of a version as a QuickFIX XML dictionary. */
export async function runDictionary(versionName: string): Promise<number> {
  const isTransport = /^FIXT[._]?(1[._]?1)?$/i.test(versionName.trim());
  const version = isTransport ? 'FIX.5.0SP2' : parseVersion(versionName);
  if (version === undefined)
    throw new UserError(
      `There is no FIX version ${JSON.stringify(versionName)}. Use one of ${FIX_VERSIONS.join(', ')} or FIXT.1.1.`,
    );
  await writeOutput(writeDictionaryXml(dialectOf(version), isTransport ? 'transport' : 'whole'));
  return 0;
}
