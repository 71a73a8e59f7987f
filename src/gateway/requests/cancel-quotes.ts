import type { CancelQuotes, Member } from '../../engine/commands';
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
  const instrument =
    !isWholeClass && entry.has(Tag.StrikePrice) ? instruments.read(entry) : instruments.readSeries(entry);
  if (legs && !isWholeClass) return { type, member, legs };
  if (instrument && !isWholeClass) return { type, member, instrument };
  const symbol =
    entry.string(Tag.UnderlyingSymbol) ??
    (instrument ?? legs?.[0].instrument)?.symbol ??
    entry.string(Tag.Symbol);
  if (symbol) return { type, member, symbol };
  const cure = 'list it in NoQuoteEntries(295), or send QuoteCancelType(298) = 4';
  throw new Refused('unknown-instrument', `The QuoteCancel names nothing; ${cure}`);
}

function cancelsOfQuoteId({ exchange }: Desk, member: Member, quoteId: string | undefined): CancelQuotes[] {
  const sides = exchange.view
    .orders(member.id)
    .filter(
      ({ kind, ticket }) =>
        (kind === 'quote' || kind === 'indication') && (ticket as Ticket | null)?.clOrdId === quoteId,
    );
  if (sides.length === 0)
    throw new Refused(
      'unknown-order',
      `No standing quote has the QuoteID(117) ${excerpt(quoteId)}; send that of the latest quote`,
    );
  return sides.map(({ terms }) => ({
    type: 'cancel-quotes',
    member,
    instrument: terms.instrument ?? undefined,
    legs: terms.legs ?? undefined,
  }));
}

/** Throws Refused. */
function readCancels(
  desk: Desk,
  { message, party: { member } }: Request,
  cancelType: number,
): CancelQuotes[] {
  switch (cancelType) {
    case CancelType.securities:
    case CancelType.underlying: {
      const entries = message.group(Tag.NoQuoteEntries);
      const isWholeClass = cancelType === CancelType.underlying;
      return (entries.length > 0 ? entries : [message]).map((entry) =>
        cancelOfEntry(desk, member, entry, isWholeClass),
      );
    }
    case CancelType.securityType:
    case CancelType.all:
      return [{ type: 'cancel-quotes', member }];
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
