import { useEffect, useState } from 'preact/hooks';
import { MOST_SEARCHED_AT_ONCE } from '../../limits';
import type { WrittenFilter } from '../../server/entry-filter';
import { fetchJson, Refusal, withQuery } from '../state/api';
import { poll } from '../state/poll';
import { overview, useVenue } from '../state/venue';

/** The transcript's indexes that a list shows, in order. */
export interface Matches {
  readonly length: number;
  indexAt(position: number): number;
  /** Of that index, or of the first after it. */
  positionOf(index: number): number;
  /** Older entries are still to be searched. */
  readonly isSearching: boolean;
  readonly refusal?: string;
}

interface Search {
  readonly key: string;
  readonly found: readonly number[];
  readonly isSearching: boolean;
  readonly refusal?: string;
}

function firstAtLeast(sorted: readonly number[], wanted: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Searches outward from the newest entry, so that the first results are the ones in sight. */
function search(key: string, filter: WrittenFilter, onProgress: (search: Search) => void): () => void {
  let found: number[] = [];
  let [from, to] = [overview.value!.nextIndex, overview.value!.nextIndex];
  return poll(
    async (signal) => {
      const { firstIndex, nextIndex } = overview.value!;
      const ask = (start: number, end: number): Promise<number[]> =>
        fetchJson(withQuery('/console/search', { ...filter, from: start, to: end }), { signal });
      to = Math.max(to, firstIndex);
      const end = Math.min(nextIndex, to + MOST_SEARCHED_AT_ONCE);
      const start = Math.max(firstIndex, from - MOST_SEARCHED_AT_ONCE);
      if (to < end)
        [found, to] = [found.slice(firstAtLeast(found, firstIndex)).concat(await ask(to, end)), end];
      if (start < from) [found, from] = [(await ask(start, from)).concat(found), start];
      const isSearching = from > firstIndex;
      if (!signal.aborted) onProgress({ key, found, isSearching });
      return isSearching || to < nextIndex;
    },
    (error) =>
      error instanceof Refusal && onProgress({ key, found: [], isSearching: false, refusal: error.message }),
  );
}

export function useMatches(filter: WrittenFilter): Matches {
  const { firstIndex, nextIndex } = useVenue();
  const key = withQuery('', { ...filter });
  const [latest, setLatest] = useState<Search>();
  useEffect(() => (key ? search(key, filter, setLatest) : undefined), [key]);

  if (!key)
    return {
      length: nextIndex - firstIndex,
      indexAt: (position) => firstIndex + position,
      positionOf: (index) => Math.max(0, index - firstIndex),
      isSearching: false,
    };
  const { found, isSearching, refusal }: Search =
    latest?.key === key ? latest : { key, found: [], isSearching: true };
  const forgotten = firstAtLeast(found, firstIndex);
  return {
    length: found.length - forgotten,
    indexAt: (position) => found[forgotten + position],
    positionOf: (index) => Math.max(0, firstAtLeast(found, index) - forgotten),
    isSearching,
    refusal,
  };
}
