import { oldestFirstAt } from '../book/in-priority';
import type { PriceLevel } from '../book/price-level';
import type { ClassRules, Overlay } from '../class-rules';
import type { Explanation, Share } from '../events';
import type { Arrival, Order } from '../order';
import { baseSharing, type Interest, interestOf, PRICE_TIME } from './algorithms';
import { Allocation, type Allotment, describeShares, type Grant } from './allocation';
import { percentOf } from './apportion';
import { entitle, type Entitlement, entitlementOf } from './entitlement';
import { withinReach } from './within-reach';

/** What the entitlements need to know of the incoming order. */
export interface Entitling {
  readonly preferred: string | null;
  /** Whether the member was quoting at the venue's best price when the order arrived, and this is that price. */
  wasAtBest(memberId: string): boolean;
}

function marketTurner(allocation: Allocation, interest: readonly Interest[], percent: number): void {
  const turner = allocation.unfilled(interest).find(({ order }) => order.turnedMarket);
  const qty = allocation.left;
  if (!turner || qty === 0) return;
  const due = percentOf(percent, qty);
  const share = Math.min(due, turner.size);
  allocation.give(turner, share, 'market-turner');
  allocation.say(
    `market-turner ${percent}% of ${qty} = ${due} (${turner.order.member.id} ${share} of ${turner.size})`,
  );
}

/**
 * Rules 6.45A(a) and 6.45B(a): the class's overlays in their order, with at most one entitlement, and then
 * its base algorithm. With no `entitling`, no entitlement applies.
 */
export function allocateByClass(
  allocation: Allocation,
  interest: readonly Interest[],
  rules: ClassRules,
  entitling: Entitling | null,
  base = baseSharing(rules),
): Allocation {
  const customersComeFirst = base.name.endsWith('UMA');
  if (customersComeFirst && !rules.overlays.includes('customer')) allocation.customers(interest);
  let entitlement: Entitlement | undefined;
  let others: readonly Interest[] | undefined;
  for (const overlay of rules.overlays) {
    if (overlay === 'customer') allocation.customers(interest);
    else if (overlay === 'market-turner')
      marketTurner(allocation, others ?? interest, rules.marketTurnerPercent);
    else if (entitling && !entitlement) {
      entitlement = entitlementOf(overlay, rules, entitling.preferred, entitling.wasAtBest);
      if (entitlement) others = entitle(allocation, interest, entitlement, base);
    }
  }
  if (others) allocation.share(base, others);
  return allocation.share(base, interest);
}

/** Plain price-time. The text follows from the shares, and is built only if somebody reads it. */
export class OldestFirst implements Explanation {
  constructor(readonly shares: readonly Share[]) {}

  get text(): string {
    const qty = this.shares.reduce((total, share) => total + share.qty, 0);
    return `${qty} price-time (${describeShares(this.shares)})`;
  }

  toJSON(): Explanation {
    return { text: this.text, shares: this.shares };
  }
}

const older = (a: Order | null, b: Order | null): Order | null =>
  !a || (b && b.sequence < a.sequence) ? b : a;

/** Plain price-time looks at no order that it does not fill. */
function oldestAt(level: PriceLevel, qty: number): Allotment {
  const grants: Grant[] = [];
  const shares: Share[] = [];
  let customer = level.customers.oldest;
  let dealer = level.dealers.oldest;
  let maker = level.makers.oldest;
  while (qty > 0) {
    const order = older(older(customer, dealer), maker);
    if (!order) break;
    if (order === customer) customer = order.newer;
    else if (order === dealer) dealer = order.newer;
    else maker = order.newer;
    const { size } = order;
    const share = Math.min(size, qty);
    if (share === 0) continue;
    grants.push({ order, qty: share, rule: 'price-time' });
    shares.push({ orderId: order.id, member: order.member.id, size, qty: share, rule: 'price-time' });
    qty -= share;
  }
  return { grants, explanation: new OldestFirst(shares) };
}

const isEntitlement = (overlay: Overlay): boolean => overlay !== 'customer' && overlay !== 'market-turner';

function holdersOf({ dpm, lmm, edpms }: ClassRules, preferred: string | null): (string | null)[] {
  return [preferred, dpm, lmm, ...edpms];
}

/** What the entitlements will need to know of `best`, the level that an arriving order faces. */
export function arrivalAt(
  best: PriceLevel | null,
  rules: ClassRules,
  preferred: string | null,
): Arrival | undefined {
  if (!rules.overlays.some(isEntitlement)) return undefined;
  const holders = holdersOf(rules, preferred).filter(
    (id): id is string => id !== null && best !== null && best.hasQuoteOf(id),
  );
  return { bestPrice: best && best.price, holders };
}

/**
 * Plans a trade of `qty` with one level of a book. `atBest` says that it was the best when the order arrived,
 * so that those who quote there may be entitled: all of them, or the ones that it lists. `base` overrides the
 * class's algorithm.
 */
export function allocateLevel(
  level: PriceLevel,
  qty: number,
  rules: ClassRules,
  atBest: boolean | readonly string[],
  preferred: string | null,
  base = baseSharing(rules),
): Allotment {
  if (base === PRICE_TIME && rules.overlays.length === 0) return oldestAt(level, qty);
  const entitles = atBest !== false && rules.overlays.some(isEntitlement);
  const holders = entitles ? holdersOf(rules, preferred) : [];
  const orders = base === PRICE_TIME ? withinReach(level, qty, holders) : level.orders();
  const wasAtBest = (id: string): boolean =>
    (typeof atBest === 'boolean' || atBest.includes(id)) && level.hasQuoteOf(id);
  const entitling = entitles ? { preferred, wasAtBest } : null;
  const { grants, explanation } = allocateByClass(
    new Allocation(qty),
    interestOf(orders),
    rules,
    entitling,
    base,
  );
  return { grants, explanation };
}

/** The all-or-none orders of a level that fit whole into `qty`, oldest first. */
export function allocateAllOrNone(level: PriceLevel, qty: number): Allocation {
  const allocation = new Allocation(qty);
  if (level.leastSize > qty) return allocation;
  const fitting: Interest[] = [];
  for (const order of oldestFirstAt(level)) {
    const { size } = order;
    if (size === 0 || size > qty) continue;
    fitting.push({ order, size });
    qty -= size;
    if (qty < level.leastSize) break;
  }
  return allocation.share(PRICE_TIME, fitting, 'all-or-none', 'to all-or-none orders that fit, oldest first');
}
