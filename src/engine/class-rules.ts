import type { Origin } from './commands';
import type { Series } from './instrument';
import { CENT, type Price } from './price';

export const ALGORITHMS = ['price-time', 'pro-rata', 'uma'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const OVERLAYS = ['customer', 'market-turner', 'preferred', 'dpm', 'lmm'] as const;
export type Overlay = (typeof OVERLAYS)[number];

export const PACKAGE_TYPES = [
  'spread',
  'straddle',
  'strangle',
  'combination',
  'ratio',
  'butterfly',
  'box',
  'collar',
  'conversion',
  'reversal',
  'stock-option',
  'other',
] as const;
export type PackageType = (typeof PACKAGE_TYPES)[number];

export interface HalRules {
  readonly exposureMs: number;
  readonly allocationMs: number;
}

export interface CobRules {
  readonly netTick: Price;
  /** Origins that route straight to the book. */
  readonly origins: readonly Origin[];
  /** Origins that reach it only from PAR. One listed in both goes by way of PAR. */
  readonly viaPar: readonly Origin[];
  readonly nSecondGroupMs: number;
  readonly preferred: boolean;
}

export interface CoaRules {
  readonly intervalMs: number;
  readonly netTick: Price;
  readonly preferred: boolean;
  readonly maxTicksAway: number | null;
  readonly minSize: number | null;
  readonly types: readonly PackageType[] | null;
}

/** How one option class trades. Plain data, so that it can be stored and compared. */
export interface ClassRules {
  /** Null lists any unexpired series on first use. */
  readonly series: readonly Series[] | null;
  readonly algorithm: Algorithm;
  readonly overlays: readonly Overlay[];
  /** UMA's weight on parity, in hundredths. */
  readonly umaParityPercent: number;
  readonly marketTurnerPercent: number;
  readonly crossPercent: number;
  /** Null appoints every market maker. */
  readonly marketMakers: readonly string[] | null;
  readonly dpm: string | null;
  readonly edpms: readonly string[];
  readonly lmm: string | null;
  readonly ticks: 'standard' | 'penny';
  readonly pennyImprovement: boolean;
  readonly splitPrice: boolean;
  readonly hybrid3: boolean;
  readonly sal: boolean;
  readonly exposure: 'flag' | 'reject';
  readonly hal: HalRules | null;
  readonly cob: CobRules;
  readonly coa: CoaRules | null;
}

export interface MarketRules {
  readonly classes: Readonly<Record<string, ClassRules>>;
  /** The rules of a class listed on first use; null when only `classes` trade. */
  readonly openClass: ClassRules | null;
}

export const DEFAULT_CLASS_RULES: ClassRules = {
  series: null,
  algorithm: 'price-time',
  overlays: [],
  umaParityPercent: 50,
  marketTurnerPercent: 100,
  crossPercent: 40,
  marketMakers: null,
  dpm: null,
  edpms: [],
  lmm: null,
  ticks: 'standard',
  pennyImprovement: false,
  splitPrice: false,
  hybrid3: false,
  sal: false,
  exposure: 'flag',
  hal: null,
  cob: {
    netTick: CENT,
    origins: ['customer', 'broker-dealer', 'market-maker'],
    viaPar: [],
    nSecondGroupMs: 0,
    preferred: false,
  },
  coa: null,
};
