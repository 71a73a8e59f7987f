// What the engine alone spends on complex orders, and whether packages in other series slow a quote down.
// Run: npx esbuild bench/resting-packages.ts --bundle --platform=node | node
import { DEFAULT_CLASS_RULES } from '../src/engine/class-rules';
import type { Command, Member } from '../src/engine/commands';
import { Engine } from '../src/engine/engine';
import { type Leg, type Series, seriesOf, type Side, stockOf } from '../src/engine/instrument';
import { plainTerms } from '../src/engine/order';
import { CENT, DOLLAR } from '../src/engine/price';
import { AwayStub } from '../src/markets/away-stub';
import { CbsxStub } from '../src/markets/cbsx-stub';

const NOW_MS = Date.UTC(2009, 10, 9);
const ROUNDS = 7;
const PER_ROUND = 10_000;
const MAKER: Member = { id: 'MM', firm: 'MM', origin: 'market-maker' };
const BROKER: Member = { id: 'BROKER', firm: 'BROKER', origin: 'customer' };

const call = (strike: number): Series => seriesOf('XYZ', '2030-01-18', strike * DOLLAR, 'C');
const [LOW, HIGH] = [call(1), call(2)];

const spread = (low: Series, high: Series): Leg[] => [
  { instrument: low, ratio: 1, side: 'buy' },
  { instrument: high, ratio: 1, side: 'sell' },
];
const buyWrite = (): Leg[] => [
  { instrument: stockOf('XYZ'), ratio: 100, side: 'buy' },
  { instrument: HIGH, ratio: 1, side: 'sell' },
];

function order(legs: Leg[], side: Side, cents: number): Command {
  const terms = plainTerms({ instrument: null, legs, origin: 'customer' }, side, 1, cents * CENT);
  return { type: 'order', member: BROKER, terms, ticket: null };
}

function quote(instrument: Series, bidCents: number): Command {
  const [bid, ask] = [bidCents, bidCents + 20].map((cents) => ({
    price: cents * CENT,
    size: 1_000_000,
    ticket: null,
  }));
  return { type: 'quote', member: MAKER, instrument, legs: null, bid, ask, style: 'firm' };
}

/** The best round's microseconds a command, with that many packages resting in other series. */
function measure(others: number, commandOf: (count: number) => Command): number {
  const cbsx = new CbsxStub();
  const [bid, ask] = [4998, 5000].map((cents) => ({ price: cents * CENT, size: 100_000_000 }));
  cbsx.script({ type: 'cbsx', symbol: 'XYZ', quote: { bid, ask } });
  const engine = new Engine(
    { classes: {}, openClass: DEFAULT_CLASS_RULES },
    { cbsx, away: new AwayStub() },
    () => {},
  );
  const apply = (command: Command): void => {
    const refusal = engine.apply(command, NOW_MS);
    if (refusal) throw new Error(refusal.text);
  };
  for (const command of [quote(LOW, 190), quote(HIGH, 110), order(spread(LOW, HIGH), 'buy', 10)])
    apply(command);
  for (let i = 0; i < others; i++) apply(order(spread(call(10 + i), call(11 + i)), 'buy', 10));
  let bestMs = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const startMs = performance.now();
    for (let count = 0; count < PER_ROUND; count++) apply(commandOf(count));
    bestMs = Math.min(bestMs, performance.now() - startMs);
  }
  return (bestMs * 1000) / PER_ROUND;
}

const CASES: Record<string, (count: number) => Command> = {
  'a quote in one leg': (count) => quote(LOW, count % 2 === 0 ? 190 : 195),
  'a spread that legs in': () => order(spread(LOW, HIGH), 'buy', 100),
  'spreads that meet': (count) => order(spread(LOW, HIGH), count % 2 === 0 ? 'buy' : 'sell', 85),
  'a buy-write that legs in': () => order(buyWrite(), 'buy', 4890),
};

for (const [name, commandOf] of Object.entries(CASES)) {
  const [few, many] = [1_000, 10_000].map((others) => measure(others, commandOf).toFixed(1));
  console.log(`${name}: ${few} µs beside 1,000 other packages, ${many} µs beside 10,000`);
}
