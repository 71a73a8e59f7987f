import fc from 'fast-check';
import { CALL, Harness, level, member, px } from './harness';

const HAL = { exposureMs: 500, allocationMs: 700 };
const CLASSES = [
  {},
  { overlays: ['market-turner', 'customer', 'lmm'], lmm: 'MM1', marketTurnerPercent: 60, exposure: 'reject' },
  { algorithm: 'pro-rata', overlays: ['preferred', 'customer', 'dpm'], dpm: 'MM1', edpms: ['MM2'], hal: HAL },
  { algorithm: 'uma', overlays: ['dpm', 'preferred'], dpm: 'MM2', pennyImprovement: true, splitPrice: true },
  { algorithm: 'uma', pennyImprovement: true, hal: HAL, exposure: 'reject' },
  { hybrid3: true, hal: HAL },
];
const MAKERS = ['MM1', 'MM2', 'MM3@F'];
const MEMBERS = [...MAKERS, 'C1@F', 'C2', 'BD1@F', 'BD2'];
const OFTEN = ['order', 'order', 'order', 'order', 'quote', 'quote', 'respond', 'advance'];
const SELDOM = ['cancel', 'replace', 'replace', 'away', 'away', 'floor', 'floor', 'script', 'day', 'restart'];

/** One random command. Its choices come from `dice` alone, so that two venues can be given the same. */
function play(venue: Harness, dice: number, mayRestart: boolean) {
  const roll = (sides: number) => (dice = (dice * 48271) % 2147483647) % sides;
  const pick = (choices: any[]) => choices[roll(choices.length)];
  const cents = () => 100 + 5 * roll(6) + (venue.rules.pennyImprovement && roll(3) === 0 ? roll(5) : 0);
  const sized = (price = cents()) => `${1 + roll(20)}@${price / 100}`;
  const sides = (bid = cents()) =>
    [roll(5) ? sized(bid) : null, roll(5) ? sized(bid + 5 + 5 * roll(3)) : null] as const;
  const voice = () => ({ member: member(pick(MEMBERS)), ...level(sized())! });
  if (venue.view.isHalted(CALL) && roll(4) === 0) venue.must({ type: 'resume', scope: null });
  const working = venue.view.orders().filter(({ kind }) => kind === 'order');
  const orderId = working[roll(working.length || 1)]?.id ?? 0;
  const auctionId = venue.view.auctions()[0]?.notice.auctionId ?? 'none';
  const kind = pick(roll(3) ? OFTEN : SELDOM);
  const actions = {
    order: () =>
      venue.tryOrder(pick(MEMBERS), `${pick(['buy', 'sell'])} ${roll(9) ? sized() : 1 + roll(20)}`, {
        timeInForce: pick(['day', 'day', 'gtc', 'gtc', 'gtd', 'ioc', 'fok']),
        expireMs: venue.nowMs + 1 + roll(3000),
        allOrNone: roll(7) === 0,
        stopPrice: roll(9) ? null : cents() * 10_000,
        solicited: roll(9) === 0,
        preferred: pick([null, 'MM1', 'MM3']),
      }),
    quote: () =>
      venue.tryQuote(pick(MAKERS), ...sides(), { style: pick(['firm', 'firm', 'manual', 'indication']) }),
    respond: () => venue.respond(pick(MEMBERS), sized(130), sized(100), auctionId),
    advance: () => venue.advance(roll(900)),
    cancel: () => venue.cancel(orderId),
    replace: () =>
      orderId && venue.replace(orderId, roll(2) ? { qty: 1 + roll(20) } : { price: cents() * 10_000 }),
    away: () =>
      venue.away(...sides(), {
        delayMs: pick([0, 0, 300]),
        refuse: pick([0, 0, 1]),
        fillAtMost: pick([null, 3]),
      }),
    floor: () => {
      const action = { kind: pick(['take', 'book', 'trade', 'trade', 'cross']), crowd: [voice(), voice()] };
      return venue.apply({ type: 'floor', orderId, action: { ...action, paragraph: 'd', contra: voice() } });
    },
    script: () =>
      venue.apply(
        pick([
          { type: 'fill', orderId, qty: 1 + roll(3), price: null },
          { type: 'unfill', qtyByOrderId: [[orderId, 1]] },
        ]),
      ),
    day: () => venue.apply(pick([{ type: 'close' }, { type: 'halt', scope: CALL }])),
    restart: () => mayRestart && venue.restart(),
  };
  const before = venue.events.length;
  const outcome = actions[kind]();
  if (outcome?.code) expect(venue.events.length).toBe(before);
}

/** Notes the away market at the moment of each of the venue's own trades. */
class WatchedVenue extends Harness {
  constructor(rules) {
    super(rules);
    const push = this.events.push.bind(this.events);
    Object.defineProperty(this.events, 'push', {
      value: (event) => {
        if (event.type === 'trade') this.checkPrint(event);
        return push(event);
      },
    });
  }

  checkPrint({ price, market }) {
    if (market !== 'XCBO') return;
    const { bids, asks } = this.view.away(CALL);
    if (this.view.isHalted(CALL)) throw new Error('A trade in a halt');
    if (price < bids[0]?.price || price > asks[0]?.price)
      throw new Error(`${price} trades through the away market`);
  }
}

