import * as z from 'zod';

// What the routes answer, for the OpenAPI description. A test holds real answers to these.

const price = z.string().describe('A decimal.');
const time = z.iso.datetime();
const side = z.enum(['buy', 'sell']);
const origin = z.enum(['customer', 'broker-dealer', 'market-maker']);
const amended = z.enum(['busted', 'corrected']).nullable();
const key = z.string().describe('A series, a stock, or a package in normal form.');

const message = z.object({
  index: z.int().describe('Its place in the transcript.'),
  time,
  party: z.string().nullable(),
  direction: z.enum(['in', 'out']).describe('in is to the venue.'),
  type: z.string(),
  fields: z
    .record(z.string(), z.unknown())
    .describe('By name, with values as on the wire, and a list for each group.'),
  summary: z.string(),
  raw: z.string().describe('With | between the fields.'),
  note: z
    .string()
    .nullable()
    .describe("Why it did not simply cross the wire: away, step, or a fault's kind."),
});

const order = z.object({
  id: z.string().describe('OrderID(37).'),
  kind: z.enum(['order', 'quote', 'indication', 'response', 'crowd']),
  party: z.string(),
  clOrdId: z.string(),
  time,
  instrument: z.string().nullable(),
  legs: z.array(z.object({ instrument: z.string(), side, ratio: z.number() })).nullable(),
  side: side.nullable(),
  qty: z.number().nullable(),
  price: price.nullable(),
  origin: origin.nullable(),
  timeInForce: z.string().nullable(),
  status: z.string().describe('Such as new, partially-filled, filled, cancelled or rejected.'),
  cumQty: z.int(),
  leavesQty: z.int(),
  avgPx: price,
  place: z.string().describe('Such as book, flash, auction, par or done.'),
});

const share = z.object({
  orderId: z.int(),
  member: z.string(),
  size: z.int(),
  qty: z.int(),
  rule: z.string(),
});

const storyEvent = z.looseObject({
  type: z.string().describe('Such as accepted, fill, replaced, cancelled, bust or note.'),
  time,
  text: z.string(),
  execId: z.string().optional(),
  qty: z.int().optional(),
  price: price.nullable().optional(),
  rule: z.string().optional(),
  explanations: z
    .array(z.object({ text: z.string(), shares: z.array(share) }))
    .optional()
    .describe('Of a fill: how the quantity was shared out, with the arithmetic.'),
});

const level = z.object({ price, size: z.int() });
const depth = z.object({ bids: z.array(level), asks: z.array(level) });
const top = z.object({ key, halted: z.boolean(), bid: level.nullable(), ask: level.nullable() });

const interest = z.object({
  orderId: z.int(),
  kind: order.shape.kind,
  party: z.string(),
  origin,
  side,
  price: price.nullable(),
  size: z.int(),
  allOrNone: z.boolean(),
});

const rungSide = z.object({
  displayed: z.int(),
  hidden: z.int(),
  away: z.int(),
  resting: z.array(interest).describe('The first in line, of count.'),
  count: z.int(),
});

/** By the route's path. */
export const ANSWERS: Readonly<Record<string, z.ZodType>> = {
  '/api/steps': z.object({
    results: z
      .array(z.record(z.string(), z.unknown()))
      .describe("One for each step, such as an order's id and orderId."),
  }),
  '/api/wait': message,
  '/api/reset': z.object({}),
  '/api/status': z.object({
    version: z.string(),
    compId: z.string(),
    host: z.string(),
    fixPort: z.int(),
    httpPort: z.int(),
    clock: z.enum(['real', 'manual']),
    marketTime: time,
    seed: z.int(),
  }),
  '/api/sessions': z.array(
    z.object({
      party: z.string().describe('What steps call it.'),
      compId: z.string(),
      venueCompId: z.string(),
      version: z.string(),
      origin,
      dropCopy: z.boolean(),
      loggedOn: z.boolean(),
      nextIn: z.int(),
      nextOut: z.int(),
      lastRefusal: z.string().nullable(),
    }),
  ),
  '/api/messages': z.array(message),
  '/api/violations': z.array(z.looseObject({ rule: z.string(), text: z.string() })),
  '/api/orders': z.array(order),
  '/api/orders/:id': order.extend({ events: z.array(storyEvent) }),
  '/api/trades': z.array(
    z.object({ tradeId: z.int(), time, key, price, qty: z.int(), market: z.string(), amended }),
  ),
  '/api/classes': z.array(z.object({ symbol: z.string(), series: z.array(key), packages: z.array(key) })),
  '/api/chain': z.object({
    stock: top,
    series: z.array(top.extend({ expiry: z.iso.date(), strike: price, right: z.enum(['C', 'P']) })),
    packages: z.array(top.extend({ type: z.string() })),
  }),
  '/api/book': depth.extend({
    key,
    halted: z.boolean(),
    resting: z.array(interest.extend({ displayedPrice: price.nullable() })),
    away: depth,
  }),
  '/api/ladder': z.object({
    key,
    halted: z.boolean(),
    rungs: z.array(z.object({ price, buy: rungSide, sell: rungSide })),
  }),
  '/api/auctions': z.array(
    z.object({
      id: z.string(),
      kind: z.enum(['hal', 'coa']),
      key,
      qty: z.int(),
      phase: z.enum(['exposure', 'allocation', 'response']),
      started: time,
      ends: time,
      orders: z.array(interest),
      responses: z.array(interest),
    }),
  ),
  '/api/quoting-duties': z.array(
    z.object({
      member: z.string(),
      symbol: z.string(),
      quotedSeries: z.int(),
      listedSeries: z.int(),
      met: z.boolean(),
    }),
  ),
};
