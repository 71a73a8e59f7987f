import type { Context } from 'hono';
import type { Server } from '../server';

/** One HTTP route. The OpenAPI description is made from these, so it cannot fall behind. */
export interface Route {
  readonly method: 'GET' | 'POST';
  /** With `:name` for a parameter. */
  readonly path: string;
  /** Null leaves it out of the description, as for a page. */
  readonly summary: string | null;
  /** Query parameters, and what they mean. */
  readonly query?: Readonly<Record<string, string>>;
  /** The JSON Schema of the request's body. */
  readonly body?: () => object;
  /** Returns a Response, or any value to be sent as JSON. A UserError becomes a 400. */
  handle(context: Context): unknown;
}

export type RouteSource = (server: Server) => Promise<readonly Route[]>;

/** An answer other than 200 and 400. The message says the cause and the cure. */
export class HttpError extends Error {
  constructor(
    readonly status: 401 | 403 | 404 | 405 | 409 | 413,
    message: string,
  ) {
    super(message);
  }
}
