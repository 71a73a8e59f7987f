import { randomUUID } from 'node:crypto';
import type { Context } from 'hono';
import { UserError } from '../../user-error';
import { wholeQuery } from '../../venue/http/request-values';
import { HttpError, type Route } from '../../venue/http/route';
import type { Server } from '../../venue/server';
import { MOST_ROWS_AT_ONCE, MOST_SEARCHED_AT_ONCE } from '../limits';
import { entryDetail } from './entry-detail';
import { entryFilter } from './entry-filter';
import { entryRow } from './entry-row';
import { overviewOf } from './overview';
import { entryAt } from './refusal';
import { searchTranscript } from './search-transcript';
import { stepsDone } from './steps-done';

function indexesIn({ req }: Context): number[] {
  const indexes = (req.query('indexes') ?? '').split(',');
  if (indexes.length > MOST_ROWS_AT_ONCE || !indexes.every((index) => /^\d{1,15}$/.test(index)))
    throw new UserError(`indexes must be 1 to ${MOST_ROWS_AT_ONCE} whole numbers, with commas between.`);
  return indexes.map(Number);
}

/**
 * What only the page needs. The page asks for what it shows, and the venue keeps nothing for it, so a browser that
 * is slow or gone costs nothing. These are no part of the API, and change with the page.
 */
export function dataRoutes(server: Server, isCertifying: boolean): Route[] {
  const { venue } = server;
  const { transcript } = venue;
  const runId = randomUUID();
  const handlers: Record<string, Route['handle']> = {
    '/console/overview': () => overviewOf(server, runId, isCertifying),
    '/console/steps': async () => stepsDone(await server.steps()),
    '/console/rows': (context) =>
      indexesIn(context).flatMap((index) => {
        const entry = entryAt(transcript, index);
        return entry ? entryRow(transcript, entry) : [];
      }),
    '/console/entry'(context) {
      const entry = entryAt(transcript, wholeQuery(context, 'index', 0));
      if (entry) return entryDetail(venue, entry);
      throw new HttpError(404, 'The venue no longer keeps this message.');
    },
    '/console/search'(context) {
      const from = wholeQuery(context, 'from', 0);
      const to = wholeQuery(context, 'to', from, from + MOST_SEARCHED_AT_ONCE);
      const { party, show, text } = context.req.query();
      const isWanted = entryFilter(transcript, { party, show, text });
      return searchTranscript(transcript, from, to, isWanted, context.req.raw.signal);
    },
  };
  return [
    ...Object.entries(handlers).map(([path, handle]): Route => ({
      method: 'GET',
      path,
      summary: null,
      handle,
    })),
    {
      method: 'POST',
      path: '/console/scenario',
      summary: null,
      handle: async ({ req }) =>
        (await import('./scenario/save-scenario')).saveScenario(await server.steps(), req.query('name')),
    },
  ];
}
