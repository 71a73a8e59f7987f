import { packageVersion } from '../../package-root';
import { junitXml } from '../../scenario/report/junit';
import { entryJson } from '../../venue/message-json';
import type { TranscriptEntry } from '../../venue/transcript';
import { readableLine } from '../../venue/transcript-line';
import type { Certification } from '../certification';
import { checkJson, statusJson } from '../status';
import { countsOf, STATUS_WORDS, VERDICT_MEANINGS } from './summary';

function evidenceJson(entry: TranscriptEntry): object {
  if (entry.type === 'event')
    return { time: new Date(entry.timeMs).toISOString(), event: entry.kind, text: entry.text };
  const { time, direction, type, summary, raw, note } = entryJson(entry);
  return { time, direction, type, summary, raw, note };
}

export function certificationJson(certification: Certification): string {
  const { candidate, results, startedMs, finishedMs } = certification;
  const report = {
    ...statusJson(certification),
    current: undefined,
    version: candidate.session?.version ?? null,
    heartBtInt: candidate.session?.heartBtInt ?? null,
    venue: `fix-venue ${packageVersion()}`,
    started: new Date(startedMs).toISOString(),
    finished: finishedMs === undefined ? null : new Date(finishedMs).toISOString(),
    counts: countsOf(results),
    checks: results.map((result) => ({
      ...checkJson(result),
      attempts: result.attempts,
      durationMs: result.durationMs,
      evidence: (result.evidence ?? []).map(evidenceJson),
    })),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

export function certificationJunit({ suite, results, verdict }: Certification): string {
  const cases = results.map(
    ({ id, suite, requirement, source, fix, status, detail, durationMs, evidence = [] }) => ({
      name: `${id}: ${requirement}`,
      className: suite,
      durationMs,
      failure:
        status === 'failed'
          ? [detail, fix && `Fix: ${fix}`, `Source: ${source}`].filter(Boolean).join('\n')
          : undefined,
      skipped: status === 'failed' || status === 'passed' ? undefined : `${STATUS_WORDS[status]}: ${detail}`,
      output: evidence.map((entry) => `${readableLine(entry, true)}\n`).join(''),
    }),
  );
  // CI servers show a run with nothing but skips as green.
  const unfinished = {
    name: 'verdict',
    className: suite.name,
    durationMs: 0,
    failure: VERDICT_MEANINGS.incomplete,
  };
  const isDecided = verdict === 'passed' || verdict === 'failed';
  return junitXml(`fix-venue certify ${suite.name}`, isDecided ? cases : [...cases, unfinished]);
}
