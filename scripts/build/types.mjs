import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

/** The library's declarations. Checking is left to `npm run typecheck`, so that a first start is quick. */
export default async function types() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  rmSync('dist/types', { recursive: true, force: true });
  await promisify(execFile)(process.execPath, [tsc, '--project', 'scripts/build/types.tsconfig.json']);
}
