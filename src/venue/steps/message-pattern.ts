import Decimal from 'decimal.js';
import { printable } from '../../fix/describe';
import { dialectOf } from '../../fix/dictionaries';
import type { Dictionary } from '../../fix/dictionary';
import { resolveValue } from '../../fix/field-names';
import type { FieldRange } from '../../fix/field-range';
import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { FIX_VERSIONS } from '../../fix/versions';
import { nearest } from '../../nearest';
import { type Complain, isMapping, isScalar, scalarText, tagOrComplain } from './written-fields';

type Scalar = string | number | boolean;

/** Fields that a message must have, as a step writes them. `null` means absent, and `'*'` any value. */
export interface WrittenPattern {
  readonly [field: string]:
    | Scalar
    | null
    | undefined
    | { readonly contains: Scalar }
    | { readonly not: Scalar }
    | { readonly oneOf: readonly Scalar[] }
    | readonly WrittenPattern[];
}

export type Condition = { readonly tag: number } & (
  | { readonly test: 'present' | 'absent' }
  | { readonly test: 'is' | 'not' | 'contains'; readonly values: readonly string[] }
  | { readonly test: 'entries'; readonly entries: readonly Pattern[] }
);

export type Pattern = readonly Condition[];

const NUMERIC_TYPES = /^(PRICE|PRICEOFFSET|QTY|QUANTITY|AMT|FLOAT|INT|PERCENTAGE|LENGTH|SEQNUM|NUMINGROUP)$/i;
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)$/;
/** Wire values are short, so a longer word that no version knows is a misspelt name. */
const LONGEST_UNNAMED_VALUE = 4;
/** Enumerated in some versions, and free text in others. */
const OPEN_FIELDS: readonly number[] = [Tag.TradingSessionID, Tag.SecurityType];

function checkValueName(tag: number, value: string, path: readonly PropertyKey[], complain: Complain): void {
  if (value.length <= LONGEST_UNNAMED_VALUE && !/[a-z]{2}/.test(value)) return;
  if (value.includes('${') || value.includes(' ') || OPEN_FIELDS.includes(tag)) return;
  const names = new Set<string>();
  for (const version of FIX_VERSIONS.toReversed()) {
    const dictionary = dialectOf(version);
    const values = dictionary.field(tag)?.values;
    if (values?.has(value) || resolveValue(tag, value, dictionary) !== value) return;
    if (version === 'FIX.5.0SP2' && !values?.size) return;
    values?.forEach((valueName) => names.add(valueName));
  }
  const guess = nearest(value, [...names]);
  const cure = guess ? `Did you mean ${guess}?` : `It takes ${[...names].slice(0, 12).join(', ')}.`;
  complain(path, `"${value}" is not a value of this field. ${cure}`);
}

export function readPattern(
  written: object,
  complain: Complain,
  parent: readonly PropertyKey[] = [],
): Pattern {
  return Object.entries(written).flatMap(([key, value]): Condition[] => {
    const path = [...parent, key];
    const tag = tagOrComplain(key, path, complain);
    if (tag === undefined || value === undefined) return [];
    if (value === null) return [{ tag, test: 'absent' }];
    if (value === '*') return [{ tag, test: 'present' }];
    if (Array.isArray(value) && value.every(isMapping))
      return [
        {
          tag,
          test: 'entries',
          entries: value.map((entry, at) => readPattern(entry, complain, [...path, at])),
        },
      ];

    const [[form, operand] = [], ...more] = isMapping(value) ? Object.entries(value) : [['is', value]];
    const operands: unknown[] = form === 'oneOf' && Array.isArray(operand) ? operand : [operand];
    const test = form === 'oneOf' ? 'is' : form;
    if (
      more.length > 0 ||
      !operands.every(isScalar) ||
      (test !== 'is' && test !== 'not' && test !== 'contains')
    ) {
      complain(
        path,
        'expected a value, null, "*", { contains: ... }, { not: ... }, { oneOf: [...] } or a list of entries.',
      );
      return [];
    }
    const values = operands.map(scalarText);
    if (test !== 'contains') values.forEach((text) => checkValueName(tag, text, path, complain));
    return [{ tag, test, values }];
  });
}

function isSameValue(tag: number, wanted: string, actual: string, dictionary: Dictionary): boolean {
  if (wanted === actual || resolveValue(tag, wanted, dictionary) === actual) return true;
  const isNumber = NUMERIC_TYPES.test(dictionary.field(tag)?.type ?? '');
  return isNumber && DECIMAL.test(wanted) && DECIMAL.test(actual) && new Decimal(wanted).eq(actual);
}

/** Every value of the tag: in a whole message it may stand in several entries of a group. */
export function valuesIn(fields: FieldRange | FixMessage, tag: number): string[] {
  if (!fields.has(tag)) return [];
  if (!('msgType' in fields)) return [fields.string(tag)!];
  return fields.fields().flatMap(([candidate, value]) => (candidate === tag ? [value] : []));
}

export function holds(condition: Condition, fields: FieldRange, dictionary: Dictionary): boolean {
  const { tag } = condition;
  switch (condition.test) {
    case 'present':
      return fields.has(tag);
    case 'absent':
      return !fields.has(tag);
    case 'contains':
      return valuesIn(fields, tag).some((actual) => actual.includes(condition.values[0]));
    case 'entries': {
      const entries = fields.group(tag);
      const wanted = condition.entries;
      return (
        entries.length === wanted.length &&
        wanted.every((entry, at) => matches(entry, entries[at], dictionary))
      );
    }
    default: {
      const isWanted = (actual: string): boolean =>
        condition.values.some((wanted) => isSameValue(tag, wanted, actual, dictionary));
      return valuesIn(fields, tag).some(isWanted) === (condition.test === 'is');
    }
  }
}

export function matches(pattern: Pattern, fields: FieldRange, dictionary: Dictionary): boolean {
  return pattern.every((condition) => holds(condition, fields, dictionary));
}

export function fieldLabel(tag: number, dictionary: Dictionary): string {
  return dictionary.field(tag)?.name ?? String(tag);
}

/** What the condition asks for, in words. */
export function describeWanted(condition: Condition, dictionary: Dictionary): string {
  switch (condition.test) {
    case 'present':
      return '(any value)';
    case 'absent':
      return '(absent)';
    case 'entries':
      return (
        condition.entries.map((entry) => `{${describePattern(entry, dictionary)}}`).join(' ') ||
        '(no entries)'
      );
    default: {
      const values = condition.values.map((value) => printable(value)).join(' or ');
      return condition.test === 'is' ? values : `${condition.test} ${values}`;
    }
  }
}

export function describePattern(pattern: Pattern, dictionary: Dictionary): string {
  return pattern
    .map((condition) => `${fieldLabel(condition.tag, dictionary)}: ${describeWanted(condition, dictionary)}`)
    .join(', ');
}
