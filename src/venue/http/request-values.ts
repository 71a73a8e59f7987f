import type { Context } from 'hono';
import { decodeText } from '../../text-file';
import { UserError } from '../../user-error';
import { parseYaml } from '../config/yaml-document';

export const MOST_ROWS = 10_000;

/** Sessions wait while YAML is parsed, so a body may hold less of it than a file. */
export const MAX_BODY_YAML_TOKENS = 100_000;

/** The body as JSON, or as YAML if it says that it is. */
export async function bodyOf({ req }: Context): Promise<unknown> {
  const text = decodeText(Buffer.from(await req.arrayBuffer()));
  if (req.header('content-type')?.includes('yaml'))
    return parseYaml(text, 'the body', MAX_BODY_YAML_TOKENS).value;
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a password.
    const position = /position \d+/.exec((error as Error).message)?.[0];
    const cause = text.trim() === '' ? 'is empty' : `is not JSON${position ? ` (at ${position})` : ''}`;
    throw new UserError(
      `The body ${cause}. Send JSON such as {"advance":"1s"}, or YAML with Content-Type: application/yaml.`,
    );
  }
}

export function wholeQuery(
  { req }: Context,
  name: string,
  fallback: number,
  most = Number.MAX_SAFE_INTEGER,
): number {
  const text = req.query(name);
  if (text === undefined) return fallback;
  if (!/^\d+$/.test(text) || Number(text) > most)
    throw new UserError(`${name} must be a whole number from 0 to ${most}.`);
  return Number(text);
}
