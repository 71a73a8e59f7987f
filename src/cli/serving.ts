import { consoleRoutes } from '../console/console-routes';
import type { VenueSettings } from '../venue/config/venue-settings';
import type { RouteSource } from '../venue/http/route';
import { Server } from '../venue/server';
import { followVenue, openVenueLog, type VenueLog } from './venue-log';
import { welcome } from './welcome';

export interface Serving {
  readonly server: Server;
  readonly log: VenueLog;
  /** Resolves on SIGINT or SIGTERM, or with the error that stopped the venue. */
  readonly stopped: Promise<Error | undefined>;
}

export interface ServingOptions {
  readonly quiet?: boolean;
  readonly routes?: readonly RouteSource[];
  /** Runs once the venue listens, before it says that it is ready. */
  readonly prepare?: (server: Server) => void | Promise<void>;
}

/** Starts a venue for a command that listens, and says how to connect. The caller closes the server. */
export async function startServing(settings: VenueSettings, options: ServingOptions): Promise<Serving> {
  const log = await openVenueLog(settings.log);
  settings.warnings.forEach((warning) => log.warn(warning));

  let stop: (error?: Error) => void;
  const stopped = new Promise<Error | undefined>((resolve) => (stop = resolve));
  const server = await Server.start(settings, {
    routes: [consoleRoutes(options.routes)],
    onVenue: (venue) => followVenue(venue, log, options.quiet ?? false),
    onFailure: (error) => stop(error),
  });
  // A terminal's Ctrl-C reaches npm too, which passes it on, so a second signal must not cut the logouts short.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop());

  server.notices.forEach((notice) => log.warn(notice));
  await options.prepare?.(server);
  welcome(server).forEach((line) => log.info(line));
  return { server, log, stopped };
}
