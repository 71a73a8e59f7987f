import { printable } from '../../fix/describe';
import type { Dictionary } from '../../fix/dictionary';
import type { FieldRange } from '../../fix/field-range';
import type { FixMessage } from '../../fix/message';
import { impossibleValue, isSameValue } from './field-values';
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

/** Between braces, `LastPx: 2,05` reads as a LastPx of 2 and a tag 05 with no value. Nobody means these as absent tags. */
const CUT_OFF_DIGITS = /^(0\d*|10)$/;

export function readPattern(
  written: object,
  complain: Complain,
  parent: readonly PropertyKey[] = [],
): Pattern {
  return Object.entries(written).flatMap(([key, value]): Condition[] => {
    const path = [...parent, key];
    if (value === null && CUT_OFF_DIGITS.test(key)) {
      complain(path, `a comma cuts off "${key}". Write numbers without commas, such as 1250.05.`);
      return [];
    }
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
      operands.length === 0 ||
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
    for (const problem of test === 'contains' ? [] : values.map((text) => impossibleValue(tag, text)))
      if (problem) complain(path, problem);
    return [{ tag, test, values }];
  });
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
      return fields.has(tag) && valuesIn(fields, tag).some(isWanted) === (condition.test === 'is');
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
