import type { Level } from '../../engine/exchange';

/** Values of MDEntryType(269). */
export const EntryType = { Bid: '0', Offer: '1', Trade: '2' } as const;
/** Values of MDUpdateAction(279). */
export const UpdateAction = { New: '0', Change: '1', Delete: '2' } as const;

export interface LevelChange extends Level {
  readonly type: typeof EntryType.Bid | typeof EntryType.Offer;
  readonly action: (typeof UpdateAction)[keyof typeof UpdateAction];
  /** From 1, and true once the changes before this one have been made. */
  readonly position: number;
}

/** Turns one side of a book into another. Deletions come first, so a book of N levels never holds more. */
export function levelChanges(
  type: LevelChange['type'],
  before: readonly Level[],
  after: readonly Level[],
): LevelChange[] {
  const better = type === EntryType.Bid ? 1 : -1;
  const deletions: LevelChange[] = [];
  const others: LevelChange[] = [];
  let old = 0;
  for (let now = 0; old < before.length || now < after.length;) {
    const was = before.at(old);
    const is = after.at(now);
    if (was && (!is || (was.price - is.price) * better > 0)) {
      const position = ++old - deletions.length;
      deletions.push({ type, action: UpdateAction.Delete, price: was.price, size: 0, position });
    } else if (is) {
      const stays = was?.price === is.price;
      const action = stays ? UpdateAction.Change : UpdateAction.New;
      now++;
      if (stays) old++;
      if (!stays || was.size !== is.size)
        others.push({ type, action, price: is.price, size: is.size, position: now });
    }
  }
  return deletions.concat(others);
}
