import type { Member, Origin } from '../../engine/commands';
import type { FieldRange } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { Refused } from '../refused';

/** Cboe's C, and the standard's values for an agency order. */
const CUSTOMER_RULE_80A = 'CAHIJKUWY';
/** Agency, individual, and agent for another member. */
const CUSTOMER_CAPACITIES = 'AIW';

/** Undefined if the message does not say. */
export function readOrigin(fields: FieldRange, member: Member): Origin | undefined {
  const rule80A = fields.string(Tag.Rule80A);
  if (rule80A === 'M') {
    if (member.origin === 'market-maker') return 'market-maker';
    const cure = 'send C (customer) or F (broker-dealer), or give the session origin: market-maker';
    throw new Refused('not-permitted', `Rule80A(47) is M, but ${member.id} is not a market maker; ${cure}`);
  }
  if (rule80A) return CUSTOMER_RULE_80A.includes(rule80A) ? 'customer' : 'broker-dealer';
  const customerOrFirm = fields.int(Tag.CustomerOrFirm);
  if (customerOrFirm !== undefined) return customerOrFirm === 0 ? 'customer' : 'broker-dealer';
  const capacity = fields.string(Tag.OrderCapacity);
  if (capacity) return CUSTOMER_CAPACITIES.includes(capacity) ? 'customer' : 'broker-dealer';
  return undefined;
}
