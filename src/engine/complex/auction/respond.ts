import type { QuoteSide, Refusal, Respond } from '../../commands';
import type { Core } from '../../core';
import type { Side } from '../../instrument';
import { type Order, plainTerms } from '../../order';
import { withdraw } from '../../order-flow';
import { formatPrice } from '../../price';
import { checkResponseExposure } from '../check-exposure';
import { checkNetTick } from '../cob-rules';
import type { Auction } from './auction';
import { mayRespondIn } from './auction-start';

/** Both sides are checked alike, since a refusal of only one would tell the order's side. */
function checkResponse(
  core: Core,
  auction: Auction,
  { member, origin, bid, ask }: Respond,
): Refusal | undefined {
  const { book } = auction;
  if (!bid && !ask) return undefined;
  if (!mayRespondIn(book, member))
    return {
      code: 'not-permitted',
      text: `Only market makers appointed in ${book.symbol}, and agents for orders at the top of this package's book, may respond (Rule 6.53C(d)(iii)). Send an order instead.`,
    };
  if (bid && ask && bid.price > ask.price)
    return {
      code: 'price',
      text: `The response's bid ${formatPrice(bid.price)} is above its offer ${formatPrice(ask.price)}. Lower the bid or raise the offer.`,
    };
  const { netTick } = book.rules.coa!;
  const offTick =
    checkNetTick('Bid', bid?.price ?? null, netTick) ?? checkNetTick('Offer', ask?.price ?? null, netTick);
  if (offTick || book.rules.exposure !== 'reject') return offTick;
  const { size, price } = (bid ?? ask)!;
  const terms = plainTerms({ instrument: null, legs: book.legs, origin }, bid ? 'buy' : 'sell', size, price);
  return checkResponseExposure(auction, { member, terms, sinceMs: core.nowMs });
}

/** Rule 6.53C(d)(vii): a response replaces the member's last. A side that only shrinks keeps its place in time. */
export function respond(core: Core, auction: Auction, command: Respond): Refusal | undefined {
  const refusal = checkResponse(core, auction, command);
  if (refusal) return refusal;
  const { member, origin, bid, ask } = command;
  const before = auction.responses.get(member.id) ?? [];
  const responseOf = (side: Side, wanted: QuoteSide | null): Order[] => {
    if (!wanted) return [];
    const terms = plainTerms(
      { instrument: null, legs: auction.book.legs, origin },
      side,
      wanted.size,
      wanted.price,
    );
    const response = core.create('response', member, terms, wanted.ticket);
    core.desks.complex.locate(response);
    response.place = 'auction';
    const last = before.find((each) => each.side === side && each.price === wanted.price);
    if (last && last.terms.origin === origin && wanted.size <= last.leavesQty)
      response.sequence = last.sequence;
    return [response];
  };
  auction.responses.set(member.id, [...responseOf('buy', bid), ...responseOf('sell', ask)]);
  for (const response of before) withdraw(core, response);
  return undefined;
}
