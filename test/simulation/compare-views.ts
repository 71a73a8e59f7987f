import { deepStrictEqual, ok } from 'node:assert';
import { formatPrice } from '../../src/engine/price';
import type { Ticket } from '../../src/gateway/ticket';
import type { Venue } from '../../src/venue/venue';
import { avgPxOf, cumQtyOf, leavesQtyOf, type Ledger, limitOf } from './ledger';
import type { Trader } from './trader';

const byId = (a: { id: string }, b: { id: string }) => Number(a.id) - Number(b.id);

function compareWorking(venue: Venue, party: string, ledger: Ledger, viewer: string) {
  const engines = venue.view.orders(party).filter(({ kind }) => kind === 'order');
  const clients = [...ledger.orders.values()].filter(({ isQuote, end }) => !isQuote && !end);
  deepStrictEqual(
    clients
      .map((order) => ({
        id: order.id,
        viewer,
        qty: order.qty,
        price: limitOf(order),
        filledQty: cumQtyOf(order),
        leavesQty: leavesQtyOf(order),
      }))
      .sort(byId),
    engines
      .map(({ id, terms: { qty, price }, filledQty, leavesQty }) => ({
        id: String(id),
        viewer,
        qty,
        price: price === null ? null : formatPrice(price),
        filledQty,
        leavesQty,
      }))
      .sort(byId),
  );
}

/** The engine forgets a finished order, so here the history speaks for it. */
function compareHistory(venue: Venue, party: string, ledger: Ledger, viewer: string) {
  const summaries = venue.history.recent(Infinity, party);
  deepStrictEqual([...ledger.orders.keys()].sort(), summaries.map(({ id }) => id).sort());
  for (const { id, clOrdId, cumQty, avgPx, status, place } of summaries) {
    const order = ledger.orders.get(id)!;
    deepStrictEqual(
      { id, viewer, clOrdId: order.clOrdId, cumQty: cumQtyOf(order), end: order.end },
      { id, viewer, clOrdId, cumQty, end: order.isQuote || place !== 'done' ? null : status },
    );
    ok(Math.abs(avgPxOf(order) - Number(avgPx)) < 1e-7, `${viewer} has another AvgPx for order ${id}`);
  }
}

function checkAnswered(venue: Venue, { compId, unanswered }: Trader) {
  const waiting = venue.view
    .orders(compId)
    .flatMap(({ pendingChange, ticket }) => (pendingChange && (ticket as Ticket).change?.clOrdId) || []);
  deepStrictEqual({ compId, unanswered: [...unanswered].sort() }, { compId, unanswered: waiting.sort() });
}

/** Throws unless every client, having read all its messages, sees what the venue sees. */
export function compareViews(venue: Venue, traders: readonly Trader[]) {
  for (const trader of traders) {
    for (const party of venue.parties.get(trader.compId)!.settings.dropCopy ?? [trader.compId]) {
      const ledger = trader.ledgerOf(party);
      ledger.checkLegsAddUp();
      compareWorking(venue, party, ledger, trader.compId);
      compareHistory(venue, party, ledger, trader.compId);
    }
    checkAnswered(venue, trader);
  }
}

/** Where the clients trade only with each other, every contract that one has bought, another has sold. */
export function checkPositionsCancel(traders: readonly Trader[]) {
  const totals = new Map<string, number>();
  for (const { ledger } of traders)
    for (const [series, qty] of ledger.positions) totals.set(series, (totals.get(series) ?? 0) + qty);
  for (const [series, qty] of totals) ok(qty === 0, `${qty} more of ${series} were bought than sold`);
}
