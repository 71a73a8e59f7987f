import type { PackageView } from '../../engine/exchange';
import type { Instrument } from '../../engine/instrument';

/** Anything that has a book. A package is always in normal form. */
export type Security = Instrument | PackageView;

export const isPackage = (security: Security): security is PackageView => 'legs' in security;

export function instrumentsOf(security: Security): Instrument[] {
  return isPackage(security) ? security.legs.map((leg) => leg.instrument) : [security];
}
