import type { Member, OrderTerms } from '../../engine/commands';
import type { RuleConditions } from './standing-rule';

export function matches(when: RuleConditions, member: Member, terms: OrderTerms): boolean {
  const { instrument, legs } = terms;
  if (when.party !== undefined && when.party !== member.id) return false;
  if (when.side !== undefined && when.side !== terms.side) return false;
  if (when.complex !== undefined && when.complex !== (legs !== null)) return false;
  if (terms.qty < (when.minQty ?? -Infinity) || terms.qty > (when.maxQty ?? Infinity)) return false;
  const has = (field: 'symbol' | 'key', value: string | undefined): boolean =>
    value === undefined ||
    (legs?.some((leg) => leg.instrument[field] === value) ?? instrument?.[field] === value);
  return has('symbol', when.symbol) && has('key', when.series);
}
