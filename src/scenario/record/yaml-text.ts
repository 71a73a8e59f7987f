import { isMapping } from '../../venue/steps/written-fields';

const WIDEST_LINE = 200;
/** What YAML reads back as the same text within braces. A scenario's numbers keep their digits. */
const PLAIN = /^(?!(?:true|false|null)$)(?:[A-Za-z\d]|-(?=\d))(?:[\w./%-]|[ :](?=[\w-]))*$/i;

function scalar(value: unknown): string {
  if (typeof value === 'string' && PLAIN.test(value)) return value;
  return JSON.stringify(value).replace(
    /[\x7f-\xa0\u061c\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** `party` leads, though an object lists keys that are numbers first. */
function entriesOf(mapping: Record<string, unknown>): [string, unknown][] {
  const entries = Object.entries(mapping).filter(([, value]) => value !== undefined);
  const isTag = ([key]: [string, unknown]): boolean => /^\d+$/.test(key);
  return [...entries.filter((entry) => !isTag(entry)), ...entries.filter(isTag)];
}

function flow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flow).join(', ')}]`;
  if (!isMapping(value)) return scalar(value);
  const entries = entriesOf(value).map(([key, each]) => `${scalar(key)}: ${flow(each)}`);
  return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
}

/** `key: value` after `lead`: on one line where that fits, and otherwise a line for each of its parts. */
export function yamlEntry(lead: string, key: string, value: unknown, isBlock = false): string {
  const head = `${lead}${scalar(key)}:`;
  const line = `${head} ${flow(value)}\n`;
  if (line.length <= WIDEST_LINE && !isBlock) return line;
  const indent = ' '.repeat(lead.length + 2);
  if (Array.isArray(value)) return `${head}\n${value.map((each) => `${indent}- ${flow(each)}\n`).join('')}`;
  if (!isMapping(value)) return line;
  const parts = entriesOf(value).map(([inner, each]) =>
    yamlEntry(indent, inner, each, isBlock && Array.isArray(each)),
  );
  return `${head}\n${parts.join('')}`;
}
