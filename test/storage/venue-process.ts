import { type ChildProcess, spawn } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { newFolder } from './folders';

const CLI = join(__dirname, '../../dist/cli.js');
const children = new Set<ChildProcess>();
afterEach(() => children.forEach((child) => child.kill('SIGKILL')));

/** `fix-venue serve` in a process of its own. `fileLimitBlocks` is a `ulimit -f`, in blocks of 512 bytes. */
export function launch(config: object, folder: string | null, fileLimitBlocks?: number) {
  const file = join(newFolder(), 'venue.yaml');
  fs.writeFileSync(file, JSON.stringify(config));
  const args = [
    CLI,
    'serve',
    file,
    '--port',
    '0',
    '--http-port',
    '0',
    '--quiet',
    ...(folder ? ['--data', folder] : []),
  ];
  const child =
    fileLimitBlocks === undefined
      ? spawn(process.execPath, args)
      : spawn('sh', ['-c', `ulimit -f ${fileLimitBlocks}; exec "$@"`, 'sh', process.execPath, ...args]);
  children.add(child);
  let output = '';
  const exited = new Promise<{ status: number | null; output: string }>((resolve) =>
    child.on('close', (status) => {
      children.delete(child);
      resolve({ status, output });
    }),
  );
  const ports = new Promise<number[]>((resolve) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => {
        const match = /ready fix=\S+:(\d+) http=\S+:(\d+)/.exec((output += text));
        if (match) resolve(match.slice(1).map(Number));
      });
  });
  return { child, exited, ports };
}

export async function serve(config: object, folder: string | null, fileLimitBlocks?: number) {
  const { child, exited, ports } = launch(config, folder, fileLimitBlocks);
  const started = await Promise.race([ports, exited]);
  if (!Array.isArray(started)) throw new Error(`The venue did not start: ${started.output}`);
  const [port, httpPort] = started;
  return {
    port,
    exited,
    kill(signal: NodeJS.Signals = 'SIGKILL') {
      child.kill(signal);
      return exited;
    },
    async step(...steps: object[]) {
      const response = await fetch(`http://127.0.0.1:${httpPort}/api/steps`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(steps),
      });
      const text = await response.text();
      if (!response.ok) throw new Error(text);
    },
  };
}
