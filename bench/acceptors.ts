import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import type { VenueConfig } from '../src';
import { packagePath } from '../src/package-root';

/** A process that takes FIX orders and keeps its store in a scratch folder. */
export interface Acceptor {
  readonly port: number;
  readonly pid: number;
  /** From launch until it was ready. */
  readonly startMs: number;
}

export type Launch = (folder: string) => Promise<Acceptor & { readonly child: ChildProcess }>;

const CLI = packagePath('dist', 'cli.js');
/** QuickFIX's C++ example exchange, as Debian's libquickfix-doc ships it. */
const PEER = '/usr/share/doc/libquickfix-doc/examples/ordermatch/.libs/ordermatch.gz';

export const isPeerInstalled = existsSync(PEER);

/** Loading extra certificates slows every Node start alike, which would flatter a ratio. */
export const PLAIN_ENV: NodeJS.ProcessEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function venue(config: VenueConfig): Launch {
  return async (folder) => {
    const file = join(folder, 'venue.yaml');
    writeFileSync(file, JSON.stringify(config));
    const flags = ['--port', '0', '--http-port', '0', '--data', join(folder, 'data'), '--quiet'];
    const launchedMs = performance.now();
    const child = spawn(process.execPath, [CLI, 'serve', file, ...flags], {
      stdio: ['ignore', 'pipe', 'inherit'],
      env: PLAIN_ENV,
    });
    const port = await new Promise<number>((resolve, reject) => {
      child.once('exit', () => reject(new Error('The venue did not start.')));
      child.stdout.on('data', (text) => {
        const ready = /ready fix=\S+:(\d+)/.exec(text);
        if (ready) resolve(Number(ready[1]));
      });
    });
    return { child, port, pid: child.pid!, startMs: performance.now() - launchedMs };
  };
}

export function peer(compId: string): Launch {
  return async (folder) => {
    const [program, settings, dictionary] = ['ordermatch', 'peer.cfg', 'FIX42.xml'].map((name) =>
      join(folder, name),
    );
    const port = await freePort();
    writeFileSync(program, gunzipSync(readFileSync(PEER)), { mode: 0o755 });
    writeFileSync(dictionary, execFileSync(process.execPath, [CLI, 'dictionary', 'FIX.4.2']));
    writeFileSync(
      settings,
      `[SESSION]
ConnectionType=acceptor
BeginString=FIX.4.2
SenderCompID=VENUE
TargetCompID=${compId}
SocketAcceptPort=${port}
SocketNodelay=Y
StartTime=00:00:00
EndTime=00:00:00
DataDictionary=${dictionary}
[DEFAULT]
FileStorePath=${folder}
ScreenLogShowIncoming=N
ScreenLogShowOutgoing=N
ScreenLogShowEvents=N
`,
    );
    const launchedMs = performance.now();
    // It reads commands from its input, and spins if that is closed.
    const child = spawn(program, [settings], { stdio: ['pipe', 'ignore', 'inherit'] });
    while (!(await isListening(port))) {
      if (child.exitCode !== null) throw new Error('The peer did not start. Is libquickfix-dev installed?');
      await sleep(20);
    }
    return { child, port, pid: child.pid!, startMs: performance.now() - launchedMs };
  };
}

/** Runs the work against a fresh process. */
export async function withAcceptor<T>(
  launch: Launch,
  work: (acceptor: Acceptor) => Promise<T> | T,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'fix-venue-bench-'));
  try {
    const acceptor = await launch(folder);
    try {
      return await work(acceptor);
    } finally {
      if (acceptor.child.kill('SIGKILL')) await once(acceptor.child, 'exit');
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect').then(
    () => Boolean(socket.destroy()),
    () => false,
  );
}
