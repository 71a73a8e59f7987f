import type { Dice } from '../support/dice';
import { CALLS, dollars, seriesOf } from './market';
import { anyOrderOf } from './requests';
import type { Trader } from './trader';

function cbsx(dice: Dice) {
  const bid = 4996 + dice.below(6);
  const [bidSize, askSize] = [100 * dice.between(1, 12), 100 * dice.between(1, 12)];
  return dice.weighted<object>([
    [6, { bid: dollars(bid), ask: dollars(bid + 2), bidSize, askSize, halted: false }],
    [3, { delay: dice.pick(['0ms', '400ms', '2s']) }],
    [1, { refuse: dice.between(1, 2) }],
    [1, { halted: true }],
  ]);
}

function away(dice: Dice) {
  const call = dice.pick(CALLS);
  const bid = call.cents + 5 * dice.between(-4, 0);
  const quote = {
    bid: dollars(bid),
    ask: dollars(bid + 20),
    bidSize: dice.between(1, 20),
    askSize: dice.between(1, 20),
  };
  const linkage = dice.pick([{}, {}, { delay: '600ms' }, { delay: '0ms' }, { refuse: 1 }, { fillAtMost: 2 }]);
  return { series: seriesOf(call), ...quote, ...linkage };
}

/** What the world outside does. */
export function anyMarketStep(dice: Dice): object | string {
  return dice.weighted<() => object | string>([
    [30, () => ({ cbsx: { symbol: 'XYZ', ...cbsx(dice) } })],
    [20, () => ({ away: away(dice) })],
    [1, () => ({ halt: dice.pick(['XYZ', seriesOf(CALLS[1])]) })],
    [8, () => ({ resume: dice.pick(['XYZ', seriesOf(CALLS[1])]) })],
    [1, () => 'close'],
  ])();
}

/** What the tester does to one order. Only with `mayInvent` are there fills against nobody. */
export function anyOrderStep(dice: Dice, trader: Trader, mayInvent: boolean): object | undefined {
  const order = anyOrderOf(trader, dice);
  if (!order) return undefined;
  const { id: orderId, price } = order;
  const execs = [...dice.pick([...trader.ledger.orders.values()].slice(-8)).fills];
  const [exec, fill] = execs.length > 0 ? dice.pick(execs) : [];
  const voice = { price: dollars((price ?? 0) / 10_000), size: dice.between(1, 10) };
  const rule = dice.pick([
    { then: 'fill', parts: 3, every: '700ms' },
    { then: 'fill-on-cancel' },
    { then: 'pending', for: '1s' },
    { then: 'rest' },
    { then: 'reject' },
    { then: 'reject-cancel' },
  ]);
  const invented = mayInvent ? 1 : 0;
  return dice.weighted<object | undefined>([
    [4, { floor: { orderId, action: dice.pick(['take', 'book', 'book', 'auction', 'cancel']) } }],
    [2, fill && { bust: { exec } }],
    [1, fill && { correct: { exec, qty: dice.between(1, fill.qty) } }],
    [1, fill && { correct: { exec, price: dollars(Math.round(fill.price / 10_000) + 5) } }],
    [1, { reject: { orderId } }],
    [1, { release: { orderId } }],
    [1, { fault: { party: trader.compId, kind: 'cancel', id: order.clOrdId } }],
    [invented, { fill: { orderId, qty: 1 } }],
    [2 * invented, { floor: { orderId, action: 'trade', crowd: [voice] } }],
    [invented, { floor: { orderId, action: 'cross', contra: voice } }],
    [3 * invented, { rule: { ...rule, times: 2 } }],
  ]);
}

/** The faults that a sound client survives. */
export function anyFault(dice: Dice, party: string): object {
  const count = dice.between(1, 3);
  const on = dice.pick(['in', 'out']);
  const fault = dice.pick<object>([
    { kind: 'drop', on, count },
    { kind: 'delay', on, count, delay: '300ms' },
    { kind: 'duplicate', count },
    { kind: 'reorder' },
    { kind: 'corrupt', how: dice.pick(['checksum', 'length', 'garbage']) },
    { kind: 'fragment', count },
    { kind: 'seq-too-high', by: count },
    { kind: 'disconnect', on, match: { MsgType: on === 'in' ? 'D' : '8' } },
    { kind: 'logout', text: 'By the simulation' },
    { kind: 'refuse-logon', text: 'By the simulation' },
    { kind: 'silence', for: '1s' },
    { kind: 'resend-request' },
    { kind: 'test-request' },
    { kind: 'chaos', seed: dice.below(1000), percent: 30, for: '3s' },
  ]);
  return { fault: { party, ...fault } };
}
