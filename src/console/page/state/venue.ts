import { useEffect, useState } from 'preact/hooks';
import type { Overview } from '../../server/overview';
import { causeOf, fetchJson } from './api';
import { poll } from './poll';
import { Store, useStore } from './store';

export const overview = new Store<Overview | undefined>(undefined);
/** Why the venue cannot be seen just now. */
export const outage = new Store<string | undefined>(undefined);

let receivedMs = 0;

export function watchVenue(): void {
  poll(
    async () => {
      const latest = await fetchJson<Overview>('/console/overview');
      receivedMs = performance.now();
      overview.set(latest);
      outage.set(undefined);
    },
    (error) => outage.set(causeOf(error)),
  );
}

/** For views, which are shown only once the venue has answered. */
export const useVenue = (): Overview => useStore(overview)!;

/** The market's time, which runs on between answers if its clock is real. */
export function useMarketNow(tickMs: number): number {
  const { clock, marketTime } = useVenue();
  const isRunning = useStore(outage) === undefined && clock === 'real';
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = isRunning ? setInterval(() => setTick(performance.now()), tickMs) : undefined;
    return () => clearInterval(timer);
  }, [isRunning, tickMs]);
  return Date.parse(marketTime) + (isRunning ? performance.now() - receivedMs : 0);
}
