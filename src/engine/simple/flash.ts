import type { SeriesBook } from '../book/series-book';
import type { Member } from '../commands';
import type { Notice } from '../events';
import type { AuctionView } from '../exchange';
import { isAppointed } from '../listings';
import type { Order } from '../order';
import type { Price } from '../price';

/** One order's passage through HAL. */
export interface Flash {
  readonly notice: Notice;
  readonly book: SeriesBook;
  readonly order: Order;
  readonly price: Price;
  readonly startedMs: number;
  phase: 'exposure' | 'allocation';
  endsMs: number;
  timerId: number;
  /** By member. */
  readonly responses: Map<string, Order>;
}

export interface SavedFlash extends Omit<Flash, 'book' | 'order' | 'responses'> {
  readonly orderId: number;
  readonly responseIds: readonly number[];
}

export function saveFlash({ book, order, responses, ...plain }: Flash): SavedFlash {
  return { ...plain, orderId: order.id, responseIds: [...responses.values()].map(({ id }) => id) };
}

export function viewOfFlash({ notice, phase, startedMs, endsMs, order, responses }: Flash): AuctionView {
  return { notice, phase, startedMs, endsMs, orders: [order], responses: [...responses.values()] };
}

/** The top is the displayed one: going by true prices would show a member that hidden interest betters it. */
function hasOrderAtTop(book: SeriesBook, memberId: string): boolean {
  return [book.bids, book.asks].some(({ side, best }) => {
    const top = book.displayedBest(side);
    for (let level = best; level && book.displayedPrice(side, level.price) === top; level = level.next)
      for (const queue of [level.customers, level.dealers, level.makers])
        for (let order = queue.oldest; order; order = order.newer)
          if (order.kind === 'order' && order.member.id === memberId) return true;
    return false;
  });
}

/** Rule 6.14(b): appointed market makers, and members with an order at the top of the book. */
export const qualifies = ({ book, responses }: Flash, member: Member): boolean =>
  isAppointed(book.rules, member) || responses.has(member.id) || hasOrderAtTop(book, member.id);
