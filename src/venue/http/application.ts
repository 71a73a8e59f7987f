import type { RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { nearest } from '../../nearest';
import { UserError } from '../../user-error';
import type { Server } from '../server';
import { apiRoutes } from './api-routes';
import { guard } from './guard';
import { limitBody } from './limit-body';
import { openApiRoutes } from './open-api';
import { HttpError, type Route, type RouteSource } from './route';

function unknownRoute({ req }: Context, routes: readonly Route[]): HttpError {
  const other = routes.find(({ path }) => path === req.path);
  if (other) return new HttpError(405, `${other.path} takes ${other.method}, not ${req.method}.`);
  const guess = nearest(
    req.path,
    routes.map(({ path }) => path),
  );
  return new HttpError(
    404,
    `There is no such route. ${guess ? `Did you mean ${guess}?` : '/api/openapi.json lists them.'}`,
  );
}

export async function createApplication(
  server: Server,
  sources: readonly RouteSource[],
  token: string | null,
): Promise<RequestListener> {
  const own = [...apiRoutes(server), ...(await Promise.all(sources.map((source) => source(server)))).flat()];
  const routes = [...own, ...openApiRoutes(own)];
  const app = new Hono();
  app.use(secureHeaders({ xFrameOptions: 'DENY', strictTransportSecurity: false }));
  app.use(guard(token, server.httpPort));
  app.use(limitBody);
  for (const route of routes)
    app.on(route.method, route.path, async (context) => {
      const answer = await route.handle(context);
      return answer instanceof Response ? answer : context.json(answer as object);
    });
  app.notFound((context) => {
    const { message, status } = unknownRoute(context, routes);
    return context.json({ error: message }, status);
  });
  app.onError((error, context) => {
    const status = error instanceof HttpError ? error.status : error instanceof UserError ? 400 : 500;
    return context.json({ error: error.message }, status);
  });
  // The library runs inside its user's tests, whose globals are not ours to change.
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}
