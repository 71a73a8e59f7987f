import type { FixVersion } from '../fix/versions';
import type { PlannedStep } from '../scenario/check-steps';
import type { TranscriptEntry } from '../venue/transcript';

/** What a report says of a check before it has been tried. */
export interface CheckText {
  readonly id: string;
  readonly suite: string;
  readonly requirement: string;
  /** Where FIX or the rules say so. */
  readonly source: string;
  readonly fix: string;
}

export interface Check extends CheckText {
  readonly prompt: string | undefined;
  /** The ids of checks that must have passed for this one to mean anything. */
  readonly needs: readonly string[];
  readonly since: FixVersion | undefined;
  /** Whether it asks somebody to act. */
  readonly isPrompted: boolean;
  /** How long its whole suite may take, heartbeats aside. */
  readonly suiteLimitMs: number | undefined;
  readonly steps: readonly PlannedStep[];
}

export type Status = 'pending' | 'running' | 'passed' | 'failed' | 'skipped' | 'not-exercised';

export interface Outcome {
  readonly status: Status;
  readonly detail: string;
  /** It had no occasion, through no fault of the client's, and so does not hold back the verdict. */
  readonly isExcused?: boolean;
  readonly evidence?: readonly TranscriptEntry[];
}

export interface Result extends CheckText, Outcome {
  readonly attempts: number;
  readonly durationMs: number;
}

export type Verdict = 'passed' | 'failed' | 'incomplete';

/** Ends a check that has neither passed nor failed. */
export class Unjudged extends Error {
  constructor(readonly outcome: Outcome) {
    super(outcome.detail);
  }
}

export const notExercised = (detail: string): Unjudged => new Unjudged({ status: 'not-exercised', detail });

export const excused = (detail: string): Unjudged =>
  new Unjudged({ status: 'not-exercised', detail, isExcused: true });

export const seconds = (durationMs: number): string => `${Number((durationMs / 1000).toFixed(1))} s`;

/** A pass needs every check that could apply, and something passed in each suite. */
export function verdictOf(scripted: readonly Result[], watched: readonly Result[]): Verdict {
  const all = [...scripted, ...watched];
  if (all.some(({ status }) => status === 'failed')) return 'failed';
  const proven = new Set(scripted.flatMap(({ status, suite }) => (status === 'passed' ? suite : [])));
  const isComplete =
    all.every(({ status, isExcused }) => status === 'passed' || isExcused) &&
    scripted.every(({ suite }) => proven.has(suite));
  return isComplete ? 'passed' : 'incomplete';
}
