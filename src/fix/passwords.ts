import { checksumOf } from './bytes';
import { lengthTagOf } from './data-fields';

export const MASK = '***';

const PASSWORD_TAGS = [554, 925, 1402, 1404];
const RAW_DATA = 96;

/** Before FIX 4.3, a Logon or a UserRequest carries its password in RawData(96). */
export function isPasswordTag(tag: number, msgType: string): boolean {
  return PASSWORD_TAGS.includes(tag) || (tag === RAW_DATA && (msgType === 'A' || msgType === 'BE'));
}

/**
 * The message with `***` for each password; the same buffer if it has none. It works on garbled bytes too.
 * A message that was well framed stays so: its lengths and checksum are made to fit.
 */
export function maskPasswords(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  // A client that is being debugged may well send `|` or `^A` in place of SOH.
  const starts = /(?<=^|[\x01|;^]|\^A)0*(554|925|1402|1404|96)=/g;
  let masked = '';
  let copied = 0;
  let hidesRawData: boolean | undefined;
  for (let match; (match = starts.exec(text));) {
    const tag = Number(match[1]);
    if (tag === RAW_DATA && !(hidesRawData ??= /(?<!\d)35=(A|BE)(?![A-Z])/.test(text))) continue;
    let before = text.slice(copied, starts.lastIndex);
    let valueEnd = starts.lastIndex;
    const length =
      lengthTagOf(tag) === 0 ? null : new RegExp(`(?<=\\x01${lengthTagOf(tag)}=)\\d+`).exec(before);
    if (length) {
      if (text[valueEnd + Number(length[0])] === '\x01') valueEnd += Number(length[0]);
      before = before.slice(0, length.index) + MASK.length + before.slice(length.index + length[0].length);
    }
    // What follows an SOH without being a field is more of the password.
    const nextField = /\x01(?=\d+=|$)|$/g;
    nextField.lastIndex = valueEnd;
    copied = starts.lastIndex = nextField.exec(text)?.index ?? text.length;
    masked += before + MASK;
  }
  if (copied === 0) return bytes;
  masked += text.slice(copied);
  return Buffer.from(reframe(text) === text ? reframe(masked) : masked, 'latin1');
}

function reframe(text: string): string {
  const [, begin, body] = /^(8=[^\x01]*\x01)9=\d+\x01([^]*\x01)10=\d{3}\x01$/.exec(text) ?? [];
  if (body === undefined) return text;
  const framed = `${begin}9=${body.length}\x01${body}`;
  const checksum = checksumOf(Buffer.from(framed, 'latin1'), 0, framed.length);
  return `${framed}10=${String(checksum).padStart(3, '0')}\x01`;
}
