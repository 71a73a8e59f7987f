import { existsSync, readFileSync } from 'node:fs';
import { showMessage } from '../../src/fix/describe';
import { dialectOf, standardOf } from '../../src/fix/dictionaries';
import { Dictionary } from '../../src/fix/dictionary';
import { readDictionaryXml } from '../../src/fix/dictionary/read-dictionary-xml';
import { withSessionLayer } from '../../src/fix/dictionary/with-session-layer';
import { Framer } from '../../src/fix/framer';
import { FixMessage } from '../../src/fix/message';
import { STRICT_VALIDATION, validate } from '../../src/fix/validate';
import { type FixVersion, beginStringOf, isAtLeast } from '../../src/fix/versions';
import { packagePath } from '../../src/package-root';

const FOLDER = packagePath('..', 'shared', 'conformance', 'dictionaries');
// QuickFIX/J, the strictest of the family, also wants a group's fields in the dictionary's order.
const STRICTEST = { ...STRICT_VALIDATION, unorderedGroupFields: true };
const loaded = new Map<FixVersion, Dictionary>();

export const hasStockDictionaries = existsSync(FOLDER);

export const stockDictionaryPath = (name: FixVersion | 'FIXT.1.1'): string =>
  `${FOLDER}/${name.replaceAll('.', '')}.xml`;

/** A file with no header, as from 5.0, takes its session layer from `transportXml`, or else from the dialect. */
export function dictionaryFromXml(xml: string, version: FixVersion, transportXml?: string): Dictionary {
  const source = readDictionaryXml(xml);
  if (transportXml === undefined && source.header.length > 0) return new Dictionary(version, source);
  const transport = transportXml === undefined ? dialectOf(version).source : readDictionaryXml(transportXml);
  return new Dictionary(version, withSessionLayer(source, transport));
}

/** QuickFIX's own dictionary where a copy lies beside the project, and otherwise ours of the same standard. */
export function stockDictionary(version: FixVersion): Dictionary {
  if (!hasStockDictionaries) return standardOf(version);
  if (!loaded.has(version)) {
    const read = (name: FixVersion | 'FIXT.1.1') => readFileSync(stockDictionaryPath(name), 'utf8');
    const transport = isAtLeast(version, 'FIX.5.0') ? read('FIXT.1.1') : undefined;
    loaded.set(version, dictionaryFromXml(read(version), version, transport));
  }
  return loaded.get(version)!;
}

/** Why a strict QuickFIX client of this version would refuse a message, if it would. */
export const stockProblem = (bytes: Buffer, version: FixVersion) =>
  problemBy(stockDictionary(version), bytes);

/** The same for a client that carries a version before 5.0 over FIXT.1.1. */
export function problemOverFixt(bytes: Buffer, version: FixVersion) {
  const source = withSessionLayer(stockDictionary(version).source, stockDictionary('FIX.5.0').source);
  return problemBy(new Dictionary('FIX.5.0', source), bytes);
}

/** The same for a client that has the output of `fix-venue dictionary`. */
export const dialectProblem = (bytes: Buffer, version: FixVersion) => problemBy(dialectOf(version), bytes);

function problemBy(dictionary: Dictionary, bytes: Buffer): string | undefined {
  const problem = findProblem(bytes, dictionary);
  return problem && `${problem}: ${showMessage(bytes)}`;
}

function findProblem(bytes: Buffer, dictionary: Dictionary): string | undefined {
  const { version } = dictionary;
  const framer = new Framer(Infinity);
  framer.push(bytes);
  if (framer.next() !== 'message' || framer.end !== bytes.length)
    return framer.problem || 'Not exactly one message';
  const message = new FixMessage(32, 4);
  const garbled = message.parse(bytes);
  if (garbled !== undefined) return garbled;
  if (!message.equals(8, beginStringOf(version))) return `BeginString(8) is not ${beginStringOf(version)}`;
  return validate(message, dictionary, STRICTEST)?.text;
}
