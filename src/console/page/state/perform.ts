import { causeOf, fetchJson } from './api';
import { refresh } from './poll';
import { Store } from './store';

export type Step = Readonly<Record<string, unknown>>;

export interface Outcome {
  readonly isDone: boolean;
  /** What was done, or why it was not. */
  readonly text: string;
  /** The order that it made. */
  readonly orderId?: string;
}

export const toast = new Store<Outcome | undefined>(undefined);

/** A step on one line, as a scenario would have it. */
export function stepText(value: unknown, isOutermost = true): string {
  if (Array.isArray(value)) return `[${value.map((item) => stepText(item, false)).join(', ')}]`;
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' && /^-?\w([\w .@/-]*\w)?$/.test(value) ? value : JSON.stringify(value);
  const pairs = Object.entries(value).flatMap(([key, inner]) =>
    inner === undefined ? [] : `${key}: ${stepText(inner, false)}`,
  );
  return isOutermost ? pairs.join(', ') : `{ ${pairs.join(', ')} }`.replace('{  }', '{}');
}

/** All that the console does to the venue goes through here. Text is taken as YAML. */
export async function perform(step: Step | string): Promise<Outcome> {
  const isYaml = typeof step === 'string';
  try {
    const { results } = await fetchJson<{ results: { orderId?: string }[] }>('/api/steps', {
      method: 'POST',
      headers: { 'content-type': isYaml ? 'application/yaml' : 'application/json' },
      body: isYaml ? step : JSON.stringify(step),
    });
    const text = isYaml ? `${results.length} step${results.length === 1 ? '' : 's'}` : stepText(step);
    return { isDone: true, text, orderId: results.at(-1)?.orderId };
  } catch (error) {
    return { isDone: false, text: causeOf(error) };
  } finally {
    refresh();
  }
}

/** For a button, which has no place of its own to say how it went. */
export async function performAndTell(step: Step): Promise<Outcome> {
  const outcome = await perform(step);
  toast.set(outcome);
  return outcome;
}
