import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Outcome, perform, type Step, stepText } from '../state/perform';
import { linkTo } from '../state/route';

/** What has been entered, by key. A ticked box is `true`, and an empty field is left out. */
export type Values = Readonly<Record<string, string | true | undefined>>;

export interface Field {
  readonly key: string;
  readonly label: string;
  /** The choices; an empty one stands for the step's default, which `hint` names. */
  readonly options?: readonly string[];
  readonly isFlag?: boolean;
  /** Shown while it is empty. */
  readonly hint?: string;
  /** The id of a list of suggestions. */
  readonly list?: string;
  /** Of the form's six columns; three by default. */
  readonly span?: 2 | 4 | 6;
  readonly isRequired?: boolean;
}

interface InputProps {
  readonly field: Field;
  readonly value: Values[string];
  onChange(value: Values[string]): void;
}

export function Input({ field, value, onChange }: InputProps): JSX.Element {
  const { key, label, options, isFlag, hint, list, span = 3, isRequired } = field;
  if (isFlag)
    return (
      <label class={`flag span-${span}`}>
        <input type="checkbox" checked={value === true} onChange={() => onChange(value ? undefined : true)} />
        {label}
      </label>
    );
  const common = {
    name: key,
    'aria-label': label,
    value: String(value ?? ''),
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  return (
    <label class={`field span-${span}`}>
      <span>{label}</span>
      {options ? (
        <select {...common}>
          {options.map((option) => (
            <option key={option} value={option}>
              {option || hint}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...common}
          placeholder={hint}
          list={list}
          required={isRequired}
          autocomplete="off"
          spellcheck={false}
        />
      )}
    </label>
  );
}

export function OutcomeLine({ outcome }: { outcome: Outcome }): JSX.Element {
  return outcome.isDone ? (
    <p class="notice good" role="status">
      Done. {outcome.orderId && <a href={linkTo('orders', { id: outcome.orderId })}>See the order's story</a>}
    </p>
  ) : (
    <p class="notice bad" role="alert">
      {outcome.text}
    </p>
  );
}

export interface FormSpec {
  readonly verb: string;
  /** What the step does, in a sentence. */
  readonly about?: string;
  /** They may depend on what has been entered. An element takes a row of its own. */
  fields(values: Values): readonly (Field | JSX.Element | false)[];
  step(values: Values): Step;
}

interface StepFormProps {
  readonly spec: FormSpec;
  readonly initial?: Values;
  onDone?(outcome: Outcome): void;
  readonly children?: ComponentChildren;
}

const isField = (item: Field | JSX.Element | false): item is Field => item !== false && 'label' in item;

/** A form that makes one step, and shows that step as it would be written. */
export function StepForm({ spec, initial = {}, onDone, children }: StepFormProps): JSX.Element {
  const [entered, setEntered] = useState(initial);
  const [outcome, setOutcome] = useState<Outcome>();
  const items = spec.fields(entered);
  const valueOf = ({ key, options }: Field): Values[string] => {
    const value = entered[key];
    return options && !options.includes(value as string) ? options[0] : value;
  };
  const given = items.filter(isField).flatMap((field) => {
    const value = valueOf(field);
    const trimmed = typeof value === 'string' ? value.trim() : value;
    return trimmed ? [[field.key, trimmed]] : [];
  });
  const step = spec.step(Object.fromEntries(given));

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    setOutcome(undefined);
    const latest = await perform(step);
    setOutcome(latest);
    if (latest.isDone) onDone?.(latest);
  }

  const change = (key: string, value: Values[string]): void => {
    setEntered((before) => ({ ...before, [key]: value }));
    setOutcome(undefined);
  };

  return (
    <form class="step-form" aria-label={spec.verb} onSubmit={submit}>
      {spec.about && <p class="muted span-6">{spec.about}</p>}
      {items.map((item) =>
        isField(item) ? (
          <Input
            key={item.key}
            field={item}
            value={valueOf(item)}
            onChange={(value) => change(item.key, value)}
          />
        ) : (
          item
        ),
      )}
      <div class="buttons span-6">
        <button class="primary">{spec.verb}</button>
        {children}
      </div>
      {outcome && <OutcomeLine outcome={outcome} />}
      <code class="preview span-6">{stepText(step)}</code>
    </form>
  );
}
