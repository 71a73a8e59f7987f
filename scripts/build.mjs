// Builds dist/. Each file in scripts/build/ makes one part of it; name parts to build only those.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync('dist', { recursive: true });

const named = process.argv.slice(2);
const parts = named.length > 0 ? named.map((name) => `${name}.mjs`) : readdirSync('scripts/build');
await Promise.all(
  parts
    .filter((part) => part.endsWith('.mjs'))
    .map(async (part) => (await import(`./build/${part}`)).default()),
);
if (named.length === 0) writeFileSync('dist/built', '');
