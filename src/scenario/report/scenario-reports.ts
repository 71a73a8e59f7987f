import { stringify } from 'yaml';
import { NEW_VENUE, noteWithSteps, stepAsLogged } from '../../fix/log/logged-step';
import { mentionsSecret, visible } from '../../venue/config/wording';
import type { TranscriptEntry } from '../../venue/transcript';
import { transcriptLine } from '../../venue/transcript-line';
import type { PlannedStep } from '../check-steps';
import type { ScenarioResult } from '../run-scenario';
import { junitXml } from './junit';
import { type Markup, markup } from './markup';
import { page } from './page';
import { sequenceDiagram } from './sequence-diagram';

const PASSWORD_IN_RAW_FIELDS = /\b(554|925|96)=[^|\x01]*/g;

/** The step on one line, as it was written but for passwords. */
export function stepText({ name, body }: Pick<PlannedStep, 'name' | 'body'>): string {
  const mask = (key: unknown, value: unknown): unknown => {
    if (mentionsSecret(String(key)) || ['554', '925', '96', 'RawData'].includes(String(key))) return '***';
    return typeof value === 'string' ? value.replace(PASSWORD_IN_RAW_FIELDS, '$1=***') : value;
  };
  const written =
    body === null ? '' : stringify(body, mask, { collectionStyle: 'flow', lineWidth: 0 }).trim();
  // A price such as 2.10 is kept as text, and was written without quotes.
  return visible(`${name}: ${written.replace(/"(-?\d+\.\d+)"/g, '$1')}`, 2_000);
}

/** Every message, one a line. The tester's steps are noted on the message that follows them. */
export function transcriptText({ entries, scenario }: ScenarioResult, position = 0): string {
  const marketMs = scenario.settings.clockStartMs!;
  const steps = position > 0 ? [stepAsLogged({ step: { [NEW_VENUE]: true }, marketMs })] : [];
  let text = '';
  for (const entry of entries) {
    if (entry.type === 'message')
      text += `${transcriptLine({ ...entry, note: noteWithSteps(entry.note, steps.splice(0)) })}\n`;
    else if (entry.kind === 'step') steps.push(entry.text);
  }
  return text;
}

export function scenarioJunit(results: readonly ScenarioResult[]): string {
  return junitXml(
    'fix-venue scenarios',
    results.map((result) => ({
      name: result.scenario.name,
      className: result.scenario.file,
      durationMs: result.durationMs,
      ...(result.failure && {
        failure: `${result.failure.location}: ${result.failure.text}`,
        output: transcriptText(result),
      }),
    })),
  );
}

const verdict = ({ failure }: ScenarioResult): Markup =>
  failure
    ? markup`<span class="verdict failed">Failed</span>`
    : markup`<span class="verdict passed">Passed</span>`;

/** The logons before the first step are all alike, unless one of them went wrong. */
function afterOpening({ entries, steps }: ScenarioResult): readonly TranscriptEntry[] {
  const isOpeningSound =
    steps[0].status !== 'not-run' &&
    !entries.some((entry) => entry.type === 'event' && entry.kind === 'logon-refused');
  return isOpeningSound ? entries.filter(({ index }) => index >= steps[0].transcriptIndex) : entries;
}

function section(result: ScenarioResult, at: number, isAlone: boolean): Markup {
  const { scenario, failure, steps } = result;
  const open = failure || isAlone ? markup` open` : '';
  const captions = steps
    .filter(({ status }) => status !== 'not-run')
    .map(({ step, status, transcriptIndex }) => ({
      transcriptIndex,
      text: stepText(step),
      isFailure: status === 'failed',
    }));
  const rows = steps.map(
    ({ step, status }) =>
      markup`<tr><td class="soft">${step.location.split(':').at(-1)}</td><td class="verdict ${status}">${status.replace('-', ' ')}</td><td><code>${stepText(step)}</code></td></tr>`,
  );
  return markup`<section id="s${at}">
<h2>${verdict(result)} ${scenario.name}</h2>
<div class="soft">${scenario.file}</div>
${scenario.description && markup`<p>${scenario.description}</p>`}
${failure && markup`<pre class="failed">${failure.location}\n${failure.text}</pre>`}
<details${open}><summary>Steps</summary><table><tr><th>Line</th><th>Result</th><th>Step</th></tr>${rows}</table></details>
<details${open}><summary>Sequence diagram</summary>${sequenceDiagram(afterOpening(result), captions)}</details>
<details><summary>Transcript</summary><pre>${transcriptText(result)}</pre></details>
</section>`;
}

export function scenarioHtml(inOrderRun: readonly ScenarioResult[]): string {
  const results = inOrderRun.toSorted((a, b) => Number(!a.failure) - Number(!b.failure));
  const failed = results.filter(({ failure }) => failure).length;
  const index = results.map(
    (result, at) =>
      markup`<tr><td>${verdict(result)}</td><td><a href="#s${at}">${result.scenario.name}</a></td><td class="soft">${result.scenario.file}</td></tr>`,
  );
  return page(
    'fix-venue scenarios',
    markup`<h1>Scenario report</h1>
<p class="verdict ${failed > 0 ? 'failed' : 'passed'}">${results.length - failed} passed, ${failed} failed</p>
${results.length > 1 && markup`<table>${index}</table>`}
${results.map((result, at) => section(result, at, results.length === 1))}`,
  );
}
