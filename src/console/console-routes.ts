import type { RouteSource } from '../venue/http/route';

/**
 * The web console, beside the routes that a command adds. Its code loads with the first HTTP request, so that a
 * start pays nothing for it.
 */
export function consoleRoutes(others: readonly RouteSource[] = []): RouteSource {
  return async (server) => {
    const [{ pageRoutes }, { dataRoutes }] = await Promise.all([
      import('./server/page-routes'),
      import('./server/data-routes'),
    ]);
    const added = (await Promise.all(others.map((source) => source(server)))).flat();
    const isCertifying = added.some(({ path }) => path === '/api/certification');
    return [...pageRoutes(), ...dataRoutes(server, isCertifying), ...added];
  };
}
