import type { Side } from '../../engine/instrument';
import type { Price } from '../../engine/price';

/** An order matches when it meets every condition given. */
export interface RuleConditions {
  readonly party?: string;
  readonly symbol?: string;
  /** The key of the order's series, or of any of its legs. */
  readonly series?: string;
  readonly side?: Side;
  readonly minQty?: number;
  readonly maxQty?: number;
  readonly complex?: boolean;
}

/** The first part comes at once. Without a price, at the order's limit or else at the market. */
export interface FillAction {
  readonly kind: 'fill';
  readonly parts: number;
  readonly intervalMs: number;
  readonly price?: Price;
  /** Fills no more than this, over all the parts. */
  readonly qty?: number;
}

export type RuleAction =
  | { readonly kind: 'reject'; readonly text?: string }
  | FillAction
  /** PendingNew for ever, or for that long and then on into the market. */
  | { readonly kind: 'pending'; readonly forMs?: number }
  /** Acknowledged, and never trades. */
  | { readonly kind: 'rest' }
  /** The fill overtakes the cancel, which is then too late or cancels the rest. */
  | { readonly kind: 'fill-on-cancel'; readonly qty?: number; readonly price?: Price }
  /** Refuses cancels and replaces. */
  | { readonly kind: 'reject-cancel'; readonly text?: string };

/** A scripted answer to every order that matches. Plain data. */
export interface StandingRule {
  /** A new rule replaces an older one of the same name. */
  readonly name: string | null;
  readonly when: RuleConditions;
  /** How many orders (or cancels, for the two rules on cancels) it answers; null for all. */
  readonly times: number | null;
  readonly then: RuleAction;
}
