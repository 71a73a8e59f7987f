import type { Values } from '../parts/step-form';
import { Store } from '../state/store';

export type FormName = 'order' | 'quote' | 'respond' | 'away' | 'cbsx' | 'rule' | 'fault' | 'day';

export interface Acting {
  readonly form: FormName;
  /** What the click that opened it already said. */
  readonly given: Values;
  /** Counts up, so that each click starts the form afresh. */
  readonly serial: number;
}

/** Undefined while the panel is closed. */
export const acting = new Store<Acting | undefined>(undefined);

let serial = 0;

export function act(form: FormName, given: Values = {}): void {
  acting.set({ form, given, serial: ++serial });
}

export function toggleActing(): void {
  if (acting.value) acting.set(undefined);
  else act('order');
}
