import { decodeValue } from '../../../fix/printable';
import { bookLevels } from '../../../venue/steps/expect-state-steps';
import type { Venue } from '../../../venue/venue';
import { violationsOf } from '../../../venue/violations';
import type { DraftStep } from './scenario-text';

const MOST_BOOKS = 20;

/** How the books that the parties and the steps used stand now, and how many rules have been broken. */
export function closingChecks(venue: Venue, steps: readonly DraftStep[]): DraftStep[] {
  const named = steps.flatMap(({ step }) => {
    const { series, symbol } = Object(step.quote ?? step.order ?? step.cbsx);
    return series ?? symbol ?? [];
  });
  const traded = [...venue.parties.all()].flatMap(({ member }) =>
    venue.history.recent(MOST_BOOKS, member.id).flatMap(({ instrument }) => instrument ?? []),
  );
  const listed = new Set(
    venue.view.symbols().flatMap((symbol) => [symbol, ...venue.view.series(symbol).map(({ key }) => key)]),
  );
  const keys = [...new Set([...named, ...traded])].filter((key) => listed.has(key)).slice(0, MOST_BOOKS);
  const books = keys.map((key): DraftStep => {
    const { bids, asks } = venue.view.depth(key);
    const subject = { [key.includes(' ') ? 'series' : 'symbol']: decodeValue(key) };
    return { step: { expectBook: { ...subject, bids: bookLevels(bids), asks: bookLevels(asks) } } };
  });
  return [...books, { step: { expectViolations: { count: violationsOf(venue).length } } }];
}
