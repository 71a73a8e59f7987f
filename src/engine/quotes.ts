import { checkPrice, checkQuantity } from './check-terms';
import type { CancelQuotes, Quote, QuoteSide, Refusal, Respond } from './commands';
import { type Core, deskFor } from './core';
import type { Side } from './instrument';
import { isAppointed } from './listings';
import { betters, isQuote, type Order, plainTerms, symbolOf } from './order';
import { cancelOrder, reviewTurner, type Stand, standOf, traded, withdraw } from './order-flow';
import { formatPrice } from './price';

const SIDES = ['buy', 'sell'] as const;
const NONE: readonly Order[] = [];

const sideOf = (quote: Quote, side: Side): QuoteSide | null => (side === 'buy' ? quote.bid : quote.ask);
const stands = (order: Order): boolean => !order.isDone && order.waiting === null;

/** A side of size 0 is no side. */
export function withoutEmptySides<T extends Quote | Respond>(quote: T): T {
  const { bid, ask } = quote;
  if (bid?.size !== 0 && ask?.size !== 0) return quote;
  return { ...quote, bid: bid?.size === 0 ? null : bid, ask: ask?.size === 0 ? null : ask };
}

export function checkSides(
  { bid, ask }: Quote | Respond,
  what: Pick<Quote, 'instrument' | 'legs'>,
): Refusal | undefined {
  return (
    (bid && (checkQuantity('Bid size', bid.size, what) ?? checkPrice('Bid', bid.price, what))) ??
    (ask && (checkQuantity('Offer size', ask.size, what) ?? checkPrice('Offer', ask.price, what))) ??
    undefined
  );
}

/** Rule 6.13B(a)(1): an indication betters its maker's own quote. It also stays clear of the other side. */
function fitsQuote(side: Side, price: number, own: readonly Order[]): boolean {
  const quotes = own.filter((order) => order.kind === 'quote');
  return (
    quotes.some((quote) => quote.side === side) &&
    quotes.every((quote) => betters(quote.side, price, quote.price!))
  );
}

/** Each market maker's quotes and indications, in series, packages and stock alike. */
export class Quotes {
  /** By member, then by key. Sides that have ended stay here until the member next quotes there. */
  private readonly byMember = new Map<string, Map<string, readonly Order[]>>();

  constructor(private readonly core: Core) {}

  /** The sides that the member has standing there. */
  standing(memberId: string, key: string): readonly Order[] {
    return this.byMember.get(memberId)?.get(key)?.filter(stands) ?? NONE;
  }

  quote(command: Quote): Refusal | undefined {
    const quote = withoutEmptySides(command);
    const key = this.keyOf(quote);
    if (typeof key !== 'string') return key;
    const before = this.standing(quote.member.id, key);
    const refusal = this.check(quote, before);
    if (refusal) return refusal;

    const kind = quote.style === 'indication' ? 'indication' : 'quote';
    const sides = before.filter((order) => order.kind !== kind);
    const stood: Record<Side, Stand | null> = { buy: null, sell: null };
    for (const side of SIDES) {
      const old = before.find((order) => order.kind === kind && order.terms.side === side);
      const order = this.create(quote, kind, side);
      if (order) sides.push(order);
      if (order && old && keepsPlace(old, order)) takePlaceOf(old, order);
      if (!old) continue;
      stood[old.side] = standOf(old);
      withdraw(this.core, old);
    }
    this.keep(quote.member.id, key, sides);
    for (const order of sides)
      if (order.kind === 'indication' && !fitsQuote(order.side, order.price!, sides))
        cancelOrder(
          this.core,
          order,
          'rule',
          "The indication no longer betters its maker's quote (Rule 6.13B).",
        );
    for (const order of sides) {
      if (order.kind !== kind || order.level || order.isDone) continue;
      this.core.desks[order.desk].enter(order);
      const stand = stood[order.side];
      if (stand) reviewTurner(order, stand);
    }
    return undefined;
  }

  cancel({ member, symbol, instrument, legs }: CancelQuotes): Refusal | undefined {
    const key =
      instrument || legs ? this.keyOf({ instrument: instrument ?? null, legs: legs ?? null }) : null;
    if (key !== null && typeof key !== 'string') return key;
    const own = this.byMember.get(member.id);
    const sides = key === null ? [...(own?.values() ?? [])].flat() : [...(own?.get(key) ?? [])];
    for (const order of sides.filter(stands).sort((a, b) => a.id - b.id)) {
      if (symbol !== undefined && symbolOf(order.terms) !== symbol) continue;
      withdraw(this.core, order);
      own!.delete(order.key);
    }
    return undefined;
  }

