import { chmodSync } from 'node:fs';
import { build } from 'esbuild';

/** One file each for the command and the library: Node starts far sooner on a bundle than on a tree of modules. */
export default async function bundle() {
  await build({
    entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    external: ['pino'],
    logLevel: 'warning',
  });
  chmodSync('dist/cli.js', 0o755);
}
