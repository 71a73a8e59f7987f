import { EventEmitter } from 'node:events';
import { UserError } from '../user-error';
import { suggestion, visible } from '../venue/config/wording';
import type { Venue } from '../venue/venue';
import { Attempt, type Prompt } from './attempt';
import { Candidate } from './candidate';
import {
  type Check,
  notExercised,
  type Outcome,
  type Result,
  seconds,
  Unjudged,
  type Verdict,
  verdictOf,
} from './check';
import { playCheck } from './play-check';
import { Unanswered } from './steps/ask-step';
import { CERTIFY_STEPS } from './steps/vocabulary';
import type { Suite } from './suite-file';
import { Conduct } from './watches/conduct';

export const DEFAULT_WAIT_MS = 300_000;
/** Engines commonly try again after 30 or 60 s. */
const RETURN_MS = 65_000;
const AFTER_REFUSAL_MS = 30_000;
const HEARTBEATS_IN_A_SUITE = 5;
const MOST_LAPSES_IN_A_ROW = 2;

export interface CertificationOptions {
  /** The CompID to grade; by default the first to log on. */
  readonly session?: string;
  /** How long to wait for the first Logon, and at each prompt. */
  readonly waitMs?: number;
  readonly onPrompt?: (check: Check, prompt: Prompt) => void;
  readonly onHint?: (text: string) => void;
  readonly onResult?: (result: Result) => void;
}

/** Takes one client through a suite. */
export class Certification {
  state: 'waiting' | 'running' | 'finished' = 'waiting';
  /** The check under way, and what it asks for. `turn` counts the prompts, so that a program acts once on each. */
  current: { readonly check: Check; prompt: Prompt | null; hint: string | null } | null = null;
  turn = 0;
  readonly startedMs = Date.now();
  finishedMs: number | undefined;
  readonly candidate: Candidate;
  /** Emits `change` at each prompt and at the verdict, and `retry` when a finished run has a check to play. */
  readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly conduct: Conduct;
  private readonly scripted = new Map<string, Result>();
  private readonly queue: Check[];
  private readonly deadlines = new Map<string, number>();
  private readonly waitMs: number;
  private attempt: Attempt | undefined;
  private stopReason: string | undefined;
  private lapses = 0;

  constructor(
    readonly suite: Suite,
    venue: Venue,
    private readonly options: CertificationOptions = {},
  ) {
    this.waitMs = options.waitMs ?? DEFAULT_WAIT_MS;
    this.candidate = new Candidate(venue, options.session);
    this.conduct = new Conduct(
      this.candidate,
      suite.checks.some(({ isPrompted }) => isPrompted),
    );
    this.queue = [...suite.checks];
    for (const check of suite.checks) this.record(check, { status: 'pending', detail: '' });
  }

  get results(): Result[] {
    return [...this.scripted.values(), ...this.conduct.results()];
  }

  get verdict(): Verdict | null {
    return this.state === 'finished' ? verdictOf([...this.scripted.values()], this.conduct.results()) : null;
  }

  /** Plays the checks that are due. After a `retry` it may be called again. */
  async run(): Promise<Verdict> {
    this.conduct.isOver = false;
    this.lapses = 0;
    await this.awaitClient();
    for (let check; (check = this.queue.shift());) await this.play(check);
    this.conduct.isOver = true;
    this.state = 'finished';
    this.finishedMs = Date.now();
    this.changes.emit('change');
    return this.verdict!;
  }

  /** Whatever has not been judged is left unexercised. */
  stop(reason: string): void {
    this.stopReason = reason;
    this.attempt?.interrupt(notExercised(reason));
  }

  /** The check under way, or one that is still to come. */
  skip(id = this.current?.check.id): void {
    if (id === undefined) throw new UserError('No check is under way. Give the id of one that is pending.');
    const check = this.find(id);
    const outcome = { status: 'skipped', detail: 'Skipped by the tester.' } as const;
    if (check === this.current?.check) return this.attempt!.interrupt(new Unjudged(outcome));
    if (!this.queue.includes(check))
      throw new UserError(`${id} is over, so it cannot be skipped. It can be tried again.`);
    this.queue.splice(this.queue.indexOf(check), 1);
    this.record(check, outcome);
  }

