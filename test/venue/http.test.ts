import { request } from 'node:http';
import { connect } from 'node:net';
import { text as textOf } from 'node:stream/consumers';
import * as z from 'zod';
import { ANSWERS } from '../../src/venue/http/answer-schemas';
import { testVenue } from '../support/venues';

const series = 'XYZ 2030-01-18 50 C';

function call(port: number, path: string, body?: string, headers: Record<string, string> = {}) {
  return new Promise<{ status: number; body: any }>((resolve, reject) => {
    const method = body === undefined ? 'GET' : 'POST';
    request({ host: '127.0.0.1', port, path, method, headers, agent: false }, async (response) => {
      let text = '';
      for await (const chunk of response) text += chunk;
      resolve({ status: response.statusCode!, body: JSON.parse(text) });
    })
      .on('error', reject)
      .end(body);
  });
}

test('steps take effect, and an order tells its story', async () => {
  const { httpPort } = await testVenue({ classes: { XYZ: { algorithm: 'pro-rata' } } });
  const steps = [
    { quote: { party: 'MM1', series, ask: 2.1, askSize: 30 } },
    { quote: { party: 'MM2', series, ask: 2.1, askSize: 10 } },
    { order: { party: 'BROKER', id: 'a 1', side: 'buy', qty: 8, series } },
  ];
  const { status, body } = await call(httpPort, '/api/steps', JSON.stringify(steps));
  expect(status).toBe(200);
  const story = (await call(httpPort, `/api/orders/${body.results[2].orderId}`)).body;
  expect(story).toMatchObject({ status: 'filled', avgPx: '2.10' });
  expect(JSON.stringify(story.events)).toContain('pro-rata');
  expect((await call(httpPort, '/api/orders/a%201')).body).toEqual(story);
  expect((await call(httpPort, '/api/wait', '{"party":"MM2","ExecType":"Trade"}')).body.fields.LastQty).toBe(
    '2',
  );
  expect((await call(httpPort, `/api/book?key=${encodeURI(series)}`)).body.asks).toEqual([
    { price: '2.10', size: 32 },
  ]);
  await call(httpPort, '/api/reset', '');
  expect((await call(httpPort, '/api/orders')).body).toEqual([]);
});

test.each([
  ['/api/steps', '{"advance":', 400, /not JSON/],
  ['/api/steps', '', 400, /empty/],
  ['/api/steps', '{"advnce":"1s"}', 400, /Did you mean "advance"/],
  ['/api/steps', '{"__proto__":{}}', 400, /unknown step/],
  ['/api/steps', `{"order":${'['.repeat(5000)}${']'.repeat(5000)}}`, 400, /nest/],
  ['/api/steps', undefined, 405, /takes POST/],
  ['/api/step', undefined, 404, /Did you mean \/api\/steps/],
  ['/api/orders/77', undefined, 404, /No order has that id/],
  ['/api/orders?working=floor', undefined, 400, /one of any, book/],
  ['/console/rows?indexes=x', undefined, 400, /whole numbers/],
  ['/console/search?from=0&to=999999', undefined, 400, /from 0 to 5000/],
  ['/api/orders?limit=-1', undefined, 400, /whole number/],
])('a bad request to %s is told why (%#)', async (path, body, status, cause) => {
  const { httpPort } = await testVenue();
  expect(await call(httpPort, path, body)).toEqual({ status, body: { error: expect.stringMatching(cause) } });
});

test('a body past the limit is refused before it is read', async () => {
  const { httpPort } = await testVenue();
  expect((await call(httpPort, '/api/steps', '', { 'content-length': '99000000' })).status).toBe(413);
});

const TOO_MUCH = ' '.repeat(0x2000000);

test.each([
  ['Content-Length', `Content-Length: ${TOO_MUCH.length}\r\n\r\n${TOO_MUCH}`],
  ['chunks', `Transfer-Encoding: chunked\r\n\r\n2000000\r\n${TOO_MUCH}\r\n0\r\n\r\n`],
])('a client that reads only after sending too much, by %s, is still told why', async (_, rest) => {
  const { httpPort } = await testVenue();
  const socket = connect(httpPort, '127.0.0.1').pause();
  await new Promise<void>((resolve, reject) => {
    const head = 'POST /api/steps HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n';
    socket.on('error', reject).write(head + rest, (error) => (error ? reject(error) : resolve()));
  });
  expect(await textOf(socket)).toMatch(/^HTTP\/1.1 413[^]*4 MiB/);
});

