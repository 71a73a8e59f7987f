import { allocateByClass, arrivalAt } from '../allocation/allocate';
import { type Interest, interestOf, PRICE_TIME } from '../allocation/algorithms';
import { Allocation } from '../allocation/allocation';
import { percentOf } from '../allocation/apportion';
import type { SeriesBook } from '../book/series-book';
import type { CrowdInterest } from '../commands';
import type { Core } from '../core';
import { opposite } from '../instrument';
import { type Order, plainTerms } from '../order';
import type { Price } from '../price';
import type { Matcher } from '../simple/matcher';
import { type Outcry, sweepLimit } from './check-outcry';
import { SplitPrice } from './split-price';

/** Rule 6.74(d) gives the crossing firm a share only in an order of this size or more. */
const MIN_CROSS_SIZE = 50;
const OUTCRY_TEXT = 'Traded in open outcry (Rule 6.45A(b))';
const SWEEP_TEXT = 'Traded with the book ahead of open outcry (Rule 6.45A(b))';

export const entitlesFirm = (action: Outcry, { terms }: Order): boolean =>
  action.kind === 'cross' && action.paragraph === 'd' && terms.qty >= MIN_CROSS_SIZE;

/** Trades an order at PAR with the crowd, once the book has had its due. */
export class OpenOutcry {
  readonly splitPrice = new SplitPrice();

  constructor(
    private readonly core: Core,
    private readonly matcher: Matcher,
  ) {}

  trade(order: Order, action: Outcry): void {
    const { core } = this;
    const book = core.listings.book(order.key)!;
    // To the book that it sweeps it is a new order: nobody could see it at PAR.
    core.stamp(order);
    order.arrival = arrivalAt(book.against(order.side).best, book.rules, order.terms.preferred);
    const crowd = action.crowd.map((voice) => this.hear(order, voice));
    const contra = action.kind === 'cross' ? this.hear(order, action.contra) : null;
    const entitled = entitlesFirm(action, order);
    const text =
      action.kind === 'cross' ? `Crossed in open outcry (Rule 6.74(${action.paragraph}))` : OUTCRY_TEXT;
    const voices = contra ? [...crowd, contra] : crowd;
    const sign = order.side === 'buy' ? 1 : -1;
    for (const price of [...new Set(voices.map((voice) => voice.price!))].sort((a, b) => sign * (a - b))) {
      if (order.isDone) break;
      const here = voices.filter((voice) => voice.price === price);
      this.sweep(book, order, price);
      if (order.isDone) break;
      for (const voice of here) this.yieldToBook(book, voice, price);
      const allotment = this.allocate(book, order, price, interestOf(here), entitled ? contra : null);
      this.matcher.execute(book, order, { price, allotment }, text, 'floor');
      this.splitPrice.record(book.rules, order, price, allotment.grants);
    }
    for (const voice of voices) if (!voice.isDone) core.forget(voice);
    if (order.isDone) this.splitPrice.forget(order);
  }

  private hear(order: Order, { member, price, size, ticket }: CrowdInterest): Order {
    const terms = plainTerms({ ...order.terms, origin: member.origin }, opposite(order.side), size, price);
    const voice = this.core.create('crowd', member, terms, ticket);
    voice.key = order.key;
    voice.place = 'par';
    return voice;
  }

  private sweep(book: SeriesBook, order: Order, price: Price): void {
    const limit = sweepLimit(book, order.side, price);
    // The order's own sweep is electronic, and so under the exposure duty.
    const how = order.kind === 'crowd' ? 'floor' : 'book';
    // The crowd makes up the rest of an order that must fill whole.
    for (const step of this.matcher.plan(book, order, limit, false, [], order.size))
      this.matcher.execute(book, order, step, SWEEP_TEXT, how);
  }

  /** Penny interest and booked customers on the order's own side are ahead of it too. */
  private yieldToBook(book: SeriesBook, voice: Order, price: Price): void {
    this.sweep(book, voice, price);
    const level = book.against(voice.side).at(price);
    if (!level?.hasCustomer || voice.isDone) return;
    const allotment = new Allocation(voice.size).customers(interestOf(level.orders()));
    this.matcher.execute(book, voice, { price, allotment }, SWEEP_TEXT, 'floor');
  }

  /** Booked customers, split-price priority, the crossing firm, the crowd as it spoke, and the rest of the book. */
  private allocate(
    book: SeriesBook,
    order: Order,
    price: Price,
    crowd: Interest[],
    crossing: Order | null,
  ): Allocation {
    const booked = interestOf(book.against(order.side).at(price)?.orders() ?? []);
    const allocation = new Allocation(order.size).customers(booked);
    const earned = this.splitPrice.due(book.rules, order, price, crowd);
    allocation.share(PRICE_TIME, earned, 'split-price', 'by split-price priority');
    const firm = allocation.unfilled(crowd).find((voice) => voice.order === crossing);
    if (firm) allocation.customers(crowd.filter((voice) => voice.order !== crossing));
    if (firm && allocation.left > 0) {
      const { crossPercent } = book.rules;
      const due = percentOf(crossPercent, allocation.left);
      allocation.say(`crossing firm ${crossPercent}% of ${allocation.left} = ${due}`);
      allocation.give(firm, Math.min(due, firm.size), 'cross');
    }
    allocation.share(PRICE_TIME, crowd, 'open-outcry', 'to the crowd, in the order in which it spoke');
    return allocateByClass(allocation, booked, book.rules, null);
  }
}
