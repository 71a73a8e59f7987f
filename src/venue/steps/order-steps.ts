import * as z from 'zod';
import type { Origin } from '../../engine/commands';
import { type Instrument, parseSeries, stockOf } from '../../engine/instrument';
import { parsePrice, type Price } from '../../engine/price';
import { dialectOf } from '../../fix/dictionaries';
import type { Field } from '../../fix/message';
import { decodeValue } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import type { FixVersion } from '../../fix/versions';
import type { Story } from '../../gateway/history/story';
import { UserError } from '../../user-error';
import { instant } from '../config/time-schemas';
import { choice, flag, price } from '../config/value-schemas';
import type { Venue } from '../venue';
import { present, sideText, type StepTerms, subjectFields, termsFields, transactTime } from './order-fields';
import { namesAnOrder, orderKeys, type OrderReference, requireStory, unusedId } from './order-lookup';
import { refuseIf, type StepContext, stepKind } from './step-kind';
import { clientId, instrumentOf, namesOneSubject, origin, party, quantity, subjectKeys } from './step-values';
import { withExtraFields, writtenFields } from './written-fields';

const changeableKeys = {
  price: z
    .union([price, z.literal('market')])
    .optional()
    .describe('Without it, a market order.'),
  stop: price.optional().describe('Makes it a stop or stop-limit order.'),
  tif: choice(['day', 'gtc', 'gtd', 'ioc', 'fok']).optional(),
  expires: instant.optional().describe('When a good-till-date order ends.'),
  allOrNone: flag.optional(),
  fields: writtenFields.optional().describe('More FIX fields, by name or tag.'),
};

type Changes = z.output<z.ZodObject<typeof changeableKeys>> & { qty?: number };

function changed(terms: StepTerms, changes: Changes): StepTerms {
  const limit: Price | null = changes.price === 'market' ? null : (changes.price ?? terms.price);
  return {
    ...terms,
    qty: changes.qty ?? terms.qty,
    price: limit,
    stopPrice: changes.stop ?? terms.stopPrice,
    timeInForce: changes.tif ?? (changes.expires === undefined ? terms.timeInForce : 'gtd'),
    expireMs: changes.expires ?? terms.expireMs,
    allOrNone: changes.allOrNone ?? terms.allOrNone,
  };
}

const CXL_TYPE = 125;

const PLAIN_TERMS: StepTerms = {
  instrument: null,
  legs: null,
  side: 'buy',
  short: false,
  qty: 0,
  price: null,
  stopPrice: null,
  timeInForce: 'day',
  expireMs: null,
  allOrNone: false,
  solicited: false,
  preferred: null,
  auction: false,
};

function termsOfStory({ instrument, legs, side, qty, price }: Story): StepTerms {
  const named = (key: string): Instrument => parseSeries(key) ?? stockOf(key);
  return {
    ...PLAIN_TERMS,
    instrument: legs ? null : named(instrument ?? '[N/A]'),
    legs: legs && legs.map((leg) => ({ ...leg, instrument: named(leg.instrument) })),
    side: side ?? 'buy',
    qty: qty ?? 1,
    price: parsePrice(price ?? '') ?? null,
  };
}

/** The body may depend on the version; `extra` is laid over it. */
export async function sendFor(
  { stage }: StepContext,
  sender: string,
  body: (version: FixVersion) => Field[],
  extra: readonly Field[] = [],
  needs?: Origin,
): Promise<void> {
  refuseIf(
    await stage.send(sender, (version) => withExtraFields(body(version), extra, dialectOf(version)), needs),
  );
}

/** What a request about an order must repeat. Of a finished order only the outline is kept, which is enough to be refused. */
function target(
  venue: Venue,
  reference: OrderReference,
): { owner: string; clOrdId: string; terms: StepTerms } {
  const story = requireStory(venue, reference);
  const owner = venue.parties.get(story.party);
  if (!owner) throw new UserError(`Order ${story.id} is the house's, not a party's.`);
  const terms = venue.view.order(Number(story.id))?.terms ?? termsOfStory(story);
  const origin = terms.origin === owner.member.origin ? undefined : terms.origin;
  return { owner: story.party, clOrdId: story.clOrdId, terms: { ...terms, origin } };
}

