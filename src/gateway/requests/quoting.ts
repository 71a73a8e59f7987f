import type { Command, Quote, QuoteSide } from '../../engine/commands';
import type { FieldRange } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { excerpt, objectionIn, Refused, type Objection } from '../refused';
import { dialectFor } from '../reports/dialect';
import {
  QuoteStatus,
  sendQuoteAcknowledgement,
  sendQuoteStatus,
  type QuoteAnswer,
  type RefusedEntry,
} from '../reports/quote-answers';
import { newTicket, NO_ECHO, type Echo } from '../ticket';
import { readRejection } from './read-echo';
import { readPrice, readQuantity } from './read-numbers';
import { readOrigin } from './read-origin';
import { BusinessReason, rejectMessage, type Desk, type Request } from './request';

interface SideTags {
  readonly price: number;
  readonly priceName: string;
  readonly size: number;
  readonly sizeName: string;
}

const BID: SideTags = { price: Tag.BidPx, priceName: 'BidPx', size: Tag.BidSize, sizeName: 'BidSize' };
const OFFER: SideTags = {
  price: Tag.OfferPx,
  priceName: 'OfferPx',
  size: Tag.OfferSize,
  sizeName: 'OfferSize',
};
const ACKNOWLEDGE_EACH = 2;

function readQuoteSide(
  fields: FieldRange,
  tags: SideTags,
  quoteId: string,
  echo: Echo | null,
): QuoteSide | null {
  const size = readQuantity(fields, tags.size, tags.sizeName, 0);
  const price = readPrice(fields, tags.price, tags.priceName);
  if (size === 0 || (size === undefined && !price)) return null;
  if (size === undefined)
    throw new Refused(
      'quantity',
      `${tags.sizeName}(${tags.size}) is missing; send a size with the price, or 0 to withdraw that side`,
    );
  if (price === undefined)
    throw new Refused('price', `${tags.priceName}(${tags.price}) is missing; send a price with the size`);
  return { price, size, ticket: newTicket(quoteId, echo) };
}

function styleOf({ message }: Request): Quote['style'] {
  if (message.int(Tag.QuoteType) === 0) return 'indication';
  return message.equals(Tag.ManualOrderIndicator, 'Y') ? 'manual' : 'firm';
}

/** `fields` is a Quote, or one entry of a MassQuote. */
function submit(
  desk: Desk,
  request: Request,
  fields: FieldRange,
  impliedSymbol?: string,
): Objection | undefined {
  const { message, route, nowMs } = request;
  const { member } = request.party;
  const quoteId = message.string(Tag.QuoteID);
  const auctionId = message.string(Tag.QuoteReqID);
  const account = message.string(Tag.Account) ?? '';
  const secondaryClOrdId = fields.string(Tag.QuoteEntryID) ?? '';
  const echo = account || route || secondaryClOrdId ? { ...NO_ECHO, account, route, secondaryClOrdId } : null;
  try {
    if (!quoteId)
      throw new Refused('other', 'QuoteID(117) is missing; fills carry it, so every quote needs one');
    const bid = readQuoteSide(fields, BID, quoteId, echo);
    const ask = readQuoteSide(fields, OFFER, quoteId, echo);
    let command: Command;
    if (auctionId !== undefined && fields === message)
      command = {
        type: 'respond',
        member,
        auctionId,
        origin: readOrigin(message, member) ?? member.origin,
        bid,
        ask,
      };
    else {
      const legs = desk.instruments.readLegs(fields, impliedSymbol);
      const instrument = legs ? null : desk.instruments.read(fields, impliedSymbol);
      command = { type: 'quote', member, instrument, legs, bid, ask, style: styleOf(request) };
    }
    return desk.exchange.apply(command, nowMs);
  } catch (thrown) {
    return objectionIn(thrown);
  }
}

/** Undefined when no answer is due: nothing was refused, and QuoteResponseLevel(301) does not ask. */
function answerTo(
  { message, route }: Request,
  status: number,
  objection: Objection | undefined,
): QuoteAnswer | undefined {
  if (!objection && (message.int(Tag.QuoteResponseLevel) ?? 0) < ACKNOWLEDGE_EACH) return undefined;
  return {
    quoteId: message.string(Tag.QuoteID) ?? '',
    quoteReqId: message.string(Tag.QuoteReqID) ?? '',
    route,
    status: objection ? QuoteStatus.rejected : status,
    objection,
    text: objection?.text ?? '',
  };
}

export function answerByStatus(
  desk: Desk,
  request: Request,
  status: number,
  objection: Objection | undefined,
): string | undefined {
  const { session } = request.party;
  const answer = answerTo(request, status, objection);
  if (!answer || !session) return objection?.text;
  if (objection && !dialectFor(session.version).from42)
    return rejectMessage(request, BusinessReason.other, objection.text, answer.quoteId);
  const subject = readRejection(request.message, desk.instruments, { code: 'other', text: '' });
  // A response names only the class, which is not to be repeated as though it were the stock.
  const instrument = subject.instrument?.kind === 'option' ? subject.instrument : null;
  sendQuoteStatus(session, answer, { ...subject, instrument }, request.nowMs);
  return objection?.text;
}

/** Quote (S): a quote, an indication, or with QuoteReqID(131) a response to a flash or an auction. */
export function enterQuote(desk: Desk, request: Request): string | undefined {
  return answerByStatus(desk, request, QuoteStatus.accepted, submit(desk, request, request.message));
}

/** MassQuote (i). Each entry stands or falls alone. */
export function enterMassQuote(desk: Desk, request: Request): string | undefined {
  const refused: RefusedEntry[] = [];
  let count = 0;
  for (const set of request.message.group(Tag.NoQuoteSets)) {
    const underlying = set.string(Tag.UnderlyingSymbol);
    for (const entry of set.group(Tag.NoQuoteEntries)) {
      count++;
      const objection = submit(desk, request, entry, underlying);
      if (objection)
        refused.push({
          setId: set.string(Tag.QuoteSetID) ?? '',
          entryId: entry.string(Tag.QuoteEntryID) ?? '',
          objection,
        });
    }
  }
  let objection: Objection | undefined;
  if (count === 0)
    objection = { code: 'other', text: 'The MassQuote has no entries; list them in NoQuoteEntries(295)' };
  else if (refused.length > 0) {
    const [{ entryId, objection: first }] = refused;
    const text = `${refused.length} of ${count} entries refused. Entry ${excerpt(entryId)}: ${first.text}`;
    objection = { code: first.code, text };
  }
  const answer = answerTo(request, QuoteStatus.accepted, objection);
  const { session } = request.party;
  if (answer && session) {
    const someStand = refused.length < count;
    sendQuoteAcknowledgement(
      session,
      someStand ? { ...answer, status: QuoteStatus.accepted, objection: undefined } : answer,
      refused,
    );
  }
  return objection?.text;
}
