import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../../src/package-root';

export const DOC_PAGES = [
  'README.md',
  ...readdirSync(packagePath('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The manual's fenced blocks whose opening line says exactly this, such as `yaml scenario`. */
export function docBlocks(label: string): { place: string; text: string }[] {
  return DOC_PAGES.flatMap((page) => {
    const source = readFileSync(packagePath(page), 'utf8');
    return [...source.matchAll(/^```(.+)\n([^]*?)^```$/gm)]
      .filter((match) => match[1] === label)
      .map((match) => ({
        place: `${page}:${source.slice(0, match.index).split('\n').length}`,
        text: match[2],
      }));
  });
}
