import type { Algorithm, Overlay, PackageType } from '../../engine/class-rules';
import type { Origin } from '../../engine/commands';

/** With its unit: `'500ms'`, `'1.5s'`, `'2m'`, `'1h'`. */
export type DurationConfig = string | 0;
/** Dollars. */
export type PriceConfig = number | string;

/** Paths of PEM files, or the PEM text itself. */
export interface TlsConfig {
  cert: string;
  key?: string;
  passphrase?: string;
  ca?: string | readonly string[];
  requireClientCertificate?: boolean;
}

export interface ListenConfig {
  host?: string;
  fix?: number;
  http?: number;
  token?: string;
  tls?: TlsConfig;
}

export interface ScheduleConfig {
  /** `'08:30'` or `'08:30:00'`. */
  start: string;
  end: string;
  startDay?: string;
  endDay?: string;
  weekdays?: readonly string[];
  timeZone?: string;
}

export interface ValidationConfig {
  useDictionary?: boolean;
  fieldsOutOfOrder?: boolean;
  fieldsHaveValues?: boolean;
  userDefinedFields?: boolean;
  unorderedGroupFields?: boolean;
  allowUnknownFields?: boolean;
  dictionary?: string;
  transportDictionary?: string;
}

export interface SessionConfig {
  /** The client's SenderCompID, or `'*'` for any. */
  compId: string;
  /** Such as `'FIX.4.4'`; any when left out. */
  version?: string;
  origin?: Origin;
  firm?: string;
  cancelOnDisconnect?: boolean;
  notices?: boolean;
  dropCopy?: readonly string[];
  username?: string;
  password?: string;
  venueCompId?: string;
  subId?: string;
  locationId?: string;
  venueSubId?: string;
  venueLocationId?: string;
  port?: number;
  tls?: TlsConfig;
  application?: 'market' | 'echo';
  resetOnLogon?: boolean;
  resetOnLogout?: boolean;
  resetOnDisconnect?: boolean;
  persistMessages?: boolean;
  checkCompId?: boolean;
  checkSubIds?: boolean;
  maxLatency?: DurationConfig | boolean;
  timestampDecimals?: 0 | 3 | 6 | 9;
  logoutTimeout?: DurationConfig;
  schedule?: ScheduleConfig;
  validation?: ValidationConfig;
}

export interface HalConfig {
  exposure?: DurationConfig;
  allocation?: DurationConfig;
}

export interface CobConfig {
  netTick?: PriceConfig;
  origins?: readonly Origin[];
  viaPar?: readonly Origin[];
  nSecondGroup?: DurationConfig;
  preferred?: boolean;
}

export interface CoaConfig {
  interval?: DurationConfig;
  netTick?: PriceConfig;
  preferred?: boolean;
  maxTicksAway?: number;
  minSize?: number;
  types?: readonly PackageType[];
}

export interface ClassConfig {
  /** Such as `'XYZ 2030-01-18 50 C'`. */
  series?: readonly string[];
  algorithm?: Algorithm;
  overlays?: readonly Overlay[];
  /** `0.5` or `'50%'`. */
  umaParity?: number | string;
  marketTurnerPercent?: number;
  crossPercent?: number;
  marketMakers?: readonly string[];
  dpm?: string;
  edpms?: readonly string[];
  lmm?: string;
  ticks?: 'standard' | 'penny';
  pennyImprovement?: boolean;
  splitPrice?: boolean;
  hybrid3?: boolean;
  sal?: boolean;
  exposure?: 'flag' | 'reject';
  hal?: HalConfig | boolean;
  cob?: CobConfig;
  coa?: CoaConfig | boolean;
}

export interface HouseConfig {
  quotes?: boolean;
  makers?: number;
  size?: number;
  stockPrice?: PriceConfig;
  stocks?: Readonly<Record<string, PriceConfig>>;
  /** `0.25` or `'25%'`. */
  volatility?: number | string;
  respond?: boolean | DurationConfig;
  improveBy?: PriceConfig;
  walk?: boolean | DurationConfig;
  ordersPerSecond?: number;
  symbols?: readonly string[];
}

/** The keys of the YAML file, which docs/configuration.md describes. What is left out stays open. */
export interface VenueConfig {
  compId?: string;
  listen?: ListenConfig;
  clock?: 'real' | 'manual';
  clockStart?: string | Date;
  data?: string;
  fsync?: boolean;
  seed?: number;
  log?: 'text' | 'json';
  sessions?: readonly SessionConfig[];
  /** By symbol; `'*'` holds the rules of every other class. */
  classes?: Readonly<Record<string, ClassConfig>>;
  house?: boolean | 'living' | HouseConfig;
}
