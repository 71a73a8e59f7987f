import type { MarketRules } from '../../engine/class-rules';
import type { PartySettings } from '../../gateway/party';
import type { HouseSettings } from '../../markets/house-settings';
import type { SessionSettings, TlsSettings } from '../../session/session-settings';

export interface ConfiguredSession extends SessionSettings {
  readonly party: PartySettings;
}

export interface FixListener {
  /** 0 picks a free port. */
  readonly port: number;
  /** The port that sessions name for this listener, which a flag may have overridden. */
  readonly configuredPort: number | null;
  readonly tls: TlsSettings | null;
  /** A further port, when `--port` is given: if it cannot be had, a free one will do. */
  readonly mayMove: boolean;
}

/** A configuration with every default filled in and every rule checked. Plain data. */
export interface VenueSettings {
  readonly compId: string;
  readonly host: string;
  /** The first is the main one. */
  readonly listeners: readonly FixListener[];
  readonly httpPort: number;
  /** Asked of HTTP callers. Beyond loopback the venue makes one up if there is none. */
  readonly httpToken: string | null;
  readonly clock: 'real' | 'manual';
  /** Null starts the market clock now. */
  readonly clockStartMs: number | null;
  readonly dataFolder: string | null;
  readonly fsync: boolean;
  readonly seed: number;
  readonly log: 'text' | 'json';
  /** An open venue has one entry, whose CompID is `*`. */
  readonly sessions: readonly ConfiguredSession[];
  readonly market: MarketRules;
  readonly house: HouseSettings | null;
  /** One line each, for what a file asked for and the venue ignores. */
  readonly warnings: readonly string[];
}
