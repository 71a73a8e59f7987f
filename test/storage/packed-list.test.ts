import fc from 'fast-check';
import { packList, unpackList } from '../../src/storage/packed-list';

const stored = (values: unknown[]) => JSON.stringify(packList(values));
const restored = (values: unknown[]) => unpackList(JSON.parse(stored(values)));

test('any list comes back as JSON would bring it back', () => {
  const oddity = fc.constantFrom(
    undefined,
    null,
    Infinity,
    0,
    0.1,
    2 ** 53,
    -(2 ** 52) + 1,
    '',
    new Date(0),
    [],
    {},
  );
  const value = fc.oneof(fc.jsonValue({ maxDepth: 3 }), oddity, fc.integer());
  const row = fc.dictionary(fc.constantFrom('a', 'b', 'values', '__proto__'), value);
  const lists = [value, row, fc.maxSafeInteger(), fc.array(row)].map((item) =>
    fc.array<unknown>(item, { maxLength: 40 }),
  );
  fc.assert(
    fc.property(fc.oneof(...lists), fc.boolean(), (list, repeats) => {
      const values = repeats ? [...list, ...list] : list;
      expect(JSON.stringify(restored(values))).toBe(JSON.stringify(values));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('objects that were only alike do not become one', () => {
  const [first, second] = restored([{ legs: [{ qty: 1 }] }, { legs: [{ qty: 1 }] }]) as { legs: object[] }[];
  expect(first.legs[0]).toEqual(second.legs[0]);
  expect(first.legs[0]).not.toBe(second.legs[0]);
});

test('a long list deep inside the state takes a few bytes a row', () => {
  const member = { id: 'BROKER', origin: 'customer' };
  const orders = Array.from({ length: 5_000 }, (_, i) => ({
    id: 1_000_000 + i,
    member,
    terms: { side: i % 2 ? 'buy' : 'sell', timeInForce: 'day' },
    echo: i % 100 ? null : { account: `a${i}` },
  }));
  const state = [{ engine: { orders } }];
  expect(stored(state).length).toBeLessThan(8 * orders.length);
  expect(JSON.stringify(restored(state))).toBe(JSON.stringify(state));
});
