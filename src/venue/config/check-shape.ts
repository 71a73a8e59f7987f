import type * as z from 'zod';
import { UserError } from '../../user-error';
import { keysAt, placesOf } from './schema-keys';
import {
  listed,
  mentionsSecret,
  problemAt,
  shown,
  suggestion,
  visible,
  type KeyPath,
  type Locate,
} from './wording';

type Issue = z.core.$ZodIssue;

export interface Problem {
  readonly path: KeyPath;
  readonly text: string;
}

const MOST_PROBLEMS_SHOWN = 10;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: 'keys with values (key: value)',
  record: 'keys with values (key: value)',
  array: 'a list',
  tuple: 'a list',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  nonoptional: 'a value',
};

const isWrongType = (issues: readonly Issue[]): boolean =>
  issues.some(
    (issue) =>
      issue.path.length === 0 &&
      (issue.code === 'invalid_type' ||
        issue.code === 'invalid_value' ||
        (issue.code === 'invalid_union' && issue.errors.length > 0 && issue.errors.every(isWrongType))),
  );

function wantedBy(issue: z.core.$ZodRawIssue | Issue): string[] {
  if (issue.code === 'invalid_type')
    return issue.expected === 'null' ? [] : [TYPE_NAMES[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_value') return issue.values.map(String);
  return issue.code === 'invalid_union' ? [...new Set(issue.errors.flat().flatMap(wantedBy))] : [];
}

/** The wording for schemas that bring none of their own. */
function defaultMessage(issue: z.core.$ZodRawIssue): string {
  const unit = issue.origin === 'array' ? ' item(s)' : issue.origin === 'string' ? ' character(s)' : '';
  if (issue.code === 'too_small')
    return `expected ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${unit}.`;
  if (issue.code === 'too_big')
    return `expected ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}${unit}.`;
  if (issue.code === 'invalid_key') return issue.issues[0].message;
  if (issue.code === 'invalid_union' && Array.isArray(issue.options))
    return `expected ${listed(issue.options)}.`;
  const wanted = wantedBy(issue);
  if (wanted.length === 0) return `${shown(issue.input)} cannot be used here.`;
  if (issue.input === undefined) return `this is missing. Give ${listed(wanted)}.`;
  const hint = issue.code === 'invalid_value' ? suggestion(issue.input, wanted) : '';
  return `expected ${listed(wanted)}, not ${shown(issue.input)}.${hint}`;
}

function unknownKey(schema: z.ZodType, path: KeyPath, key: string, holder: Record<string, unknown>): Problem {
  const known = keysAt(schema, path);
  const glued = /^([\w-]+)\s*[:= ]/.exec(key)?.[1];
  if (glued && (known.includes(glued) || mentionsSecret(key)))
    return { path, text: `write a colon and a space after the key: "${visible(glued)}: ...".` };
  // Between braces a comma ends a value, so what looks like a key may be the rest of a password.
  if (holder[key] === null && Object.keys(holder).some((other) => other !== key && mentionsSecret(other)))
    return {
      path,
      text: 'there is an unknown key with no value. Put quotes around a value that has a comma.',
    };
  if (holder[key] === null && /^\d+$/.test(key))
    return {
      path,
      text: `a comma cuts off "${visible(key)}". Write numbers without commas, such as 1250.05.`,
    };
  const places = placesOf(schema, key).map((place) => (place ? `under ${place}` : 'at the top level'));
  const belongs = places.length > 0 ? ` It belongs ${listed(places)}.` : '';
  const hint = suggestion(key, known) + belongs || ` The keys here are ${listed(known, 'and')}.`;
  return { path: [...path, key], text: `unknown key "${visible(key)}".${hint}` };
}

function problemsOf(schema: z.ZodType, issue: Issue, parent: KeyPath): Problem[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'unrecognized_keys')
    return issue.keys
      .slice(0, MOST_PROBLEMS_SHOWN + 1)
      .map((key) => unknownKey(schema, path, key, issue.input ?? {}));
  if (issue.code === 'invalid_union') {
    const [closest] = issue.errors.filter((form) => !isWrongType(form)).sort((a, b) => a.length - b.length);
    if (closest)
      return closest.slice(0, MOST_PROBLEMS_SHOWN + 1).flatMap((inner) => problemsOf(schema, inner, path));
  }
  const isSecret = mentionsSecret(String(path.at(-1)));
  return [
    { path, text: isSecret ? issue.message.replaceAll(shown(issue.input), 'this value') : issue.message },
  ];
}

/** Throws a UserError with a line for each problem, if there is any. */
export function refuseProblems(problems: readonly Problem[], locate?: Locate): void {
  if (problems.length === 0) return;
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map(({ path, text }) => problemAt(path, text, locate));
  if (problems.length > MOST_PROBLEMS_SHOWN) lines.push('There are more problems after these.');
  throw new UserError(lines.join('\n'));
}

/**
 * The value as the schema reads it, or a UserError that says where it is wrong and what would be right.
 * `basePath` leads from the root of the document, which `locate` knows, to the value.
 */
export function checkShape<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  locate?: Locate,
  basePath: KeyPath = [],
): z.output<Schema> {
  let result: z.ZodSafeParseResult<z.output<Schema>>;
  try {
    // Compiling a parser costs more than the few values that we check would win back.
    result = schema.safeParse(value, { error: defaultMessage, reportInput: true, jitless: true });
  } catch (error) {
    // Zod runs out of stack when it gathers some hundred thousand problems.
    if (!/call stack/.test((error as Error).message)) throw error;
    throw new UserError(
      problemAt(basePath, 'there are too many problems to list. Try a short part of this first.', locate),
    );
  }
  // A mistyped key also leaves the right one missing, so it comes first.
  const isUnknownKey = (issue: Issue): number => Number(issue.code === 'unrecognized_keys');
  const problems = (result.error?.issues ?? [])
    .toSorted((a, b) => isUnknownKey(b) - isUnknownKey(a))
    .slice(0, MOST_PROBLEMS_SHOWN + 1)
    .flatMap((issue) => problemsOf(schema, issue, []));
  refuseProblems(
    problems.map(({ path, text }) => ({ path: [...basePath, ...path], text })),
    locate,
  );
  return result.data as z.output<Schema>;
}
