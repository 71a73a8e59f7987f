import type { OrderTerms, Origin, TimeInForce } from '../../engine/commands';
import type { Explanation, Fill, OrderView, Share } from '../../engine/events';
import { parseSeries, stockOf, type Side } from '../../engine/instrument';
import type { Ticket } from '../ticket';
import type { Opening, RecordedFill } from './order-record';

// The three things recorded for nearly every order are plain fields, because JSON would double their cost.
// No FIX value holds the separator, and free text always comes last.
export const SEPARATOR = '\x01';

function encodeTerms(terms: OrderTerms): string {
  const { instrument } = terms;
  const isPlain =
    instrument !== null &&
    terms.stopPrice === null &&
    terms.expireMs === null &&
    terms.preferred === null &&
    !(terms.short || terms.allOrNone || terms.solicited || terms.auction);
  if (!isPlain) return JSON.stringify(terms);
  return `${terms.side},${terms.qty},${terms.price},${terms.timeInForce},${terms.origin},${instrument.key}`;
}

function decodeTerms(text: string): OrderTerms {
  if (text.startsWith('{')) return JSON.parse(text) as OrderTerms;
  const [side, qty, price, timeInForce, origin, ...keyParts] = text.split(',');
  const key = keyParts.join(',');
  return {
    instrument: parseSeries(key) ?? stockOf(key),
    legs: null,
    side: side as Side,
    short: false,
    qty: Number(qty),
    price: price === 'null' ? null : Number(price),
    stopPrice: null,
    timeInForce: timeInForce as TimeInForce,
    expireMs: null,
    allOrNone: false,
    origin: origin as Origin,
    solicited: false,
    preferred: null,
    auction: false,
  };
}

export function encodeOpening(order: OrderView, isPending: boolean): string {
  const ticket = order.ticket as Ticket | null;
  const kind = isPending ? 'pending' : order.kind;
  const echo = ticket?.echo ? JSON.stringify(ticket.echo) : '';
  return `${kind}\x01${order.member.id}\x01${encodeTerms(order.terms)}\x01${ticket?.clOrdId ?? ''}\x01${echo}`;
}

export function decodeOpening(id: number, timeMs: number, fields: readonly string[]): Opening {
  const [kind, party, terms, clOrdId, echo] = fields;
  const pending = kind === 'pending';
  return {
    id,
    timeMs,
    kind: pending ? 'order' : (kind as OrderView['kind']),
    pending,
    party,
    terms: decodeTerms(terms),
    clOrdId,
    echo: echo ? JSON.parse(echo) : null,
  };
}

export function encodeFill(fill: Fill, execId: number, explanationPositions: string): string {
  const legs = fill.legs === null ? '' : JSON.stringify(fill.legs);
  return `${execId}\x01${fill.tradeId}\x01${fill.qty}\x01${fill.price}\x01${fill.market}\x01${fill.liquidity}\x01${explanationPositions}\x01${legs}\x01${fill.text}`;
}

export function decodeFill(fields: readonly string[]): RecordedFill {
  const [execId, tradeId, qty, price, market, liquidity, explanationPositions, legs, ...text] = fields;
  return {
    type: 'fill',
    execId: Number(execId),
    tradeId: Number(tradeId),
    qty: Number(qty),
    price: Number(price),
    market,
    liquidity: liquidity as Fill['liquidity'],
    explanationPositions: explanationPositions ? explanationPositions.split(',').map(Number) : [],
    legs: legs ? JSON.parse(legs) : null,
    text: text.join(SEPARATOR),
  };
}

const FIELDS_PER_SHARE = 5;

export function encodeExplanation({ text, shares }: Explanation): string {
  let record = `${shares.length}\x01`;
  for (const share of shares)
    record += `${share.orderId}\x01${share.member}\x01${share.size}\x01${share.qty}\x01${share.rule}\x01`;
  return record + text;
}

export function decodeExplanation(record: string): Explanation {
  const [count, ...fields] = record.split(SEPARATOR);
  const textAt = Number(count) * FIELDS_PER_SHARE;
  const shares: Share[] = [];
  for (let at = 0; at < textAt; at += FIELDS_PER_SHARE) {
    const [orderId, member, size, qty, rule] = fields.slice(at, at + FIELDS_PER_SHARE);
    shares.push({ orderId: Number(orderId), member, size: Number(size), qty: Number(qty), rule });
  }
  return { text: fields.slice(textAt).join(SEPARATOR), shares };
}
