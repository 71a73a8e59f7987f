import { createHash, timingSafeEqual } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { isLoopback } from './http-server';
import { HttpError } from './route';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A name that another site controls can be pointed at 127.0.0.1, so without a token only loopback names will do. */
function checkHost(host: string): void {
  if (!isLoopback(host.replace(/:\d+$/, '')))
    throw new HttpError(
      403,
      'This venue answers only to localhost and 127.0.0.1. To use another name, give it a token.',
    );
}

function checkOrigin({ req }: Context, host: string): void {
  const origin = req.header('origin');
  const site = req.header('sec-fetch-site') ?? 'none';
  // A link to the console is harmless: the page that has it can neither read the answer nor send a step.
  const isLink = req.method === 'GET' && req.header('sec-fetch-dest') === 'document';
  const isOwn =
    (origin === undefined || origin.replace(/^https?:\/\//, '') === host) &&
    (isLink || /^(same-origin|none)$/.test(site));
  if (!isOwn)
    throw new HttpError(
      403,
      "A page from another site may not use this venue. Open the venue's own address.",
    );
}

const matches = (offered: string | undefined, token: string): boolean =>
  offered !== undefined && timingSafeEqual(digest(offered), digest(token));

function checkToken(context: Context, token: string, cookieName: string): void {
  const { req } = context;
  const bearer = req.header('authorization')?.replace(/^Bearer\s+/i, '');
  if (
    ![bearer, req.query('token'), getCookie(context, cookieName)].some((offered) => matches(offered, token))
  )
    throw new HttpError(
      401,
      'This venue needs its token: send "Authorization: Bearer TOKEN", or add ?token=TOKEN to the address.',
    );
}

/** Keeps out other sites' pages and, where there is a token, callers without it. */
export function guard(token: string | null, port: number): MiddlewareHandler {
  // Cookies are shared between ports, and a laptop may run several venues.
  const cookieName = `fix-venue-${port}`;
  return async (context, next) => {
    const host = context.req.header('host') ?? '';
    if (token === null) checkHost(host);
    checkOrigin(context, host);
    if (token !== null) checkToken(context, token, cookieName);
    await next();
    // Only now, since a route that makes its own Response would lose a header that was set before.
    if (token !== null && matches(context.req.query('token'), token))
      setCookie(context, cookieName, token, { httpOnly: true, sameSite: 'Strict' });
  };
}
