import { type DocumentOptions, type SchemaOptions, stringify, type Tags } from 'yaml';
import type { DraftStep } from './message-steps';

export interface Line extends DraftStep {
  /** Why it is only a comment. */
  readonly leftOut?: string;
}

/** The venue reads a plain number as the text that it is, so a price such as 2.10 needs no quotes. */
const NUMBERS_AS_TEXT: DocumentOptions & SchemaOptions = {
  customTags: (tags: Tags) => tags.filter((tag) => typeof tag === 'string' || !/:(int|float)$/.test(tag.tag)),
};

const numberAsText = (_key: unknown, value: unknown): unknown =>
  typeof value === 'number' ? String(value) : value;

function yaml(value: unknown, collectionStyle: 'flow' | 'any'): string {
  const options = { lineWidth: 0, blockQuote: false, aliasDuplicateObjects: false, doubleQuotedAsJSON: true };
  return stringify(value, numberAsText, { ...NUMBERS_AS_TEXT, ...options, collectionStyle }).trimEnd();
}

const comment = (text: string): string => `  # ${text.replace(/[\s\x00-\x1f\x7f-\x9f]+/g, ' ')}`;

function stepLines({ step, comment: about, leftOut }: Line): string[] {
  const [[name, body]] = Object.entries(step);
  const text = `- ${name}: ${yaml(body, 'flow').replaceAll('\n', '\n    ')}`;
  const lines = leftOut ? [comment(`Left out: ${leftOut}`), comment(text)] : [`  ${text}`];
  return about ? [comment(about), ...lines] : lines;
}

export function scenarioText(name: string, venue: object, lines: readonly Line[]): string {
  return [yaml({ name, venue }, 'any'), 'steps:', ...lines.flatMap(stepLines), ''].join('\n');
}
