import { describeFields, dictionaryFor, printable } from '../describe';
import type { Dictionary } from '../dictionary';
import { FixMessage } from '../message';
import { namedFields } from '../named-fields';
import type { LogMessage } from './log-message';

const NAME_COLUMN_CHARS = 30;

const view = new FixMessage();

/** Points the view at the message as it was logged, which may lack BodyLength. */
function open({ logged, version }: LogMessage): Dictionary {
  view.parse(logged);
  return dictionaryFor(view, version);
}

/** A heading, then a line for each field, with groups indented. */
export function formatAsText(entry: LogMessage): string {
  const dictionary = open(entry);
  const fields = describeFields(view, dictionary);
  const type = fields[view.indexOf(35)];
  const heading = [
    `line ${entry.line}:`,
    entry.timeMs !== undefined && new Date(entry.timeMs).toJSON(),
    type.valueName ?? `MsgType ${type.value}`,
    view.has(49) && `from ${view.string(49)}`,
    view.has(56) && `to ${view.string(56)}`,
    !entry.isIntact && '(BodyLength or CheckSum is wrong or missing)',
    entry.note !== undefined && `# ${entry.note}`,
  ];
  let text = `${heading
    .map((part) => part && printable(part))
    .filter(Boolean)
    .join(' ')}\n`;
  for (const { tag, name, value, valueName, depth } of fields) {
    const label = `${'  '.repeat(depth + 1)}${name === String(tag) ? name : `${name}(${tag})`}`;
    text += `${label.padEnd(NAME_COLUMN_CHARS)} ${printable(value)}${valueName === undefined ? '' : ` (${valueName})`}\n`;
  }
  return `${text}\n`;
}

/** One line, keyed by field name. */
export function formatAsJson(entry: LogMessage): string {
  const dictionary = open(entry);
  const json = JSON.stringify(namedFields(view, dictionary));
  // JSON allows these as they are, but a terminal would obey them.
  return `${json.replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}
