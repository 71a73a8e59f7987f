import { type Interest, interestOf, PRICE_TIME } from '../allocation/algorithms';
import { Allocation } from '../allocation/allocation';
import { percentOf } from '../allocation/apportion';
import { ordersInPriority } from '../book/in-priority';
import type { CrowdInterest, Refusal } from '../commands';
import type { Core } from '../core';
import type { Outcry } from '../floor/check-outcry';
import { entitlesFirm } from '../floor/open-outcry';
import { opposite } from '../instrument';
import { accepts, betters, type Order, plainTerms } from '../order';
import { withdraw } from '../order-flow';
import { formatPrice, type Price } from '../price';
import { CobPools } from './cob-pools';
import { checkNetTick } from './cob-rules';
import type { LegBooks } from './leg-books';
import { legPrices } from './leg-prices';
import type { Matcher } from './matcher';
import { formOf, signed } from './normal-form';
import type { PackageBook } from './package-book';
import type { PackageBooks } from './package-books';
import { bestFirst, type Pool } from './pool';
import { whyNoTrade } from './why-no-trade';

/** In the order of priority: the firm that crosses speaks after the crowd. */
const voicesOf = (action: Outcry): readonly CrowdInterest[] =>
  action.kind === 'cross' ? [...action.crowd, action.contra] : action.crowd;

/** Open outcry in a package on PAR. */
export class ComplexFloor {
  constructor(
    private readonly core: Core,
    private readonly books: PackageBooks,
    private readonly legBooks: LegBooks,
    private readonly matcher: Matcher,
  ) {}

  check(order: Order, action: Outcry): Refusal | undefined {
    const halt = this.legBooks.halt(formOf(order).legs);
    if (halt)
      return { code: 'halted', text: `The crowd cannot trade, because ${halt}. Try again when it resumes.` };
    for (const voice of voicesOf(action)) {
      const refusal = this.checkVoice(order, voice);
      if (refusal) return refusal;
    }
    return undefined;
  }

  trade(book: PackageBook, taker: Order, action: Outcry): void {
    const { core } = this;
    // To the books that it may sweep it is a new order: nobody could see it at PAR.
    core.stamp(taker);
    const crowd = voicesOf(action).map(({ member, price, size, ticket }) => {
      const traded = { instrument: null, legs: taker.terms.legs, origin: member.origin };
      const voice = core.create(
        'crowd',
        member,
        plainTerms(traded, opposite(taker.terms.side), size, price),
        ticket,
      );
      core.desks.complex.locate(voice);
      return voice;
    });
    const firm = entitlesFirm(action, taker) ? crowd.at(-1) : undefined;
    const prices = [...new Set(crowd.map((voice) => voice.price!))];
    const outcry = bestFirst(
      taker.side,
      prices.map((price) => this.poolAt(book, price, crowd, firm)),
    );
    const worst = outcry.at(-1)?.price;
    const filledBefore = taker.filledQty;
    if (worst !== undefined) {
      // Nobody in the book is traded through: better prices there go first, and the rest after the crowd.
      const booked = [...new CobPools(book, { ...taker, price: worst, sequence: Infinity }).older()];
      const pools = bestFirst(taker.side, [...outcry, ...booked]);
      book.refused.delete(taker.id);
      this.matcher.trade({ book, taker, setting: 'floor', pools: () => pools, endsWithPools: true });
    }
    if (taker.filledQty === filledBefore && taker.asideQty === 0 && !taker.isDone)
      core.note(taker, `Nothing traded in the crowd: ${whyNoTrade(this.legBooks, book, taker)}.`);
    for (const voice of crowd) withdraw(core, voice);
  }

  /** Booked customers first, then a crossing firm's entitlement behind the crowd's customers, then the crowd as it spoke. */
  private poolAt(book: PackageBook, price: number, crowd: readonly Order[], firm: Order | undefined): Pool {
    const voices = crowd.filter((voice) => voice.price === price);
    const customers = (): Order[] => book.side(voices[0].side).at(price)?.customers.collect([]) ?? [];
    const isVoice = ({ order }: Interest): boolean => order.kind === 'crowd';
    return {
      price,
      aheadOfLegs: true,
      interest: () => interestOf([...customers(), ...voices]),
      allocate(qty, interest) {
        const allocation = new Allocation(qty).customers(interest.filter((each) => !isVoice(each)));
        const crossing = interest.find(({ order }) => order === firm);
        if (crossing) allocation.customers(interest.filter((each) => isVoice(each) && each !== crossing));
        if (crossing && allocation.left > 0) {
          const { crossPercent } = book.rules;
          const due = percentOf(crossPercent, allocation.left);
          allocation.say(`the crossing firm's ${crossPercent}% of ${allocation.left} = ${due}`);
          allocation.give(crossing, Math.min(due, crossing.size), 'cross');
        }
        return allocation.share(
          PRICE_TIME,
          interest.filter(isVoice),
          'the order of speaking',
          'to the crowd as it spoke',
        );
      },
    };
  }

  /** Another on the order's own side that has the first claim to that price: a better one, or a customer at it. */
  private bookedAhead(order: Order, net: Price): Order | undefined {
    const book = this.books.get(order.key);
    for (const booked of book ? ordersInPriority(book.side(order.side), true) : []) {
      if (booked === order || booked.terms.allOrNone || booked.size === 0) continue;
      const isAhead =
        booked.price === net ? booked.terms.origin === 'customer' : betters(order.side, booked.price!, net);
      return isAhead ? booked : undefined;
    }
    return undefined;
  }

  private checkVoice(order: Order, { price }: CrowdInterest): Refusal | undefined {
    const form = formOf(order);
    const { netTick } = this.core.listings.rules(form.legs[0].instrument.symbol)!.cob;
    const offTick = checkNetTick("The crowd's price", price, netTick);
    if (offTick) return offTick;
    const shown = formatPrice(price);
    if (!accepts(order.terms.side, order.terms.price, price))
      return {
        code: 'price',
        text: `The crowd's price ${shown} is beyond the order's limit of ${formatPrice(order.terms.price!)}. Give a price within it.`,
      };
    const net = signed(form, price) / form.lot;
    const ahead = this.bookedAhead(order, net);
    if (ahead)
      return {
        code: 'price',
        text: `The crowd's price ${shown} would pass an order on the same side of the complex order book, at ${formatPrice(signed(form, ahead.price! * form.lot))} (Rule 6.45A(b)). Give a price that betters it, or trade that order first.`,
      };
    if (Number.isInteger(net) && legPrices(form.legs, this.legBooks.markets(form.legs), net))
      return undefined;
    return {
      code: 'price',
      text: `No leg prices add up to ${shown} in whole cents, inside each leg's market and without passing a customer. Give a net price that the legs' markets allow.`,
    };
  }
}
