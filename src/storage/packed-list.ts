/**
 * A list of JSON values, stored by column. A deep book is many objects that differ in few fields, and in this
 * form it takes a small part of the room. Part of the data folder's format.
 */
export type PackedList =
  | { readonly values: readonly unknown[] }
  | { readonly count: number; readonly same: unknown }
  /** Whole numbers, each as its distance from the one before. */
  | { readonly steps: readonly number[] }
  | { readonly picks: readonly number[]; readonly choices: PackedList }
  /** Each pick takes the next value of that kind. */
  | { readonly picks: readonly number[]; readonly kinds: readonly PackedList[] }
  | { readonly lengths: PackedList; readonly items: PackedList }
  /** Objects with the keys of `like`, and with its values except where they `vary`. */
  | { readonly count: number; readonly like: object; readonly vary: readonly [string, PackedList][] };

type Row = Record<string, unknown>;

/** How many different values are seen before it is asked whether most are different. */
const CHOICES_ON_TRIAL = 1024;
const MOST_SHAPES = 16;
/** The distance between two of these is exact. */
const STEP_LIMIT = 2 ** 52;
const [OTHER, LIST, FIRST_SHAPE] = [0, 1, 2];

const isObject = (value: unknown): value is Row => typeof value === 'object' && value !== null;
const isStep = (value: unknown): boolean => Number.isInteger(value) && Math.abs(value as number) < STEP_LIMIT;

export function packList(values: readonly unknown[]): PackedList {
  const [first] = values;
  if (values.length === 0) return { values };
  if (!isObject(first) && values.every((value) => value === first))
    return { count: values.length, same: first ?? null };
  if (values.every(isStep))
    return { steps: (values as number[]).map((value, i, all) => (i === 0 ? value : value - all[i - 1])) };
  return packRepeats(values) ?? packByKind(values);
}

export function unpackList(packed: PackedList): unknown[] {
  if ('values' in packed) return packed.values as unknown[];
  if ('same' in packed) return new Array(packed.count).fill(packed.same);
  if ('steps' in packed) {
    let value = 0;
    return packed.steps.map((step) => (value += step));
  }
  if ('choices' in packed) {
    const choices = unpackList(packed.choices);
    return packed.picks.map((pick) => choices[pick]);
  }
  if ('kinds' in packed) {
    const kinds = packed.kinds.map(unpackList);
    const taken = kinds.map(() => 0);
    return packed.picks.map((pick) => kinds[pick][taken[pick]++]);
  }
  if ('items' in packed) {
    const items = unpackList(packed.items);
    let end = 0;
    return (unpackList(packed.lengths) as number[]).map((length) => items.slice(end, (end += length)));
  }
  const keys = packed.vary.map(([key]) => key);
  const columns = packed.vary.map(([, column]) => unpackList(column));
  const rows = new Array(packed.count);
  for (let i = 0; i < rows.length; i++) {
    const row: Row = (rows[i] = { ...packed.like });
    for (let k = 0; k < keys.length; k++) row[keys[k]] = columns[k][i];
  }
  return rows;
}

/** Objects repeat only if they are the same object, so what is unpacked shares no more than the original did. */
function packRepeats(values: readonly unknown[]): PackedList | undefined {
  const choices = new Map<unknown, number>();
  const picks: number[] = [];
  const isWasteful = (): boolean => choices.size > picks.length * 0.9;
  for (const value of values) {
    let pick = choices.get(value);
    if (pick === undefined) choices.set(value, (pick = choices.size));
    picks.push(pick);
    if (choices.size > CHOICES_ON_TRIAL && isWasteful()) return undefined;
  }
  return isWasteful() ? undefined : { picks, choices: packByKind([...choices.keys()]) };
}

function packByKind(values: readonly unknown[]): PackedList {
  const shapes: Shape[] = [];
  const others: unknown[] = [];
  const lists: unknown[][] = [];
  const picks = values.map((value) => {
    const isList = Array.isArray(value);
    const shape = isList ? -1 : addToShape(shapes, value);
    if (shape >= 0) return FIRST_SHAPE + shape;
    (isList ? lists : others).push(value as unknown[]);
    return isList ? LIST : OTHER;
  });
  if (others.length === values.length) return { values };
  const kinds = [
    shapes.length < MOST_SHAPES ? packList(others) : { values: others },
    { lengths: packList(lists.map(({ length }) => length)), items: packList(lists.flat()) },
    ...shapes.map((shape) => shape.pack()),
  ];
  return picks.every((pick) => pick === picks[0]) ? kinds[picks[0]] : { picks, kinds };
}

/** Returns the number of the shape that took the value, or -1. */
function addToShape(shapes: Shape[], value: unknown): number {
  if (!isObject(value) || 'toJSON' in value) return -1;
  for (let i = 0; i < shapes.length; i++) if (shapes[i].add(value)) return i;
  if (shapes.length === MOST_SHAPES) return -1;
  return shapes.push(new Shape(value)) - 1;
}

/** Objects that have the same keys in the same order. As in JSON, an undefined value is no key. */
class Shape {
  private readonly keys: string[];
  private readonly firsts: unknown[];
  private readonly latest: unknown[];
  /** Null for as long as every row has the first one's value. */
  private readonly columns: (unknown[] | null)[];
  private count = 1;

  constructor(first: Row) {
    this.keys = Object.keys(first).filter((key) => first[key] !== undefined);
    this.firsts = this.keys.map((key) => first[key]);
    this.latest = [...this.firsts];
    this.columns = this.keys.map(() => null);
  }

  add(row: Row): boolean {
    const { keys, firsts, latest, columns } = this;
    let k = 0;
    for (const key in row) {
      const value = row[key];
      if (value === undefined) continue;
      if (key !== keys[k]) return false;
      latest[k++] = value;
    }
    if (k < keys.length) return false;
    for (k = 0; k < keys.length; k++) {
      if (columns[k] === null && latest[k] === firsts[k]) continue;
      (columns[k] ??= new Array(this.count).fill(firsts[k])).push(latest[k]);
    }
    this.count++;
    return true;
  }

  pack(): PackedList {
    const { keys, firsts, count } = this;
    // A lone object is taken apart too, to reach the lists inside it.
    const columns = count === 1 ? firsts.map((value) => (isObject(value) ? [value] : null)) : this.columns;
    return {
      count,
      like: Object.fromEntries(keys.map((key, k) => [key, columns[k] ? null : firsts[k]])),
      vary: keys.flatMap((key, k): [string, PackedList][] =>
        columns[k] ? [[key, packList(columns[k])]] : [],
      ),
    };
  }
}
