import { dialectOf } from './dictionaries';
import type { Dictionary } from './dictionary';
import { anyField, valueNames } from './field-names';
import type { FixMessage } from './message';
import { MASK, isPasswordTag, maskPasswords } from './passwords';
import { printable } from './printable';
import { structure } from './validate';
import { type FixVersion, isAtLeast, parseVersion, versionOfApplVerId } from './versions';

export { maskPasswords, printable };
export { summarize } from './summarize';

export interface DescribedField {
  tag: number;
  /** The tag's digits, if no version of FIX has a name for it. */
  name: string;
  /** As on the wire, in latin1; pass it through `printable` to show it. */
  value: string;
  valueName?: string;
  /** How many repeating groups it is inside. */
  depth: number;
}

/** Every field with its name, and passwords masked. */
export function describeFields(message: FixMessage, dictionary: Dictionary): DescribedField[] {
  structure(message, dictionary);
  const described: DescribedField[] = [];
  const groupEnds: number[] = [];
  for (let index = 0; index < message.count; index++) {
    while (groupEnds.length > 0 && groupEnds[groupEnds.length - 1] <= index) groupEnds.pop();
    const tag = message.tagAt(index);
    const field = anyField(tag, dictionary);
    const value = isPasswordTag(tag, message.msgType) ? MASK : message.stringAt(index);
    const one: DescribedField = { tag, name: field?.name ?? String(tag), value, depth: groupEnds.length };
    const valueName = nameOfValue(valueNames(tag, dictionary), value);
    if (valueName !== undefined) one.valueName = valueName;
    described.push(one);
    if (message.groupEnd(index) > 0) groupEnds.push(message.groupEnd(index));
  }
  return described;
}

function nameOfValue(values: ReadonlyMap<string, string> | undefined, value: string): string | undefined {
  if (!values?.size || !value.includes(' ')) return values?.get(value);
  const names = value.split(' ').map((one) => values.get(one));
  return values.get(value) ?? (names.includes(undefined) ? undefined : names.join(' '));
}

/** One line with `|` for SOH, safe for a terminal, and passwords masked. */
export function showMessage(bytes: Buffer): string {
  const text = maskPasswords(bytes).toString('latin1');
  // Each field is decoded alone, since one message may mix encodings.
  return /[^\x01 -~]/.test(text) ? text.split('\x01').map(printable).join('|') : text.replaceAll('\x01', '|');
}

/** The dialect that BeginString(8) and ApplVerID(1128) or DefaultApplVerID(1137) point to. */
export function dictionaryFor(message: FixMessage, fallbackVersion?: FixVersion): Dictionary {
  const beginString = message.string(8) ?? '';
  if (!beginString.startsWith('FIXT'))
    return dialectOf(parseVersion(beginString) ?? fallbackVersion ?? 'FIX.4.4');
  const applVerId = message.string(1128) ?? message.string(1137) ?? '';
  const version = versionOfApplVerId(applVerId) ?? parseVersion(applVerId) ?? fallbackVersion;
  // Only the dialects from 5.0 have FIXT's header, and they can read an older version's messages.
  return dialectOf(version !== undefined && isAtLeast(version, 'FIX.5.0') ? version : 'FIX.5.0SP2');
}
