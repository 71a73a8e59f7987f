import { type Algorithm, OVERLAYS } from '../class-rules';

const TEXTS = new Map([
  ['price-time', 'Allocated by price-time priority (Rule 6.45A)'],
  ['pro-rata', 'Allocated pro-rata (Rule 6.45A)'],
  ['UMA', 'Allocated by UMA (Rule 6.45A)'],
  ['uma', 'Allocated by UMA (Rule 6.45A)'],
  ['CUMA', 'Allocated by CUMA (Rule 6.45A)'],
  ['customer', 'Allocated by customer priority (Rule 6.45A)'],
  ['market-turner', 'Allocated by market-turner priority (Rule 6.45A)'],
  ['preferred', 'Allocated by the preferred market maker entitlement (Rule 8.13)'],
  ['dpm', 'Allocated by the DPM entitlement (Rule 8.87)'],
  ['lmm', 'Allocated by the LMM entitlement (Rule 8.15B)'],
  ['all-or-none', 'All-or-none, filled whole behind the other interest at its price'],
  ['flash', 'Traded at the flash price during the HAL exposure period (Rule 6.14)'],
  ['open-outcry', 'Traded in open outcry (Rule 6.45A(b))'],
  ['split-price', 'Allocated by split-price priority (Rule 6.47)'],
  ['cross', "Allocated by the crossing firm's entitlement (Rule 6.74(d))"],
]);

const OVERLAY_RULES = new Set<string>(OVERLAYS);

/** What the owner of a fill is told. It has no numbers, since those would give away the others' sizes. */
export const ruleText = (rule: string): string => TEXTS.get(rule) ?? `Allocated by ${rule}`;

/** What the incoming order's owner is told. That the other side was all-or-none, and so hidden, is not its business. */
export const takerText = (rule: string, algorithm: Algorithm): string =>
  OVERLAY_RULES.has(rule)
    ? `${ruleText(rule)}, ahead of ${algorithm === 'uma' ? 'UMA' : algorithm}`
    : ruleText(algorithm);
