import { nearest } from '../../nearest';

export type KeyPath = readonly PropertyKey[];

/** Where the value at a path was written, as `file:line`; empty when it came from no file. */
export type Locate = (path: KeyPath) => string;

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 30;

/** Text that names a secret may hold one too, and is never repeated in a message. */
export const mentionsSecret = (text: string): boolean => /passw|passphrase|pwd|token|secret/i.test(text);

/** A user's text, cut short and with what a terminal would act on, or hide, spelled out. */
export function visible(text: string, longest = LONGEST_QUOTE): string {
  const short = text.length > longest ? `${text.slice(0, longest)}...` : text;
  return short.replace(
    /[\x00-\x1f\x7f-\xa0\u200b-\u200f\u2028-\u202f\u2060-\u2069\ufeff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A value as a message names it. */
export function shown(value: unknown): string {
  if (value === null || value === undefined || value === '') return 'an empty value';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object') return 'a set of keys';
  if (typeof value === 'string') return mentionsSecret(value) ? 'this text' : `"${visible(value)}"`;
  return visible(String(value));
}

/** `a, b or c`. */
export function listed(words: readonly unknown[], conjunction = 'or'): string {
  const names = words.slice(0, LONGEST_LIST).map((word) => visible(String(word)));
  if (words.length > LONGEST_LIST) return `${names.join(', ')}, ...`;
  return names.length < 2
    ? names.join('')
    : `${names.slice(0, -1).join(', ')} ${conjunction} ${names.at(-1)}`;
}

/** ` Did you mean "x"?`, or nothing. */
export function suggestion(word: unknown, candidates: Iterable<string>): string {
  const meant = typeof word === 'string' ? nearest(word, candidates) : undefined;
  return meant === undefined ? '' : ` Did you mean "${visible(meant)}"?`;
}

/** `sessions[0].version`. */
export function pathText(path: KeyPath): string {
  const parts = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${visible(String(key))}`));
  return parts.join('').replace(/^\./, '');
}

/** `venue.yaml:4: sessions[0].version: what is wrong`. */
export function problemAt(path: KeyPath, text: string, locate?: Locate): string {
  return [locate?.(path), pathText(path), text].filter(Boolean).join(': ');
}