  /** By default the latest that failed or was skipped, or else the one under way. It goes before all others. */
  retry(id?: string): void {
    const missed = [...this.scripted.values()].findLast(
      ({ status }) => status === 'failed' || status === 'skipped',
    );
    const wanted = id ?? missed?.id ?? this.current?.check.id;
    if (wanted === undefined) throw new UserError('No check has failed or been skipped. Give the id of one.');
    const check = this.find(wanted);
    const { current } = this;
    // A provocation is let finish; only a wait for a person is cut short.
    const displaced = current && (current.check === check || current.prompt) ? current.check : undefined;
    const waiting = this.suite.checks.filter(
      ({ id, needs }) => needs.includes(wanted) && this.scripted.get(id)!.status === 'not-exercised',
    );
    const order = new Set([check, ...waiting, ...(displaced ? [displaced] : []), ...this.queue]);
    this.queue.splice(0, Infinity, ...order);
    this.deadlines.set(check.suite, Infinity);
    this.candidate.hasLeft = false;
    this.record(check, { status: 'pending', detail: '' });
    if (displaced) this.attempt!.interrupt(new Unjudged({ status: 'pending', detail: '' }));
    if (this.state === 'finished') this.changes.emit('retry');
  }

  private find(id: string): Check {
    const check = this.suite.checks.find((one) => one.id === id);
    if (check) return check;
    if (this.results.some((result) => result.id === id))
      throw new UserError(`${id} is watched throughout the run, so only a new run can change it.`);
    throw new UserError(`No check is called "${visible(id)}".${suggestion(id, this.scripted.keys())}`);
  }

  private record(check: Check, outcome: Outcome, durationMs = 0): Result {
    const { id, suite, requirement, source, fix } = check;
    const isJudged = outcome.status === 'passed' || outcome.status === 'failed';
    const attempts = (this.scripted.get(id)?.attempts ?? 0) + Number(isJudged);
    const result = { id, suite, requirement, source, fix, ...outcome, attempts, durationMs };
    this.scripted.set(id, result);
    return result;
  }

  private newAttempt(check?: Check): Attempt {
    const { options, waitMs } = this;
    this.attempt = new Attempt(this.candidate, {
      vocabulary: CERTIFY_STEPS,
      waitMs,
      returnMs: Math.min(waitMs, RETURN_MS),
      prompt: check?.prompt,
      onPrompt: (prompt) => {
        Object.assign(this.current!, { prompt, hint: null });
        if (!prompt) return;
        this.turn++;
        this.changes.emit('change');
        options.onPrompt?.(check!, prompt);
      },
      onHint: (hint) => {
        this.current!.hint = hint;
        options.onHint?.(hint);
      },
    });
    return this.attempt;
  }

  private async awaitClient(): Promise<void> {
    const { candidate } = this;
    const attempt = this.newAttempt();
    const isThere = (): boolean => candidate.session !== undefined;
    this.state = isThere() ? 'running' : 'waiting';
    try {
      if (
        this.stopReason === undefined &&
        (await attempt.wait(() => isThere() || !!candidate.refusal, this.waitMs))
      )
        await attempt.wait(isThere, Math.min(this.waitMs, AFTER_REFUSAL_MS));
    } catch (error) {
      if (!(error instanceof Unjudged)) throw error;
    }
    this.state = 'running';
  }

  private obstacleTo({ needs, isPrompted }: Check): string | undefined {
    if (this.stopReason !== undefined) return this.stopReason;
    if (!this.candidate.session) return 'No client logged on.';
    if (isPrompted && this.lapses >= MOST_LAPSES_IN_A_ROW) return 'Nobody was answering the prompts.';
    const unmet = needs.find((id) => this.scripted.get(id)!.status !== 'passed');
    return unmet && `It builds on ${unmet}, which did not pass.`;
  }

  /** How long the check's suite has left. Its time starts with its first check. */
  private timeLeftMs({ suite, suiteLimitMs = Infinity }: Check): number {
    if (!this.deadlines.has(suite))
      this.deadlines.set(
        suite,
        Date.now() + suiteLimitMs + HEARTBEATS_IN_A_SUITE * this.candidate.heartbeatMs,
      );
    return this.deadlines.get(suite)! - Date.now();
  }

  private async play(check: Check): Promise<void> {
    const startedMs = Date.now();
    const obstacle = this.obstacleTo(check);
    let outcome: Outcome = { status: 'not-exercised', detail: obstacle ?? '' };
    if (obstacle === undefined) {
      this.current = { check, prompt: null, hint: null };
      this.record(check, { status: 'running', detail: '' });
      const attempt = this.newAttempt(check);
      attempt.limit(
        this.timeLeftMs(check),
        `The suite's time, ${seconds(check.suiteLimitMs ?? 0)} and five heartbeats, ran out.`,
      );
      const { cause, ...played } = await playCheck(check, attempt, this.conduct);
      if (check.isPrompted) this.lapses = cause instanceof Unanswered ? this.lapses + 1 : 0;
      this.current = null;
      outcome = played;
    }
    const result = this.record(check, outcome, Date.now() - startedMs);
    if (result.status !== 'pending') this.options.onResult?.(result);
  }
}
