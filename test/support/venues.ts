import { type RunningVenue, startVenue, type VenueConfig } from '../../src';
import { cleanUps } from './clean-ups';
import { type ClientOptions, FixClient } from './fix-client';

export type TestVenue = RunningVenue & { connect(options?: ClientOptions): Promise<FixClient> };

/** A venue on the manual clock, which is closed after the test, as its clients are. */
export async function testVenue(config: VenueConfig = {}): Promise<TestVenue> {
  const venue = await startVenue({ clock: 'manual', clockStart: '2009-11-09T14:30:00Z', ...config });
  cleanUps.push(() => venue.close());
  const connect = async (options?: ClientOptions) => {
    const client = await FixClient.connect(venue.fixPort, options);
    cleanUps.push(() => client.close());
    return client;
  };
  return { ...venue, connect };
}
