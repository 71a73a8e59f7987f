import type * as z from 'zod';
import type { Origin } from '../../engine/commands';
import type { Field } from '../../fix/message';
import type { FixVersion } from '../../fix/versions';
import { UserError } from '../../user-error';
import type { Input } from '../durable-market';
import type { Venue } from '../venue';
import type { MessageWatcher } from './message-watcher';

/** A message for a party to send, MsgType first, in the form of whichever version carries it. */
export type Compose = (version: FixVersion) => Field[];

/** How parties act and how time passes, which differs between a live venue and a scenario. */
export interface Stage {
  /** Returns why the venue refused it, if the step should fail for that. `origin` is what the message needs. */
  send(party: string, compose: Compose, origin?: Origin): string | undefined | Promise<string | undefined>;
  /** Waits until `isDone` holds, and tells whether it came to. */
  until(isDone: () => boolean, withinMs: number): Promise<boolean>;
  /** Whether a report that waits for an absent party counts as received. */
  readonly countsUndelivered: boolean;
  /** Whether the stage itself plays a client of that CompID. */
  hasClient?(compId: string): boolean;
}

export interface StepContext {
  readonly venue: Venue;
  readonly stage: Stage;
  readonly watcher: MessageWatcher;
  /** Captured values, by name. */
  readonly values: Map<string, string>;
  /** What a reset, or the end of the venue, must call. */
  readonly cleanUps: Set<() => void>;
}

/** What a step tells its caller, as JSON. */
export type StepResult = Readonly<Record<string, unknown>>;

export interface StepKind<Schema extends z.ZodType = z.ZodType> {
  readonly schema: Schema;
  /** Whether it checks something: a scenario needs at least one such step. */
  readonly isCheck?: boolean;
  run(step: z.output<Schema>, context: StepContext): StepResult | void | Promise<StepResult | void>;
}

export function stepKind<Schema extends z.ZodType>(kind: StepKind<Schema>): StepKind<Schema> {
  return kind;
}

/** The step was well formed and could run, and what it expects is not so. */
export class ExpectationError extends UserError {}

export function refuseIf(refusal: string | undefined): void {
  if (refusal !== undefined) throw new UserError(refusal);
}

export function applyOrRefuse({ venue }: StepContext, input: Input): void {
  refuseIf(venue.apply(input));
}
