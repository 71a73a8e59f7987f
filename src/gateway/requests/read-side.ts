import type { Side } from '../../engine/instrument';
import type { FieldRange } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { excerpt, Refused } from '../refused';

export const SIDES: ReadonlyMap<string, Side> = new Map([
  ['1', 'buy'],
  ['2', 'sell'],
  ['5', 'sell'],
  ['6', 'sell'],
  ['B', 'buy'],
  ['C', 'sell'],
]);

export const isShortSale = (code: string | undefined): boolean => code === '5' || code === '6';

export function readSide(fields: FieldRange, isPackage: boolean): Side {
  // Legs have sides of their own, so a package without one is as listed.
  const code = fields.string(Tag.Side) ?? (isPackage ? '1' : undefined);
  const side = code === undefined ? undefined : SIDES.get(code);
  if (side !== undefined && (isPackage || (code !== 'B' && code !== 'C'))) return side;
  const choices = isPackage
    ? '1 or B to buy the legs as listed, or 2 or C to reverse them'
    : '1 (buy), 2 (sell), 5 or 6 (sell short)';
  const problem = code === undefined ? 'Side(54) is missing' : `Side(54) ${excerpt(code)} is not supported`;
  throw new Refused('unsupported', `${problem}; send ${choices}`);
}
