import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { listenError } from '../../listen-error';
import type { Server } from '../server';
import type { RouteSource } from './route';

export interface HttpServer {
  readonly port: number;
  readonly token: string | null;
  close(): Promise<void>;
}

const MOST_CONNECTIONS = 1_000;

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

async function tokenFor(host: string, configured: string | null): Promise<string | null> {
  if (configured !== null || isLoopback(host)) return configured;
  return (await import('node:crypto')).randomBytes(18).toString('base64url');
}

/** The two ports differ by one, and a FIX engine makes nothing of the 400 that it gets here. */
function reportStrayFix({ venue, fixPorts }: Server, { rawPacket }: Error & { rawPacket?: Buffer }): void {
  if (!venue.isRunning || rawPacket?.toString('latin1', 0, 5) !== '8=FIX') return;
  const text = `A client sent FIX to the HTTP port. Connect it to port ${fixPorts[0]}.`;
  venue.batch(() => venue.report(null, 'logon-refused', text));
}

/** Listens at once, and leaves loading the application to the first request: many venues never get one. */
export async function listenHttp(server: Server, routes: readonly RouteSource[]): Promise<HttpServer> {
  const { host, httpPort, httpToken } = server.venue.settings;
  const token = await tokenFor(host, httpToken);
  let application: Promise<RequestListener> | undefined;
  const http = createServer((request, response) => {
    application ??= import('./application').then((module) => module.createApplication(server, routes, token));
    application.then((handle) => handle(request, response)).catch(() => response.destroy());
  });
  http.on('connection', (socket) => socket.once('error', (error) => reportStrayFix(server, error)));
  http.maxConnections = MOST_CONNECTIONS;
  await new Promise<void>((resolve, reject) => {
    http.once('error', (error) => reject(listenError(error, 'HTTP', host, httpPort)));
    http.listen(httpPort, host, resolve);
  });
  return {
    port: (http.address() as AddressInfo).port,
    token,
    close: () =>
      new Promise((resolve) => {
        http.close(() => resolve());
        http.closeAllConnections();
      }),
  };
}
