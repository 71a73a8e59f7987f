import type { VenueConfig } from '../src';
import type { Request } from './load-client';

export interface Workload {
  readonly name: string;
  readonly config: VenueConfig;
  /** These take turns at the requests. */
  readonly senders: readonly string[];
  /** What each party sends before the clock starts. */
  readonly setUp?: Readonly<Record<string, readonly Request[]>>;
  readonly count: number;
  /** A sender's nth request. */
  request(n: number): Request;
  /** A field that the answers must have, to show that the requests do what the name says. */
  readonly proof: string;
}

const TIME = '60=20260101-00:00:00';
const FILLED = '39=2';
const times = <T>(count: number, make: (n: number) => T): T[] =>
  Array.from({ length: count }, (_, n) => make(n));
const sideOf = (n: number): number => 1 + (n % 2);
const call = (strike: number): string => `55=XYZ|167=OPT|200=209901|205=16|201=1|202=${strike}`;
const leg = (strike: number, side: number): string =>
  `600=XYZ|608=OCXXXX|611=20990116|612=${strike}|623=1|624=${side}`;

function order(id: string, side: number, qty: number, price: string, strike = 50): Request {
  return `D|11=${id}|21=1|${call(strike)}|54=${side}|38=${qty}|40=2|44=${price}|59=0|${TIME}`;
}

function multileg(id: string, side: number, price: string, legs: string[]): Request {
  return `AB|11=${id}|21=1|55=XYZ|167=MLEG|555=${legs.length}|${legs.join('|')}|54=${side}|38=1|40=2|44=${price}|${TIME}`;
}

function quote(strike: number, bid: string, ask: string, size: number): Request {
  return `S|117=q${strike}|${call(strike)}|132=${bid}|133=${ask}|134=${size}|135=${size}`;
}

function venueOf(
  customers: readonly string[],
  makers: readonly string[] = [],
  rules: object = {},
): VenueConfig {
  const version = 'FIX.4.2';
  return {
    sessions: [
      ...customers.map((compId) => ({ compId, version })),
      ...makers.map((compId) => ({ compId, version, origin: 'market-maker' as const })),
    ],
    classes: { XYZ: rules },
  };
}

/** Offers at a hundred prices, out of the way of the trading. */
const restingOffers = (count: number): Request[] =>
  times(count, (n) => order(`r${n}`, 2, 1, String(5 + (n % 100))));

export interface Scale {
  readonly resting?: number;
  readonly series?: number;
  readonly sessions?: number;
}

/** One-lot orders that buy and sell in turn, so that each gets an acknowledgement and a fill. */
export function simpleOrders({ resting = 0, series = 1, sessions = 1 }: Scale = {}): Workload {
  const senders = times(sessions, (n) => `CLIENT${n}`);
  const strikeOf = (n: number): number => 1 + (((n >> 1) * 7919) % series);
  return {
    name: sessions > 1 ? `Simple orders from ${sessions} sessions` : 'Simple orders',
    config: venueOf(senders),
    senders,
    setUp: {
      CLIENT0: [...restingOffers(resting), ...times(series - 1, (n) => order(`s${n}`, 2, 1, '5', n + 2))],
    },
    count: 200_000,
    request: (n) => order(`o${n}`, sideOf(n), 1, '1.50', series > 1 ? strikeOf(n) : 50),
    proof: FILLED,
  };
}

function cancels(): Workload {
  const depth = 100_000;
  const cancel = (n: number): Request => `F|41=r${(n * 7919) % depth}|11=c${n}|${call(50)}|54=2|${TIME}`;
  return {
    name: 'Cancels and new orders in a book of 100,000',
    config: venueOf(['CLIENT']),
    senders: ['CLIENT'],
    setUp: { CLIENT: restingOffers(depth) },
    count: 100_000,
    request: (n) => (n % 2 === 0 ? cancel(n / 2) : order(`o${n}`, 2, 1, String(5 + (n % 100)))),
    proof: '39=4',
  };
}

function proRata(): Workload {
  const makers = times(10, (n) => `MM${n}`);
  return {
    name: 'Orders shared pro-rata among 10 makers',
    config: venueOf(['CLIENT'], makers, { algorithm: 'pro-rata', overlays: ['customer', 'dpm'], dpm: 'MM0' }),
    senders: ['CLIENT'],
    setUp: Object.fromEntries(
      makers.map((maker, n) => [maker, [quote(50, '1.00', '1.50', 500_000 + n * 50_000)]]),
    ),
    count: 20_000,
    request: (n) => order(`o${n}`, 1, 20, '1.50'),
    proof: FILLED,
  };
}

function massQuotes(): Workload {
  const entry = (n: number, strike: number): string =>
    `299=e${strike}|${call(strike)}|132=${n % 2 === 0 ? '1.00' : '1.05'}|133=1.50|134=${10 + (n % 7)}|135=${10 + (n % 5)}`;
  return {
    name: 'Mass quotes of 50 series',
    config: venueOf([], ['MM']),
    senders: ['MM'],
    count: 5_000,
    request: (n) =>
      `i|117=m${n}|301=2|296=1|302=1|311=XYZ|304=50|295=50|${times(50, (at) => entry(n, at + 1)).join('|')}`,
    proof: '297=0',
  };
}

function spreads(name: string, request: (n: number) => Request): Workload {
  return {
    name,
    config: venueOf(['CLIENT'], ['MM']),
    senders: ['CLIENT'],
    setUp: { MM: [quote(50, '2.00', '2.20', 1_000_000), quote(55, '1.00', '1.20', 1_000_000)] },
    count: 50_000,
    request,
    proof: FILLED,
  };
}

function buyWrites(): Workload {
  const stock = '600=XYZ|608=ESXXXX|623=100|624=1';
  return {
    ...spreads('Buy-writes against a quote and CBSX', (n) =>
      multileg(`o${n}`, 1, '48.00', [stock, leg(50, 2)]),
    ),
    setUp: {
      MM: [quote(50, '2.00', '2.20', 1_000_000), `D|11=s|21=1|55=XYZ|54=2|38=100000000|40=2|44=50|${TIME}`],
    },
  };
}

export function workloads(): Workload[] {
  const legs = [leg(50, 1), leg(55, 2)];
  return [
    simpleOrders(),
    simpleOrders({ sessions: 500 }),
    cancels(),
    proRata(),
    massQuotes(),
    spreads('Spreads that meet in the complex book', (n) => multileg(`o${n}`, sideOf(n), '1.00', legs)),
    spreads('Spreads that trade with the legs', (n) => multileg(`o${n}`, 1, '1.20', legs)),
    buyWrites(),
  ];
}
