import Decimal from 'decimal.js';
import { dialectOf } from '../../fix/dictionaries';
import type { Dictionary, FieldDefinition } from '../../fix/dictionary';
import { Format, FORMAT_HINTS, formatOf } from '../../fix/dictionary/value-format';
import { anyField, resolveValue } from '../../fix/field-names';
import { Tag } from '../../fix/tags';
import { parseTimestamp } from '../../fix/timestamp';
import { FIX_VERSIONS } from '../../fix/versions';
import { nearest } from '../../nearest';
import { visible } from '../config/wording';

const NUMBERS = [Format.Int, Format.Count, Format.Decimal];
const DATES = [Format.UtcDate, Format.LocalDate, Format.MonthYear];
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)$/;
/** Wire values are short, so a longer word that no version knows is a misspelt name. */
const LONGEST_UNNAMED_VALUE = 4;
/** Enumerated in some versions, and free text in others. */
const OPEN_FIELDS: readonly number[] = [Tag.TradingSessionID, Tag.SecurityType];

const formatOfField = (field: FieldDefinition | undefined, version: string): Format =>
  field ? formatOf(field, false, version) : Format.Text;

/** `2009-11-09T14:30:00Z` as FIX writes it. Anything else comes back as it is. */
const fixTime = (text: string): string => text.replace(/^(\d{4})-(\d\d)-(\d\d)[T ]([\d:.]+)Z?$/, '$1$2$3-$4');

/** Whether a value on the wire is the one that a step names: numbers, dates and times compare by what they mean. */
export function isSameValue(tag: number, wanted: string, actual: string, dictionary: Dictionary): boolean {
  if (wanted === actual || resolveValue(tag, wanted, dictionary) === actual) return true;
  const format = formatOfField(anyField(tag, dictionary), dictionary.version);
  if (format === Format.Timestamp) return parseTimestamp(fixTime(wanted)) === parseTimestamp(actual);
  if (DATES.includes(format)) return wanted.replaceAll('-', '') === actual;
  return (
    NUMBERS.includes(format) && DECIMAL.test(wanted) && DECIMAL.test(actual) && new Decimal(wanted).eq(actual)
  );
}

function unknownName(tag: number, value: string): string | undefined {
  const names = new Set<string>();
  for (const version of FIX_VERSIONS.toReversed()) {
    const dictionary = dialectOf(version);
    const values = dictionary.field(tag)?.values;
    if (values?.has(value)) return undefined;
    if (version === 'FIX.5.0SP2' && !values?.size) return undefined;
    values?.forEach((valueName) => names.add(valueName));
  }
  const guess = nearest(value, [...names]);
  const cure = guess ? `Did you mean ${guess}?` : `It takes ${[...names].slice(0, 12).join(', ')}.`;
  return `"${visible(value)}" is not a value of this field. ${cure}`;
}

/** Why no sound message could have this value in that field, if none could. */
export function impossibleValue(tag: number, value: string): string | undefined {
  const field = anyField(tag);
  if (!field || value.includes('${') || OPEN_FIELDS.includes(tag)) return undefined;
  if (field.values.has(value) || resolveValue(tag, value) !== value) return undefined;
  const format = formatOfField(field, 'FIX.4.4');
  const isMalformed =
    format === Format.Timestamp
      ? Number.isNaN(parseTimestamp(fixTime(value)))
      : format === Format.Boolean
        ? value !== 'Y' && value !== 'N'
        : NUMBERS.includes(format) && !DECIMAL.test(value);
  const looksLikeName =
    format === Format.Char
      ? value.length > 1
      : format !== Format.List && (value.length > LONGEST_UNNAMED_VALUE || /[a-z]{2}/.test(value));
  const misspelling = field.values.size > 0 && (isMalformed || looksLikeName) && unknownName(tag, value);
  if (misspelling) return misspelling;
  return isMalformed ? `expected ${FORMAT_HINTS[format]}, not "${visible(value)}".` : undefined;
}
