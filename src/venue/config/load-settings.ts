import { readConfigSource } from './read-config';
import { settingsFrom, type SettingsFlags } from './settings-from';
import type { VenueSettings } from './venue-settings';

export type { SettingsFlags };

/** The settings that these files and flags make. With no files, those of the open venue. */
export function loadSettings(files: readonly string[], flags: SettingsFlags = {}): VenueSettings {
  const { config, locate, warnings } = readConfigSource(files);
  return settingsFrom(config, { flags, locate, warnings });
}
