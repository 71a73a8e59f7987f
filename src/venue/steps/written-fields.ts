import * as z from 'zod';
import { dialectOf } from '../../fix/dictionaries';
import type { Dictionary } from '../../fix/dictionary';
import type { Layout } from '../../fix/dictionary/layout';
import { nearestFieldName, resolveTag, resolveValue } from '../../fix/field-names';
import type { Field } from '../../fix/message';
import { toWire } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { STEP_VERSION } from '../trading';

type Scalar = string | number | boolean;

/** FIX fields as a step writes them: by name or tag, with a list of entries for a repeating group. */
export interface WrittenFields {
  readonly [field: string]: Scalar | readonly WrittenFields[];
}

export type Complain = (path: readonly PropertyKey[], text: string) => void;

export function complainTo(context: z.core.$RefinementCtx): Complain {
  return (path, message) =>
    context.issues.push({ code: 'custom', input: undefined, path: [...path], message });
}

export const isScalar = (value: unknown): value is Scalar =>
  ['string', 'number', 'boolean'].includes(typeof value);

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const scalarText = (value: Scalar): string =>
  typeof value === 'boolean' ? (value ? 'Y' : 'N') : toWire(String(value));

/** What people write for the keys that stand among FIX fields. */
const STEP_KEYS = new Map([
  ['timeout', 'within'],
  ['wait', 'within'],
  ['captures', 'capture'],
  ['save', 'capture'],
  ['id', 'ClOrdID'],
]);

export function tagOrComplain(
  key: string,
  path: readonly PropertyKey[],
  complain: Complain,
): number | undefined {
  const tag = resolveTag(key, dialectOf(STEP_VERSION));
  if (tag !== undefined) return tag;
  const guess = STEP_KEYS.get(key.toLowerCase()) ?? nearestFieldName(key);
  complain(
    path,
    `"${key}" is not a FIX field.${guess ? ` Did you mean ${guess}?` : ' Use its name or its tag.'}`,
  );
  return undefined;
}

function entryLayout(countTag: number): Layout | undefined {
  const within = (layout: Layout): Layout | undefined => {
    const groups = layout.countTags.map((tag) => layout.rule(tag)?.group);
    return (
      layout.rule(countTag)?.group ?? groups.map((group) => group && within(group)).find(Boolean) ?? undefined
    );
  };
  const message = dialectOf('FIX.4.4').messages.find(({ tags }) => tags.has(countTag));
  return message && within(message.layout);
}

/** JavaScript lists keys that are numbers first and in rising order, which can bury the field that begins an entry. */
function openerFirst(countTag: number, entry: Field[]): Field[] {
  const layout = entryLayout(countTag);
  const at = entry.findIndex(([tag]) => tag === layout?.opener);
  return at > 0 && entry[0][0] !== layout?.otherOpener ? [entry[at], ...entry.toSpliced(at, 1)] : entry;
}

/** In the order written, with each group's count before its entries. Values still have their names. */
export function flattenFields(
  written: object,
  complain: Complain,
  parent: readonly PropertyKey[] = [],
): Field[] {
  return Object.entries(written).flatMap(([key, value]): Field[] => {
    const path = [...parent, key];
    const tag = tagOrComplain(key, path, complain);
    if (tag === undefined) return [];
    if (isScalar(value)) return [[tag, scalarText(value)]];
    if (Array.isArray(value) && value.every(isMapping))
      return [
        [tag, String(value.length)],
        ...value.flatMap((entry, at) => openerFirst(tag, flattenFields(entry, complain, [...path, at]))),
      ];
    complain(path, 'expected a value, or for a repeating group a list of entries.');
    return [];
  });
}

export function onTheWire(fields: readonly Field[], dictionary: Dictionary): Field[] {
  return fields.map(([tag, value]) => [tag, resolveValue(tag, value, dictionary)]);
}

/** Each extra field takes the place of the one with its tag, or else goes at the end. */
export function withExtraFields(fields: Field[], extra: readonly Field[], dictionary: Dictionary): Field[] {
  const result = [...fields];
  for (const field of onTheWire(extra, dictionary)) {
    const at = fields.findIndex(([tag]) => tag === field[0]);
    if (at >= 0) result[at] = field;
    else result.push(field);
  }
  return result;
}

/** `35=D|11=a1|...`. Framing fields are dropped, since the sender writes its own. */
export function parseRawFields(text: string): Field[] | undefined {
  const pieces = text.split(text.includes('\x01') ? '\x01' : '|').filter((piece) => piece.trim() !== '');
  const matches = pieces.map((piece) => /^\s*(\d{1,9})=(.*)$/s.exec(piece));
  if (!matches.every((match) => match !== null)) return undefined;
  const framing: number[] = [Tag.BeginString, Tag.BodyLength, Tag.CheckSum];
  return matches
    .map(([, tag, value]): Field => [Number(tag), toWire(value)])
    .filter(([tag]) => !framing.includes(tag));
}

export const writtenFields = z
  .record(z.string(), z.unknown())
  .transform((written, context) => flattenFields(written, complainTo(context))) as unknown as z.ZodType<
  Field[],
  WrittenFields
>;
