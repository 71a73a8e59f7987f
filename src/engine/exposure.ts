import type { Core } from './core';
import type { Order } from './order';

export const EXPOSURE_MS = 3_000;

/** Enough of an order to judge one that has not been accepted yet. */
export type Exposed = Pick<Order, 'member' | 'terms' | 'sinceMs'>;

export interface Breach {
  readonly rule: string;
  readonly text: string;
}

const isCustomer = ({ terms }: Exposed): boolean => terms.origin === 'customer';

/** The one of a firm's two orders that is owed exposure. Between customers, that takes one being solicited. */
function agencyOrder(a: Exposed, b: Exposed): Exposed | undefined {
  if (isCustomer(a) !== isCustomer(b)) return isCustomer(a) ? a : b;
  if (!isCustomer(a)) return undefined;
  if (a.terms.solicited !== b.terms.solicited) return a.terms.solicited ? b : a;
  if (!a.terms.solicited) return undefined;
  return a.sinceMs <= b.sinceMs ? a : b;
}

/** Rules 6.45A and 6.45B, .01 and .02: what an electronic trade between the two would breach. */
export function exposureBreach(a: Exposed, b: Exposed, nowMs: number): Breach | undefined {
  const agency = a.member.firm === b.member.firm && !a.member.house ? agencyOrder(a, b) : undefined;
  if (!agency) return undefined;
  const contra = agency === a ? b : a;
  const exposedMs = nowMs - agency.sinceMs;
  if (exposedMs >= EXPOSURE_MS) return undefined;
  const { solicited } = contra.terms;
  if (!solicited && agency.sinceMs - contra.sinceMs >= EXPOSURE_MS) return undefined;
  const rule = solicited ? '6.45A.02' : '6.45A.01';
  const how = solicited ? 'an order that it solicited' : 'its own order as principal';
  return {
    rule,
    text: `Rule ${rule}: a firm must expose its agency order for 3 seconds before it trades with ${how}, and this one had ${exposedMs} ms.`,
  };
}

export const EXPOSURE_CURE = 'Wait out the 3 seconds, or cross the orders on the floor.';

/** Lists the violation, if the two have just made one. */
export function flagExposure(core: Core, a: Order, b: Order): void {
  const breach = exposureBreach(a, b, core.nowMs);
  if (!breach) return;
  const violation = { ...breach, timeMs: core.nowMs, firm: a.member.firm, orderIds: [a.id, b.id] };
  core.emit({ type: 'violation', violation });
}
