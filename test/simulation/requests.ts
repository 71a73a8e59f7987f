import type { Dice } from '../support/dice';
import { timestamp } from '../support/recovering-client';
import { cumQtyOf, type LedgerOrder } from './ledger';
import { type Call, CALLS, dollars, MAKERS, osiOf } from './market';
import type { Trader } from './trader';

const optionLeg = (call: Call, ratio: number, side: number) => `600=${osiOf(call)}|623=${ratio}|624=${side}|`;

/** Mostly a working order, and sometimes one that has just ended. */
export function anyOrderOf({ ledger }: Trader, dice: Dice): LedgerOrder | undefined {
  const known = [...ledger.orders.values()].filter(({ isQuote, end }) => !isQuote && end !== 'rejected');
  const choices = (dice.chance(85) ? known.filter(({ end }) => !end) : known).slice(-6);
  return choices.length > 0 ? dice.pick(choices) : undefined;
}

/** What clients send. They know nothing but what their own messages have told them. */
export class Requests {
  constructor(
    private readonly dice: Dice,
    private readonly marketMs: () => number,
  ) {}

  sendAny(trader: Trader) {
    const isMaker = MAKERS.includes(trader.compId);
    const send = this.dice.weighted([
      [isMaker ? 4 : 20, this.option],
      [isMaker ? 2 : 16, this.package],
      [isMaker ? 0 : 3, this.stock],
      [isMaker ? 1 : 12, this.change],
      [1, this.massRequest],
      [isMaker ? 16 : 0, this.quote],
      [isMaker ? 16 : 0, this.respond],
    ]);
    send.call(this, trader, `${trader.compId}-${trader.nextOut}`);
  }

  private option(trader: Trader, id: string) {
    const { dice } = this;
    const call = dice.pick(CALLS);
    const price = this.near(call.cents, dice.chance(15) ? 1 : 5);
    const stop = `99=${this.near(call.cents, 5)}|`;
    const type = dice.weighted([
      [20, `40=2|44=${price}|`],
      [1, '40=1|'],
      [1, `40=3|${stop}`],
      [1, `40=4|44=${price}|${stop}`],
    ]);
    trader.request('D', id, `55=${osiOf(call)}|${type}${this.terms(dice.between(1, 20))}`);
  }

  private stock(trader: Trader, id: string) {
    trader.request(
      'D',
      id,
      `55=XYZ|40=2|44=${this.near(5000, 1)}|${this.terms(100 * this.dice.between(1, 4))}`,
    );
  }

  private package(trader: Trader, id: string) {
    const { dice } = this;
    const [low, middle, high] = CALLS;
    const stock = '600=XYZ|609=CS|623=100|624=1|';
    const [legs, cents] = dice.pick([
      [[optionLeg(low, 1, 1), optionLeg(middle, 1, 2)], low.cents - middle.cents],
      [[optionLeg(middle, 1, 1), optionLeg(low, 1, 2)], middle.cents - low.cents],
      [[optionLeg(middle, 1, 1), optionLeg(high, 2, 2)], middle.cents - 2 * high.cents],
      [
        [optionLeg(low, 1, 1), optionLeg(middle, 2, 2), optionLeg(high, 1, 1)],
        low.cents - 2 * middle.cents + high.cents,
      ],
      [[stock, optionLeg(middle, 1, 2)], 5000 - middle.cents],
      [[stock, optionLeg(middle, 1, 2)], 5000 - middle.cents],
      [[stock, optionLeg(middle, 1, 2), optionLeg(high, 1, 1)], 5000 - middle.cents + high.cents],
    ]);
    const type = dice.chance(5) ? '40=1|' : `40=2|44=${this.near(cents, dice.pick([1, 5, 5]))}|`;
    const auction = dice.chance(40) ? '9303=BS|' : '';
    trader.request(
      'AB',
      id,
      `55=XYZ|167=MLEG|555=${legs.length}|${legs.join('')}${type}${auction}${this.terms(dice.between(1, 10))}`,
    );
  }

