import { describeFields } from './describe';
import type { Dictionary } from './dictionary';
import type { FixMessage } from './message';
import { printable } from './printable';

/** A message keyed by field name. Values are as on the wire, and a repeating group is a list of its entries. */
export interface NamedFields {
  [name: string]: string | NamedFields[];
}

/** With passwords masked. */
export function namedFields(message: FixMessage, dictionary: Dictionary): NamedFields {
  const fields = describeFields(message, dictionary);
  let at = 0;
  const readEntries = (depth: number): NamedFields[] => {
    const entries: NamedFields[] = [];
    const opener = fields[at].tag;
    while (at < fields.length && fields[at].depth === depth) {
      const { tag, name, value } = fields[at++];
      if (entries.length === 0 || (depth > 0 && tag === opener)) entries.push({});
      entries[entries.length - 1][name] =
        fields[at]?.depth > depth ? readEntries(depth + 1) : printable(value);
    }
    return entries;
  };
  return readEntries(0)[0];
}