function checkBook(venue: Harness) {
  const resting = venue.view.resting(CALL);
  const firm = (side: string) => resting.filter((each) => each.side === side && !each.order.terms.allOrNone);
  const [bids, asks, depth, away] = [
    firm('buy'),
    firm('sell'),
    venue.view.depth(CALL),
    venue.view.away(CALL),
  ];
  const total = (levels) => levels.reduce((sum, { size }) => sum + size, 0);
  const problems = {
    'depth is not what rests': total(depth.bids) !== total(bids) || total(depth.asks) !== total(asks),
    'a penny price is displayed': [...depth.bids, ...depth.asks].some(({ price }) => price % px('0.05') > 0),
    'an order is lost': venue.view.orders().filter(({ place }) => place === 'book').length !== resting.length,
  };
  if (!venue.view.isHalted(CALL)) {
    const fillable = ({ order, side, price, size }) => {
      if (!order.terms.allOrNone) return false;
      const buys = side === 'buy';
      const limit = buys
        ? Math.min(price, away.asks[0]?.price ?? price)
        : Math.max(price, away.bids[0]?.price ?? 0);
      return (
        total((buys ? asks : bids).filter((other) => (buys ? other.price <= limit : other.price >= limit))) >=
        size
      );
    };
    Object.assign(problems, {
      'the book is locked or crossed': bids[0]?.price >= asks[0]?.price,
      'the book crosses the away market':
        bids[0]?.price > away.asks[0]?.price || asks[0]?.price < away.bids[0]?.price,
      'an all-or-none order could be filled': resting.some(fillable),
    });
  }
  for (const [problem, found] of Object.entries(problems)) if (found) throw new Error(problem);
}

function checkFills(venue: Harness) {
  const balances = new Map<number, number>();
  const lastFilled = new Map<number, any>();
  const problems: string[] = [];
  const require = (holds: boolean, what: string) => holds || problems.push(what);
  for (const { order, fill } of venue.of('filled')) {
    const { side, price, qty } = order.terms;
    const [{ text, shares }] = fill.explanations;
    require(price === null ||
      (side === 'buy' ? fill.price <= price : fill.price >= price), 'within the limit');
    require(fill.qty > 0 &&
      order.filledQty + order.leavesQty === qty &&
      order.leavesQty >= 0, 'quantities add up');
    require(text !== '' &&
      !/\d/.test(fill.text.replace(/\(Rule [^ ]*\)/g, '')), 'explained, and no numbers told');
    if (fill.text !== 'Filled by script') lastFilled.set(order.id, order);
    if (shares.length === 0) continue;
    balances.set(fill.tradeId, (balances.get(fill.tradeId) ?? 0) + (side === 'buy' ? fill.qty : -fill.qty));
    require(shares.every((share) => share.qty <= share.size), 'no share exceeds its size');
    const entitlements = shares
      .map(({ rule }) => rule)
      .filter((rule) => ['preferred', 'dpm', 'lmm'].includes(rule));
    require(new Set(entitlements).size <= 1, 'at most one entitlement');
    const own = shares.filter(({ orderId }) => orderId === order.id);
    require(own.length === 0 ||
      own.reduce((sum, share) => sum + share.qty, 0) === fill.qty, 'shares add up to the fill');
  }
  for (const [orderId, order] of lastFilled)
    if (order.terms.allOrNone || order.terms.timeInForce === 'fok')
      require(order.leavesQty === 0, `order ${orderId} trades whole or not at all`);
  require([...balances.values()].every((balance) => balance === 0), 'bought equals sold');
  require(venue.rules.exposure === 'flag' ||
    venue.of('violation').length === 0, 'no breach where they are rejected');
  expect(problems).toEqual([]);
}

test.each(CLASSES)('random trading keeps the invariants, and a restart changes nothing: %j', (rules: any) => {
  const seen = new Set<string>();
  const dice = fc.array(fc.noBias(fc.integer({ min: 1, max: 2147483646 })), {
    minLength: 1,
    maxLength: 200,
    size: 'max',
  });
  const property = fc.property(dice, (rolls) => {
    const [steady, restarted] = [new WatchedVenue(rules), new Harness(rules)];
    for (const roll of rolls) {
      play(steady, roll, false);
      play(restarted, roll, true);
      checkBook(steady);
    }
    for (const venue of [steady, restarted]) venue.advance(60_000);
    checkFills(steady);
    expect(JSON.stringify(restarted.events)).toBe(JSON.stringify(steady.events));
    expect([steady.view.auctions(), steady.engine.nextDueMs()]).toEqual([[], Infinity]);
    expect(steady.of('auction-ended').length).toBe(steady.of('auction-started').length);
    expect(steady.view.orders().filter((order) => order.pendingChange || order.kind === 'response')).toEqual(
      [],
    );
    for (const { fill } of steady.of('filled')) seen.add(fill.liquidity);
  });
  fc.assert(property, { seed: 2008, endOnFailure: true, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) });
  expect([...seen].sort()).toEqual(['added', ...(rules.hal ? ['auction'] : []), 'removed', 'routed']);
});
