import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { StepsDone } from '../../server/steps-done';
import { Empty, Panel } from '../parts/basics';
import { count, timeOfDay } from '../parts/format';
import { reveal } from '../parts/list-keys';
import { OutcomeLine } from '../parts/step-form';
import { type Outcome, perform, stepText } from '../state/perform';
import { useLive } from '../state/poll';
import { SaveScenario } from './save-scenario';

const EXAMPLE = `- quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
- advance: 1s`;

function StepEditor(): JSX.Element {
  const [text, setText] = useState('');
  const [outcome, setOutcome] = useState<Outcome>();
  async function run(event: Event): Promise<void> {
    event.preventDefault();
    setOutcome(undefined);
    setOutcome(await perform(text));
  }
  return (
    <Panel title="Write steps">
      <form class="editor" onSubmit={run}>
        <textarea
          aria-label="Steps in YAML"
          placeholder={EXAMPLE}
          rows={5}
          required
          spellcheck={false}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
          onKeyDown={(event) =>
            event.key === 'Enter' &&
            (event.ctrlKey || event.metaKey) &&
            event.currentTarget.form!.requestSubmit()
          }
        />
        <div class="buttons">
          <button class="primary">Run</button>
          <span class="muted">Any step or list of steps, in YAML. Ctrl+Enter runs it.</span>
        </div>
        {outcome && <OutcomeLine outcome={outcome} />}
      </form>
    </Panel>
  );
}

export function StepsView(): JSX.Element {
  const { value: done } = useLive<StepsDone>('/console/steps');
  const { total = 0, latest = [] } = done ?? {};
  const tally = total > latest.length && (
    <span class="muted">
      The latest {latest.length} of {count(total)}
    </span>
  );
  return (
    <>
      <div class="stack">
        <Panel title="Steps done" tools={tally} class="grow">
          <ol class="scroll done-steps" tabIndex={0}>
            {latest.map(({ time, step }, at) => (
              <li key={total - latest.length + at} ref={at === latest.length - 1 ? reveal : undefined}>
                <time>{timeOfDay(time)}</time>
                <code>{stepText(step)}</code>
              </li>
            ))}
            {done && total === 0 && (
              <Empty title="No steps yet">
                <p>
                  Each thing that you do in the console is a step, and is listed here with those sent over
                  HTTP.
                </p>
              </Empty>
            )}
          </ol>
        </Panel>
        <StepEditor />
      </div>
      <SaveScenario />
    </>
  );
}
