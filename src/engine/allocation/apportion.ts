/** Sizes and shares are in the order of time priority, oldest first. */
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** To the nearest contract, halves up. */
export const percentOf = (percent: number, qty: number): number => Math.floor((percent * qty + 50) / 100);

/** The weight of each of `count` participants is `flat + slope * size`. */
interface Weights {
  readonly flat: number;
  readonly slope: number;
  readonly count: number;
  readonly totalSize: number;
}

/** Its exact share of `qty`, as a whole part and a remainder that can be compared with the others'. */
function exactShare(qty: number, size: number, weights: Weights): [whole: number, rest: number | bigint] {
  const { flat, slope, count, totalSize } = weights;
  const total = flat * count + slope * totalSize;
  if (qty * total <= Number.MAX_SAFE_INTEGER) {
    const product = qty * (flat + slope * size);
    const rest = product % total;
    return [(product - rest) / total, rest];
  }
  const bigTotal = BigInt(flat) * BigInt(count) + BigInt(slope) * BigInt(totalSize);
  const product = BigInt(qty) * (BigInt(flat) + BigInt(slope) * BigInt(size));
  return [Number(product / bigTotal), product % bigTotal];
}

export interface Apportionment {
  readonly shares: number[];
  /** What the formula was last applied to, after those whose shares exceeded their sizes had dropped out. */
  readonly qty: number;
  readonly count: number;
  readonly totalSize: number;
}

/**
 * Gives each of N participants qty * (w / N + (1 - w) * size / total), where w is `parityPercent` / 100.
 * Those whose shares exceed their sizes get their sizes and drop out. Shares are rounded down, and what is
 * over goes one each to the largest fractions, ties to the oldest.
 */
export function apportion(qty: number, sizes: readonly number[], parityPercent: number): Apportionment {
  let totalSize = sum(sizes);
  const shares = [...sizes];
  if (qty >= totalSize) return { shares, qty: 0, count: 0, totalSize: 0 };
  const weightsOf = (count: number): Weights =>
    parityPercent === 0
      ? { flat: 0, slope: 1, count, totalSize }
      : { flat: parityPercent * totalSize, slope: (100 - parityPercent) * count, count, totalSize };

  // The smallest overflow first, so one pass over them in order of size finds all who drop out.
  const bySize = sizes.map((_, index) => index);
  let dropped = 0;
  if (parityPercent > 0) {
    bySize.sort((a, b) => sizes[a] - sizes[b]);
    for (let before = -1; dropped > before;) {
      before = dropped;
      const [roundQty, weights] = [qty, weightsOf(sizes.length - dropped)];
      for (; dropped < sizes.length; dropped++) {
        const size = sizes[bySize[dropped]];
        const [whole, rest] = exactShare(roundQty, size, weights);
        if (whole < size || (whole === size && rest <= 0)) break;
        qty -= size;
        totalSize -= size;
      }
    }
  }

  const weights = weightsOf(sizes.length - dropped);
  let over = qty;
  const fractions = bySize.slice(dropped).map((index) => {
    const [whole, rest] = exactShare(qty, sizes[index], weights);
    shares[index] = whole;
    over -= whole;
    return { index, rest };
  });
  if (over > 0) fractions.sort((a, b) => (a.rest === b.rest ? a.index - b.index : a.rest > b.rest ? -1 : 1));
  for (let i = 0; i < over; i++) shares[fractions[i].index]++;
  return { shares, qty, count: weights.count, totalSize };
}
