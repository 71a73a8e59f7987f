import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import type { VenueConfig } from '../../src';
import type { Connection } from '../../src/session/transport';
import { settingsFrom } from '../../src/venue/config/settings-from';
import { type Journal, openJournal } from '../../src/venue/journal/journal';
import { SimulatedClock } from '../../src/venue/simulated-clock';
import { StepRunner } from '../../src/venue/steps/step-runner';
import { Venue } from '../../src/venue/venue';
import type { Dice } from '../support/dice';

/** A connection whose bytes wait until the simulation moves them. */
export interface Line {
  readonly connection: Connection;
  readonly toVenue: Buffer[];
  /** Each with the size that the journal had when the venue wrote it. */
  readonly toClient: { bytes: Buffer; journalBytes: number }[];
  isHungUp: boolean;
}

/** The real venue on a real data folder, with simulated time and lines, through any number of lives. */
export class CrashingVenue {
  venue!: Venue;
  steps!: StepRunner;
  clock: SimulatedClock;
  /** How much of the journal the world has seen the effects of. */
  knownJournalBytes = 0;
  tornRecords = 0;
  private journal!: Journal;

  constructor(
    private readonly config: VenueConfig,
    private readonly folder: string,
    nowMs: number,
  ) {
    this.clock = new SimulatedClock(nowMs);
  }

  async start(downtimeMs = 0) {
    const settings = settingsFrom({ ...this.config, data: this.folder }, { baseFolder: this.folder });
    // A new clock, so that the last life's alarms die with it.
    this.clock = new SimulatedClock(this.clock.now() + downtimeMs);
    const journal = (this.journal = await openJournal({ folder: this.folder, fsync: false }));
    this.venue = new Venue(settings, { wall: this.clock, journal });
    this.steps = new StepRunner(this.venue);
    this.knownJournalBytes = this.journalBytes();
    for (const notice of journal.notices) {
      if (!notice.includes('is torn')) throw new Error(notice);
      this.tornRecords++;
    }
  }

  connect(): Line {
    const toClient: Line['toClient'] = [];
    const connection = this.venue.connect({
      remote: 'the simulation',
      port: null,
      write: (bytes) => toClient.push({ bytes, journalBytes: this.journalBytes() }),
      close: () => (line.isHungUp = true),
      backlogBytes: () => 0,
    });
    const line: Line = { connection, toVenue: [], toClient, isHungUp: false };
    return line;
  }

  /** Dies between two writes. */
  kill() {
    this.journal?.close();
  }

  /** Dies at any byte of the journal that came after the last message that a client has read. */
  killMidWrite(dice: Dice) {
    this.kill();
    truncateSync(join(this.folder, 'journal'), dice.between(this.knownJournalBytes, this.journalBytes()));
  }

  private journalBytes() {
    return statSync(join(this.folder, 'journal')).size;
  }
}
