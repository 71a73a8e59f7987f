import { existsSync, readFileSync } from 'node:fs';
import { packagePath } from '../package-root';
import { UserError } from '../user-error';
import { Dictionary } from './dictionary';
import type { DictionarySource } from './dictionary/dictionary-source';
import type { FixVersion } from './versions';

const dialects = new Map<FixVersion, Dictionary>();
const standards = new Map<FixVersion, Dictionary>();

/** What the venue accepts: the standard with the extensions in fix-dictionaries/. From 5.0, FIXT.1.1 is part of it. */
export function dialectOf(version: FixVersion): Dictionary {
  return dialects.get(version) ?? load(dialects, version, 'dialect');
}

/** What a client with the stock dictionary of its version accepts. */
export function standardOf(version: FixVersion): Dictionary {
  return standards.get(version) ?? load(standards, version, 'standard');
}

function load(cache: Map<FixVersion, Dictionary>, version: FixVersion, kind: string): Dictionary {
  const path = packagePath('dist', 'dictionaries', `${version}.${kind}.json`);
  if (!existsSync(path))
    throw new UserError(`${path} is missing. Run "npm run build" to make the FIX dictionaries.`);
  const dictionary = new Dictionary(version, JSON.parse(readFileSync(path, 'utf8')) as DictionarySource);
  cache.set(version, dictionary);
  return dictionary;
}
