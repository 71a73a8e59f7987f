import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const MODULES = [
  'dictionary/dictionary-source',
  'dictionary/read-dictionary-xml',
  'dictionary/with-session-layer',
  'versions',
];

const { outputFiles } = buildSync({
  stdin: { contents: MODULES.map((name) => `export * from './${name}';`).join(''), resolveDir: 'src/fix' },
  bundle: true,
  platform: 'node',
  packages: 'external',
  write: false,
});
const compiled = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(compiled, createRequire(import.meta.url));

/** The venue's own dictionary code, compiled here because Node 20 cannot import TypeScript. */
export default compiled.exports;
