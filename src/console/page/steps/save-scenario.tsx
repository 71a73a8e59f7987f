import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SavedScenario } from '../../server/scenario/save-scenario';
import { CopyButton, Empty, Panel } from '../parts/basics';
import { counted } from '../parts/format';
import { causeOf, fetchJson, withQuery } from '../state/api';

function download({ file, yaml }: SavedScenario): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([yaml], { type: 'application/yaml' }));
  link.download = file;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function SaveScenario(): JSX.Element {
  const [name, setName] = useState('');
  const [state, setState] = useState<{ saved?: SavedScenario; refusal?: string; isBusy?: boolean }>({});
  const { saved, refusal, isBusy } = state;

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    setState({ isBusy: true });
    try {
      const saved = await fetchJson<SavedScenario>(withQuery('/console/scenario', { name }), {
        method: 'POST',
      });
      setState({ saved });
      download(saved);
    } catch (error) {
      setState({ refusal: causeOf(error) });
    }
  }

  return (
    <Panel title="Scenario" tools={saved && <CopyButton text={saved.yaml} />} class="scenario">
      <form class="editor" onSubmit={save}>
        <div class="buttons">
          <input
            aria-label="Name"
            placeholder="What it shows"
            maxLength={200}
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
          />
          <button class="primary" disabled={isBusy}>
            Save as a scenario
          </button>
        </div>
        {refusal && (
          <p class="notice bad" role="alert">
            {refusal}
          </p>
        )}
        {saved && (
          <p class={`notice ${saved.leftOut > 0 ? 'warn' : 'good'}`} role="status">
            Played once, and it passes. Run it with <code>fix-venue run {saved.file}</code>.
            {saved.leftOut > 0 &&
              ` It leaves out ${counted(saved.leftOut, 'step')} that did not repeat: see its comments.`}
          </p>
        )}
      </form>
      {saved ? (
        <pre class="scroll" tabIndex={0}>
          {saved.yaml}
        </pre>
      ) : (
        <Empty title="Turn this session into a test">
          <p>
            The scenario holds this venue's configuration, your steps, what your clients sent, and the reports
            that they got as expectations. It covers everything since the start or the last reset.
          </p>
        </Empty>
      )}
    </Panel>
  );
}
