import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'yaml';
import { deriveDialect } from './dictionaries/derive-dialect.mjs';
import { deriveStandards } from './dictionaries/derive-standards.mjs';

/** Each version's standard dictionary and the venue's dialect of it. See fix-dictionaries/README.md. */
export default function dictionaries() {
  const { standards, lenders } = deriveStandards();
  const extensions = parse(readFileSync('fix-dictionaries/dialect.yaml', 'utf8'));
  mkdirSync('dist/dictionaries', { recursive: true });
  for (const [version, standard] of standards) {
    const dialect = deriveDialect(
      standard,
      extensions.filter(({ since, until = version }) => since <= version && version <= until),
      lenders,
    );
    writeFileSync(`dist/dictionaries/${version}.standard.json`, JSON.stringify(standard));
    writeFileSync(`dist/dictionaries/${version}.dialect.json`, JSON.stringify(dialect));
  }
}
