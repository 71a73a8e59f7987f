import { findScenarios } from '../scenario/find-scenarios';
import { scenarioHtml, scenarioJunit, transcriptText } from '../scenario/report/scenario-reports';
import { playScenario, runScenario, type ScenarioResult } from '../scenario/run-scenario';
import type { Scenario } from '../scenario/scenario-file';
import { visible } from '../venue/config/wording';
import type { ServeFlags } from './serve-flags';
import { startServing } from './serving';
import { writeFile } from './write-file';

export interface RunFlags extends ServeFlags {
  readonly junit?: string;
  readonly html?: string;
  readonly transcript?: string;
  readonly client?: string[];
}

const LONGEST_LINE = 4_000;

function print(text: string, indent = ''): void {
  process.stdout.write(
    text
      .split('\n')
      .map((line) => `${indent}${visible(line, LONGEST_LINE)}\n`)
      .join(''),
  );
}

/** On real ports and the real wall clock, for the user's own client to take part. */
async function runWithClients(scenario: Scenario, { quiet }: RunFlags): Promise<ScenarioResult> {
  print(`${scenario.name}: waiting for ${scenario.clients.join(', ')}`);
  const { server, stopped } = await startServing(scenario.settings, { quiet });
  const interrupted = new AbortController();
  void stopped.then(() => interrupted.abort());
  try {
    return await playScenario(scenario, server.venue, interrupted.signal);
  } finally {
    await server.close();
    if (interrupted.signal.aborted) process.exit(1);
  }
}

export async function runRun(paths: string[], flags: RunFlags): Promise<number> {
  const { scenarios, skipped, warnings } = findScenarios(paths, { flags, clients: flags.client });
  // A venue that listens prints its own warnings, and adds its own signal handlers.
  const simulated = scenarios.filter(({ clients }) => clients.length === 0);
  for (const warning of new Set([...warnings, ...simulated.flatMap(({ settings }) => settings.warnings)]))
    process.stderr.write(`warning: ${visible(warning, LONGEST_LINE)}\n`);
  process.setMaxListeners(process.getMaxListeners() + scenarios.length - simulated.length);

  const results: ScenarioResult[] = [];
  for (const scenario of scenarios) {
    const result = await (scenario.clients.length > 0
      ? runWithClients(scenario, flags)
      : runScenario(scenario));
    results.push(result);
    print(`${result.failure ? 'FAIL' : 'ok  '}  ${scenario.name}  (${scenario.file})`);
    for (const entry of result.entries)
      if (entry.type === 'event' && entry.kind === 'fault' && entry.text.startsWith('chaos '))
        print(entry.text, '      ');
    if (result.failure) print(`${result.failure.location}: ${result.failure.text}`, '      ');
  }

  if (flags.transcript) writeFile(flags.transcript, results.map(transcriptText).join(''));
  if (flags.junit) writeFile(flags.junit, scenarioJunit(results));
  if (flags.html) writeFile(flags.html, scenarioHtml(results));
  if (skipped.length > 0) print(`Not scenarios, so not run: ${skipped.join(', ')}`);
  const failed = results.filter(({ failure }) => failure).length;
  print(`${results.length - failed} passed, ${failed} failed`);
  return failed === 0 ? 0 : 1;
}
