import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import type { HttpBindings } from '@hono/node-server';
import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';

const LARGEST_BODY_MIB = 4;
const LINGER_MS = 5_000;

async function discardRest(request: IncomingMessage): Promise<void> {
  // The body's web stream would pause it again, and may not have begun to listen yet.
  await setImmediate();
  request.removeAllListeners('data').resume();
  await finished(request, { signal: AbortSignal.timeout(LINGER_MS) }).catch(() => {});
}

/**
 * The answer goes at once, but ends only after the body. Many clients read nothing until they have sent it all, and
 * hanging up sooner would show them a broken pipe instead.
 */
function refusal(request: IncomingMessage): Response {
  const error = `A request's body may have ${LARGEST_BODY_MIB} MiB at most. Send it in parts.`;
  const bytes = Buffer.from(JSON.stringify({ error }));
  const discarded = discardRest(request);
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(bytes),
    pull: (controller) => discarded.then(() => controller.close()),
  });
  const headers = {
    'content-type': 'application/json',
    'content-length': String(bytes.length),
    connection: 'close',
  };
  return new Response(body, { status: 413, headers });
}

export const limitBody: MiddlewareHandler = bodyLimit({
  maxSize: LARGEST_BODY_MIB * 2 ** 20,
  onError: ({ env }) => refusal((env as HttpBindings).incoming),
});
