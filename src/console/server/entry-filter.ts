import { printable, showMessage } from '../../fix/describe';
import { resolveTag, resolveValue } from '../../fix/field-names';
import { isAdminType } from '../../fix/msg-types';
import { UserError } from '../../user-error';
import { readEntry, type ReadMessage } from '../../venue/read-entry';
import type { Transcript, TranscriptEntry } from '../../venue/transcript';
import { readableText } from '../../venue/transcript-line';
import { toneOf } from './entry-row';

export type EntryTest = (entry: TranscriptEntry) => boolean;

export interface WrittenFilter {
  readonly party?: string;
  /** One of the keys of `SHOWN`. */
  readonly show?: string;
  /** Terms that must all hold: `word`, `"two words"`, `Field=value`, `-term` for the opposite, `term or term`. */
  readonly text?: string;
}

const MOST_TERMS = 32;

const readMessage = (entry: TranscriptEntry): ReadMessage | undefined =>
  entry.type === 'message' ? readEntry(entry) : undefined;

function isSessionLevel(entry: TranscriptEntry): boolean {
  const read = readMessage(entry);
  return read === undefined || isAdminType(read.message.msgType);
}

const SHOWN = new Map<string, (entry: TranscriptEntry, transcript: Transcript) => boolean>([
  ['application', (entry) => !isSessionLevel(entry)],
  ['session', isSessionLevel],
  ['problems', (entry, transcript) => ['problem', 'fault'].includes(toneOf(transcript, entry))],
  ['events', (entry) => entry.type === 'event'],
]);

const sameDecimal = (a: string, b: string): boolean => `${a}${b}`.includes('.') && Number(a) === Number(b);

function fieldTest(tag: number, written: string): EntryTest {
  const wanted = resolveValue(tag, written);
  const isWanted = (value: string): boolean =>
    written === '' || printable(value) === wanted || sameDecimal(value, wanted);
  // Most messages are ruled out without being parsed, where the value can be written in only one way.
  const needle = Buffer.from(`${tag}=${/^[\w -]+$/.test(wanted) ? wanted : ''}`);
  return (entry) =>
    entry.type === 'message' &&
    entry.bytes.includes(needle) &&
    (readEntry(entry)
      ?.message.fields()
      .some(([own, value]) => own === tag && isWanted(value)) ??
      false);
}

function termTest(term: string): EntryTest {
  const [, field, value] = /^(\w+)=(.*)$/s.exec(term) ?? [];
  const tag = field === undefined ? undefined : resolveTag(field);
  if (tag !== undefined) return fieldTest(tag, value);
  const words = term.toLowerCase();
  return (entry) =>
    (entry.type === 'message' && showMessage(entry.bytes).toLowerCase().includes(words)) ||
    readableText(entry).toLowerCase().includes(words);
}

const isOr = (term: string): boolean => term.toLowerCase() === 'or';

function textTests(text: string): EntryTest[] {
  const terms = text.match(/(?:"[^"]*"?|[^\s"])+/g) ?? [];
  if (terms.length > MOST_TERMS) throw new UserError(`A filter may have ${MOST_TERMS} terms at most.`);
  const groups: EntryTest[][] = [];
  terms.forEach((term, at) => {
    if (isOr(term)) return;
    const isNegated = /^-./.test(term);
    const test = termTest(term.slice(isNegated ? 1 : 0).replaceAll('"', ''));
    if (groups.length === 0 || !isOr(terms[at - 1])) groups.push([]);
    groups.at(-1)!.push(isNegated ? (entry) => !test(entry) : test);
  });
  return groups.map((group) => (entry) => group.some((test) => test(entry)));
}

export function entryFilter(transcript: Transcript, { party, show, text = '' }: WrittenFilter): EntryTest {
  const isShown = show ? SHOWN.get(show) : () => true;
  if (!isShown) throw new UserError(`show must be one of ${[...SHOWN.keys()].join(', ')}.`);
  const tests = textTests(text);
  return (entry) =>
    (!party || printable(entry.party ?? '') === party) &&
    isShown(entry, transcript) &&
    tests.every((test) => test(entry));
}
