import type { Context } from 'hono';
import type { Place } from '../../engine/events';
import { toWire } from '../../fix/printable';
import type { OrderSummary, Story } from '../../gateway/history/story';
import { UserError } from '../../user-error';
import { findStory } from '../steps/order-lookup';
import type { Venue } from '../venue';
import { keyIn } from './market-routes';
import { MOST_ROWS, wholeQuery } from './request-values';
import { HttpError, type Route } from './route';

export type { OrderSummary, Story, StoryEvent, StoryFill, TradePrint } from '../../gateway/history/story';

const PLACES: readonly (Place | 'any')[] = [
  'any',
  'book',
  'stops',
  'flash',
  'linkage',
  'auction',
  'par',
  'held',
  'pending',
];

function storyOf(venue: Venue, { req }: Context): Story {
  const id = toWire(req.param('id')!);
  const party = req.query('party');
  const byOrderId = party === undefined ? venue.history.story(id) : undefined;
  const story = byOrderId ?? findStory(venue, { party: party && toWire(party), id });
  if (story) return story;
  throw new HttpError(404, 'No order has that id. Give an OrderID(37), or a ClOrdID(11) with ?party=COMPID.');
}

function workingOrders(venue: Venue, place: string, limit: number, parties?: string[]): OrderSummary[] {
  if (!PLACES.some((known) => known === place))
    throw new UserError(`working must be one of ${PLACES.join(', ')}.`);
  const owners = parties && new Set(parties);
  return venue.view
    .orders()
    .filter(({ kind, member }) => kind === 'order' && (owners?.has(member.id) ?? true))
    .filter((order) => place === 'any' || order.place === place)
    .reverse()
    .slice(0, limit)
    .map(({ id }) => {
      const { events, ...summary } = venue.history.story(id)!;
      return summary;
    });
}

function latestOrders({ history }: Venue, limit: number, parties?: string[]): OrderSummary[] {
  if (parties?.length === 1) return history.recent(limit, parties[0]);
  const everyones = history.recent(limit);
  if (!parties) return everyones;
  const owners = new Set(parties);
  const latest = everyones.filter(({ party }) => owners.has(party));
  if (latest.length === everyones.length) return latest;
  // Others' orders have pushed these out of the common list, so each party's own are merged by time.
  const listed = new Set(latest.map(({ id }) => id));
  const older = parties
    .flatMap((party) => history.recent(limit, party))
    .filter(({ id }) => !listed.has(id))
    .sort((a, b) => b.time.localeCompare(a.time));
  return [...latest, ...older].slice(0, limit);
}

/** Undefined for everyone. */
function partiesIn({ parties }: Venue, { req }: Context): string[] | undefined {
  const party = req.query('party');
  if (party) return [parties.resolve(toWire(party))];
  return req.query('house') === 'false' ? [...parties.all()].map(({ member }) => member.id) : undefined;
}

export function orderRoutes(venue: Venue): Route[] {
  return [
    {
      method: 'GET',
      path: '/api/orders',
      summary: 'The latest orders, newest first.',
      query: {
        party: 'Only this CompID.',
        house: "false leaves out the house's and the crowd's.",
        working: `Only those still working, in this place: ${PLACES.join(', ')}.`,
        limit: '100 by default.',
      },
      handle(context) {
        const limit = wholeQuery(context, 'limit', 100, MOST_ROWS);
        const [place, parties] = [context.req.query('working'), partiesIn(venue, context)];
        return place ? workingOrders(venue, place, limit, parties) : latestOrders(venue, limit, parties);
      },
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
        venue.history.trades(
          wholeQuery(context, 'limit', 100, MOST_ROWS),
          context.req.query('key') ? keyIn(context) : undefined,
        ),
    },
  ];
}
