import { type Query, withQuery } from './api';
import { Store } from './store';

export type ViewName = 'sessions' | 'messages' | 'orders' | 'market' | 'steps' | 'certification';

/** All that a view shows is in the address, so it can be reloaded, shared and gone back to. */
export interface Route {
  readonly view: string;
  readonly query: Readonly<Record<string, string | undefined>>;
}

const lastQueries = new Map<string, Query>();

function readRoute(hash = location.hash): Route {
  const [, view, search] = /^#?\/?(\w*)\??(.*)$/s.exec(hash)!;
  const query = Object.fromEntries(new URLSearchParams(search));
  lastQueries.set(view, query);
  return { view, query };
}

export const route = new Store(readRoute());

addEventListener('hashchange', () => route.set(readRoute()));

/** Without a query, the view as it was left. */
export function linkTo(view: ViewName, query = lastQueries.get(view) ?? {}): string {
  return withQuery(`#/${view}`, query);
}

export function go(view: ViewName, query?: Query): void {
  location.hash = linkTo(view, query);
}

/** Changes the current view without adding to the history. */
export function amend(changes: Query): void {
  const { view, query } = route.value;
  const hash = withQuery(`#/${view}`, { ...query, ...changes });
  route.set(readRoute(hash));
  try {
    history.replaceState(null, '', hash);
  } catch {
    // Browsers limit how often the address may change, and a key that is held down gets there.
  }
}
