import { CENT, type Price } from '../price';
import { gcd, modularInverse, modulo, roundDown, roundUp } from './whole-numbers';

/** One leg's price, to be chosen. */
export interface Unknown {
  readonly tick: Price;
  /** What one tick adds to the net price: a whole number, negative for a leg that is sold. */
  readonly netPerTick: Price;
  readonly low: Price;
  /** May be Infinity. */
  readonly high: Price;
  readonly anchor: Price;
  /** How much its squared distance from the anchor counts. */
  readonly pull: number;
}

/** An unknown counted in ticks. */
interface Term {
  readonly index: number;
  readonly factor: number;
  readonly low: number;
  readonly high: number;
  readonly anchor: number;
  readonly pull: number;
}

/** What the terms from one onwards can add up to: multiples of `step` from `least` to `most`. */
interface Reach {
  readonly least: number;
  readonly most: number;
  readonly step: number;
}

/** Once prices are found, the search for nearer ones stops here. Only exotic packages come close. */
const MAX_STEPS_TO_IMPROVE = 20_000;
/** Without any, it gives up here. That takes many legs, or large and odd ratios. */
const MAX_STEPS_TO_FIND = 200_000;
/** Distances closer than this are a tie, which the first found wins. */
const TIE = 1e-7;

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

const unbounded = (term: Term, strain: number): number => term.anchor + (strain * term.factor) / term.pull;

/** If prices could be fractions, each would leave its anchor in proportion to one number. This finds it. */
function strainFor(terms: readonly Term[], net: Price): number {
  let [below, above] = [-(2 ** 60), 2 ** 60];
  for (let round = 0; round < 120; round++) {
    const strain = (below + above) / 2;
    let sum = 0;
    for (const term of terms) sum += term.factor * clamp(unbounded(term, strain), term.low, term.high);
    if (sum === net) return strain;
    if (sum < net) below = strain;
    else above = strain;
  }
  return above;
}

function reachesOf(terms: readonly Term[]): Reach[] {
  const reaches: Reach[] = [{ least: 0, most: 0, step: 0 }];
  for (const { factor, low, high } of terms.toReversed()) {
    const { least, most, step } = reaches[0];
    reaches.unshift({
      least: least + factor * (factor > 0 ? low : high),
      most: most + factor * (factor > 0 ? high : low),
      step: gcd(step, factor),
    });
  }
  return reaches;
}

/**
 * Branch and bound, outward from the best fractional prices. It tries only values that leave the later
 * terms a sum within their reach, so its cost does not grow with the prices. Fractions only steer it:
 * whether prices add up is decided in whole numbers.
 */
class Search {
  best: number[] | undefined;
  private bestCost = Infinity;
  private stepsLeft = MAX_STEPS_TO_FIND;
  private readonly chosen: number[] = [];
  /** For each term, the lowest cost at which each remaining sum has been tried. */
  private readonly tried: Map<number, number>[];

  constructor(
    private readonly terms: readonly Term[],
    private readonly reaches: readonly Reach[],
    private readonly strain: number,
  ) {
    this.tried = terms.map(() => new Map());
  }

  choose(at: number, rest: number, cost: number): void {
    if (at === this.terms.length) {
      if (!this.best) this.stepsLeft = MAX_STEPS_TO_IMPROVE;
      this.best = [...this.chosen];
      this.bestCost = cost;
      return;
    }
    const before = this.tried[at].get(rest);
    if (before !== undefined && (!this.best || before <= cost)) return;
    this.tried[at].set(rest, cost);

    const term = this.terms[at];
    const { first, last, stride } = this.candidates(at, rest);
    if (first > last) return;
    const free = unbounded(term, this.strain);
    const ideal = clamp(free, term.low, term.high);
    const costOf = (value: number): number =>
      cost + term.pull * (value - ideal) * (value - ideal + 2 * (ideal - free));
    const start = Math.floor(clamp(ideal, first, last));
    let down = start - modulo(start - first, stride);
    let up = down + stride;
    while (this.stepsLeft-- > 0) {
      const downCost = down >= first ? costOf(down) : Infinity;
      const upCost = up <= last ? costOf(up) : Infinity;
      if (Math.min(downCost, upCost) >= this.bestCost - TIE) return;
      const goDown = downCost <= upCost + TIE;
      const value = goDown ? down : up;
      if (goDown) down -= stride;
      else up += stride;
      this.chosen[term.index] = value;
      this.choose(at + 1, rest - term.factor * value, goDown ? downCost : upCost);
    }
  }

  /** The values of a term after which the later ones can still make up the rest. */
  private candidates(at: number, rest: number): { first: number; last: number; stride: number } {
    const { factor, low, high } = this.terms[at];
    const { least, most, step } = this.reaches[at + 1];
    const [one, other] = [(rest - most) / factor, (rest - least) / factor];
    const from = Math.max(low, Math.ceil(Math.min(one, other)));
    const last = Math.min(high, Math.floor(Math.max(one, other)));
    if (step === 0) return { first: from, last, stride: 1 };
    const common = this.reaches[at].step;
    const stride = step / common;
    const residue = modulo(rest / common, stride) * modularInverse(factor / common, stride);
    return { first: from + modulo(residue - from, stride), last, stride };
  }
}

/** Prices in range and on tick that add up to `net` and lie nearest the anchors, if there are any. */
export function nearestPrices(unknowns: readonly Unknown[], net: Price): Price[] | undefined {
  const coarsest = Math.max(...unknowns.map(({ tick }) => tick));
  const terms = unknowns.map(({ tick, netPerTick, low, high, anchor, pull }, index): Term => ({
    index,
    factor: netPerTick,
    low: roundUp(low, tick) / tick,
    high: high === Infinity ? high : roundDown(high, tick) / tick,
    anchor: anchor / tick,
    pull: pull * (tick / coarsest) ** 2,
  }));
  if (terms.some(({ low, high }) => low > high)) return undefined;
  // Stock that makes fractions of a cent goes first, since no option could mend a wrong fraction later.
  // The widest ranges go last, where they can absorb whatever the narrow ones leave.
  const inCents = ({ factor }: Term): number => Number(factor % CENT === 0);
  terms.sort((a, b) => inCents(a) - inCents(b) || a.high - a.low - (b.high - b.low) || b.pull - a.pull);
  const reaches = reachesOf(terms);
  if (net < reaches[0].least || net > reaches[0].most || net % reaches[0].step !== 0) return undefined;
  const search = new Search(terms, reaches, strainFor(terms, net));
  search.choose(0, net, 0);
  return search.best?.map((ticks, index) => ticks * unknowns[index].tick);
}
