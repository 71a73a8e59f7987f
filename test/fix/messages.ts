import { type Field, FixMessage } from '../../src/fix/message';
import { encodeMessage } from '../../src/fix/message-writer';
import { type FixVersion, beginStringOf } from '../../src/fix/versions';

export const TIME = '20091109-14:30:00';

/** `35=D|11=a` as fields. */
export function fieldsOf(text: string): Field[] {
  return text.split('|').map((field) => [parseInt(field), field.slice(field.indexOf('=') + 1)]);
}

/** A whole message from `35=D|11=a`, with a header put in after MsgType. */
export function wire(text: string, version: FixVersion = 'FIX.4.4', more: Field[] = []): Buffer {
  const [type, ...body] = fieldsOf(text);
  return encodeMessage(beginStringOf(version), [
    type,
    ...fieldsOf(`49=BROKER|56=VENUE|34=2|52=${TIME}`),
    ...body,
    ...more,
  ]);
}

export function parsed(text: string, version: FixVersion = 'FIX.4.4', more: Field[] = []): FixMessage {
  return FixMessage.from(wire(text, version, more));
}

/** The bytes in pieces of these sizes, over and over. */
export function pieces(bytes: Buffer, sizes: number[]): Buffer[] {
  const cut: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += cut[cut.length - 1].length)
    cut.push(bytes.subarray(at, at + sizes[cut.length % sizes.length]));
  return cut;
}
