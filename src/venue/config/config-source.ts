import type { VenueConfig } from './venue-config';
import type { Locate } from './wording';

/** A configuration, with absolute paths, and where it came from. */
export interface ConfigSource {
  readonly config: VenueConfig;
  readonly locate: Locate;
  readonly warnings: readonly string[];
}

export interface FileSource extends ConfigSource {
  /** The file is a FIX engine's, so the venue's own files beat it. */
  readonly isForeign: boolean;
  /** A warning that is due unless another file gives `listen.tls`. */
  readonly tlsAdvice?: string;
}
