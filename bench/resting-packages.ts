import { DEFAULT_CLASS_RULES } from '../src/engine/class-rules';
import type { Command, Member } from '../src/engine/commands';
import { Engine } from '../src/engine/engine';
import { type Leg, type Series, seriesOf, type Side } from '../src/engine/instrument';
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

/** What the engine alone spends on a quote in one leg of a package, with that many packages resting in other series. */
export function quoteMicrosBeside(others: number): number {
  const engine = new Engine(
    { classes: {}, openClass: DEFAULT_CLASS_RULES },
    { cbsx: new CbsxStub(), away: new AwayStub() },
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
    for (let count = 0; count < PER_ROUND; count++) apply(quote(LOW, count % 2 === 0 ? 190 : 195));
    bestMs = Math.min(bestMs, performance.now() - startMs);
  }
  return (bestMs * 1000) / PER_ROUND;
}
