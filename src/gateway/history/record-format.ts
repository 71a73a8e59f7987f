import { OldestFirst } from '../../engine/allocation/allocate';
import type { OrderTerms } from '../../engine/commands';
import type { Explanation, Fill, OrderView } from '../../engine/events';
import { parseSeries, stockOf } from '../../engine/instrument';
import type { Ticket } from '../ticket';
import type { Opening, RecordedFill } from './order-record';
import type { RecordReader } from './record-reader';
import type { RecordWriter } from './record-writer';

// Data folders hold places in these lists, so add only at their ends.
const KINDS = ['order', 'quote', 'indication', 'response', 'crowd'] as const;
const SIDES = ['buy', 'sell'] as const;
const TIMES_IN_FORCE = ['day', 'gtc', 'gtd', 'ioc', 'fok'] as const;
const ORIGINS = ['customer', 'broker-dealer', 'market-maker'] as const;
const LIQUIDITIES = ['added', 'removed', 'routed', 'auction'] as const;

/** What nearly every order has is written field by field, and anything rarer as JSON. */
function writeTerms(writer: RecordWriter, terms: OrderTerms): void {
  const { instrument } = terms;
  const isPlain =
    instrument !== null &&
    terms.stopPrice === null &&
    terms.expireMs === null &&
    terms.preferred === null &&
    !(terms.short || terms.allOrNone || terms.solicited || terms.auction);
  writer.json(isPlain ? null : terms);
  if (!isPlain) return;
  writer.text(instrument.key).byte(SIDES.indexOf(terms.side)).count(terms.qty);
  // Only a package can be priced at zero.
  writer.number(terms.price ?? 0);
  writer.byte(TIMES_IN_FORCE.indexOf(terms.timeInForce)).byte(ORIGINS.indexOf(terms.origin));
}

function readTerms(reader: RecordReader): OrderTerms {
  const terms = reader.json<OrderTerms | null>();
  if (terms) return terms;
  const key = reader.text();
  return {
    instrument: parseSeries(key) ?? stockOf(key),
    legs: null,
    side: SIDES[reader.byte()],
    short: false,
    qty: reader.count(),
    price: reader.number() || null,
    stopPrice: null,
    timeInForce: TIMES_IN_FORCE[reader.byte()],
    expireMs: null,
    allOrNone: false,
    origin: ORIGINS[reader.byte()],
    solicited: false,
    preferred: null,
    auction: false,
  };
}

export function writeOpening(writer: RecordWriter, order: OrderView, isPending: boolean): void {
  const ticket = order.ticket as Ticket | null;
  writer.byte(KINDS.indexOf(order.kind)).byte(Number(isPending)).text(order.member.id);
  writeTerms(writer, order.terms);
  writer.text(ticket?.clOrdId ?? '').json(ticket?.echo ?? null);
}

export function readOpening(reader: RecordReader, id: number, timeMs: number): Opening {
  return {
    id,
    timeMs,
    kind: KINDS[reader.byte()],
    pending: reader.byte() === 1,
    party: reader.text(),
    terms: readTerms(reader),
    clOrdId: reader.text(),
    echo: reader.json(),
  };
}

export function writeFill(
  writer: RecordWriter,
  fill: Fill,
  execId: number,
  explanationPositions: readonly number[],
): void {
  writer.count(execId).count(fill.tradeId).count(fill.qty).number(fill.price);
  writer.text(fill.market).byte(LIQUIDITIES.indexOf(fill.liquidity)).text(fill.text).json(fill.legs);
  writer.count(explanationPositions.length);
  for (const position of explanationPositions) writer.number(position);
}

export function readFill(reader: RecordReader): RecordedFill {
  return {
    type: 'fill',
    execId: reader.count(),
    tradeId: reader.count(),
    qty: reader.count(),
    price: reader.number(),
    market: reader.text(),
    liquidity: LIQUIDITIES[reader.byte()],
    text: reader.text(),
    legs: reader.json(),
    explanationPositions: reader.list(() => reader.number()),
  };
}

/** The commonest explanation is stored without its text. */
export function writeExplanation(writer: RecordWriter, explanation: Explanation): void {
  const { shares } = explanation;
  writer.text(explanation instanceof OldestFirst ? '' : explanation.text).count(shares.length);
  for (const { orderId, member, size, qty, rule } of shares)
    writer.count(orderId).text(member).number(size).number(qty).text(rule);
}

export function readExplanation(reader: RecordReader): Explanation {
  const text = reader.text();
  const shares = reader.list(() => ({
    orderId: reader.count(),
    member: reader.text(),
    size: reader.number(),
    qty: reader.number(),
    rule: reader.text(),
  }));
  return text === '' && shares.length > 0 ? new OldestFirst(shares).toJSON() : { text, shares };
}
