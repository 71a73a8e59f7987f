import type { VenueConfig } from './venue-config';
import type { VenueSettings } from './venue-settings';

// Kept beside the settings and not in them, since two spellings of a configuration make equal settings.
// The key is their market, which a copy of the settings shares.
const written = new WeakMap<VenueSettings['market'], VenueConfig>();

export function keepWrittenConfig(market: VenueSettings['market'], config: VenueConfig): void {
  written.set(market, config);
}

/** The configuration that these settings were made from, passwords and all. */
export function writtenConfigOf({ market }: VenueSettings): VenueConfig {
  return written.get(market) ?? {};
}
