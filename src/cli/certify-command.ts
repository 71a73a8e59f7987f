import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Certification } from '../certify/certification';
import type { Result, Verdict } from '../certify/check';
import { certificationJson, certificationJunit } from '../certify/report/data-reports';
import { certificationHtml } from '../certify/report/html-report';
import { STATUS_WORDS, tally, VERDICT_MEANINGS } from '../certify/report/summary';
import { certificationRoutes } from '../certify/routes';
import { readSuite, shippedSuiteNames } from '../certify/suite-file';
import { suiteSettings } from '../certify/suite-settings';
import { UserError } from '../user-error';
import { readDuration } from '../venue/config/value-schemas';
import { visible } from '../venue/config/wording';
import type { ServeFlags } from './serve-flags';
import { startServing } from './serving';
import { writeFile } from './write-file';

export interface CertifyFlags extends ServeFlags {
  readonly session?: string;
  readonly json?: string;
  readonly junit?: string;
  readonly html?: string;
  readonly wait?: string;
  readonly stay?: boolean;
}

type Say = (text: string) => void;

const LONGEST_LINE = 2_000;
const LONGEST_WAIT_MS = 86_400_000;
const INDENT = ' '.repeat(15);

function listSuites(): void {
  const lines = shippedSuiteNames().map((name) => {
    const { checks, description } = readSuite(name);
    return `  ${name.padEnd(14)}${String(checks.length).padStart(2)} checks  ${description}\n`;
  });
  process.stdout.write(
    `Suites:\n${lines.join('')}\nRun one with "fix-venue certify SUITE [FILE...]". SUITE may also be your own YAML file.\n`,
  );
}

function readWait(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const waitMs = readDuration(text);
  if (typeof waitMs === 'number' && waitMs > 0 && waitMs <= LONGEST_WAIT_MS) return waitMs;
  throw new UserError(
    `--wait: "${visible(text)}" will not do. Give a duration up to 24h, such as 30s or 10m.`,
  );
}

function resultText({ status, id, requirement, detail, fix }: Result): string {
  const label = status === 'failed' ? 'FAILED' : STATUS_WORDS[status];
  const more =
    status === 'passed'
      ? []
      : [...detail.split('\n'), ...(status === 'failed' && fix ? [`Fix: ${fix}`] : [])];
  return [`${label.padEnd(INDENT.length)}${id}: ${requirement}`, ...more.map((line) => INDENT + line)].join(
    '\n',
  );
}

function writeReports(certification: Certification, { json, junit, html }: CertifyFlags): void {
  if (json) writeFile(json, certificationJson(certification));
  if (junit) writeFile(junit, certificationJunit(certification));
  if (html) writeFile(html, certificationHtml(certification));
}

/** Returns how to stop listening. */
function followKeyboard(certification: Certification, say: Say): () => void {
  const help = 'Type s to skip a check, or r to try one again; either may be followed by an id. Then Enter.';
  say(help);
  const lines = createInterface({ input: process.stdin, terminal: false }).on('line', (line) => {
    const [word, id] = line.trim().split(/\s+/);
    try {
      if (/^s(kip)?$/i.test(word)) certification.skip(id);
      else if (/^r(etry)?$/i.test(word)) certification.retry(id);
      else say(help);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      say(error.message);
    }
  });
  return () => lines.close();
}

function announce({ results, verdict, suite }: Certification, say: Say): void {
  const scripted = new Set(suite.checks.map(({ id }) => id));
  for (const result of results) if (!scripted.has(result.id)) say(resultText(result));
  say(`\nVerdict: ${verdict!.toUpperCase()} (${tally(results)}). ${VERDICT_MEANINGS[verdict!]}`);
}

export async function runCertify(
  name: string | undefined,
  files: string[],
  flags: CertifyFlags,
): Promise<number> {
  if (name === undefined) return (listSuites(), 0);
  const waitMs = readWait(flags.wait);
  const suite = readSuite(name);
  let certification!: Certification;
  const say: Say = (text) => text.split('\n').forEach((line) => log.info(visible(line, LONGEST_LINE)));
  const { server, log, stopped } = await startServing(suiteSettings(suite, files, flags), {
    quiet: flags.quiet,
    routes: [async () => certificationRoutes(() => certification)],
    async prepare(server) {
      certification = new Certification(suite, server.venue, {
        session: flags.session,
        waitMs,
        onPrompt: ({ id }, { text }) => say(`${'>>> YOUR TURN'.padEnd(INDENT.length)}${id}: ${text}`),
        onHint: (text) => say(INDENT + text),
        onResult: (result) => say(resultText(result)),
      });
      // A bad path shows now, and a run that is killed leaves no earlier pass behind.
      try {
        writeReports(certification, flags);
      } catch (error) {
        await server.close();
        throw error;
      }
    },
  });

  say(`Certifying ${flags.session ?? 'the first client to log on'}: suite ${suite.name}.`);
  const hasKeyboard =
    process.stdin.isTTY && (flags.stay || suite.checks.some(({ isPrompted }) => isPrompted));
  const leaveKeyboard = hasKeyboard ? followKeyboard(certification, say) : undefined;
  let verdict: Verdict;
  let failure: Error | undefined;
  const interrupted = stopped.then((error) => {
    failure = error;
    certification.stop(error ? `The venue stopped: ${error.message}` : 'The run was interrupted.');
    return false;
  });
  try {
    do {
      verdict = await certification.run();
      writeReports(certification, flags);
      announce(certification, say);
    } while (
      flags.stay &&
      (await Promise.race([interrupted, once(certification.changes, 'retry').then(() => true)]))
    );
  } finally {
    leaveKeyboard?.();
    await server.close();
  }
  if (failure) throw failure;
  return verdict === 'passed' ? 0 : 1;
}