  private change(trader: Trader, id: string) {
    const { dice } = this;
    const order = anyOrderOf(trader, dice);
    if (!order) return;
    const subject = `55=${order.first[55]}|54=${order.first[54]}|`;
    const head = `41=${order.clOrdId}|${subject}${this.time()}`;
    if (dice.chance(10)) trader.send('H', `11=${order.clOrdId}|${subject}`);
    else if (order.price === null || dice.chance(45)) trader.request('F', id, `${head}38=${order.qty}|`);
    else {
      const cents = order.price / 10_000;
      const price = dice.chance(30) ? dollars(cents) : this.near(cents, 5);
      const qty = Math.max(1, dice.pick([order.qty, order.qty - 1, order.qty + 3, cumQtyOf(order) + 1]));
      trader.request('G', id, `${head}21=1|38=${qty}|40=2|44=${price}|`);
    }
  }

  private massRequest(trader: Trader, id: string) {
    if (this.dice.chance(30)) trader.request('q', id, `530=7|${this.time()}`);
    else trader.send('AF', `584=${id}|585=7|`);
  }

  private quote(trader: Trader, id: string) {
    const { dice } = this;
    const call = dice.pick(CALLS);
    const [low, middle] = CALLS;
    const entry = (each: Call) => `299=${each.strike}|55=${osiOf(each)}|${this.sides(each.cents, 5)}`;
    const [type, body] = dice.weighted([
      [10, ['S', `55=${osiOf(call)}|${this.sides(call.cents, 5)}`]],
      [1, ['S', `537=0|55=${osiOf(call)}|${this.sides(call.cents, 1)}`]],
      [1, ['S', `55=${osiOf(call)}|${this.sides(call.cents, 5)}1028=Y|`]],
      [
        2,
        [
          'S',
          `55=XYZ|555=2|${optionLeg(low, 1, 1)}${optionLeg(middle, 1, 2)}${this.sides(low.cents - middle.cents, 1)}`,
        ],
      ],
      [4, ['i', `296=1|302=all|304=3|295=3|${CALLS.map(entry).join('')}`]],
      [1, ['Z', '298=4|']],
    ]);
    trader.send(type, `117=q${id}|${body}`);
  }

  private respond(trader: Trader, id: string) {
    const { notice } = trader;
    if (!notice) return this.quote(trader, id);
    if (this.dice.chance(60)) trader.notice = undefined;
    const size = this.dice.between(0, 12);
    const flashed = notice[54] === '1' ? `133=${notice[44]}|135=${size}|` : `132=${notice[44]}|134=${size}|`;
    const sides = notice[44] ? flashed : this.sides(this.worthOf(trader, notice[131]), 1);
    trader.send('S', `131=${notice[131]}|117=q${id}|55=XYZ|${sides}`);
  }

  /** In cents, of the package that an auction's notice lists. */
  private worthOf(trader: Trader, auctionId: string): number {
    const raw = [...trader.received.values()].findLast((each) => each.includes(`\x01131=${auctionId}\x01`))!;
    let cents = 0;
    for (const leg of raw.split('\x01600=').slice(1)) {
      const value = (tag: number) => Number(new RegExp(`\x01${tag}=(\\d+)`).exec(leg)?.[1]);
      const each = CALLS.find(({ strike }) => strike === value(612))?.cents ?? 50;
      cents += each * value(623) * (value(624) === 1 ? 1 : -1);
    }
    return cents;
  }

  private sides(cents: number, tick: number): string {
    const { dice } = this;
    const bid = cents + tick * dice.between(-3, 1);
    const ask = bid + tick * dice.between(1, 4);
    return `132=${dollars(bid)}|133=${dollars(ask)}|134=${dice.between(1, 20)}|135=${dice.between(1, 20)}|`;
  }

  private terms(qty: number): string {
    const contingency = this.dice.weighted([
      [14, ''],
      [2, '59=1|'],
      [2, '59=3|'],
      [1, '59=4|'],
      [1, `59=6|126=${timestamp(this.marketMs() + 2_000)}|`],
      [1, '18=G|'],
      [2, '1462=MM2|'],
    ]);
    return `21=1|54=${this.dice.between(1, 2)}|38=${qty}|${contingency}${this.time()}`;
  }

  private near(cents: number, tick: number): string {
    return dollars(cents + tick * this.dice.between(-4, 4));
  }

  private time(): string {
    return `60=${timestamp(this.marketMs())}|`;
  }
}
