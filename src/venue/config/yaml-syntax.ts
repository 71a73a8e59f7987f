import type { YAMLError } from 'yaml';
import { mentionsSecret, visible } from './wording';

const LONGEST_LINE_READ = 1_000;
const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000]/;
const ODD_SPACE_ADVICE =
  'there is a non-breaking or invisible space, as in text copied from a web page. Retype the spaces.';

const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'this line is indented with a tab. YAML needs spaces.',
  BLOCK_AS_IMPLICIT_KEY:
    'a key follows a value. Line up the keys of one level, here and on the next line, and put quotes around a value that has ": " in it.',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value". Check for a missing colon, or a missing space after one.',
  BAD_DQ_ESCAPE:
    'between double quotes a backslash starts an escape. Use single quotes, as for a Windows path. If you see no backslash, save the file as UTF-8.',
  BAD_ALIAS:
    'a value that starts with * or & is a YAML alias or anchor. Put quotes around plain text, as in "*".',
  TAG_RESOLVE_FAILED: 'a value that starts with ! is a YAML tag. Put quotes around it.',
};

/** What word processors and web pages do to text that has no quotes around it. */
export function pastedTextProblem(text: string): string | undefined {
  if (ODD_SPACE.test(text)) return ODD_SPACE_ADVICE;
  if (text.startsWith('```')) return 'this is a Markdown code fence. Remove the lines that start with ```.';
  if (text.startsWith('// ')) return '// does not start a comment here. Remove it, or use #.';
  if (/^[“”„‘’]/.test(text))
    return `these are curly quotes, as a word processor makes them. Use straight ones (" or ').`;
  return /^[–—]\s/.test(text) ? 'this is a long dash. Start an item of a list with a hyphen (-).' : undefined;
}

function lineProblem(line: string): string | undefined {
  if (/^[^{#]*\b8=FIXT?\.\d/.test(line) && !/\braw:/.test(line))
    return 'this looks like a FIX log, not YAML. "fix-venue replay" and "record" take the log first, then the configuration.';
  if (/[{[].*[:,[] *\$\{/.test(line))
    return "between brackets a captured value needs quotes, as in '${name}'.";
  return pastedTextProblem(line.replace(/^ +/, ''));
}

/** The parser's complaint in a user's terms. Its own words may quote the line, which may hold a password. */
export function syntaxProblem(error: YAMLError, line: string, isJson: boolean): string {
  const advice =
    lineProblem(line.slice(0, LONGEST_LINE_READ)) ??
    ADVICE[/^ *\t/.test(line) ? 'TAB_AS_INDENT' : error.code];
  if (advice) return advice;
  if (isJson)
    return 'this is not valid JSON. Check the commas, and that brackets and quotes are closed, here and on the line before.';
  const detail = mentionsSecret(line) ? '' : ` (${visible(error.message.replace(/: .*/s, ''), 120)})`;
  return `this is not valid YAML${detail}. Check the indentation, that brackets and quotes are closed, and that a value with punctuation is in quotes.`;
}
