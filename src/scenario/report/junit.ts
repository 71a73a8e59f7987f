import { type Markup, markup } from './markup';

export interface JunitCase {
  readonly name: string;
  readonly className: string;
  readonly durationMs: number;
  /** Why it failed; the first line is the headline. */
  readonly failure?: string;
  /** Why it was not run. */
  readonly skipped?: string;
  readonly output?: string;
}

const seconds = (durationMs: number): string => (durationMs / 1000).toFixed(3);

function testCase({ name, className, durationMs, failure, skipped, output }: JunitCase): Markup {
  return markup`    <testcase name="${name}" classname="${className}" time="${seconds(durationMs)}">${[
    failure !== undefined &&
      markup`\n      <failure message="${failure.split('\n')[0]}">${failure}</failure>`,
    skipped !== undefined && markup`\n      <skipped message="${skipped}"/>`,
    output && markup`\n      <system-out>${output}</system-out>`,
  ]}</testcase>\n`;
}

export function junitXml(suiteName: string, cases: readonly JunitCase[]): string {
  const count = (key: 'failure' | 'skipped'): number => cases.filter((one) => one[key] !== undefined).length;
  const time = seconds(cases.reduce((sum, { durationMs }) => sum + durationMs, 0));
  const totals = markup`tests="${cases.length}" failures="${count('failure')}" errors="0" skipped="${count('skipped')}" time="${time}"`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${totals}>
  <testsuite name="${suiteName}" ${totals}>
${cases.map(testCase)}  </testsuite>
</testsuites>
`.text;
}
