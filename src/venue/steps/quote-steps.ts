import * as z from 'zod';
import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import type { FixVersion } from '../../fix/versions';
import { UserError } from '../../user-error';
import { flag, name } from '../config/value-schemas';
import { originField, present, priceText, subjectFields } from './order-fields';
import { sendFor } from './order-steps';
import { stepKind } from './step-kind';
import {
  clientId,
  instrumentOf,
  namesOneSubject,
  origin,
  pairsPricesWithSizes,
  party,
  quoteKeys,
  type QuoteSides,
  subjectKeys,
} from './step-values';
import { writtenFields } from './written-fields';

const MANUAL_ORDER_INDICATOR = 1028;

const commonKeys = {
  party,
  id: clientId.optional().describe('The QuoteID, which its fills carry in ClOrdID.'),
  ...quoteKeys,
  fields: writtenFields.optional().describe('More FIX fields, by name or tag.'),
};

function sideFields({ bid, ask, bidSize, askSize }: QuoteSides): Field[] {
  const withdrawsBoth = bidSize === undefined && askSize === undefined;
  return present([
    [Tag.BidPx, priceText(bid)],
    [Tag.OfferPx, priceText(ask)],
    [Tag.BidSize, withdrawsBoth ? 0 : bidSize],
    [Tag.OfferSize, withdrawsBoth ? 0 : askSize],
  ]);
}

const quote = stepKind({
  schema: z
    .strictObject({
      ...commonKeys,
      ...subjectKeys,
      manual: flag.optional().describe('A manual quote, as in Hybrid 3.0 classes.'),
      indication: flag.optional().describe('A penny indication, which stands beside the quote.'),
    })
    .refine(...namesOneSubject)
    .refine(...pairsPricesWithSizes)
    .describe("A market maker's quote, in place of its last. A side left out is withdrawn."),
  async run(step, context) {
    const subject = { instrument: instrumentOf(step), legs: step.legs ?? null };
    const body = (version: FixVersion): Field[] =>
      present([
        [Tag.MsgType, 'S'],
        [Tag.QuoteID, step.id ?? 'quote'],
        [Tag.QuoteType, step.indication && '0'],
        ...subjectFields(subject, version),
        ...sideFields(step),
        [MANUAL_ORDER_INDICATOR, step.manual && 'Y'],
      ]);
    await sendFor(context, context.venue.parties.resolve(step.party), body, step.fields, 'market-maker');
  },
});

const respond = stepKind({
  schema: z
    .strictObject({
      ...commonKeys,
      auction: name.optional().describe("The notice's QuoteReqID; by default the newest flash or auction."),
      origin: origin.optional(),
    })
    .refine(...pairsPricesWithSizes)
    .describe('A response to a flash or an auction, for the legs as its notice lists them.'),
  async run(step, context) {
    const { venue } = context;
    const running = venue.view.auctions().toSorted((a, b) => a.startedMs - b.startedMs);
    const notice = running.findLast(
      ({ notice }) => (step.auction ?? notice.auctionId) === notice.auctionId,
    )?.notice;
    const auctionId = step.auction ?? notice?.auctionId;
    if (auctionId === undefined)
      throw new UserError(
        'No flash or auction is running. Respond after its order, and before its time is up.',
      );
    const body = (): Field[] =>
      present([
        [Tag.MsgType, 'S'],
        [Tag.QuoteReqID, auctionId],
        [Tag.QuoteID, step.id ?? 'response'],
        [Tag.Symbol, notice?.symbol],
        ...sideFields(step),
        ...originField(step.origin),
      ]);
    await sendFor(
      context,
      venue.parties.resolve(step.party),
      body,
      step.fields,
      step.origin ?? 'market-maker',
    );
    return { auction: auctionId };
  },
});

export const QUOTE_STEPS = { quote, respond };
