import type { CancelQuotes, Command, Member, Respond } from '../../engine/commands';
import type { Notice, OrderView } from '../../engine/events';
import type { MarketView } from '../../engine/exchange';
import { describeLegs } from '../../engine/instrument';
import type { FieldRange } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { excerpt, objectionIn, Refused, type Objection } from '../refused';
import { QuoteStatus } from '../reports/quote-answers';
import type { Ticket } from '../ticket';
import { answerByStatus } from './quoting';
import type { Desk, Request } from './request';

/** QuoteCancelType(298). */
const CancelType = { securities: 1, securityType: 2, underlying: 3, all: 4, quoteId: 5 } as const;

function cancelOfEntry(
  { instruments }: Desk,
  member: Member,
  entry: FieldRange,
  isWholeClass: boolean,
): CancelQuotes {
  const type = 'cancel-quotes';
  const legs = instruments.readLegs(entry);
  if (legs && !isWholeClass) return { type, member, legs };
  const instrument =
    !isWholeClass && entry.has(Tag.StrikePrice) ? instruments.read(entry) : instruments.readSeries(entry);
  if (instrument && !isWholeClass) return { type, member, instrument };
  const symbol =
    entry.string(Tag.UnderlyingSymbol) ??
    (instrument ?? legs?.[0].instrument)?.symbol ??
    entry.string(Tag.Symbol);
  if (symbol) return { type, member, symbol };
  const cure = 'list it in NoQuoteEntries(295), or send QuoteCancelType(298) = 4';
  throw new Refused('unknown-instrument', `The QuoteCancel names nothing; ${cure}`);
}

const quoteIdOf = ({ ticket }: OrderView): string | undefined => (ticket as Ticket | null)?.clOrdId;

function withdrawal(member: Member, auctionId: string): Respond {
  return { type: 'respond', member, origin: member.origin, auctionId, bid: null, ask: null };
}

/** Withdraws those of the member's responses to running auctions and flashes that pass the test. */
function withdrawals(
  view: MarketView,
  member: Member,
  isMeant: (notice: Notice, response: OrderView) => boolean,
): Respond[] {
  return view
    .auctions()
    .filter(({ notice, responses }) =>
      responses.some((each) => each.member.id === member.id && isMeant(notice, each)),
    )
    .map(({ notice }) => withdrawal(member, notice.auctionId));
}

function covers({ symbol, instrument, legs }: CancelQuotes, notice: Notice, view: MarketView): boolean {
  if (instrument) return instrument.key === notice.instrument?.key;
  if (!legs) return symbol === undefined || symbol === notice.symbol;
  const named = view.packageOf(legs);
  return !('code' in named) && notice.legs !== null && describeLegs(named.legs) === describeLegs(notice.legs);
}

function withResponses({ exchange: { view } }: Desk, member: Member, cancels: CancelQuotes[]): Command[] {
  return [
    ...cancels,
    ...withdrawals(view, member, (notice) => cancels.some((each) => covers(each, notice, view))),
  ];
}

function cancelsOfQuoteId(
  { exchange: { view } }: Desk,
  member: Member,
  quoteId: string | undefined,
): Command[] {
  const cancels = view
    .orders(member.id)
    .filter((side) => (side.kind === 'quote' || side.kind === 'indication') && quoteIdOf(side) === quoteId)
    .map(({ terms }): Command => ({
      type: 'cancel-quotes',
      member,
      instrument: terms.instrument ?? undefined,
      legs: terms.legs ?? undefined,
    }))
    .concat(withdrawals(view, member, (_, response) => quoteIdOf(response) === quoteId));
  if (cancels.length > 0) return cancels;
  throw new Refused(
    'unknown-order',
    `No standing quote has the QuoteID(117) ${excerpt(quoteId)}; send that of the latest quote`,
  );
}

/** Throws Refused. */
function readCancels(desk: Desk, { message, party: { member } }: Request, cancelType: number): Command[] {
  const auctionId = message.string(Tag.QuoteReqID);
  if (auctionId !== undefined && cancelType === CancelType.securities) return [withdrawal(member, auctionId)];
  switch (cancelType) {
    case CancelType.securities:
    case CancelType.underlying: {
      const entries = message.group(Tag.NoQuoteEntries);
      const isWholeClass = cancelType === CancelType.underlying;
      const cancels = (entries.length > 0 ? entries : [message]).map((entry) =>
        cancelOfEntry(desk, member, entry, isWholeClass),
      );
      return withResponses(desk, member, cancels);
    }
    case CancelType.securityType:
    case CancelType.all:
      return withResponses(desk, member, [{ type: 'cancel-quotes', member }]);
    case CancelType.quoteId:
      return cancelsOfQuoteId(desk, member, message.string(Tag.QuoteID));
  }
  const choices = '1 (series), 3 (class), 4 (all) or 5 (by QuoteID)';
  throw new Refused('unsupported', `QuoteCancelType(298) ${cancelType} is not supported; send ${choices}`);
}

/** QuoteCancel (Z). */
export function cancelQuotes(desk: Desk, request: Request): string | undefined {
  const cancelType = request.message.int(Tag.QuoteCancelType) ?? CancelType.all;
  let objection: Objection | undefined;
  try {
    for (const command of readCancels(desk, request, cancelType))
      objection = desk.exchange.apply(command, request.nowMs) ?? objection;
  } catch (thrown) {
    objection = objectionIn(thrown);
  }
  const status = cancelType === CancelType.quoteId ? QuoteStatus.cancelledForSymbol : cancelType;
  return answerByStatus(desk, request, status, objection);
}