test.each([
  { origin: 'http://other.example' },
  { origin: 'null' },
  { host: 'other.example' },
  { 'sec-fetch-site': 'cross-site' },
])('a request with %j can neither drive nor read the venue', async (headers) => {
  const { httpPort } = await testVenue();
  expect((await call(httpPort, '/api/steps', '{"advance":"1s"}', headers)).status).toBe(403);
  expect((await call(httpPort, '/api/status', undefined, headers)).status).toBe(403);
  expect((await call(httpPort, '/api/status')).body.marketTime).toBe('2009-11-09T14:30:00.000Z');
});

test('beyond loopback a token is needed', async () => {
  const { httpPort, url } = await testVenue({ listen: { host: '0.0.0.0' } });
  const token = new URL(url).searchParams.get('token');
  expect((await call(httpPort, '/api/status')).status).toBe(401);
  expect((await call(httpPort, '/api/status?token=guess')).status).toBe(401);
  expect((await call(httpPort, '/api/status', undefined, { authorization: `Bearer ${token}` })).status).toBe(
    200,
  );
});

test('every route that OpenAPI describes answers in the form described, with no key left out', async () => {
  const venue = await testVenue({
    classes: { XYZ: { overlays: ['customer', 'preferred'], algorithm: 'pro-rata', coa: {} } },
  });
  const { httpPort } = venue;
  await venue.connect();
  await venue.step([
    { away: { series, bid: 1, bidSize: 5 } },
    { quote: { party: 'MM1', series, ask: 2.1, askSize: 30 } },
    { order: { party: 'BROKER', id: 'a1', side: 'buy', qty: 8, series, preferred: 'MM1' } },
    {
      order: {
        party: 'BROKER',
        side: 'buy',
        qty: 1,
        price: 1,
        legs: [`buy 1 ${series}`, 'sell 1 XYZ 2030-01-18 55 C'],
        auction: true,
      },
    },
  ]);
  const { paths } = (await call(httpPort, '/api/openapi.json')).body;
  expect(JSON.stringify(paths['/api/steps'].post.requestBody)).toContain('askSize');
  const bodies: Record<string, string> = {
    '/api/steps': '{"advance":"1ms"}',
    '/api/wait': '{"ClOrdID":"a1"}',
    '/api/reset': '',
  };
  const resetLast = [...Object.keys(paths).filter((path) => path !== '/api/reset'), '/api/reset'];
  expect(resetLast).toHaveLength(16);
  for (const path of resetLast) {
    const { schema } = (paths[path].get ?? paths[path].post).responses[200].content['application/json'];
    const query = `?symbol=XYZ&key=${encodeURI(series)}`;
    const { body } = await call(httpPort, path.replace('{id}', 'a1') + query, bodies[path]);
    expect([path, z.fromJSONSchema(schema).safeParse(body).error]).toEqual([path, undefined]);
    expect([path, body]).not.toEqual([path, []]);
    expect(ANSWERS[path.replace('{id}', ':id')].parse(body)).toEqual(body);
  }
});

test("the parties' orders are listed newest first, with or without the house's among them", async () => {
  const venue = await testVenue({ house: { ordersPerSecond: 20, stocks: { XYZ: 50 } } });
  for (const [party, id] of [
    ['A', 'a1'],
    ['B', 'b1'],
    ['A', 'a2'],
  ])
    await venue.step([
      { order: { party, id, side: 'buy', qty: 100, price: id === 'a2' ? 60 : 1, symbol: 'XYZ' } },
      { advance: '1s' },
    ]);
  const ids = async (query: string) =>
    (await call(venue.httpPort, `/api/orders?${query}`)).body.map(({ clOrdId }: any) => clOrdId);
  expect(await ids('limit=2')).toEqual(['', '']);
  expect(await ids('house=false&limit=2')).toEqual(['a2', 'b1']);
  expect(await ids('party=A')).toEqual(['a2', 'a1']);
  expect(await ids('house=false&working=book')).toEqual(['b1', 'a1']);
});
