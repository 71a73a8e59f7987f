import { readFile } from 'node:fs/promises';
import { packagePath } from '../../package-root';
import { HttpError, type Route } from '../../venue/http/route';

/** Only the package's own files run or load, and no string can become markup or script. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

const FILES = [
  { path: '/', file: 'index.html', type: 'text/html' },
  { path: '/console/main.js', file: 'main.js', type: 'text/javascript' },
  { path: '/console/main.css', file: 'main.css', type: 'text/css' },
  { path: '/console/icon.svg', file: 'icon.svg', type: 'image/svg+xml' },
];

async function serve(file: string, type: string): Promise<Response> {
  const text = await readFile(packagePath('dist', 'console', file), 'utf8').catch(() => {
    throw new HttpError(404, 'The console has not been built. Run npm run build.');
  });
  const headers = {
    'content-type': `${type}; charset=utf-8`,
    'content-security-policy': CONTENT_SECURITY_POLICY,
    'cache-control': 'no-cache',
  };
  return new Response(text, { headers });
}

export function pageRoutes(): Route[] {
  return FILES.map(({ path, file, type }) => ({
    method: 'GET',
    path,
    summary: null,
    handle: () => serve(file, type),
  }));
}
