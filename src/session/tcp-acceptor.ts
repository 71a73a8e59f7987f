import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { listenError } from '../listen-error';
import { SESSION_LIMITS } from './limits';
import type { TlsSettings } from './session-settings';
import type { Connection, Transport } from './transport';

export interface ListenOptions {
  readonly host: string;
  /** 0 picks a free port. */
  readonly port: number;
  readonly configuredPort: number | null;
  readonly tls: TlsSettings | null;
}

export interface FixAcceptor {
  readonly port: number;
  close(): Promise<void>;
}

/** How long a closed socket may take to deliver its last bytes. */
const LINGER_MS = 5_000;
const SHUTDOWN_LINGER_MS = 200;

export function remoteOf(socket: Socket): string {
  return socket.remoteAddress === undefined ? 'a client' : `${socket.remoteAddress}:${socket.remotePort}`;
}

/** `onProblem` hears of clients that never became a connection, such as a failed TLS handshake. */
export async function listenFix(
  options: ListenOptions,
  accept: (transport: Transport) => Connection,
  onProblem: (text: string) => void,
): Promise<FixAcceptor> {
  const streams = new Set<Socket>();
  const serve = (socket: Socket): void => {
    track(streams, socket);
    connectSocket(socket, options.configuredPort, accept);
  };
  const server: Server =
    options.tls === null
      ? createServer({ noDelay: true }, serve)
      : (await import('./tls-server')).createTlsServer(options.tls, serve, onProblem);

  // Under TLS these include sockets that are still shaking hands.
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => track(sockets, socket));
  // The session layer refuses with a reason well before this backstop.
  server.maxConnections = 2 * SESSION_LIMITS.connections;

  await new Promise<void>((resolve, reject) => {
    server.once('error', (error) => reject(listenError(error, 'FIX', options.host, options.port)));
    server.listen({ host: options.host, port: options.port, backlog: SESSION_LIMITS.connections }, resolve);
  });
  server.on('error', (error) => onProblem(`The FIX port could not accept a connection: ${error.message}`));

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    const closed = [...new Set([...streams, ...sockets])].map(
      (socket) => new Promise((resolve) => socket.once('close', resolve)),
    );
    const timer = setTimeout(() => sockets.forEach((socket) => socket.destroy()), SHUTDOWN_LINGER_MS);
    for (const stream of streams) stream.destroySoon();
    await Promise.all([new Promise((resolve) => server.close(resolve)), ...closed]);
    clearTimeout(timer);
  };
  return { port: (server.address() as AddressInfo).port, close: () => (closing ??= close()) };
}

function track(sockets: Set<Socket>, socket: Socket): void {
  sockets.add(socket);
  socket.once('close', () => sockets.delete(socket));
}

function connectSocket(
  socket: Socket,
  port: number | null,
  accept: (transport: Transport) => Connection,
): void {
  let linger: NodeJS.Timeout | undefined;
  // A reset by the peer is an ordinary way to leave, and 'close' follows it.
  socket.on('error', () => {});
  const connection = accept({
    remote: remoteOf(socket),
    port,
    releasesBuffers: true,
    write: (bytes) => {
      if (socket.writable) socket.write(bytes);
    },
    close: (isAbrupt) => {
      if (isAbrupt) socket.destroy();
      if (socket.destroyed) return;
      // Destroying at once could reset the connection before the client has read our Logout.
      socket.end();
      linger ??= setTimeout(() => socket.destroy(), LINGER_MS).unref();
    },
    backlogBytes: () => socket.writableLength,
  });
  let isOpen = true;
  const closed = (): void => {
    if (!isOpen) return;
    isOpen = false;
    connection.closed();
  };
  socket.on('data', (bytes: Buffer) => connection.receive(bytes));
  socket.on('drain', () => connection.drained());
  socket.on('end', closed);
  socket.on('close', () => {
    clearTimeout(linger);
    closed();
  });
}
