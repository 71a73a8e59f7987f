import type { RouteSource } from '../venue/http/route';

/** The web console. Its code loads with the first HTTP request, so that a start pays nothing for it. */
export const consoleRoutes: RouteSource = async (server) => {
  const [{ pageRoutes }, { dataRoutes }] = await Promise.all([
    import('./server/page-routes'),
    import('./server/data-routes'),
  ]);
  return [...pageRoutes(), ...dataRoutes(server)];
};
