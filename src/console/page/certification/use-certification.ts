import { useEffect, useState } from 'preact/hooks';
import type { Tone } from '../parts/basics';
import { fetchJson } from '../state/api';
import { type Live, poll, useLive } from '../state/poll';
import { useStore } from '../state/store';
import { outage } from '../state/venue';

const TONES = {
  passed: 'good',
  failed: 'bad',
  running: 'info',
  skipped: 'warn',
  'not-exercised': 'warn',
  pending: 'plain',
} as const;

export interface Check {
  readonly id: string;
  readonly suite: string;
  readonly requirement: string;
  readonly source: string;
  readonly status: keyof typeof TONES;
  readonly required: boolean;
  readonly detail: string | null;
  readonly fix: string | null;
}

/** The answer of `GET /api/certification`. */
export interface Certification {
  readonly suite: string;
  readonly party: string | null;
  readonly state: 'waiting' | 'running' | 'finished';
  readonly verdict: 'passed' | 'failed' | 'incomplete' | null;
  readonly current: {
    readonly id: string;
    readonly requirement: string;
    readonly prompt: string | null;
    /** One way to do it, as a step. */
    readonly example: unknown;
    readonly hint: string | null;
  } | null;
  readonly checks: readonly Check[];
}

export const toneOf = ({ status, required }: Check): Tone => (required ? TONES[status] : 'plain');

export function useCertification(): Live<Certification> {
  const live = useLive<Certification>('/api/certification');
  const isGone = useStore(outage) !== undefined;
  // The command exits at its verdict, which only a request that is already waiting for it can still catch.
  const [verdict, setVerdict] = useState<Certification>();
  useEffect(() => {
    async function awaitVerdict(signal: AbortSignal): Promise<boolean> {
      const answer = await fetchJson<Certification>(`/api/certification?after=${Number.MAX_SAFE_INTEGER}`, {
        signal,
      });
      setVerdict(answer.state === 'finished' ? answer : undefined);
      return answer.state !== 'finished';
    }
    return poll(awaitVerdict, () => {});
  }, []);
  return isGone && verdict ? { value: verdict } : live;
}
