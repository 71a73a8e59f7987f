const LONGEST_WORD = 80;

const fold = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');

/** Edits needed to turn one word into the other. Swapping two neighbours counts as one. */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const change = previous[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      row[j] = Math.min(change, previous[j] + 1, row[j - 1] + 1);
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1])
        row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = previous;
    previous = row;
  }
  return previous[to.length];
}

/** The candidate that a mistyped word most likely meant, if any is close. Case, `_` and `-` do not count. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = fold(word);
  const allowedEdits = Math.max(1, Math.floor((typed.length + 1) / 3));
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of candidates) {
    const known = fold(candidate);
    const gap = Math.abs(known.length - typed.length);
    const edits = gap > allowedEdits ? Infinity : editDistance(typed, known);
    const [short, long] = known.length < typed.length ? [known, typed] : [typed, known];
    const isPart = short.length >= 4 && (long.startsWith(short) || long.endsWith(short));
    const score = edits <= allowedEdits ? edits : isPart ? allowedEdits + gap : Infinity;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}
