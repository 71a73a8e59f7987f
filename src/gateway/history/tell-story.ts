import type { OrderTerms } from '../../engine/commands';
import type { Explanation, OrderView } from '../../engine/events';
import { describeLegs, type Leg, type Side } from '../../engine/instrument';
import { formatPrice, type Price } from '../../engine/price';
import { formatAverage } from '../notional';
import { workingStatus } from '../order-status';
import { SIDES } from '../requests/read-side';
import {
  formatOrderId,
  type Figures,
  type OrderEvent,
  type OrderRecord,
  type RejectedRecord,
  type StandingFill,
} from './order-record';
import type { OrderSummary, Story, StoryEvent, StoryFill, StoryLeg } from './story';
import { isoTime } from './tape';

const MOST_REPEATED_SHARES = 50;

const priceOrNull = (price: Price | null): string | null => (price === null ? null : formatPrice(price));
const execIdText = (execId: number, offset = 0): string => (execId === 0 ? '' : String(execId + offset));
const amount = ({ qty, price }: Figures): string => `${qty} at ${formatPrice(price)}`;

function storyLegs(legs: readonly Leg[] | null): StoryLeg[] | null {
  return legs && legs.map(({ instrument, side, ratio }) => ({ instrument: instrument.key, side, ratio }));
}

function describeTerms(terms: OrderTerms): string {
  const what = terms.legs ? `of (${describeLegs(terms.legs)})` : terms.instrument?.key;
  const conditions = [
    terms.stopPrice !== null && `stop ${formatPrice(terms.stopPrice)}`,
    terms.timeInForce !== 'day' && terms.timeInForce.toUpperCase(),
    terms.allOrNone && 'all or none',
    terms.short && 'short',
    terms.solicited && 'solicited',
    terms.preferred !== null && `preferring ${terms.preferred}`,
    terms.auction && 'asking for the auction',
  ];
  const main = `${terms.side} ${terms.qty} ${what} at ${priceOrNull(terms.price) ?? 'market'}`;
  return [main, ...conditions.filter(Boolean)].join(', ');
}

/** `live` is the order while it is still working. */
export function summarize(record: OrderRecord, live: OrderView | undefined): OrderSummary {
  const { opening, terms, ticket } = record;
  return {
    id: formatOrderId(opening.id),
    kind: opening.kind,
    party: opening.party,
    clOrdId: ticket.clOrdId,
    time: isoTime(opening.timeMs),
    instrument: terms.instrument?.key ?? null,
    legs: storyLegs(terms.legs),
    side: terms.side,
    qty: terms.qty,
    price: priceOrNull(terms.price),
    origin: terms.origin,
    timeInForce: terms.timeInForce,
    status: live ? workingStatus(live) : record.endStatusAt(),
    cumQty: ticket.cumQty,
    leavesQty: live?.leavesQty ?? 0,
    avgPx: formatAverage(ticket),
    place: live?.place ?? 'done',
  };
}

export function summarizeRejection(record: RejectedRecord): OrderSummary {
  const side: Side | undefined = SIDES.get(record.side);
  return {
    id: formatOrderId(record.id),
    kind: 'order',
    party: record.party,
    clOrdId: record.clOrdId,
    time: isoTime(record.timeMs),
    instrument: record.legs ? null : (record.instrument?.key ?? (record.symbol || null)),
    legs: storyLegs(record.legs),
    side: side ?? null,
    qty: record.qty === '' ? null : Number(record.qty),
    price: record.price || null,
    origin: null,
    timeInForce: null,
    status: 'rejected',
    cumQty: 0,
    leavesQty: 0,
    avgPx: formatPrice(0),
    place: 'done',
  };
}

export function tellRejection(record: RejectedRecord): Story {
  const summary = summarizeRejection(record);
  return { ...summary, events: [{ type: 'rejected', time: summary.time, text: record.text }] };
}

