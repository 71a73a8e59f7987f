import type { OrderView } from '../../engine/events';
import { Tag } from '../../fix/tags';
import { parseOrderId } from '../history/order-record';
import { workingStatus, type OrderStatus } from '../order-status';
import type { TicketedOrder } from '../ticket';
import type { Desk, Request } from './request';

export interface FoundOrder {
  readonly order: TicketedOrder;
  readonly status: OrderStatus;
  /** Undefined once it is finished. */
  readonly live: OrderView | undefined;
}

/** The id that a request names by a ClOrdID in `tag`, or failing that by OrderID(37); 0 if it is unknown. */
export function namedOrderId({ history }: Desk, { message, party }: Request, tag: number): number {
  const clOrdId = message.string(tag);
  if (clOrdId !== undefined) return history.clOrdIds.find(party.member.id, clOrdId);
  return parseOrderId(message.string(Tag.OrderID) ?? '');
}

/** One of the party's own orders, working or finished. */
export function findOrder({ exchange, history }: Desk, party: string, id: number): FoundOrder | undefined {
  const live = id > 0 ? exchange.view.order(id) : undefined;
  if (live) {
    const isOwn = live.member.id === party && live.kind === 'order' && live.ticket !== null;
    return isOwn ? { order: live as TicketedOrder, status: workingStatus(live), live } : undefined;
  }
  const record = history.log.order(id);
  if (record?.opening.party !== party || record.opening.kind !== 'order') return undefined;
  const { terms, ticket } = record;
  return {
    order: { id, member: { id: party }, terms, leavesQty: 0, ticket },
    status: record.endStatusAt(),
    live,
  };
}
