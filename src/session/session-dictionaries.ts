import { dialectOf, dictionaryFromXml } from '../fix/dictionaries';
import { Dictionary } from '../fix/dictionary';
import { withSessionLayer } from '../fix/dictionary/with-session-layer';
import { MAX_DICTIONARY_BYTES } from '../fix/limits';
import { isAtLeast, type FixVersion } from '../fix/versions';
import { readTextFile } from '../text-file';
import { UserError } from '../user-error';
import type { ValidationSettings } from './session-settings';

/** Gives each session its dictionary, reading a user's own files once however many sessions name them. */
export class SessionDictionaries {
  private readonly custom = new Map<string, Dictionary>();

  of({ dictionaryPath, transportDictionaryPath }: ValidationSettings, version: FixVersion): Dictionary {
    if (dictionaryPath === null) return dialectOf(version);
    const transportPath = isAtLeast(version, 'FIX.5.0') ? transportDictionaryPath : null;
    const key = JSON.stringify([version, dictionaryPath, transportPath]);
    let dictionary = this.custom.get(key);
    if (dictionary === undefined)
      this.custom.set(key, (dictionary = read(version, dictionaryPath, transportPath)));
    return dictionary;
  }
}

const olderOverFixt = new Map<FixVersion, Dictionary>();

/** For a message whose ApplVerID(1128) names its own version, which may be older than FIXT.1.1 itself. */
export function dialectOverFixt(version: FixVersion): Dictionary {
  if (isAtLeast(version, 'FIX.5.0')) return dialectOf(version);
  let dictionary = olderOverFixt.get(version);
  if (dictionary === undefined) {
    dictionary = new Dictionary(
      version,
      withSessionLayer(dialectOf(version).source, dialectOf('FIX.5.0SP2').source),
    );
    olderOverFixt.set(version, dictionary);
  }
  return dictionary;
}

function read(version: FixVersion, path: string, transportPath: string | null): Dictionary {
  const xml = readTextFile(path, MAX_DICTIONARY_BYTES);
  const transportXml = transportPath === null ? undefined : readTextFile(transportPath, MAX_DICTIONARY_BYTES);
  try {
    return dictionaryFromXml(xml, version, transportXml);
  } catch (error) {
    const files = transportPath === null ? path : `${path} with ${transportPath}`;
    throw new UserError(`${files}: ${(error as Error).message}`);
  }
}
