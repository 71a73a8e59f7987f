import type { Result, Status, Verdict } from '../check';

export const STATUS_WORDS: Readonly<Record<Status, string>> = {
  pending: 'pending',
  running: 'running',
  passed: 'passed',
  failed: 'failed',
  skipped: 'skipped',
  'not-exercised': 'not exercised',
};

const COUNTED = ['passed', 'failed', 'skipped', 'not-exercised'] as const;

export function countsOf(results: readonly Result[]): Record<(typeof COUNTED)[number], number> {
  const count = (wanted: Status): number => results.filter(({ status }) => status === wanted).length;
  return Object.fromEntries(COUNTED.map((status) => [status, count(status)])) as ReturnType<typeof countsOf>;
}

/** Such as `12 passed, 1 failed, 2 not exercised`. */
export function tally(results: readonly Result[]): string {
  return Object.entries(countsOf(results))
    .filter(([status, count]) => count > 0 || status === 'passed' || status === 'failed')
    .map(([status, count]) => `${count} ${STATUS_WORDS[status as Status]}`)
    .join(', ');
}

export const VERDICT_MEANINGS: Readonly<Record<Verdict, string>> = {
  passed: 'The client met every requirement that applied to it.',
  failed: 'The client broke at least one requirement.',
  incomplete: 'Nothing failed, but required checks were skipped or not exercised. This is not a pass.',
};