  /** From the orders that the core has, after a restore or when the day's quotes have ended. */
  rebuild(): void {
    this.byMember.clear();
    for (const order of this.core.orders.values()) {
      const { member, key } = order;
      if (isQuote(order) && stands(order))
        this.keep(member.id, key, [...this.standing(member.id, key), order]);
    }
  }

  private keep(memberId: string, key: string, sides: readonly Order[]): void {
    let own = this.byMember.get(memberId);
    if (!own) this.byMember.set(memberId, (own = new Map()));
    if (sides.length > 0) own.set(key, sides);
    else own.delete(key);
  }

  private keyOf({ instrument, legs }: Pick<Quote, 'instrument' | 'legs'>): string | Refusal {
    if (instrument) return this.core.listings.check(instrument) ?? instrument.key;
    const found = this.core.desks.complex.packageOf(legs ?? []);
    return 'code' in found ? found : found.key;
  }

  private check(quote: Quote, standing: readonly Order[]): Refusal | undefined {
    const { member, bid, ask } = quote;
    const symbol = symbolOf(quote);
    const rules = this.core.listings.rules(symbol);
    if (member.origin !== 'market-maker')
      return {
        code: 'not-permitted',
        text: `Only a market maker may quote, and ${member.id} is a ${member.origin}. Send orders, or give its session origin: market-maker.`,
      };
    if (rules && !isAppointed(rules, member))
      return {
        code: 'not-permitted',
        text: `${member.id} is not appointed in ${symbol}, so it may not quote there. Add it to the class's marketMakers.`,
      };
    if (!bid && !ask) return undefined;
    const refusal = checkSides(quote, quote) ?? this.core.halts.check(quote);
    if (refusal) return refusal;
    if (bid && ask && bid.price >= ask.price)
      return {
        code: 'price',
        text: `The bid ${formatPrice(bid.price)} is not below the offer ${formatPrice(ask.price)}. A quote may not lock or cross itself.`,
      };
    return (
      this.core.desks[deskFor(quote)].checkQuote(quote) ??
      (quote.style === 'indication' ? checkIndication(quote, standing) : undefined)
    );
  }

  private create(quote: Quote, kind: 'quote' | 'indication', side: Side): Order | null {
    const wanted = sideOf(quote, side);
    if (!wanted) return null;
    const { instrument, legs } = quote;
    const terms = plainTerms({ instrument, legs, origin: 'market-maker' }, side, wanted.size, wanted.price);
    const order = this.core.create(kind, quote.member, terms, wanted.ticket);
    order.place = 'book';
    order.manual = quote.style === 'manual';
    this.core.desks[deskFor(quote)].locate(order);
    return order;
  }
}

function checkIndication(quote: Quote, standing: readonly Order[]): Refusal | undefined {
  if (quote.instrument?.kind !== 'option')
    return {
      code: 'unsupported',
      text: 'An indication is for one option series. Send a firm quote instead.',
    };
  for (const side of SIDES) {
    const wanted = sideOf(quote, side);
    if (!wanted || fitsQuote(side, wanted.price, standing)) continue;
    const own = (of: Side): string => {
      const found = standing.find((order) => order.kind === 'quote' && order.side === of);
      return found ? formatPrice(found.price!) : 'none';
    };
    return {
      code: 'price',
      text: `An indication must better your own quote on its side (Rule 6.13B), and ${formatPrice(wanted.price)} does not. Your bid is ${own('buy')} and your offer ${own('sell')}: quote first, and indicate between them.`,
    };
  }
  return undefined;
}

const keepsPlace = (old: Order, order: Order): boolean =>
  old.level !== null &&
  !old.isBusy &&
  order.terms.price === old.terms.price &&
  order.leavesQty <= old.leavesQty &&
  order.manual === old.manual &&
  traded(order.terms) === traded(old.terms);

function takePlaceOf(old: Order, order: Order): void {
  order.sequence = old.sequence;
  order.sinceMs = old.sinceMs;
  order.turnedMarket = old.turnedMarket;
  old.level!.add(order, old);
}
