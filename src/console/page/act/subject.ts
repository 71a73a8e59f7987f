export type BookKind = 'package' | 'series' | 'stock';

const OSI_SYMBOL = /\d{6}[CP]\d{8}$/;

/** Of a book's key, or of what the user typed for one. */
export function kindOf(key: string): BookKind {
  if (/^(buy|sell|short)\b.*?\s\d+\s/i.test(key)) return 'package';
  return /\s/.test(key) || OSI_SYMBOL.test(key) ? 'series' : 'stock';
}

export const legsOf = (key: string): string[] => key.split(/\s*,\s*/).filter(Boolean);

export const symbolOf = (key: string): string =>
  (kindOf(key) === 'package' ? key.replace(/^\D+\d+\s+/, '') : key).split(/[\s,]/)[0];

/** The keys by which a step names that book. */
export function subjectOf(key: string | true | undefined): object {
  if (typeof key !== 'string') return {};
  return { package: { legs: legsOf(key) }, series: { series: key }, stock: { symbol: key } }[kindOf(key)];
}
