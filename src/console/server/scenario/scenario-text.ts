import { Document, type SchemaOptions, type Tags, visit } from 'yaml';
import { printable } from '../../../fix/describe';
import type { DraftStep } from './message-steps';

export interface Line extends DraftStep {
  /** Why it is only a comment. */
  readonly leftOut?: string;
}

/** The venue reads a plain number as the text that it is, so a price such as 2.10 needs no quotes. */
const NUMBERS_AS_TEXT: SchemaOptions = {
  customTags: (tags: Tags) => tags.filter((tag) => typeof tag === 'string' || !/:(int|float)$/.test(tag.tag)),
};

const numberAsText = (_key: unknown, value: unknown): unknown =>
  typeof value === 'number' ? String(value) : value;

/** What a terminal or an editor would act on, or hide. */
const UNSEEN = /[\p{C}\u2028\u2029]/u;

const escaped = (char: string): string => `\\U${char.codePointAt(0)!.toString(16).padStart(8, '0')}`;

function yaml(value: unknown, collectionStyle: 'flow' | 'any'): string {
  const document = new Document(value, numberAsText, { ...NUMBERS_AS_TEXT, aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_key, node) {
      if (UNSEEN.test(String(node.value))) node.type = 'QUOTE_DOUBLE';
    },
  });
  const lines = document
    .toString({ lineWidth: 0, doubleQuotedAsJSON: true, collectionStyle })
    .trimEnd()
    .split('\n');
  return lines.map((line) => line.replace(new RegExp(UNSEEN, 'gu'), escaped)).join('\n');
}

const comment = (text: string): string => `  # ${printable(text)}`;

function stepLines({ step, comment: about, leftOut }: Line): string[] {
  const [[name, body]] = Object.entries(step);
  const text = `- ${name}: ${yaml(body, 'flow')}`;
  const lines = leftOut ? [comment(`Left out: ${leftOut}`), comment(text)] : [`  ${text}`];
  return about ? [comment(about), ...lines] : lines;
}

export function scenarioText(name: string, venue: object, lines: readonly Line[]): string {
  return [yaml({ name, venue }, 'any'), 'steps:', ...lines.flatMap(stepLines), ''].join('\n');
}
