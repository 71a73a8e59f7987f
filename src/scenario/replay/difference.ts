import { dictionaryFor, printable, summarize } from '../../fix/describe';
import type { Dictionary } from '../../fix/dictionary';
import { anyField, valueNames } from '../../fix/field-names';
import type { FixMessage } from '../../fix/message';
import { isPasswordTag, MASK } from '../../fix/passwords';
import { structure } from '../../fix/validate';
import type { FixVersion } from '../../fix/versions';
import { visible } from '../../venue/config/wording';
import type { FieldDifference } from './compare-fields';

const LONGEST_VALUE = 300;
const WIDEST_COLUMN = 40;

export interface Difference {
  readonly line: number;
  readonly party?: string;
  readonly version?: FixVersion;
  /** Either may be missing. */
  readonly logged?: FixMessage;
  readonly fresh?: FixMessage;
  readonly fields?: readonly FieldDifference[];
  /** For what is no comparison of two messages, such as a refused logon. */
  readonly problem?: string;
}

export function summaryOf(message: FixMessage, version: FixVersion | undefined): string {
  const dictionary = dictionaryFor(message, version);
  structure(message, dictionary);
  return summarize(message, dictionary);
}

function cell(tag: number, values: readonly string[], dictionary: Dictionary): string {
  const named = (value: string): string => {
    const valueName = valueNames(tag, dictionary)?.get(value);
    return valueName && valueName !== value ? `${valueName} (${value})` : printable(value);
  };
  if (values.length === 0) return '(absent)';
  return isPasswordTag(tag, '') ? MASK : visible(values.map(named).join(', '), LONGEST_VALUE);
}

function table(fields: readonly FieldDifference[], dictionary: Dictionary, heading: string): string[] {
  const rows = [
    ['Field', 'Log', heading],
    ...fields.map(({ tag, logged, fresh }) => [
      `${anyField(tag, dictionary)?.name ?? 'tag'}(${tag})`,
      cell(tag, logged, dictionary),
      cell(tag, fresh, dictionary),
    ]),
  ];
  const [first, second] = [0, 1].map((column) =>
    Math.min(WIDEST_COLUMN, Math.max(...rows.map((row) => row[column].length))),
  );
  return rows.map(
    ([field, logged, fresh]) => `    ${field.padEnd(first)}  ${logged.padEnd(second)}  ${fresh}`,
  );
}

/** Lines for a person. `other` names what the log is compared with. */
export function describeDifference(
  difference: Difference,
  place: string,
  other: 'replay' | 'client',
): string[] {
  const { party, version, logged, fresh, fields = [], problem } = difference;
  const head = `${place}: ${party === undefined ? '' : `${printable(party)}: `}`;
  if (problem !== undefined) return [head + visible(problem, 4 * LONGEST_VALUE)];
  if (!logged) return [`${head}only from the ${other}: ${summaryOf(fresh!, version)}`];
  if (!fresh) return [`${head}only in the log: ${summaryOf(logged, version)}`];
  const heading = other === 'replay' ? 'Replay' : 'Client';
  return [
    `${head}differs: ${summaryOf(logged, version)}`,
    ...table(fields, dictionaryFor(logged, version), heading),
  ];
}
