import type * as z from 'zod';
import type { KeyPath } from './wording';

type Schema = z.core.$ZodType;
type Definition = z.core.$ZodTypes['_zod']['def'];

const ANY_KEY = '*';
const DEEPEST_SEARCH = 5;

/** What a schema may be, once wrappers, pipes and unions are opened. */
function forms(schema: Schema): Definition[] {
  const definition = schema._zod.def as Definition;
  if (definition.type === 'pipe') return [...forms(definition.in), ...forms(definition.out)];
  if (definition.type === 'union') return definition.options.flatMap(forms);
  if (definition.type === 'lazy') return forms(definition.getter());
  return 'innerType' in definition ? forms(definition.innerType) : [definition];
}

function children(schema: Schema): [string, Schema][] {
  return forms(schema).flatMap((form): [string, Schema][] => {
    if (form.type === 'object') return Object.entries(form.shape);
    if (form.type === 'array') return [[ANY_KEY, form.element]];
    return form.type === 'record' ? [[ANY_KEY, form.valueType]] : [];
  });
}

/** The keys that a schema knows at a path. */
export function keysAt(schema: Schema, path: KeyPath): string[] {
  let level = children(schema);
  for (const step of path)
    level = level.filter(([key]) => key === step || key === ANY_KEY).flatMap(([, child]) => children(child));
  return [...new Set(level.map(([key]) => key))].filter((key) => key !== ANY_KEY);
}

/** The shallowest places where a schema knows a key, such as `classes.*`; the top level is ''. */
export function placesOf(schema: Schema, wanted: string): string[] {
  let level: [string[], Schema][] = [[[], schema]];
  for (let depth = 0; depth < DEEPEST_SEARCH; depth++) {
    const places = level.filter(([, parent]) => children(parent).some(([key]) => key === wanted));
    if (places.length > 0) return [...new Set(places.map(([path]) => path.join('.')))];
    level = level.flatMap(([path, parent]) =>
      children(parent).map(([key, child]): [string[], Schema] => [[...path, key], child]),
    );
  }
  return [];
}
