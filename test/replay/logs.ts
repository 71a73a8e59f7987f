import { encodeMessage } from '../../src/fix/message-writer';
import { formatTimestamp } from '../../src/fix/timestamp';
import { parseFields } from '../support/test-client';

export const START_MS = Date.UTC(2008, 2, 3, 15, 0);
/** A series that expired long ago. */
export const CALL = '55=XYZ|167=OPT|541=20080419|201=1|202=50';
export const CLASSES = { classes: { XYZ: {} } };

export const order = (id: string, side: number, qty: number, price: string) =>
  `35=D|11=${id}|21=1|${CALL}|54=${side}|60=now|38=${qty}|40=2|44=${price}`;
export const cancel = (id: string, of: string) => `35=F|11=${id}|41=${of}|55=XYZ|54=1|60=now`;
export const ack = (id: string, qty: number) =>
  `35=8|37=X-${id}|17=N-${id}|11=${id}|150=0|39=0|151=${qty}|14=0|60=now`;
export const fill = (id: string, qty: number, price: string) =>
  `35=8|37=X-${id}|17=F-${id}|11=${id}|150=F|39=2|32=${qty}|31=${price}|151=0|14=${qty}|60=now`;

/**
 * A log of another venue, EXCH, a millisecond a line. `A > 35=D|...` is from the client A, and `A < ...` to it.
 * A message may give its own 34, and a number is a pause.
 */
export function logOf(...lines: (string | number)[]): string {
  const numbers = new Map<string, number>();
  let nowMs = START_MS;
  return lines
    .map((line) => {
      nowMs += typeof line === 'number' ? line : 1;
      if (typeof line === 'number') return '';
      const [, client, arrow, text] = /^(\S+) ([<>]) (.*)$/s.exec(line)!;
      const [type, ...body] = parseFields(text.replaceAll('=now', `=${formatTimestamp(nowMs)}`));
      const seqNum = Number(body.find(([tag]) => tag === 34)?.[1] ?? (numbers.get(client + arrow) ?? 0) + 1);
      numbers.set(client + arrow, Math.max(seqNum, numbers.get(client + arrow) ?? 0));
      const [from, to] = arrow === '>' ? [client, 'EXCH'] : ['EXCH', client];
      const header = parseFields(`34=${seqNum}|49=${from}|52=${formatTimestamp(nowMs)}|56=${to}`);
      const bytes = encodeMessage('FIX.4.4', [type, ...header, ...body.filter(([tag]) => tag !== 34)]);
      return `${formatTimestamp(nowMs)} : ${bytes.toString('latin1')}\n`;
    })
    .join('');
}

export const logon = (client: string) => [`${client} > 35=A|98=0|108=30`, `${client} < 35=A|98=0|108=30`];

/** A and B trade 5 at 2.00. */
export const TRADE = [
  ...logon('A'),
  ...logon('B'),
  `A > ${order('a1', 1, 5, '2.00')}`,
  `A < ${ack('a1', 5)}`,
  `B > ${order('b1', 2, 5, '2')}`,
  `B < ${ack('b1', 5)}`,
  `B < ${fill('b1', 5, '2')}`,
  `A < ${fill('a1', 5, '2.000')}`,
];
