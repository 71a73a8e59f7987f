import type { FixVersion } from '../fix/versions';

/** When a session may log on. Its sequence numbers start again with each period. */
export interface Schedule {
  /** Seconds after midnight. Equal times make a period of a whole day, or week. */
  readonly startSecond: number;
  readonly endSecond: number;
  /** 0 is Sunday. With both days, one period spans the week. */
  readonly startDay: number | null;
  readonly endDay: number | null;
  /** The days on which a daily period starts; null for all. */
  readonly weekdays: readonly number[] | null;
  /** An IANA name. */
  readonly timeZone: string;
}

export interface ValidationSettings {
  /** Off, only the header and framing are checked. */
  readonly useDictionary: boolean;
  readonly fieldsOutOfOrder: boolean;
  readonly fieldsHaveValues: boolean;
  readonly userDefinedFields: boolean;
  readonly unorderedGroupFields: boolean;
  readonly allowUnknownFields: boolean;
  /** Paths of QuickFIX XML dictionaries that take the place of the standard. */
  readonly dictionaryPath: string | null;
  readonly transportDictionaryPath: string | null;
}

/** Plain data. A CompID of `*` matches any, and such settings make a session for each pair that logs on. */
export interface SessionSettings {
  /** The client's SenderCompID. */
  readonly compId: string;
  readonly venueCompId: string;
  /** Null takes any version. */
  readonly version: FixVersion | null;
  /** When set, the venue sends the sub and location IDs on every message. */
  readonly subId: string | null;
  readonly locationId: string | null;
  readonly venueSubId: string | null;
  readonly venueLocationId: string | null;
  /** On, the Logon must carry those four. Off, they only choose between sessions. */
  readonly checkSubIds: boolean;
  readonly username: string | null;
  readonly password: string | null;
  /** The configured port that this session must use; null for any. */
  readonly port: number | null;
  readonly application: 'market' | 'echo';
  readonly resetOnLogon: boolean;
  readonly resetOnLogout: boolean;
  readonly resetOnDisconnect: boolean;
  /** Off, every resend is a gap fill. */
  readonly persistMessages: boolean;
  readonly checkCompId: boolean;
  /** How far SendingTime may be from the venue's clock; null does not check. */
  readonly maxLatencyMs: number | null;
  /** Decimals of a second in the timestamps sent; null gives 3, or 0 before FIX 4.2. */
  readonly timestampDecimals: 0 | 3 | 6 | 9 | null;
  readonly logoutTimeoutMs: number;
  readonly schedule: Schedule | null;
  readonly validation: ValidationSettings;
}

export interface TlsSettings {
  /** PEM text, or a PKCS#12 key store that holds both. */
  readonly identity: { readonly cert: string; readonly key: string } | { readonly pfx: Buffer };
  readonly passphrase: string | null;
  /** PEM text. */
  readonly ca: string | null;
  readonly requireClientCertificate: boolean;
}

export const DEFAULT_SESSION_SETTINGS: SessionSettings = {
  compId: '*',
  venueCompId: '*',
  version: null,
  subId: null,
  locationId: null,
  venueSubId: null,
  venueLocationId: null,
  checkSubIds: true,
  username: null,
  password: null,
  port: null,
  application: 'market',
  resetOnLogon: false,
  resetOnLogout: false,
  resetOnDisconnect: false,
  persistMessages: true,
  checkCompId: true,
  maxLatencyMs: 120_000,
  timestampDecimals: null,
  logoutTimeoutMs: 2_000,
  schedule: null,
  validation: {
    useDictionary: true,
    fieldsOutOfOrder: true,
    fieldsHaveValues: true,
    userDefinedFields: true,
    unorderedGroupFields: false,
    allowUnknownFields: false,
    dictionaryPath: null,
    transportDictionaryPath: null,
  },
};
