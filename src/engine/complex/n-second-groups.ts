import { cuma, interestOf } from '../allocation/algorithms';
import { Allocation } from '../allocation/allocation';
import { sum } from '../allocation/apportion';
import type { Core } from '../core';
import type { Side } from '../instrument';
import { accepts, type Order } from '../order';
import { widestLimit } from './best-of';
import { CobPools } from './cob-pools';
import type { Matcher } from './matcher';
import type { PackageBook } from './package-book';
import type { PackageBooks } from './package-books';
import { isAllOrNone, type Pool } from './pool';

export const GROUP_TIMER = 'n-second-group';

/** The market makers who wait on one side of one package. */
interface Group {
  readonly book: PackageBook;
  readonly side: Side;
  readonly timerId: number;
  readonly dueMs: number;
  readonly members: Set<Order>;
}

export interface SavedGroup extends Omit<Group, 'book' | 'members'> {
  readonly key: string;
  readonly memberIds: readonly number[];
}

const nameOf = (side: Side, key: string): string => `${side}: ${key}`;

/** Rule 6.53C(c)(ii)(3), by way of 6.45A(c): market makers who would trade with a resting order share it. */
export class NSecondGroups {
  private readonly groups = new Map<string, Group>();

  constructor(
    private readonly core: Core,
    private readonly books: PackageBooks,
    private readonly matcher: Matcher,
    private readonly goOn: (book: PackageBook, order: Order) => void,
  ) {}

  join(book: PackageBook, order: Order): void {
    const { core } = this;
    const name = nameOf(order.side, book.key);
    let group = this.groups.get(name);
    if (!group) {
      const dueMs = core.nowMs + book.rules.cob.nSecondGroupMs;
      const timerId = core.timers.set(dueMs, 'complex', GROUP_TIMER, name);
      group = this.add({ book, side: order.side, timerId, dueMs, members: new Set() });
    }
    group.members.add(order);
    order.place = 'auction';
    core.note(
      order,
      `Waits ${group.dueMs - core.nowMs} ms in the N-second group, to share the resting order by CUMA.`,
    );
  }

  leave(order: Order): void {
    if (this.groups.size > 0) this.groups.get(nameOf(order.side, order.key))?.members.delete(order);
  }

  end(name: string): void {
    const group = this.groups.get(name)!;
    this.groups.delete(name);
    this.core.timers.cancel(group.timerId);
    this.shareOut(group);
    for (const order of group.members) {
      if (order.isDone) continue;
      this.core.stamp(order);
      this.goOn(group.book, order);
    }
    group.book.letGo();
  }

  endAll(): void {
    for (const name of [...this.groups.keys()]) this.end(name);
  }

  snapshot(): SavedGroup[] {
    return [...this.groups.values()].map(({ book, members, ...group }) => ({
      ...group,
      key: book.key,
      memberIds: [...members].map((order) => order.id),
    }));
  }

  restore(saved: readonly SavedGroup[]): void {
    for (const { key, memberIds, ...group } of saved) {
      const members = new Set(memberIds.map((id) => this.core.orders.get(id)!));
      this.add({ ...group, book: this.books.get(key)!, members });
    }
  }

  private add(group: Group): Group {
    group.book.hold();
    this.groups.set(nameOf(group.side, group.book.key), group);
    return group;
  }

  /** The book's own rule says which resting orders the group reaches, and CUMA who in it gets each. */
  private shareOut({ book, side, members }: Group): void {
    const sharers = [...members].filter((order) => !isAllOrNone(order));
    if (sharers.length === 0) return;
    const [{ terms, sequence: arrival }] = sharers;
    // One order's choice of market maker cannot bind the others' contracts.
    const agreed = sharers.every((order) => order.terms.preferred === terms.preferred);
    const whole = {
      side,
      price: widestLimit(side, sharers),
      sequence: Infinity,
      lot: 1,
      terms: agreed ? terms : { ...terms, preferred: null },
    };
    for (const resting of new CobPools(book, whole, arrival).older()) {
      const { price } = resting;
      const keen = (): Order[] =>
        sharers.filter((order) => !order.isDone && accepts(side, order.price, price));
      // Rule 6.53C(c)(ii)(1): the leg books come first at this price too.
      for (const taker of keen())
        this.matcher.trade({
          book,
          taker,
          setting: 'book',
          pools: () => [resting],
          stopAtPools: true,
          endsWithPools: true,
        });
      const qty = sum(keen().map((order) => order.size));
      if (qty === 0) return;
      for (const { order: taker, qty: most } of resting.allocate(qty, resting.interest(qty)).grants) {
        const sharing = cuma(book.rules, taker.size);
        const group: Pool = {
          price,
          aheadOfLegs: false,
          interest: () => interestOf(keen()),
          allocate: (share, interest) => new Allocation(share).share(sharing, interest),
        };
        this.matcher.trade({
          book,
          taker,
          setting: 'group',
          pools: () => [group],
          most,
          endsWithPools: true,
        });
      }
    }
  }
}
