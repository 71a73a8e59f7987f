import type { ComponentChildren, JSX } from 'preact';
import { performAndTell, type Step, stepText, toast } from '../state/perform';
import { classes } from './format';

interface PanelProps {
  readonly title: string;
  /** Shown in place of the title, which then only names the region. */
  readonly heading?: ComponentChildren;
  readonly tools?: ComponentChildren;
  readonly class?: string;
  readonly children: ComponentChildren;
}

export function Panel({ title, heading, tools, children, class: name }: PanelProps): JSX.Element {
  return (
    <section class={classes('panel', name)} aria-label={title}>
      <header>
        <h2>{heading ?? title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

export function Empty({ title, children }: { title?: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      {title && <h3>{title}</h3>}
      {children}
    </div>
  );
}

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'plain';

export function Badge({
  tone = 'plain',
  children,
}: {
  tone?: Tone;
  children: ComponentChildren;
}): JSX.Element {
  return <span class={`badge ${tone}`}>{children}</span>;
}

interface ChoicesProps {
  readonly label: string;
  /** Labels by value. */
  readonly options: Readonly<Record<string, string>>;
  readonly value: string | undefined;
  onChoose(value: string): void;
}

export function Choices({ label, options, value = '', onChoose }: ChoicesProps): JSX.Element {
  return (
    <div class="choices" role="group" aria-label={label}>
      {Object.entries(options).map(([option, text]) => (
        <button type="button" key={option} aria-pressed={option === value} onClick={() => onChoose(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}

interface PickerProps extends Omit<ChoicesProps, 'options'> {
  readonly options: readonly string[];
  /** What choosing none of them is called. */
  readonly none?: string;
}

export function Picker({ label, options, none, value = '', onChoose }: PickerProps): JSX.Element {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChoose(event.currentTarget.value)}>
      {none && <option value="">{none}</option>}
      {[...new Set(value ? [...options, value] : options)].map((option) => (
        <option key={option} value={option}>
          {option}
        </option>
      ))}
    </select>
  );
}

interface StepButtonProps {
  readonly step: Step;
  /** Asked first, for a step that cannot be undone. */
  readonly question?: string;
  readonly children: ComponentChildren;
}

export function StepButton({ step, question, children }: StepButtonProps): JSX.Element {
  const onClick = (): void => void ((!question || confirm(question)) && performAndTell(step));
  return (
    <button type="button" title={stepText(step)} onClick={onClick}>
      {children}
    </button>
  );
}

export function CopyButton({ text, label = 'Copy' }: { text: string; label?: string }): JSX.Element {
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      toast.set({ isDone: true, text: 'Copied' });
    } catch {
      toast.set({ isDone: false, text: 'The browser keeps this page from the clipboard. Select the text.' });
    }
  }
  return (
    <button type="button" onClick={copy}>
      {label}
    </button>
  );
}
