import type { Dictionary } from './dictionary';
import { anyField } from './field-names';
import type { FieldRange, FixMessage } from './message';
import { MASK, isPasswordTag } from './passwords';
import { decodeValue } from './printable';
import { structure } from './validate';

/**
 * A message keyed by field name, or by tag where there is none. Values are as on the wire, and a repeating
 * group is a list of its entries. A field that wrongly comes again is `Name#2`.
 */
export interface NamedFields {
  [name: string]: string | NamedFields[];
}

/** With passwords masked. */
export function namedFields(message: FixMessage, dictionary: Dictionary): NamedFields {
  structure(message, dictionary);
  return nameRange(message, dictionary);
}

function nameRange({ message, from, to }: FieldRange, dictionary: Dictionary): NamedFields {
  const named: NamedFields = {};
  let repeats: Map<string, number> | undefined;
  for (let index = from; index < to; index = message.groupEnd(index) || index + 1) {
    const tag = message.tagAt(index);
    let name = anyField(tag, dictionary)?.name ?? String(tag);
    // A user's dictionary may call a field `constructor`, so inherited names count as taken.
    if (name in named) {
      const occurrence = ((repeats ??= new Map()).get(name) ?? 1) + 1;
      repeats.set(name, occurrence);
      name += `#${occurrence}`;
    }
    if (message.groupEnd(index) > 0)
      named[name] = message.entriesAt(index).map((entry) => nameRange(entry, dictionary));
    else named[name] = isPasswordTag(tag, message.msgType) ? MASK : decodeValue(message.stringAt(index));
  }
  return named;
}
