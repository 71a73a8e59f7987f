import { nearest } from '../nearest';
import { dialectOf } from './dictionaries';
import { type Dictionary, type FieldDefinition, nameKey } from './dictionary';
import type { FixVersion } from './versions';

/** Between them these have every tag, under its old names and its new. The small ones come first, to be loaded first. */
const NAMING_VERSIONS: FixVersion[] = ['FIX.4.4', 'FIX.4.2', 'FIX.4.3', 'FIX.5.0SP2', 'FIX.4.1', 'FIX.4.0'];

/** Fields that the dictionaries leave open, and the field whose values they take. */
const NAMED_ELSEWHERE = new Map([
  [372, 35],
  [564, 77],
  [609, 167],
  [624, 54],
  [1358, 201],
]);

function firstFound<T>(
  own: Dictionary | undefined,
  look: (dictionary: Dictionary) => T | undefined,
): T | undefined {
  let found = own && look(own);
  for (const version of NAMING_VERSIONS) found ??= look(dialectOf(version));
  return found;
}

/** The field as this dictionary has it, or else as another version does. */
export function anyField(tag: number, dictionary?: Dictionary): FieldDefinition | undefined {
  // From 5000 a tag means what its users have agreed.
  return (
    dictionary?.field(tag) ??
    (dictionary && tag >= 5000 ? undefined : firstFound(undefined, (other) => other.field(tag)))
  );
}

/** `11`, `ClOrdID`, `clordid` and `ClOrdID(11)` are all 11. A name from any version will do. */
export function resolveTag(nameOrTag: string | number, dictionary?: Dictionary): number | undefined {
  const text = String(nameOrTag).trim();
  if (/^\d{1,9}$/.test(text)) return Number(text) || undefined;
  const [, name = text, given] = /^(\w+) ?\((\d+)\)$/.exec(text) ?? [];
  const tag = firstFound(dictionary, (each) => each.fieldByName(name))?.tag;
  return given === undefined || Number(given) === tag ? tag : undefined;
}

/** The wire value that a name stands for, in any version's words. Anything else comes back as it is. */
export function resolveValue(tag: number, nameOrWire: string, dictionary?: Dictionary): string {
  const field = anyField(tag, dictionary);
  if (field === undefined || field.values.has(nameOrWire) || nameOrWire.length < 2) return nameOrWire;
  if (field.type === 'BOOLEAN' && /^(true|yes|false|no)$/i.test(nameOrWire))
    return /^[ty]/i.test(nameOrWire) ? 'Y' : 'N';
  if (field.values.size === 0 && !NAMED_ELSEWHERE.has(tag)) return nameOrWire;
  const wireOf = (name: string): string | undefined =>
    field.values.has(name)
      ? name
      : firstFound(dictionary, (each) => wireNamed(each.field(NAMED_ELSEWHERE.get(tag) ?? tag), name));
  const whole = wireOf(nameOrWire);
  if (whole !== undefined || !field.type.startsWith('MULTIPLE')) return whole ?? nameOrWire;
  return nameOrWire
    .split(' ')
    .map((name) => wireOf(name) ?? name)
    .join(' ');
}

/** The names of a field's values, from wire value to name. */
export function valueNames(tag: number, dictionary: Dictionary): ReadonlyMap<string, string> | undefined {
  return anyField(NAMED_ELSEWHERE.get(tag) ?? tag, dictionary)?.values;
}

function wireNamed(field: FieldDefinition | undefined, name: string): string | undefined {
  const key = nameKey(name).replace('cancelled', 'canceled');
  for (const [wire, own] of field?.values ?? [])
    if (nameKey(own).replace('cancelled', 'canceled') === key) return wire;
  return undefined;
}

/** For "did you mean". */
export function nearestFieldName(name: string): string | undefined {
  return firstFound(undefined, (dictionary) => nearest(name, dictionary.fieldNames));
}
