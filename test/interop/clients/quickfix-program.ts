import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

/** Compiles a C++ program against QuickFIX, once for each text of its source, and returns the executable. */
export function quickFixProgram(source: string): string {
  const folder = join(tmpdir(), `fix-venue-quickfix-${userInfo().uid}`);
  const program = join(folder, createHash('sha256').update(readFileSync(source)).digest('hex').slice(0, 16));
  if (existsSync(program)) return program;

  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // Another test process may be compiling too, and must never run half a file.
  const unfinished = `${program}.${process.pid}`;
  try {
    const flags = ['-std=c++11', '-Wno-deprecated', '-lquickfix', '-lpthread'];
    execFileSync('g++', [source, '-o', unfinished, ...flags], { stdio: 'pipe' });
  } catch (error) {
    throw new Error(`These tests need g++ and libquickfix-dev. ${(error as Error).message}`);
  }
  renameSync(unfinished, program);
  return program;
}
