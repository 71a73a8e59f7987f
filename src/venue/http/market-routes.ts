import type { Context } from 'hono';
import { parseSeries } from '../../engine/instrument';
import { UserError } from '../../user-error';
import type { Venue } from '../venue';
import { ladderJson } from './ladder-json';
import { auctionsJson, bookJson, chainJson } from './market-json';
import { wholeQuery } from './request-values';
import type { Route } from './route';

const KEY = 'A series, a stock or a package, as /api/classes lists it.';
const MOST_LEVELS = 1_000;

export function keyIn({ req }: Context): string {
  const key = req.query('key');
  if (!key) throw new UserError('Name the book, such as ?key=XYZ 2030-01-18 50 C.');
  return parseSeries(key)?.key ?? key;
}

/** The market as the tester sees it, hidden interest and all. */
export function marketRoutes(venue: Venue): Route[] {
  return [
    {
      method: 'GET',
      path: '/api/classes',
      summary: 'Each class with the keys of its series and packages.',
      handle: () =>
        venue.view.symbols().map((symbol) => ({
          symbol,
          series: venue.view.series(symbol).map(({ key }) => key),
          packages: venue.view.packages(symbol).map(({ key }) => key),
        })),
    },
    {
      method: 'GET',
      path: '/api/chain',
      summary: "The best bid and offer of a class's stock, of each series and of each package.",
      query: { symbol: 'The class.' },
      handle({ req }) {
        const symbol = req.query('symbol');
        if (!symbol) throw new UserError('Name the class, such as ?symbol=XYZ.');
        return chainJson(venue, symbol);
      },
    },
    {
      method: 'GET',
      path: '/api/book',
      summary: 'One book: what is displayed, all that rests at its true price, and the away market.',
      query: { key: KEY },
      handle: (context) => bookJson(venue, keyIn(context)),
    },
    {
      method: 'GET',
      path: '/api/ladder',
      summary: 'One book by price: the displayed, hidden and away sizes, and who is first in line.',
      query: { key: KEY, levels: 'Prices on each side; 20 by default.' },
      handle: (context) => ladderJson(venue, keyIn(context), wholeQuery(context, 'levels', 20, MOST_LEVELS)),
    },
    {
      method: 'GET',
      path: '/api/auctions',
      summary: 'The running flashes and auctions, with their orders and responses.',
      handle: () => auctionsJson(venue),
    },
    {
      method: 'GET',
      path: '/api/quoting-duties',
      summary: 'How much of each class its preferred market makers quote.',
      handle: () => venue.view.quotingDuties(),
    },
  ];
}
