import { printable, showMessage } from '../../fix/describe';
import { packageVersion } from '../../package-root';
import { type Markup, markup } from '../../scenario/report/markup';
import { page } from '../../scenario/report/page';
import type { TranscriptEntry } from '../../venue/transcript';
import { readableText } from '../../venue/transcript-line';
import type { Certification } from '../certification';
import { type Result, seconds } from '../check';
import { STATUS_WORDS, tally, VERDICT_MEANINGS } from './summary';

const STYLE = `
.banner { border: 2px solid; border-left-width: 10px; border-radius: 4px; padding: 12px 16px; margin: 16px 0; }
.banner strong { font-size: 22px; text-transform: uppercase; letter-spacing: .04em; margin-right: 12px; }
.banner span, .banner p { color: var(--ink); margin: 0; }
.incomplete, .skipped, .not-exercised { color: var(--warn); } .pending, .running { color: var(--soft); }
.facts th { width: 14%; } .facts td { width: 36%; overflow-wrap: anywhere; }
.list td:first-child { width: 8em; } .list td:nth-child(2) { width: 13.5em; } .list td:last-child { width: 27%; }
.list th[colspan] { color: var(--ink); font-weight: 700; padding-top: 14px; } .list tr:has(th) { break-after: avoid; }
h3 { font-size: 1em; margin: 0 0 2px; }
.check { margin: 18px 0; } .check header { break-inside: avoid; break-after: avoid; }
.check p, .todo p { margin: 2px 0; overflow-wrap: anywhere; } .detail { white-space: pre-wrap; }
.todo { border-left: 3px solid var(--bad); padding: 2px 12px; margin: 12px 0; break-inside: avoid; }
.evidence { table-layout: fixed; font-size: .9em; margin-top: 4px; } .evidence td { padding: 2px 8px 2px 0; overflow-wrap: anywhere; }
.evidence td:first-child { width: 8.2em; white-space: nowrap; color: var(--soft); } .evidence td:nth-child(2) { width: 8.8em; white-space: nowrap; }
.evidence code { display: block; font-size: .85em; color: var(--soft); } .evidence .in { color: var(--link); } .evidence .event { font-style: italic; color: var(--soft); }
@page { margin: 16mm 14mm; @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); font: 9px system-ui, sans-serif; } }
@media print { body { font-size: 10px; } #evidence { break-before: page; } }
`;
const MARKS: Readonly<Record<string, string>> = { passed: '✓', failed: '✗' };

const utc = (timeMs: number): string =>
  `${new Date(timeMs).toISOString().slice(0, 19).replace('T', ' ')} UTC`;

const badge = ({ status }: Result): Markup =>
  markup`<span class="verdict ${status}">${MARKS[status] ?? '–'} ${STATUS_WORDS[status]}</span>`;

function evidenceRow(entry: TranscriptEntry): Markup {
  const time = new Date(entry.timeMs).toISOString().slice(11, 23);
  if (entry.type === 'event')
    return markup`<tr><td>${time}</td><td></td><td class="event">${readableText(entry)}</td></tr>`;
  const way = entry.direction === 'in' ? 'client → venue' : 'venue → client';
  return markup`<tr><td>${time}</td><td class="${entry.direction}">${way}</td><td>${readableText(entry)}<code>${showMessage(entry.bytes)}</code></td></tr>`;
}

function findings({ detail, status, fix, isExcused, attempts }: Result): Markup {
  return markup`${detail && markup`<p class="detail">${detail}</p>`}
${status === 'failed' && fix && markup`<p><b>To fix:</b> ${fix}</p>`}
${isExcused && markup`<p class="soft">It does not count as passed, and the verdict does not depend on it.</p>`}
${attempts > 1 && markup`<p class="soft">This was attempt ${attempts}.</p>`}`;
}

function section(result: Result, at: number): Markup {
  const { id, requirement, source, evidence = [] } = result;
  return markup`<section class="check" id="c${at}"><header>
<h3>${badge(result)} &nbsp;${id}: ${requirement}</h3><p class="soft">${source}</p>${findings(result)}</header>
${evidence.length > 0 && markup`<table class="evidence">${evidence.map(evidenceRow)}</table>`}
</section>`;
}

function checklist(results: readonly Result[]): Markup {
  const rows = results.map((result, at) => {
    const { suite, id, requirement, source } = result;
    const heading =
      suite !== results[at - 1]?.suite &&
      markup`<tr><th colspan="4">${suite} <span class="soft">· ${tally(results.filter((one) => one.suite === suite))}</span></th></tr>`;
    return markup`${heading}<tr><td>${badge(result)}</td><td><a href="#c${at}">${id}</a></td><td>${requirement}</td><td class="soft">${source}</td></tr>\n`;
  });
  return markup`<table class="list">${rows}</table>`;
}

function facts({ suite, candidate, startedMs, finishedMs }: Certification): Markup {
  const { session } = candidate;
  const pairs = [
    [
      'Client',
      session
        ? `${printable(session.identity.compId)}, to ${printable(session.identity.venueCompId)}`
        : 'None logged on',
    ],
    ['Protocol', session ? `${session.version}, HeartBtInt ${session.heartBtInt}` : '–'],
    ['Suite', suite.name],
    ['Graded by', `fix-venue ${packageVersion()}`],
    ['Started', utc(startedMs)],
    [
      'Finished',
      finishedMs === undefined
        ? 'Not finished'
        : `${utc(finishedMs)}, after ${seconds(finishedMs - startedMs)}`,
    ],
  ].map(([label, value]) => markup`<th>${label}</th><td>${value}</td>`);
  return markup`<table class="facts">${[0, 2, 4].map((at) => markup`<tr>${pairs[at]}${pairs[at + 1]}</tr>`)}</table>`;
}

export function certificationHtml(certification: Certification): string {
  const { suite, results, candidate } = certification;
  const verdict = certification.verdict ?? 'incomplete';
  const failures = results.flatMap((result, at) =>
    result.status === 'failed'
      ? markup`<div class="todo"><h3><a href="#c${at}">${result.id}</a>: ${result.requirement}</h3>${findings(result)}</div>`
      : [],
  );
  return page(
    `FIX certification: ${printable(candidate.party ?? 'no client')}, ${suite.name}, ${verdict}`,
    markup`<h1>FIX certification report</h1>
<div class="soft">${suite.description}</div>
<div class="banner ${verdict}"><strong>${verdict}</strong><span>${tally(results)}</span><p>${VERDICT_MEANINGS[verdict]}</p></div>
${facts(certification)}
${failures.length > 0 && markup`<h2>What to fix</h2>${failures}`}
<h2>Checklist</h2>${checklist(results)}
<h2 id="evidence">Evidence</h2>
<p class="soft">Times are UTC, by the venue's clock. A bar stands for SOH, and passwords are masked.</p>
${results.map(section)}`,
    STYLE,
  );
}
