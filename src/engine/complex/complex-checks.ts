import type { ClassRules } from '../class-rules';
import type { Member, OrderTerms, Quote, QuoteSide, Refusal } from '../commands';
import type { Core } from '../core';
import type { Leg, Side } from '../instrument';
import { type Order, plainTerms } from '../order';
import { marketFor, whyNotEligible } from './auction/auction-start';
import type { Auctions } from './auction/auctions';
import { checkOrderExposure } from './check-exposure';
import { checkLegs } from './check-legs';
import { checkNetTick, whyNotInCob } from './cob-rules';
import type { LegBooks } from './leg-books';
import { formOf } from './normal-form';
import type { PackageBooks } from './package-books';

/** Why the complex desk refuses something. Nothing here changes the market. */
export class ComplexChecks {
  constructor(
    private readonly core: Core,
    private readonly books: PackageBooks,
    private readonly legBooks: LegBooks,
    private readonly auctions: Auctions,
  ) {}

  legs(legs: readonly Leg[]): Refusal | undefined {
    return legs.reduce(
      (refusal, leg) => refusal ?? this.core.listings.check(leg.instrument),
      checkLegs(legs),
    );
  }

  order(member: Member, terms: OrderTerms, replacing: Order | null): Refusal | undefined {
    const legs = terms.legs ?? [];
    const refusal = this.legs(legs);
    if (refusal) return refusal;
    const { cob } = this.rulesOf(legs);
    return (
      checkNetTick('Net price', terms.price, cob.netTick) ??
      checkNetTick('Stop price', terms.stopPrice, cob.netTick) ??
      (replacing?.place === 'par'
        ? undefined
        : this.exposure(member, terms, terms.qty - (replacing?.filledQty ?? 0)))
    );
  }

  quote({ member, legs, bid, ask, style }: Quote): Refusal | undefined {
    const refusal = this.legs(legs ?? []);
    if (refusal) return refusal;
    if (style !== 'firm')
      return {
        code: 'unsupported',
        text: 'A quote with legs cannot be manual or an indication. Send it as a firm quote.',
      };
    const rules = this.rulesOf(legs!);
    const barred = whyNotInCob(legs!, 'market-maker', rules, false);
    if (barred)
      return {
        code: 'not-permitted',
        text: `This cannot be quoted: ${barred}. Send an order, which goes to PAR.`,
      };
    const checkSide = (name: string, side: Side, wanted: QuoteSide | null): Refusal | undefined => {
      if (!wanted) return undefined;
      const terms = plainTerms(
        { instrument: null, legs, origin: 'market-maker' },
        side,
        wanted.size,
        wanted.price,
      );
      return checkNetTick(name, wanted.price, rules.cob.netTick) ?? this.exposure(member, terms, wanted.size);
    };
    return checkSide('Bid', 'buy', bid) ?? checkSide('Offer', 'sell', ask);
  }

  bookingFromPar({ terms: { legs, origin } }: Order): Refusal | undefined {
    const barred = whyNotInCob(legs!, origin, this.rulesOf(legs!), true);
    if (!barred) return undefined;
    return {
      code: 'not-permitted',
      text: `The order cannot be booked: ${barred}. Auction it, or trade it with the crowd.`,
    };
  }

  auctionFromPar(order: Order): Refusal | undefined {
    const ineligible = this.whyNoAuction(order);
    if (!ineligible) return undefined;
    return {
      code: 'not-permitted',
      text: `The order cannot be auctioned: ${ineligible}. Book it, or trade it with the crowd.`,
    };
  }

  whyNoAuction(order: Order): string | undefined {
    const { key, legs } = formOf(order);
    return whyNotEligible(
      order,
      this.rulesOf(legs),
      marketFor(this.legBooks, legs, this.books.get(key), order.side),
    );
  }

  private exposure(member: Member, terms: OrderTerms, qty: number): Refusal | undefined {
    const rules = this.rulesOf(terms.legs!);
    if (rules.exposure !== 'reject') return undefined;
    const book = this.books.get(formOf({ terms }).key);
    const auctions = book ? this.auctions.runningIn(book) : [];
    const newcomer = { member, terms, qty, sinceMs: this.core.nowMs };
    return checkOrderExposure(this.legBooks, rules, book, auctions, newcomer);
  }

  private rulesOf(legs: readonly Leg[]): ClassRules {
    return this.core.listings.rules(legs[0].instrument.symbol)!;
  }
}
