import type { RefusalCode } from '../engine/commands';

export type Reason = RefusalCode | 'duplicate';

/** The engine's refusals, and the gateway's own. */
export interface Objection {
  readonly code: Reason;
  readonly text: string;
}

/** Thrown by the readers of a request. It is no Error: a stack would cost time and say nothing. */
export class Refused implements Objection {
  constructor(
    readonly code: Reason,
    readonly text: string,
  ) {}
}

/** For a catch clause: lets every other failure through. */
export function objectionIn(thrown: unknown): Objection {
  if (thrown instanceof Refused) return thrown;
  throw thrown;
}

/** A client's value, short enough for a sentence. */
export function excerpt(value: string | undefined = ''): string {
  return value.length > 48 ? `${value.slice(0, 45)}...` : value;
}