function tellFill(
  fill: StandingFill,
  terms: OrderTerms,
  time: string,
  explain: (position: number) => Explanation,
): StoryFill {
  const { first } = fill;
  const isAmended = fill.execIds.length > 1;
  return {
    type: 'fill',
    time,
    text: `${terms.side === 'buy' ? 'Bought' : 'Sold'} ${amount(first)} on ${first.market}: ${first.text}`,
    execId: execIdText(first.execId),
    tradeId: first.tradeId,
    qty: first.qty,
    price: formatPrice(first.price),
    market: first.market,
    liquidity: first.liquidity,
    rule: first.text,
    legs:
      first.legs?.map((leg, i) => ({
        execId: execIdText(first.execId, i + 1),
        instrument: terms.legs?.[leg.legIndex].instrument.key ?? '',
        side: leg.side,
        qty: leg.qty,
        price: formatPrice(leg.price),
        market: leg.market,
      })) ?? null,
    explanations: first.explanationPositions.map(explain),
    amended: isAmended ? (fill.figures ? 'corrected' : 'busted') : null,
  };
}

/** Every fill of one allocation has the same shares, so repeating a long list would square the story's size. */
function withoutLongRepeats(explain: (position: number) => Explanation): (position: number) => Explanation {
  const repeats = new Map<number, Explanation>();
  return (position) => {
    const repeat = repeats.get(position);
    if (repeat) return repeat;
    const first = explain(position);
    repeats.set(position, first.shares.length > MOST_REPEATED_SHARES ? { ...first, shares: [] } : first);
    return first;
  };
}

export function tellStory(
  record: OrderRecord,
  live: OrderView | undefined,
  explain: (position: number) => Explanation,
): Story {
  const { opening } = record;
  const explainOnce = withoutLongRepeats(explain);
  const reported: { execId: number; figures: Figures }[] = [];

  function tell(event: OrderEvent, time: string): StoryEvent {
    switch (event.type) {
      case 'fill':
        reported.push({ execId: event.execId, figures: event });
        return tellFill(record.fills[reported.length - 1], record.terms, time, explainOnce);
      case 'amendment': {
        const before = reported[event.fillIndex];
        const figures = event.figures ?? before.figures;
        reported[event.fillIndex] = { execId: event.execId, figures };
        return {
          type: event.figures ? 'correct' : 'bust',
          time,
          text: `The fill of ${amount(before.figures)} was ${event.figures ? `corrected to ${amount(figures)}` : 'busted'}`,
          execId: execIdText(event.execId),
          execRefId: execIdText(before.execId),
          tradeId: record.fills[event.fillIndex].first.tradeId,
          qty: figures.qty,
          price: formatPrice(figures.price),
        };
      }
      case 'replaced': {
        const { clOrdId, terms, keptPriority } = event;
        const text = `Replaced, ${keptPriority ? 'keeping' : 'losing'} its place in time: ${describeTerms(terms)}`;
        return {
          type: 'replaced',
          time,
          text,
          clOrdId,
          qty: terms.qty,
          price: priceOrNull(terms.price),
          keptPriority,
        };
      }
      case 'acknowledged':
        return { type: 'accepted', time, text: 'Acknowledged' };
      case 'ended':
        return { type: event.status, time, text: event.text, clOrdId: event.clOrdId };
      default:
        return { ...event, time };
    }
  }

  const verb =
    opening.kind === 'order'
      ? 'Accepted'
      : `First trade of this ${opening.kind === 'crowd' ? 'interest in the crowd' : opening.kind}`;
  const arrival: StoryEvent = {
    type: opening.pending ? 'pending-new' : 'accepted',
    time: isoTime(opening.timeMs),
    text: `${opening.pending ? 'Received, not yet acknowledged' : verb}: ${describeTerms(opening.terms)}`,
    clOrdId: opening.clOrdId,
  };
  const later = record.events.map(({ timeMs, event }) => tell(event, isoTime(timeMs)));
  return { ...summarize(record, live), events: [arrival, ...later] };
}
