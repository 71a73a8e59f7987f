import { consoleRoutes } from './console/console-routes';
import type { VenueConfig } from './venue/config/venue-config';
import { loadSettings } from './venue/config/load-settings';
import { settingsFrom } from './venue/config/settings-from';
import { type RunningVenue, runningVenue } from './venue/running-venue';
import { Server } from './venue/server';

export type { OrderSummary, Story, StoryEvent } from './gateway/history/story';
export type { SessionJson, TranscriptFilter } from './venue/inspect';
export type { MessageJson } from './venue/message-json';
export type { MessageFilter } from './venue/running-venue';
export type { StepResult } from './venue/steps/step-kind';
export type { Step } from './venue/steps/step-vocabulary';
export type { ViolationJson } from './venue/violations';
export type { RunningVenue, VenueConfig };

/**
 * Starts a venue in this process, silently and on free ports unless the configuration names them. It takes the
 * keys of the YAML configuration, or the path of a configuration file.
 */
export async function startVenue(config: VenueConfig | string = {}): Promise<RunningVenue> {
  const settings =
    typeof config === 'string'
      ? loadSettings([config], { port: 0, httpPort: 0 })
      : settingsFrom(config, { baseFolder: process.cwd(), freePorts: true });
  return runningVenue(await Server.start(settings, { routes: [consoleRoutes()] }));
}
