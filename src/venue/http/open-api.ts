import { packageVersion } from '../../package-root';
import { ANSWERS } from './answer-schemas';
import { jsonSchema } from './json-schema';
import type { Route } from './route';

const json = (schema: object): object => ({ content: { 'application/json': { schema } } });

const ERROR = json({
  type: 'object',
  required: ['error'],
  properties: { error: { type: 'string', description: 'The cause and the cure.' } },
});

function operation({ method, path, summary, query = {}, body }: Route): object {
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({ name, in: 'path', required: true }));
  const inQuery = Object.entries(query).map(([name, description]) => ({ name, in: 'query', description }));
  const words = path
    .replace(/^\/api/, '')
    .replace(/:/g, 'by/')
    .replace(/\W+(\w)/g, (_mark, letter: string) => letter.toUpperCase());
  return {
    operationId: method.toLowerCase() + words,
    summary,
    parameters: [...inPath, ...inQuery].map((parameter) => ({ ...parameter, schema: { type: 'string' } })),
    ...(body && { requestBody: { required: true, ...json(body()) } }),
    responses: {
      200: { description: 'Done.', ...json(path in ANSWERS ? jsonSchema(ANSWERS[path]) : {}) },
      400: {
        description: 'The request is wrong, the venue refused it, or an expectation was not met.',
        ...ERROR,
      },
      default: { description: 'Not allowed, not found or too large.', ...ERROR },
    },
  };
}

function describe(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes.filter(({ summary }) => summary !== null))
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = operation(route);
  return {
    openapi: '3.1.0',
    info: {
      title: 'fix-venue',
      version: packageVersion(),
      description: 'Drives and inspects a running FIX test venue.',
    },
    paths,
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    security: [{}, { token: [] }],
  };
}

export function openApiRoutes(routes: readonly Route[]): Route[] {
  const handle = (): object => describe(routes);
  return ['/api/openapi.json', '/openapi.json'].map((path) => ({
    method: 'GET',
    path,
    summary: null,
    handle,
  }));
}
