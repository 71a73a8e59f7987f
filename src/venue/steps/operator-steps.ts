import * as z from 'zod';
import { checkPrice } from '../../engine/check-terms';
import type { CrowdInterest, FloorAction } from '../../engine/commands';
import { toWire } from '../../fix/printable';
import type { TradeRef } from '../../gateway/trade-amendments';
import { UserError } from '../../user-error';
import { choice, listOf, name, price, wholeNumber } from '../config/value-schemas';
import type { Venue } from '../venue';
import { command } from './market-steps';
import { namesAnOrder, orderKeys, type OrderReference, requireStory } from './order-lookup';
import { applyOrRefuse, refuseIf, stepKind } from './step-kind';
import { origin } from './step-values';

/** The OrderID of an order that is still working. */
export function workingOrderId(venue: Venue, reference: OrderReference): number {
  const story = requireStory(venue, reference);
  const orderId = Number(story.id);
  if (venue.view.order(orderId)) return orderId;
  throw new UserError(`Order ${story.clOrdId} is ${story.status}, so it is no longer working.`);
}

const voice = z.strictObject({
  party: name.optional().describe('Who calls it out; anyone may stand in the crowd.'),
  price,
  size: wholeNumber(1),
  origin: origin.optional(),
});

function crowdInterest(venue: Venue, spoken: z.output<typeof voice>): CrowdInterest {
  const id = spoken.party ?? 'CROWD';
  const known = venue.parties.isListed(id) ? venue.parties.get(id)?.member : undefined;
  const member = { id, firm: known?.firm ?? id, origin: spoken.origin ?? known?.origin ?? 'market-maker' };
  return { member, price: spoken.price, size: spoken.size, ticket: null };
}

const floor = stepKind({
  schema: z
    .strictObject({
      ...orderKeys,
      action: choice(['take', 'book', 'auction', 'cancel', 'trade', 'cross']),
      crowd: listOf(voice).optional().describe('Bids or offers opposite the order, in the order spoken.'),
      contra: voice.optional().describe('The other side of a cross.'),
      paragraph: choice(['a', 'b', 'c', 'd', 'f']).optional().describe('Of Rule 6.74; a by default.'),
    })
    .refine(...namesAnOrder)
    .refine(({ action, crowd }) => action !== 'trade' || crowd?.length, 'a trade needs a crowd.')
    .refine(({ action, contra }) => action !== 'cross' || contra, 'a cross needs its contra side.')
    .describe('The floor broker takes an order to PAR, or works one that is there.'),
  run(step, context) {
    const { venue } = context;
    const crowd = (step.crowd ?? []).map((spoken) => crowdInterest(venue, spoken));
    const action: FloorAction =
      step.action === 'trade'
        ? { kind: 'trade', crowd }
        : step.action === 'cross'
          ? {
              kind: 'cross',
              paragraph: step.paragraph ?? 'a',
              contra: crowdInterest(venue, step.contra!),
              crowd,
            }
          : { kind: step.action };
    command(context, { type: 'floor', orderId: workingOrderId(venue, step), action });
  },
});

const fill = stepKind({
  schema: z
    .strictObject({ ...orderKeys, qty: wholeNumber(1).optional(), price: price.optional() })
    .refine(...namesAnOrder)
    .describe('Fills a working order against nobody: by default all that is left, at its limit.'),
  run(step, context) {
    const orderId = workingOrderId(context.venue, step);
    const qty = step.qty ?? context.venue.view.order(orderId)!.leavesQty;
    command(context, { type: 'fill', orderId, qty, price: step.price ?? null });
  },
});

const reject = stepKind({
  schema: z
    .strictObject({ ...orderKeys, text: name.optional() })
    .refine(...namesAnOrder)
    .describe('Rejects a working order that has no fills.'),
  run(step, context) {
    const text = toWire(step.text ?? 'Rejected by the tester');
    command(context, { type: 'reject', orderId: workingOrderId(context.venue, step), text });
  },
});

const release = stepKind({
  schema: z
    .strictObject({ ...orderKeys, to: choice(['market', 'held']).optional() })
    .refine(...namesAnOrder)
    .describe('Lets an order that a rule holds into the market, or with `to: held` only acknowledges it.'),
  run: (step, context) =>
    command(context, {
      type: 'release',
      orderId: workingOrderId(context.venue, step),
      to: step.to ?? 'market',
    }),
});

const tradeKeys = {
  ...orderKeys,
  exec: wholeNumber(1).optional().describe("A fill's ExecID, in place of an order."),
};
const namesATrade = [
  (step: OrderReference & { exec?: number }): boolean => step.exec !== undefined || namesAnOrder[0](step),
  'name the fill by exec (its ExecID), or an order by party and id for its latest fill.',
] as const;

function tradeOf(venue: Venue, step: OrderReference & { exec?: number }): TradeRef {
  if (step.exec !== undefined) return { execId: step.exec };
  const story = requireStory(venue, step);
  if (story.status === 'rejected')
    throw new UserError(`Order ${story.clOrdId} was rejected, so it has no fill.`);
  return { orderId: Number(story.id) };
}

const bust = stepKind({
  schema: z
    .strictObject(tradeKeys)
    .refine(...namesATrade)
    .describe('Undoes a trade, for everyone in it.'),
  run: (step, context) => applyOrRefuse(context, { kind: 'bust', trade: tradeOf(context.venue, step) }),
});

const correct = stepKind({
  schema: z
    .strictObject({ ...tradeKeys, price: price.optional(), qty: wholeNumber(1).optional() })
    .refine(...namesATrade)
    .refine(({ price, qty }) => price !== undefined || qty !== undefined, 'give the right price or qty.')
    .describe("Changes a trade's price or quantity, for everyone in it."),
  run(step, context) {
    // It may be a net price, so only its range can be judged here.
    refuseIf(checkPrice('Price', step.price ?? null, { instrument: null, legs: [] })?.text);
    const trade = tradeOf(context.venue, step);
    applyOrRefuse(context, { kind: 'correct', trade, price: step.price, qty: step.qty });
  },
});

export const OPERATOR_STEPS = { floor, fill, reject, release, bust, correct };
