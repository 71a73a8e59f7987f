import { UserError } from '../../user-error';
import { suggestion, visible } from '../config/wording';
import { isMapping } from './written-fields';

const PLACEHOLDER = /\$\{([\w.-]+)\}/g;

/** A copy in which each `${name}` has what `valueOf` gives. */
export function mapPlaceholders(written: unknown, valueOf: (name: string) => string): unknown {
  if (typeof written === 'string')
    return written.replace(PLACEHOLDER, (_whole, name: string) => valueOf(name));
  if (Array.isArray(written)) return written.map((item) => mapPlaceholders(item, valueOf));
  if (!isMapping(written)) return written;
  return Object.fromEntries(
    Object.entries(written).map(([key, value]) => [key, mapPlaceholders(value, valueOf)]),
  );
}

export function capturedValue(values: ReadonlyMap<string, string>, name: string): string {
  const value = values.get(name);
  if (value !== undefined) return value;
  const hint =
    suggestion(name, [...values.keys()]) ||
    ` Add capture: { ${visible(name)}: FieldName } to an earlier expect.`;
  throw new UserError(`Nothing has been captured as "${visible(name)}".${hint}`);
}
