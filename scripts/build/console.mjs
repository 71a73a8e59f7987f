import { build } from 'esbuild';

/** The web console's page: one script, one style sheet, and nothing from elsewhere. */
export default async function buildConsole() {
  await build({
    entryPoints: ['main.tsx', 'index.html', 'icon.svg'].map((file) => `src/console/page/${file}`),
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir: 'dist/console',
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'warning',
  });
}
