import type { Context } from 'hono';
import * as z from 'zod';
import { packageVersion } from '../../package-root';
import { messagesSince, sessionsOf } from '../inspect';
import type { Server } from '../server';
import { findStory } from '../steps/order-lookup';
import { toWire } from '../steps/step-values';
import { stepSchema } from '../steps/step-vocabulary';
import { waitFor, waitSchema } from '../steps/wait-for';
import type { Venue } from '../venue';
import { violationsOf } from '../violations';
import { marketRoutes } from './market-routes';
import { bodyOf, wholeQuery } from './request-values';
import { HttpError, type Route } from './route';

export const MOST_ROWS = 10_000;

function jsonSchema(schema: z.ZodType): object {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return rest;
}

function storyOf(venue: Venue, { req }: Context): unknown {
  const id = toWire(req.param('id')!);
  const party = req.query('party');
  const byOrderId = party === undefined ? venue.history.story(id) : undefined;
  const story = byOrderId ?? findStory(venue, { party: party && toWire(party), id });
  if (story) return story;
  throw new HttpError(404, 'No order has that id. Give an OrderID(37), or a ClOrdID(11) with ?party=COMPID.');
}

export function apiRoutes(server: Server): Route[] {
  const { venue } = server;
  const partyIn = ({ req }: Context): string | undefined => {
    const party = req.query('party');
    return party && venue.parties.resolve(toWire(party));
  };
  return [
    {
      method: 'POST',
      path: '/api/steps',
      summary: 'Runs one step or a list, and answers once they have taken effect.',
      body: () => jsonSchema(z.union([stepSchema(), z.array(stepSchema())])),
      handle: async (context) => ({ results: await (await server.steps()).runAll(await bodyOf(context)) }),
    },
    {
      method: 'POST',
      path: '/api/wait',
      summary: 'Waits for the next message that has all these fields, and returns it.',
      body: () => jsonSchema(waitSchema),
      handle: async (context) => waitFor((await server.steps()).context, await bodyOf(context)),
    },
    {
      method: 'POST',
      path: '/api/reset',
      summary: 'Empties the market and the transcript, and clears rules and faults.',
      handle: async () => (await server.steps()).run('reset'),
    },
    {
      method: 'GET',
      path: '/api/status',
      summary: "The venue's CompID, ports, clock and seed.",
      handle: () => ({
        version: packageVersion(),
        compId: venue.settings.compId,
        host: venue.settings.host,
        fixPort: server.fixPorts[0],
        httpPort: server.httpPort,
        clock: venue.settings.clock,
        marketTime: new Date(venue.marketNowMs).toISOString(),
        seed: venue.settings.seed,
      }),
    },
    {
      method: 'GET',
      path: '/api/sessions',
      summary: 'Each session: its state, sequence numbers and last refusal.',
      handle: () => sessionsOf(venue),
    },
    {
      method: 'GET',
      path: '/api/messages',
      summary: 'The transcript, oldest first.',
      query: { since: 'The first index wanted.', party: 'Only this CompID.', limit: '1000 by default.' },
      handle: (context) =>
        messagesSince(venue, {
          since: wholeQuery(context, 'since', 0),
          party: context.req.query('party'),
          limit: wholeQuery(context, 'limit', 1_000, MOST_ROWS),
        }),
    },
    {
      method: 'GET',
      path: '/api/orders',
      summary: 'The latest orders, newest first.',
      query: { party: 'Only this CompID.', limit: '100 by default.' },
      handle: (context) =>
        venue.history.recent(wholeQuery(context, 'limit', 100, MOST_ROWS), partyIn(context)),
    },
    {
      method: 'GET',
      path: '/api/orders/:id',
      summary:
        "An order's whole story, with the rule and arithmetic of each fill. The id is an OrderID or a ClOrdID.",
      query: { party: 'Takes the id as a ClOrdID of this CompID.' },
      handle: (context) => storyOf(venue, context),
    },
    {
      method: 'GET',
      path: '/api/trades',
      summary: 'The latest trades, newest first.',
      query: { key: 'Only this series, stock or package.', limit: '100 by default.' },
      handle: (context) =>
        venue.history.trades(wholeQuery(context, 'limit', 100, MOST_ROWS), context.req.query('key')),
    },
    {
      method: 'GET',
      path: '/api/violations',
      summary: 'Breaches of the exposure duty, and preferred market makers short of their quoting duty.',
      handle: () => violationsOf(venue),
    },
    ...marketRoutes(venue),
  ];
}
