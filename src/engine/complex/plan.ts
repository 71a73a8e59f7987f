import type { Explanation } from '../events';
import type { Price } from '../price';

/** Contracts or packages set aside on one order, in that order's own units. */
export interface Claim {
  readonly orderId: number;
  readonly qty: number;
  readonly rule: string;
}

/** What a step takes from one price of one option leg. */
export interface Take {
  /** Into the book's legs. */
  readonly leg: number;
  readonly price: Price;
  readonly perPackage: number;
  readonly claims: readonly Claim[];
  readonly explanation: Explanation;
}

/** Packages that trade with the leg books on equal terms. The stock is priced when it reaches CBSX. */
export interface LegStep {
  readonly kind: 'legs';
  /** In the taker's own units. */
  readonly qty: number;
  readonly takes: readonly Take[];
}

/** Packages that trade with other complex interest at one net price. */
export interface CrossStep {
  readonly kind: 'cross';
  readonly qty: number;
  /** In normal form, as are the leg prices. */
  readonly net: Price;
  readonly prices: readonly Price[];
  readonly claims: readonly Claim[];
  readonly explanation: Explanation;
}

export type Setting = 'book' | 'group' | 'auction' | 'floor';

/**
 * The trades that one order is about to make. Everything in it is set aside until it is executed or
 * released. Plain data, since a slow CBSX can make it outlive a restart.
 */
export interface Plan {
  readonly takerId: number;
  readonly setting: Setting;
  readonly steps: readonly (LegStep | CrossStep)[];
  /** What it needs of CBSX's book. */
  readonly shares: number;
}

/** The claims that cover so many of a take's packages, after the first `before`. */
export function claimsFor({ claims, perPackage }: Take, before: number, packages: number): Claim[] {
  let [skipped, qty] = [before * perPackage, packages * perPackage];
  return claims.flatMap((claim) => {
    const share = Math.min(qty, claim.qty - skipped);
    skipped = Math.max(0, skipped - claim.qty);
    if (share <= 0) return [];
    qty -= share;
    return [{ ...claim, qty: share }];
  });
}

/** Every order that the plan has set something aside on, and how much. */
export function claimsOf({ takerId, steps }: Plan): Pick<Claim, 'orderId' | 'qty'>[] {
  return steps.flatMap((step) => [
    { orderId: takerId, qty: step.qty },
    ...(step.kind === 'cross' ? step.claims : step.takes.flatMap((take) => take.claims)),
  ]);
}
