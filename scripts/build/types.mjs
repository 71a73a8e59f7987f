import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

/** The library's declarations. Checking is left to `npm run typecheck`, so that a first start is quick. */
export default async function types() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noCheck', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  await promisify(execFile)(process.execPath, [tsc, ...flags]);
}
