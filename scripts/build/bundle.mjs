import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { writeLicences } from './bundle/write-licences.mjs';

const COMMON = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // Neither a plain script nor Jest's sandbox can use import().
  supported: { 'dynamic-import': false },
  // This inlines constants. A bundle's are mutable variables, which V8 would load and check at every use.
  minifySyntax: true,
  external: ['pino'],
  logLevel: 'warning',
};

/** One file each for the commands and the library: Node starts far sooner on a bundle than on a tree of modules. */
export default async function bundle() {
  const [{ metafile }] = await Promise.all([
    build({
      ...COMMON,
      entryPoints: { commands: 'src/cli/main.ts' },
      banner: { js: '(function (require, __dirname) {' },
      footer: { js: '})' },
      metafile: true,
    }),
    build({ ...COMMON, entryPoints: { cli: 'src/cli/launch.ts', index: 'src/index.ts' } }),
  ]);
  chmodSync('dist/cli.js', 0o755);
  writeBytecode();
  writeLicences(Object.keys(metafile.inputs));
}

/** For src/cli/launch.ts. */
function writeBytecode() {
  for (const name of readdirSync('dist')) if (name.endsWith('.cache')) rmSync(`dist/${name}`);
  // Every function is compiled now. The flag must be back before V8 stamps the bytecode with its flags.
  setFlagsFromString('--no-lazy');
  const script = new Script(readFileSync('dist/commands.js', 'utf8'), {
    filename: 'fix-venue/dist/commands.js',
  });
  setFlagsFromString('--lazy');
  writeFileSync(
    `dist/commands.${process.version}-${process.platform}-${process.arch}.cache`,
    script.createCachedData(),
  );
}
