import { settingsFrom } from '../../venue/config/settings-from';
import type { VenueConfig } from '../../venue/config/venue-config';
import { openJournal } from '../../venue/journal/journal';
import { SimulatedClock } from '../../venue/simulated-clock';
import { Venue } from '../../venue/venue';
import { scratchFolder } from './scratch-folder';

/** A venue remembers every order and report, so for a recording larger than this it does so on disk. */
const LARGEST_IN_MEMORY_BYTES = 32 * 2 ** 20;

/** On simulated time. `config` is a `replayConfig`. */
export async function freshVenue(config: VenueConfig, recordingBytes = 0): Promise<Venue> {
  const settings = settingsFrom(config);
  const folder = recordingBytes > LARGEST_IN_MEMORY_BYTES ? scratchFolder() : null;
  const journal = await openJournal({ folder, fsync: false });
  return new Venue(
    { ...settings, dataFolder: folder },
    { wall: new SimulatedClock(settings.clockStartMs!), journal },
  );
}
