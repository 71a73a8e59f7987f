import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../src/package-root';
import { cleanUps } from './clean-ups';

export const CLI = packagePath('dist', 'cli.js');

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Launched {
  child: ChildProcessWithoutNullStreams;
  /** So far. */
  output: Outcome;
  exited: Promise<Outcome>;
  /** Waits until standard output has this. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
}

/** A folder that is removed after the test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'fix-venue-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts any program, which is killed after the test if it still runs. */
export function launch(program: string, args: string[], cwd?: string): Launched {
  const child = spawn(program, args, { cwd });
  const output: Outcome = { status: null, stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const exited = once(child, 'close').then(([status]) => Object.assign(output, { status }));
  cleanUps.push(() => (child.kill('SIGKILL'), exited));
  const printed = async (pattern: RegExp) => {
    for (let isOver = false; ;) {
      const match = pattern.exec(output.stdout);
      if (match) return match;
      if (isOver) throw new Error(`It ended without printing ${pattern}:\n${output.stdout}${output.stderr}`);
      isOver = await Promise.race([once(child.stdout, 'data').then(() => false), exited.then(() => true)]);
    }
  };
  return { child, output, exited, printed };
}

/** Runs the built command to its end. */
export function runCli(args: string[], { cwd, input = '' }: { cwd?: string; input?: string | Buffer } = {}) {
  const { child, exited } = launch(process.execPath, [CLI, ...args], cwd);
  child.stdin.on('error', () => {}).end(input);
  return exited;
}

/** Starts a command that listens, on free ports, and waits for its ready line. */
export async function listenCli(args: string[], cwd?: string) {
  const launched = launch(process.execPath, [CLI, ...args, '--port', '0', '--http-port', '0'], cwd);
  const [, fixPort, httpPort] = await launched.printed(/ready fix=\S+:(\d+) http=\S+:(\d+)/);
  return { ...launched, fixPort: Number(fixPort), httpPort: Number(httpPort) };
}
