import { printable } from '../../../fix/describe';
import { yamlEntry } from '../../../scenario/record/yaml-text';

export interface DraftStep {
  readonly step: Readonly<Record<string, unknown>>;
  /** Why it is only a comment. */
  readonly leftOut?: string;
}

function stepText({ step, leftOut }: DraftStep): string {
  const [[name, body]] = Object.entries(step);
  const text = yamlEntry('  - ', name, body);
  return leftOut ? `  # Left out: ${printable(leftOut)}\n${text.replace(/^ {2}/gm, '  # ')}` : text;
}

export function scenarioText(name: string, venue: object, steps: readonly DraftStep[]): string {
  return [
    yamlEntry('', 'name', name),
    yamlEntry('', 'venue', venue, true),
    'steps:\n',
    ...steps.map(stepText),
  ].join('');
}
