import type { Side } from '../instrument';
import { betters, type Order } from '../order';
import type { Price } from '../price';
import { PriceLevel } from './price-level';

type Tree = PriceLevel | null;

/**
 * Price levels, best first, at any whole price. They are a list, for walking, and a treap with the better
 * prices to the left, so that finding, adding or dropping one costs log n.
 */
export class Ladder {
  /** The best level, even if all of it is set aside. */
  top: PriceLevel | null = null;
  private root: Tree = null;
  private rank = 1;

  constructor(
    readonly side: Side,
    readonly book: { touch(): void } | null,
  ) {}

  /** The best level at which something can trade. Walk on with `next`. */
  get best(): PriceLevel | null {
    const { top } = this;
    return top === null || top.size > 0 ? top : top.next;
  }

  at(price: Price): PriceLevel | null {
    let level = this.root;
    while (level && level.price !== price)
      level = betters(this.side, price, level.price) ? level.left : level.right;
    return level;
  }

  add(order: Order, price: Price): void {
    (this.at(price) ?? this.open(price)).add(order);
  }

  /** Best price first, and oldest first within it. */
  orders(): Order[] {
    const orders: Order[] = [];
    for (let level = this.top; level; level = level.worse)
      for (const order of level.orders()) orders.push(order);
    return orders;
  }

  drop(level: PriceLevel): void {
    const { better, worse } = level;
    if (better) better.worse = worse;
    else this.top = worse;
    if (worse) worse.better = better;
    this.root = this.without(this.root!, level);
  }

  private open(price: Price): PriceLevel {
    // Xorshift. The ranks only balance the tree: no result depends on them.
    this.rank ^= this.rank << 13;
    this.rank ^= this.rank >>> 17;
    this.rank ^= this.rank << 5;
    const level = new PriceLevel(this, price, this.rank >> 2);
    this.root = this.with(this.root, level);
    if (level.better) level.better.worse = level;
    else this.top = level;
    if (level.worse) level.worse.better = level;
    return level;
  }

  /** On the way down, the last turn to each side passes the new level's neighbour. */
  private with(tree: Tree, level: PriceLevel): PriceLevel {
    if (!tree) return level;
    if (betters(this.side, level.price, tree.price)) {
      level.worse = tree;
      const left = (tree.left = this.with(tree.left, level));
      if (left.heapRank <= tree.heapRank) return tree;
      tree.left = left.right;
      left.right = tree;
      return left;
    }
    level.better = tree;
    const right = (tree.right = this.with(tree.right, level));
    if (right.heapRank <= tree.heapRank) return tree;
    tree.right = right.left;
    right.left = tree;
    return right;
  }

  private without(tree: PriceLevel, level: PriceLevel): Tree {
    if (tree === level) return joined(tree.left, tree.right);
    if (betters(this.side, level.price, tree.price)) tree.left = this.without(tree.left!, level);
    else tree.right = this.without(tree.right!, level);
    return tree;
  }
}

function joined(left: Tree, right: Tree): Tree {
  if (!left || !right) return left ?? right;
  if (left.heapRank > right.heapRank) {
    left.right = joined(left.right, right);
    return left;
  }
  right.left = joined(left, right.left);
  return right;
}