const order = stepKind({
  schema: z
    .strictObject({
      party,
      id: clientId.optional().describe('The ClOrdID.'),
      side: choice(['buy', 'sell', 'sell-short']),
      qty: quantity,
      ...subjectKeys,
      ...changeableKeys,
      origin: origin.optional(),
      solicited: flag.optional(),
      preferred: clientId.optional().describe("The preferred market maker's CompID."),
      auction: flag.optional().describe('Asks for the complex order auction.'),
      account: clientId.optional(),
    })
    .refine(...namesOneSubject)
    .describe('A party sends an order.'),
  async run(step, context) {
    const { venue } = context;
    const sender = venue.parties.resolve(step.party);
    const id = step.id ?? unusedId(venue, sender, 'order');
    const plain: StepTerms = {
      ...PLAIN_TERMS,
      instrument: instrumentOf(step),
      legs: step.legs ?? null,
      side: step.side === 'buy' ? 'buy' : 'sell',
      short: step.side === 'sell-short',
      origin: step.origin,
      solicited: step.solicited ?? false,
      preferred: step.preferred ?? null,
      auction: step.auction ?? false,
    };
    const body = (version: FixVersion): Field[] =>
      present([
        [Tag.MsgType, step.legs ? 'AB' : 'D'],
        [Tag.ClOrdID, id],
        [Tag.Account, step.account],
        ...termsFields(changed(plain, step), venue.marketNowMs, version),
      ]);
    await sendFor(
      context,
      sender,
      body,
      step.fields,
      step.origin === 'market-maker' ? step.origin : undefined,
    );
    return { id: decodeValue(id), orderId: venue.history.find(sender, id) };
  },
});

const newId = clientId.optional().describe("The request's own ClOrdID.");

const cancel = stepKind({
  schema: z
    .strictObject({ ...orderKeys, newId, fields: changeableKeys.fields })
    .refine(...namesAnOrder)
    .describe('A party cancels its order.'),
  async run(step, context) {
    const { owner, clOrdId, terms } = target(context.venue, step);
    const id = step.newId ?? unusedId(context.venue, owner, `${clOrdId}-cancel`);
    const body = (version: FixVersion): Field[] =>
      present([
        [Tag.MsgType, 'F'],
        [Tag.OrigClOrdID, clOrdId],
        [Tag.ClOrdID, id],
        [CXL_TYPE, version === 'FIX.4.0' && 'F'],
        ...(terms.legs
          ? present([[Tag.Symbol, terms.legs[0].instrument.symbol]])
          : subjectFields(terms, version)),
        [Tag.Side, sideText(terms)],
        ...transactTime(context.venue.marketNowMs, version),
        [Tag.OrderQty, terms.qty],
      ]);
    await sendFor(context, owner, body, step.fields);
    return { id: decodeValue(id) };
  },
});

const replace = stepKind({
  schema: z
    .strictObject({ ...orderKeys, newId, qty: quantity.optional(), ...changeableKeys })
    .refine(...namesAnOrder)
    .describe('A party replaces its order. What is not given stays as it is.'),
  async run(step, context) {
    const { owner, clOrdId, terms } = target(context.venue, step);
    const id = step.newId ?? unusedId(context.venue, owner, `${clOrdId.replace(/-replace\d*$/, '')}-replace`);
    const body = (version: FixVersion): Field[] => [
      [Tag.MsgType, terms.legs ? 'AC' : 'G'],
      [Tag.OrigClOrdID, clOrdId],
      [Tag.ClOrdID, id],
      ...termsFields(changed(terms, step), context.venue.marketNowMs, version),
    ];
    await sendFor(
      context,
      owner,
      body,
      step.fields,
      terms.origin === 'market-maker' ? terms.origin : undefined,
    );
    return { id: decodeValue(id) };
  },
});

export const ORDER_STEPS = { order, cancel, replace };
