import { quote } from '../quote';

const FIX_START = '8=FIX';
const HTTP_REQUEST = /^(GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH|CONNECT|PRI) /;
const WRONG_SEPARATOR = /^8=FIXT?\.\d\.\d([^\x01]{0,8}?)9=/;

export const HTTP_ANSWER = Buffer.from(
  'HTTP/1.1 400 Bad Request\r\nContent-Type: text/plain\r\nConnection: close\r\n\r\n' +
    "This port speaks FIX. The console and the API are on the venue's HTTP port.\n",
);

export function isHttp(opening: string): boolean {
  return HTTP_REQUEST.test(opening);
}

/** Names the trouble as soon as a connection's first bytes show that they will never be a FIX message. */
export function diagnoseOpening(opening: string): string | undefined {
  if (opening.startsWith('\x16\x03'))
    return 'The client began a TLS handshake, and this port speaks plain FIX. Turn TLS off in the client, or give the venue a certificate.';
  if (isHttp(opening))
    return "The client sent an HTTP request to the FIX port. Use the venue's HTTP port for that.";
  const text = opening.replace(/^[\r\n]+/, '');
  const separator = WRONG_SEPARATOR.exec(text)?.[1];
  if (separator !== undefined)
    return `Fields are separated by ${separator === '' ? 'nothing' : quote(separator)}; FIX separates them with the byte SOH (0x01), which logs only show as a mark.`;
  if (FIX_START.startsWith(text.slice(0, FIX_START.length))) return undefined;
  return `The connection began with ${quote(text, 12)}; a FIX message begins with 8=FIX.`;
}
