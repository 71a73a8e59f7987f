import * as z from 'zod';
import { messagesSince, sessionsOf, statusOf } from '../inspect';
import type { Server } from '../server';
import { stepSchema } from '../steps/step-vocabulary';
import { waitFor, waitSchema } from '../steps/wait-for';
import { violationsOf } from '../violations';
import { jsonSchema } from './json-schema';
import { marketRoutes } from './market-routes';
import { orderRoutes } from './order-routes';
import { printableJson } from './printable-json';
import { bodyOf, MOST_ROWS, wholeQuery } from './request-values';
import type { Route } from './route';

export function apiRoutes(server: Server): Route[] {
  const { venue } = server;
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
      handle: () => statusOf(server),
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
      path: '/api/violations',
      summary: 'Breaches of the exposure duty, and preferred market makers short of their quoting duty.',
      handle: () => printableJson(violationsOf(venue)),
    },
    ...[...orderRoutes(venue), ...marketRoutes(venue)].map((route): Route => ({
      ...route,
      handle: (context) => printableJson(route.handle(context)),
    })),
  ];
}
