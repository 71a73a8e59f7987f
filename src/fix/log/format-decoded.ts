import { describeFields, dictionaryFor, printable } from '../describe';
import { anyField } from '../field-names';
import type { Dictionary } from '../dictionary';
import { type FieldRange, FixMessage } from '../message';
import { MASK, isPasswordTag } from '../passwords';
import { decodeValue } from '../printable';
import { structure } from '../validate';
import type { LogMessage } from './log-message';

const NAME_COLUMN_CHARS = 30;

type Decoded = Record<string, string | (string | Decoded)[]>;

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

/** One line, keyed by field name. A group is an array of objects, and a field that is repeated an array of values. */
export function formatAsJson(entry: LogMessage): string {
  const dictionary = open(entry);
  structure(view, dictionary);
  const json = JSON.stringify(decode(view, dictionary));
  // JSON allows these as they are, but a terminal would obey them.
  return `${json.replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

function decode({ message, from, to }: FieldRange, dictionary: Dictionary): Decoded {
  const decoded: Decoded = {};
  for (let index = from; index < to; index = message.groupEnd(index) || index + 1) {
    const tag = message.tagAt(index);
    const name = anyField(tag, dictionary)?.name ?? tag;
    let value: Decoded[string];
    if (message.groupEnd(index) > 0)
      value = message.entriesAt(index).map((entry) => decode(entry, dictionary));
    else value = isPasswordTag(tag, message.msgType) ? MASK : decodeValue(message.stringAt(index));
    const earlier = decoded[name];
    if (earlier === undefined) decoded[name] = value;
    else if (typeof earlier === 'string') decoded[name] = [earlier, value].flat();
    else for (const each of [value].flat()) earlier.push(each);
  }
  return decoded;
}
