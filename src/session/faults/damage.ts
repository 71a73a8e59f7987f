import type { Dictionary } from '../../fix/dictionary';
import { FixMessage, type Field } from '../../fix/message';
import { encodeMessage } from '../../fix/message-writer';
import { Tag } from '../../fix/tags';
import type { Fault } from './fault';

const TRAILER_BYTES = '10=000\x01'.length;

/** Still a well-framed message. A field that it lacks goes at the end of the header or of the body. */
export function changeFields(
  bytes: Buffer,
  { set = [], remove = [] }: Pick<Fault, 'set' | 'remove'>,
  dictionary: Dictionary,
): Buffer {
  const fields = FixMessage.from(bytes)
    .fields()
    .filter(([tag]) => !remove.includes(tag) && tag !== Tag.CheckSum);
  const changed = new Set<Field>();
  for (const [tag, value] of set) {
    // Setting a tag twice changes its next occurrence, or adds one.
    let field = fields.find((one) => one[0] === tag && !changed.has(one));
    if (field === undefined) {
      const bodyStart = fields.findIndex(([other]) => !dictionary.isHeaderTag(other));
      fields.splice(
        dictionary.isHeaderTag(tag) && bodyStart >= 0 ? bodyStart : fields.length,
        0,
        (field = [tag, value]),
      );
    }
    field[1] = value;
    changed.add(field);
  }
  return encodeMessage(fields[0][1], fields);
}

export function corrupt(bytes: Buffer, how: Fault['how']): Buffer {
  const text = bytes.toString('latin1', 0, bytes.length - TRAILER_BYTES);
  // Too short, since a length that is too long would take the next message with it.
  if (how === 'length')
    return withChecksum(
      text.replace(/(?<=\x019=)\d+/, (length) => String(Number(length) - 1)),
      0,
    );
  if (how !== 'garbage') return withChecksum(text, 1);
  const middle = text.length >> 1;
  return Buffer.concat([bytes.subarray(0, middle), Buffer.from('\x01#garbage#\x01'), bytes.subarray(middle)]);
}

function withChecksum(text: string, error: number): Buffer {
  const sum = Buffer.from(text, 'latin1').reduce((total, byte) => total + byte, error);
  return Buffer.from(`${text}10=${String(sum % 256).padStart(3, '0')}\x01`, 'latin1');
}
