// FIX on the wire. A message is a list of [tag, value] pairs, and text is one character a byte.
const SOH = '\x01';

function checksum(text) {
  const sum = Buffer.from(text, 'latin1').reduce((total, byte) => total + byte, 0);
  return String(sum % 256).padStart(3, '0');
}

/** Leaves out the fields that have no value. */
function encode(beginString, fields) {
  const body = fields.map(([tag, value]) => (value === undefined ? '' : `${tag}=${value}${SOH}`)).join('');
  const text = `8=${beginString}${SOH}9=${body.length}${SOH}${body}`;
  return `${text}10=${checksum(text)}${SOH}`;
}

/** Cuts whole messages off the front of the text. One whose BodyLength is wrong is left out. */
function frames(text) {
  const found = [];
  for (let head; (head = /8=FIX[^\x01]*\x019=(\d+)\x01/.exec(text));) {
    const bodyEnd = head.index + head[0].length + Number(head[1]);
    if (text.length < bodyEnd + 7) break;
    const isFramed = /^10=\d{3}\x01/.test(text.slice(bodyEnd, bodyEnd + 7));
    if (isFramed) found.push(text.slice(head.index, bodyEnd + 7));
    text = text.slice(isFramed ? bodyEnd + 7 : head.index + 1);
  }
  return { found, rest: text };
}

const hasGoodChecksum = (frame) => checksum(frame.slice(0, -7)) === frame.slice(-4, -1);

/** Each tag's first value. */
function decode(frame) {
  const message = {};
  for (const [, tag, value] of frame.matchAll(/(\d+)=([^\x01]*)\x01/g)) message[tag] ??= value;
  return message;
}

function timestamp(ms) {
  const iso = new Date(ms).toISOString();
  return `${iso.slice(0, 10).replaceAll('-', '')}-${iso.slice(11, 23)}`;
}

module.exports = { decode, encode, frames, hasGoodChecksum, timestamp };
