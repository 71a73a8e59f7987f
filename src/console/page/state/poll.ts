import { useEffect, useState } from 'preact/hooks';
import { fetchText, Refusal } from './api';

const SHORTEST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 3_000;
/** The pause is so many times what the answer took, so a busy venue or a large book is asked less often. */
const PAUSE_FACTOR = 10;

const sleepers = new Set<() => void>();
let refreshes = 0;

/** Makes every poll ask again now. */
export function refresh(): void {
  refreshes++;
  for (const wake of [...sleepers]) wake();
}

document.addEventListener('visibilitychange', refresh);

/** A hidden tab sleeps until it is shown. */
function pause(durationMs: number): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      sleepers.delete(wake);
      resolve();
    };
    const timer = document.hidden ? undefined : setTimeout(wake, durationMs);
    sleepers.add(wake);
  });
}

/** Asks again and again, one request at a time. An `ask` that gives true has more to do at once. Returns how to stop. */
export function poll(
  ask: (signal: AbortSignal) => Promise<boolean | void>,
  onError: (error: unknown) => void,
): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  void (async () => {
    while (!signal.aborted) {
      const [startedMs, refreshesBefore] = [performance.now(), refreshes];
      const hasMore = await ask(signal).catch((error) => void (signal.aborted || onError(error)));
      const wantedMs = Math.max(SHORTEST_PAUSE_MS, PAUSE_FACTOR * (performance.now() - startedMs));
      if (!hasMore && refreshes === refreshesBefore) await pause(Math.min(LONGEST_PAUSE_MS, wantedMs));
    }
  })();
  return () => controller.abort();
}

export interface Live<T> {
  readonly value?: T;
  /** Why the venue has no such thing. */
  readonly refusal?: string;
}

/** What a route answers, kept up to date. With `once`, it is asked for only until it has come. */
export function useLive<T>(path: string | undefined, { once = false } = {}): Live<T> {
  const [live, setLive] = useState<Live<T>>({});
  useEffect(() => {
    if (path === undefined) return undefined;
    let lastText: string | undefined;
    const stop = poll(
      async (signal) => {
        const text = await fetchText(path, { signal });
        if (text !== lastText && !signal.aborted) setLive({ value: JSON.parse((lastText = text)) });
        if (once) stop();
      },
      (error) => {
        if (!(error instanceof Refusal)) return;
        lastText = undefined;
        setLive({ refusal: error.message });
        if (once) stop();
      },
    );
    return stop;
  }, [path]);
  // The last answer stays until the next has come, so that moving down a list does not flicker.
  return path === undefined ? {} : live;
}
