import { decodeValue } from '../printable';

/** A tester's step, as the venue's own logs keep it. */
export interface LoggedStep {
  readonly step: Readonly<Record<string, unknown>>;
  readonly marketMs: number;
}

/** The name of a step that stands between two scenarios in one transcript. */
export const NEW_VENUE = 'newVenue';

const STEPS_IN_NOTE = /^(?:(\S+) )?after (\[\{.*\}\])$/;
const STEP_LINE = /^\S+ - ! step: (\{.*\})\s*$/;

/** JSON in plain ASCII, in which nothing can be taken for the start of a message. */
export function stepAsLogged({ step, marketMs }: LoggedStep): string {
  return JSON.stringify({ ...step, at: new Date(marketMs) }).replace(
    /[^ -<>-~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A message's note in a transcript, which has no lines but messages. */
export function noteWithSteps(note: string | null, steps: readonly string[]): string | null {
  return steps.length === 0 ? note : `${note === null ? '' : `${note} `}after [${steps.join(',')}]`;
}

export function splitNote(whole: string | undefined): { note: string | undefined; steps: LoggedStep[] } {
  const [, note, json] = STEPS_IN_NOTE.exec(whole ?? '') ?? [];
  const list = parsed(json);
  return Array.isArray(list)
    ? { note, steps: list.flatMap((each) => stepOf(each) ?? []) }
    : { note: whole, steps: [] };
}

/** The step on a line of the venue's output, as text or as JSON. */
export function stepOfLine(line: string): LoggedStep | undefined {
  if (!line.includes('step')) return undefined;
  if (!line.startsWith('{')) return stepOf(parsed(STEP_LINE.exec(line)?.[1]));
  const { event, msg } = (parsed(decodeValue(line)) ?? {}) as Record<string, unknown>;
  return event === 'step' && typeof msg === 'string' ? stepOf(parsed(msg)) : undefined;
}

function stepOf(value: unknown): LoggedStep | undefined {
  const { at, ...step } = (value ?? {}) as Record<string, unknown>;
  const marketMs = Date.parse(String(at));
  return Number.isNaN(marketMs) ? undefined : { step, marketMs };
}

function parsed(json: string | undefined): unknown {
  try {
    return json === undefined ? undefined : JSON.parse(json);
  } catch {
    return undefined;
  }
}
