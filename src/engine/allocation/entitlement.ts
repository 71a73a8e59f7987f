import type { ClassRules, Overlay } from '../class-rules';
import { type Interest, isMaker, PRICE_TIME, type Sharing } from './algorithms';
import type { Allocation } from './allocation';
import { apportion, percentOf, sum } from './apportion';

export interface Entitlement {
  readonly rule: 'preferred' | 'dpm' | 'lmm';
  readonly holder: string;
  /** The e-DPMs at the price, who count as one holder with the DPM. */
  readonly partners: readonly string[];
}

/** More other market makers than this do not lower an entitlement further. */
export const MOST_COUNTED_MAKERS = 3;

/** With one, two, and three or more other market makers at the price. */
const PERCENTS = { preferred: [50, 40, 40], dpm: [50, 40, 30], lmm: [50, 40, 30] } as const;

/** Rules 8.13, 8.87 and 8.15B: the overlay's entitlement, if its holder was quoting at the best price. */
export function entitlementOf(
  overlay: Overlay,
  rules: ClassRules,
  preferred: string | null,
  wasAtBest: (memberId: string) => boolean,
): Entitlement | undefined {
  if (overlay === 'customer' || overlay === 'market-turner') return undefined;
  const holder = overlay === 'preferred' ? preferred : rules[overlay];
  if (holder === null || !wasAtBest(holder)) return undefined;
  const partners = overlay === 'dpm' ? rules.edpms.filter((id) => id !== holder && wasAtBest(id)) : [];
  return { rule: overlay, holder, partners };
}

const sizeOf = (interest: readonly Interest[]): number => sum(interest.map(({ size }) => size));

/** Half to the DPM and half equally to the e-DPMs. What one side has no size for goes to the other. */
function splitInGroup(qty: number, holder: string, group: readonly Interest[]): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const { order, size } of group) sizes.set(order.member.id, (sizes.get(order.member.id) ?? 0) + size);
  const ids = [...sizes.keys()];
  const weights = ids.map((id) => qty * (id === holder ? ids.length - 1 : 1));
  const half = apportion(qty, weights, 0).shares[ids.indexOf(holder)] ?? 0;
  const holderSize = sizes.get(holder) ?? 0;
  sizes.delete(holder);
  const partnerSizes = [...sizes.values()];
  const holderShare = Math.min(holderSize, Math.max(half, qty - sum(partnerSizes)));
  const { shares } = apportion(qty - holderShare, partnerSizes, 100);
  return new Map([[holder, holderShare], ...[...sizes.keys()].map((id, i) => [id, shares[i]] as const)]);
}

/**
 * Gives the holder the greater of its entitlement and its share without one, up to its size. Returns the
 * others' interest, which shares the rest before the holder gets more; undefined if no entitlement applies.
 * `shareWithout` is for a rest that is not shared by `base` alone.
 */
export function entitle(
  allocation: Allocation,
  interest: readonly Interest[],
  { rule, holder, partners }: Entitlement,
  base: Sharing,
  shareWithout?: number,
): Interest[] | undefined {
  const holds = (each: Interest): boolean =>
    isMaker(each) && (each.order.member.id === holder || partners.includes(each.order.member.id));
  const others = interest.filter((each) => !holds(each));
  const otherMakers = new Set(others.filter(isMaker).map(({ order }) => order.member.id)).size;
  const open = allocation.unfilled(interest);
  const group = open.filter(holds);
  const qty = allocation.left;
  if (otherMakers === 0 || group.length === 0 || qty === 0) return undefined;

  const percent = PERCENTS[rule][Math.min(otherMakers, MOST_COUNTED_MAKERS) - 1];
  const entitled = percentOf(percent, qty);
  const ordinary = shareWithout ?? sum(base.split(qty, open).shares.filter((_, index) => holds(open[index])));
  const total = Math.min(Math.max(entitled, ordinary), sizeOf(group));
  const split = splitInGroup(total, holder, group);
  for (const [id, share] of split) {
    const own = group.filter(({ order }) => order.member.id === id);
    PRICE_TIME.split(share, own).shares.forEach((part, index) => allocation.give(own[index], part, rule));
  }

  const relation = entitled === ordinary ? 'equal to' : entitled > ordinary ? 'above' : 'below';
  const capped = total < Math.max(entitled, ordinary) ? `, capped at its size ${total}` : '';
  const who = [...split].map(([id, share]) => `${id} ${share}`).join(', ');
  allocation.say(
    `${rule} ${percent}% of ${qty} = ${entitled}, ${relation} its ${base.name} ${ordinary}${capped} (${who})`,
  );
  return others;
}
