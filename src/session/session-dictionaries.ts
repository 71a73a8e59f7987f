import { dialectOf, standardOf } from '../fix/dictionaries';
import { Dictionary } from '../fix/dictionary';
import type { DictionarySource } from '../fix/dictionary/dictionary-source';
import { readDictionaryXml } from '../fix/dictionary/read-dictionary-xml';
import { withExtensions } from '../fix/dictionary/with-extensions';
import { withSessionLayer } from '../fix/dictionary/with-session-layer';
import { MAX_DICTIONARY_BYTES } from '../fix/limits';
import { FIXT, isAtLeast, type FixVersion } from '../fix/versions';
import { readTextFile } from '../text-file';
import { UserError } from '../user-error';
import type { ValidationSettings } from './session-settings';

/** Gives each session its dictionary, reading a user's own files once however many sessions name them. */
export class SessionDictionaries {
  private readonly files = new Map<string, DictionarySource>();
  private readonly custom = new Map<string, Dictionary>();

  /** A bad file should stop the venue at its start, and not a client later. */
  readAhead({ dictionaryPath, transportDictionaryPath }: ValidationSettings): void {
    if (dictionaryPath !== null) this.read(dictionaryPath);
    if (transportDictionaryPath !== null && this.read(transportDictionaryPath).header.length === 0)
      throw new UserError(
        `${transportDictionaryPath}: a transport dictionary needs a <header> with fields. Name the FIXT.1.1 file.`,
      );
  }

  of(settings: ValidationSettings, version: FixVersion, beginString: string): Dictionary {
    const isFixt = beginString === FIXT;
    const path = settings.dictionaryPath;
    const transportPath = isFixt ? settings.transportDictionaryPath : null;
    const dialect = (): Dictionary => (isFixt ? dialectOverFixt(version) : dialectOf(version));
    if (path === null && transportPath === null) return dialect();
    const key = JSON.stringify([version, isFixt, path, transportPath]);
    let dictionary = this.custom.get(key);
    if (dictionary === undefined) {
      let source =
        path === null
          ? dialect().source
          : withExtensions(this.read(path), standardOf(version).source, dialectOf(version).source);
      const lacksSessionLayer = source.header.length === 0 || (isFixt && !isAtLeast(version, 'FIX.5.0'));
      if (transportPath !== null) source = withSessionLayer(source, this.read(transportPath));
      else if (lacksSessionLayer) source = withSessionLayer(source, dialect().source);
      this.custom.set(key, (dictionary = new Dictionary(version, source)));
    }
    return dictionary;
  }

  private read(path: string): DictionarySource {
    let source = this.files.get(path);
    if (source !== undefined) return source;
    const xml = readTextFile(path, MAX_DICTIONARY_BYTES);
    try {
      source = readDictionaryXml(xml);
    } catch (error) {
      const { message } = error as Error;
      throw new UserError(
        message.startsWith('line ') ? `${path}:${message.slice(5)}` : `${path}: ${message}`,
      );
    }
    this.files.set(path, source);
    return source;
  }
}

const olderOverFixt = new Map<FixVersion, Dictionary>();

/** FIXT.1.1 may carry a version that is older than itself. */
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
