import fc from 'fast-check';
import { formatPrice } from '../../../src/engine/price';
import { C50, C55, Venue } from './venue';

type Party = { who: string; size: number };
const total = (values: number[]) => values.reduce((sum, each) => sum + each, 0);

/** UMA at 50% parity, written out from the formula. Shares are fractions over `unit`. */
function umaShares(qty: number, sizes: number[]): number[] {
  if (qty >= total(sizes)) return sizes;
  const open = sizes.filter((size) => size > 0).length;
  const unit = 2 * open * total(sizes);
  const exact = sizes.map((size) => (size > 0 ? qty * (total(sizes) + open * size) : 0));
  const full = sizes.map((size, i) => (exact[i] > size * unit ? size : 0));
  if (total(full) > 0) {
    const rest = sizes.map((size, i) => size - full[i]);
    return umaShares(qty - total(full), rest).map((share, i) => share + full[i]);
  }
  const shares = exact.map((each) => Math.floor(each / unit));
  const byFraction = sizes.map((_, i) => i).sort((a, b) => (exact[b] % unit) - (exact[a] % unit));
  for (const i of byFraction.slice(0, qty - total(shares))) shares[i]++;
  return shares;
}

/** Rules 6.53C(d)(v) and 8.13 at one net price: what each party gets. */
function model(qty: number, legs: number, customers: Party[], before: Party[], during: Party[], holder) {
  const got: Record<string, number> = {};
  let left = qty;
  const give = (who: string, share: number) => {
    if (share > 0) got[who] = (got[who] ?? 0) + share;
    left -= share;
  };
  const tiers = (available: number, without?: string) => {
    const shares: [string, number][] = [];
    for (const tier of [before, during]) {
      const parties = tier.filter(({ who }) => who !== without);
      const sizes = parties.map(({ size }) => (tier === during ? Math.min(size, qty) : size));
      umaShares(available, sizes).forEach((share, i) => {
        shares.push([parties[i].who, share]);
        available -= share;
      });
    }
    return shares;
  };
  for (const { who, size } of [{ who: 'legs', size: legs }, ...customers]) give(who, Math.min(size, left));
  const makers = [...before, ...during].filter(({ who }) => who.startsWith('MM'));
  const entitled = makers.length > 1 ? makers.find(({ who }) => who === holder) : undefined;
  if (entitled) {
    const ordinary = tiers(left).find(([who]) => who === holder)[1];
    const due = Math.round((left * (makers.length === 2 ? 50 : 40)) / 100);
    give(holder, Math.min(entitled.size, Math.max(due, ordinary)));
  }
  for (const [who, share] of tiers(left, entitled?.who)) give(who, share);
  if (entitled) give(holder, Math.min(left, entitled.size - (got[holder] ?? 0)));
  return got;
}

const size = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 400 }));
const parties = (names: string[]) =>
  fc
    .shuffledSubarray(names)
    .chain((chosen) => fc.tuple(...chosen.map((who) => size.map((each) => ({ who, size: each })))));

test('an auction allocates as the rules do, on either side and however its orders list their legs', () => {
  const auction = fc.record({
    qty: fc.integer({ min: 1, max: 250 }),
    buys: fc.boolean(),
    legs: fc.nat(20),
    customers: parties(['C1', 'C2']),
    before: parties(['BD1', 'MM4']),
    during: parties(['MM1', 'MM2', 'MM3']),
    holder: fc.constantFrom(null, 'MM1', 'MM4'),
    spellings: fc.infiniteStream(fc.nat(3)),
  });
  const property = fc.property(
    auction,
    ({ qty, buys, legs, customers, before, during, holder, spellings }) => {
      const v = new Venue({ coa: { preferred: true } });
      const order = (who: string, buysSpread: boolean, packages: number, extra = {}) => {
        const spelling = spellings.next().value;
        const reversed = spelling % 2 === 1;
        const listed = reversed ? [`sell 1 ${C50}`, `buy 1 ${C55}`] : [`buy 1 ${C50}`, `sell 1 ${C55}`];
        const text = `${buysSpread !== reversed ? 'buy' : 'sell'} ${packages}@${formatPrice(reversed ? -1e6 : 1e6)}`;
        return v.order(who, text, { legs: spelling < 2 ? listed : listed.toReversed(), ...extra });
      };
      const contra = (text: string): [string, string] => (buys ? [null, text] : [text, null]);
      const own = (text: string): [string, string] => (buys ? [text, null] : [null, text]);
      if (legs > 0) {
        v.quote('MML', ...contra(`${legs}@2.10`), { on: C50 });
        v.quote('MML', ...own(`${legs}@1.10`), { on: C55 });
      }
      v.quote('MM1', ...own(buys ? '1@0.50' : '1@4.00'), { on: C50 });
      for (const { who, size } of [...before, ...customers]) order(who, !buys, size);
      const id = order('A', buys, qty, { auction: true, preferred: holder });
      for (const { who, size } of during) v.respond(who, ...contra(`${size}@1.00`));
      v.advance(1000);
      const got = Object.fromEntries(
        v.contras(id).map((each) => [each.split(' ')[0], Number(each.split(' ')[1])]),
      );
      expect(got).toEqual(model(qty, legs, customers, before, during, holder));
    },
  );
  fc.assert(property, { seed: 2009070, numRuns: 500 });
});
