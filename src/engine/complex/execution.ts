import { ruleText } from '../allocation/rule-text';
import { type Core, VENUE_MARKET } from '../core';
import type { Explanation, Fill, LegFill } from '../events';
import type { Level } from '../exchange';
import { flagExposure } from '../exposure';
import type { Leg } from '../instrument';
import type { Order } from '../order';
import { formatPrice, type Price } from '../price';
import { STOCK_MARKET, type StockDesk } from '../stock/stock-desk';
import { formOf, hasStock, sideInLeg, signed } from './normal-form';
import { type Claim, claimsFor, type CrossStep, type Setting, type Take } from './plan';
import type { LegTrade, Trade } from './stock-pricing';

const WHERE: Record<Setting, string> = {
  book: 'in the complex order book (Rule 6.53C(c)(ii))',
  group: 'in the N-second group (Rule 6.53C(c)(ii)(3))',
  auction: 'in the complex order auction (Rule 6.53C(d)(v))',
  floor: 'in open outcry (Rule 6.45A(b))',
};

const WHERE_WITH_STOCK: Record<Setting, string> = {
  ...WHERE,
  book: 'in the complex order book (Rule 6.53C .06(b))',
  auction: 'in the complex order auction (Rule 6.53C .06(c))',
};

const marketOf = (leg: Leg): string => (leg.instrument.kind === 'stock' ? STOCK_MARKET : VENUE_MARKET);

/** The order's fills in the legs as it lists them, given what one of its packages takes in each book leg. */
export function legFills(order: Order, qty: number, parts: readonly (readonly Level[])[]): LegFill[] {
  const { legs, listedIndex } = formOf(order);
  return order.terms.legs!.flatMap((listed, legIndex) => {
    const at = listedIndex.indexOf(legIndex);
    const side = sideInLeg(listed, order.terms.side);
    return parts[at].map(({ price, size }) => ({
      legIndex,
      side,
      qty: size * qty,
      price,
      market: marketOf(legs[at]),
    }));
  });
}

/** One price for each leg of the book, as `legFills` takes it. */
export const partsAt = (order: Order, prices: readonly Price[]): Level[][] =>
  formOf(order).legs.map((leg, i) => [{ price: prices[i], size: leg.ratio * formOf(order).lot }]);

/** Turns the trades of one plan, whose claims have just been released, into fills and prints. */
export class Execution {
  constructor(
    private readonly core: Core,
    private readonly stock: StockDesk,
    private readonly taker: Order,
    private readonly setting: Setting,
  ) {}

  execute(trade: Trade): void {
    if ('step' in trade) this.withLegBooks(trade);
    else this.withComplexInterest(trade);
  }

  private withLegBooks({ step, skipped, qty, net, stock }: LegTrade): void {
    const { core, taker } = this;
    const form = formOf(taker);
    const tradeId = core.nextTradeId();
    const explanations: Explanation[] = [];
    const parts: Level[][] = form.legs.map(() => []);
    if (stock.length > 0) {
      const [{ instrument, ratio }] = form.legs;
      parts[0].push(...stock);
      const taken = this.stock.takeForLeg(instrument.symbol, taker.side, qty * ratio * form.lot, tradeId);
      for (const { text, shares } of taken) explanations.push({ text: `${instrument.key}: ${text}`, shares });
    }
    for (const take of step.takes) {
      const { key } = form.legs[take.leg].instrument;
      const { text, shares } = take.explanation;
      const explanation = { text: `${key} at ${formatPrice(take.price)}: ${text}`, shares };
      parts[take.leg].push({ price: take.price, size: take.perPackage });
      explanations.push(explanation);
      this.fillLeg(take, claimsFor(take, skipped, qty), tradeId, explanation);
      core.print(tradeId, key, take.price, qty * take.perPackage, VENUE_MARKET);
    }
    const books = stock.length > 0 ? 'the leg books and CBSX' : 'the leg books';
    core.fill(taker, {
      tradeId,
      qty,
      price: signed(form, net),
      market: VENUE_MARKET,
      liquidity: this.liquidity(true),
      text: `Traded with ${books}, ${this.where(this.setting === 'auction' ? 'auction' : 'book')}`,
      legs: legFills(taker, qty, parts),
      explanations,
    });
    core.print(tradeId, form.key, Math.round(net / form.lot) + 0, qty * form.lot, VENUE_MARKET);
  }

  private fillLeg(
    { price }: Take,
    claims: readonly Claim[],
    tradeId: number,
    explanation: Explanation,
  ): void {
    for (const { orderId, qty, rule } of claims) {
      const contra = this.core.orders.get(orderId)!;
      this.core.fill(contra, {
        tradeId,
        qty,
        price,
        market: VENUE_MARKET,
        liquidity: 'added',
        text: ruleText(rule),
        legs: null,
        explanations: [explanation],
      });
      flagExposure(this.core, this.taker, contra);
    }
  }

  /** One trade for each contra, or for as few together as make whole packages of the taker's. */
  private withComplexInterest(step: CrossStep): void {
    const { core, taker } = this;
    const { key, legs } = formOf(taker);
    let together: [Order, Claim][] = [];
    let size = 0;
    for (const claim of step.claims) {
      const contra = core.orders.get(claim.orderId)!;
      together.push([contra, claim]);
      size += claim.qty * contra.lot;
      if (size % taker.lot !== 0) continue;
      const tradeId = core.nextTradeId();
      this.fillPackage(taker, size / taker.lot, step, claim.rule, tradeId, taker.sequence > contra.sequence);
      for (const [order, { qty, rule }] of together) {
        this.fillPackage(order, qty, step, rule, tradeId, order.sequence > taker.sequence);
        if (order.kind !== 'crowd') flagExposure(core, taker, order);
      }
      legs.forEach((leg, i) =>
        core.print(tradeId, leg.instrument.key, step.prices[i], size * leg.ratio, marketOf(leg)),
      );
      core.print(tradeId, key, step.net, size, VENUE_MARKET);
      [together, size] = [[], 0];
    }
  }

  private fillPackage(
    order: Order,
    qty: number,
    step: CrossStep,
    rule: string,
    tradeId: number,
    cameLater: boolean,
  ): void {
    this.core.fill(order, {
      tradeId,
      qty,
      price: signed(formOf(order), step.net * order.lot),
      market: VENUE_MARKET,
      liquidity: this.liquidity(cameLater),
      text: `${ruleText(rule)}, ${this.where(this.setting)}`,
      legs: legFills(order, qty, partsAt(order, step.prices)),
      explanations: [step.explanation],
    });
  }

  private where(setting: Setting): string {
    return (hasStock(formOf(this.taker).legs) ? WHERE_WITH_STOCK : WHERE)[setting];
  }

  private liquidity(cameLater: boolean): Fill['liquidity'] {
    if (this.setting === 'auction') return 'auction';
    return cameLater ? 'removed' : 'added';
  }
}
