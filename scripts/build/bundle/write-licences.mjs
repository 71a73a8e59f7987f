import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** The console's bundle holds the first, and the dictionaries are derived from the second's data. */
const ALSO_SHIPPED = ['node_modules/preact', 'node_modules/jspurefix'];

/** The notices of the libraries that dist/ contains copies of, as their licences require. */
export function writeLicences(bundledFiles) {
  const bundled = bundledFiles.flatMap((file) => file.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const notices = [...new Set([...bundled, ...ALSO_SHIPPED])].map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `By ${author?.name ?? author}.`;
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  writeFileSync('dist/third-party-licences.txt', notices.sort().join(`\n${'-'.repeat(80)}\n\n`));
}
