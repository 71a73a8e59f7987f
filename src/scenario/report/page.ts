import { type Content, Markup, markup } from './markup';

const STYLE = `
:root { --ink: #1b2330; --soft: #5b6676; --rule: #d9dee6; --tint: #f4f6f9; --good: #17703c; --bad: #b3261e; --warn: #8a5a00; --link: #1f5fbf; }
* { box-sizing: border-box; }
body { font: 14px/1.5 system-ui, sans-serif; color: var(--ink); background: #fff; max-width: 1120px; margin: 0 auto; padding: 32px 24px; }
h1 { font-size: 24px; margin: 0 0 4px; }
h2 { font-size: 17px; margin: 32px 0 4px; break-after: avoid; }
a { color: var(--link); text-decoration: none; }
code, pre { font: 12px/1.45 ui-monospace, 'DejaVu Sans Mono', monospace; overflow-wrap: anywhere; }
pre { white-space: pre-wrap; background: var(--tint); padding: 10px 12px; margin: 8px 0; border-radius: 4px; }
pre.failed { border-left: 3px solid var(--bad); color: var(--ink); }
table { border-collapse: collapse; width: 100%; margin: 8px 0; }
th, td { text-align: left; vertical-align: top; padding: 4px 10px 4px 0; border-bottom: 1px solid var(--rule); }
th, .soft, .not-run { color: var(--soft); font-weight: 500; }
tr { break-inside: avoid; }
summary { cursor: pointer; color: var(--soft); margin-top: 8px; }
.passed { color: var(--good); } .failed { color: var(--bad); }
.verdict { font-weight: 700; white-space: nowrap; }
.diagram { overflow-x: auto; }
.diagram text { font: 11.5px system-ui, sans-serif; fill: var(--ink); paint-order: stroke; stroke: #fff; stroke-width: 4px; }
.diagram .name { font-weight: 700; font-size: 13px; }
.diagram .soft { fill: var(--soft); } .diagram .failed { fill: var(--bad); font-weight: 700; }
@media print { body { max-width: none; padding: 0; font-size: 11px; } .diagram svg { max-width: 100%; height: auto; } }
`;

/** A whole page that loads nothing and runs no script. */
export function page(title: string, body: Content, moreStyle = ''): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup(STYLE + moreStyle)}</style>
</head>
<body>
${body}
</body>
</html>
`.text;
}
