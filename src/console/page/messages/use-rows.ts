import { useEffect, useRef, useState } from 'preact/hooks';
import { MOST_ROWS_AT_ONCE } from '../../limits';
import type { EntryRow } from '../../server/entry-row';
import { fetchJson } from '../state/api';

const MOST_ROWS_KEPT = 5_000;

/** The rows of these indexes, as they arrive. Null is one that the venue no longer keeps. */
export function useRows(indexes: readonly number[]): ReadonlyMap<number, EntryRow | null> {
  const rows = useRef(new Map<number, EntryRow | null>()).current;
  const isAsking = useRef(false);
  const [, setArrivals] = useState(0);

  useEffect(() => {
    const missing = indexes.filter((index) => !rows.has(index)).slice(0, MOST_ROWS_AT_ONCE);
    if (missing.length === 0 || isAsking.current) return;
    isAsking.current = true;
    fetchJson<EntryRow[]>(`/console/rows?indexes=${missing}`).then(
      (arrived) => {
        for (const index of rows.keys()) if (rows.size > MOST_ROWS_KEPT) rows.delete(index);
        for (const index of missing) rows.set(index, null);
        for (const row of arrived) rows.set(row.index, row);
        isAsking.current = false;
        setArrivals((arrivals) => arrivals + 1);
      },
      // The page says that the venue is away, and the next drawing asks again.
      () => (isAsking.current = false),
    );
  });
  return rows;
}
