import type { MarketRules } from '../../engine/class-rules';
import type { CancelQuotes, Command, OrderTerms, Quote } from '../../engine/commands';
import type { EngineEvent, Notice } from '../../engine/events';
import { type Instrument, stockOf } from '../../engine/instrument';
import { CENT, type Price } from '../../engine/price';
import { Agenda } from '../agenda';
import type { Terminal } from '../terminal';
import type { HouseSettings } from '../house-settings';
import type { AwayScript, CbsxScript } from '../market-commands';
import { answerNotice } from './answer-notice';
import { LivingMarket } from './living-market';
import { Makers, type Post } from './makers';

type Priced = { readonly price: Price; readonly size: number } | null;

const pricesOf = ({ bid, ask }: { readonly bid: Priced; readonly ask: Priced }): Price[] =>
  [bid, ask].flatMap((side) => (side && side.size > 0 ? [side.price] : []));

/** Such an order cannot be filled in parts as the house replenishes. */
const needsWholeSize = ({ price, stopPrice, allOrNone }: OrderTerms): boolean =>
  stopPrice === null && (price === null || allOrNone);

/** The venue's own market makers and customers. It only takes note of events, and acts in `settle`. */
export class House {
  private readonly makers: Makers;
  private readonly living: LivingMarket | null;
  /** Quotes enlarged for the command under way. */
  private readonly covered: string[] = [];
  private readonly notices = new Agenda<Notice>();

  constructor(
    private readonly terminal: Terminal,
    private readonly settings: HouseSettings,
    private readonly rules: MarketRules,
    seed: number,
  ) {
    this.makers = new Makers(terminal, settings, rules);
    const lives = settings.walkIntervalMs !== null || settings.ordersPerSecond > 0;
    this.living = lives ? new LivingMarket(terminal, this.makers, settings, rules, seed) : null;
  }

  prepare(instrument: Instrument): Post | undefined {
    // The stock's post carries the price that a walk moves and that its options follow.
    if (this.living && instrument.kind === 'option' && !this.makers.posts.has(instrument.symbol))
      this.makers.post(stockOf(instrument.symbol));
    return this.makers.prepare(instrument);
  }

  /** Gets the market ready for somebody else's command. */
  before(command: Command): void {
    if (command.type === 'quote') return this.beforeQuote(command);
    const terms = this.termsEntering(command);
    if (!terms) return;
    const wholeQty = needsWholeSize(terms) ? terms.qty : 0;
    if (terms.instrument) this.offer(terms.instrument, wholeQty);
    else for (const leg of terms.legs ?? []) this.offer(leg.instrument, wholeQty * leg.ratio);
  }

  after(command: Command, refused: boolean, newestOrderId: number): void {
    if (command.type === 'cancel-quotes') this.stepForward(command);
    else if (command.type === 'quote' && (refused || !(command.bid || command.ask)))
      this.stepForward(command);
    else if (command.type === 'resume')
      for (const post of this.makers.posts.values()) this.makers.prepare(post.instrument);
    if (this.covered.length === 0) return;
    // The size shown for an order stays only while that order waits to take it, in an auction for one.
    const order =
      !refused && this.terminal.view().order('orderId' in command ? command.orderId : newestOrderId);
    const waits = order && (order.terms.price === null || order.place !== 'book');
    for (const key of this.covered.splice(0)) if (!waits) this.makers.markDepleted(key);
  }

  /** A scripted quote on CBSX ends the house's for good, and its midpoint prices the options from then on. */
  yieldStock({ symbol, quote }: CbsxScript): void {
    const post = quote && this.makers.post(stockOf(symbol));
    if (!post) return;
    const prices = pricesOf(quote);
    post.yielded = true;
    post.shown = null;
    if (prices.length > 0) post.value = Math.round((Math.min(...prices) + Math.max(...prices)) / 2);
  }

  /** A scripted away quote is there to be the national best. */
  yieldToAway({ series, quote }: AwayScript): void {
    const post = series && quote && this.makers.post(series);
    if (post) this.makers.standBehind(post, pricesOf(quote));
  }

  observe(event: EngineEvent): void {
    if (event.type === 'filled' || event.type === 'cancelled') {
      const { member, terms } = event.order;
      if (member.house && terms.instrument) this.makers.markDepleted(terms.instrument.key);
    } else if (event.type === 'trade') {
      if (event.market === 'CBSX') this.makers.markDepleted(event.key);
    } else if (event.type === 'auction-started' && this.settings.respondAfterMs !== null) {
      this.notices.add(this.terminal.nowMs() + this.settings.respondAfterMs, event.notice);
    }
  }

  settle(): void {
    this.makers.replenish();
    while (this.notices.nextDueMs() <= this.terminal.nowMs()) {
      this.respond(this.notices.take());
      this.makers.replenish();
    }
  }

  nextDueMs(): number {
    return this.living
      ? Math.min(this.notices.nextDueMs(), this.living.nextDueMs())
      : this.notices.nextDueMs();
  }

  fireNext(): void {
    if (this.notices.nextDueMs() === this.nextDueMs()) this.respond(this.notices.take());
    else this.living?.fireNext();
  }

  skipTowards(targetMs: number): void {
    this.living?.skipTowards(targetMs);
  }

  snapshot(): unknown {
    const living = this.living?.snapshot() ?? null;
    return { makers: this.makers.snapshot(), notices: this.notices.snapshot(), living };
  }

  restore(snapshot: unknown): void {
    const { makers, notices, living } = snapshot as Record<'makers' | 'notices' | 'living', unknown>;
    this.makers.restore(makers);
    this.notices.restore(notices);
    if (living !== null) this.living?.restore(living);
  }

  private termsEntering(command: Command): OrderTerms | undefined {
    if (command.type === 'order') return command.hold ? undefined : command.terms;
    if (command.type === 'replace')
      return this.terminal.view().order(command.orderId)?.place === 'held' ? undefined : command.terms;
    if (command.type === 'release' && command.to === 'market')
      return this.terminal.view().order(command.orderId)?.terms;
    return undefined;
  }

  private offer(instrument: Instrument, wholeQty: number): void {
    const post = this.prepare(instrument);
    if (post && this.makers.cover(post, wholeQty)) this.covered.push(instrument.key);
  }

  /** In a still market a tester who quotes means to be the market. A living one competes. */
  private beforeQuote(quote: Quote): void {
    for (const leg of quote.legs ?? []) this.prepare(leg.instrument);
    if (!quote.instrument) return;
    if (this.living) return void this.prepare(quote.instrument);
    const post = this.makers.post(quote.instrument);
    if (post?.instrument.kind === 'option') this.makers.standBehind(post, pricesOf(quote));
  }

  /** Comes back to the model's prices, as far as the quotes that remain allow. */
  private stepForward({ instrument }: Quote | CancelQuotes): void {
    const view = this.terminal.view();
    for (const post of instrument ? [this.makers.posts.get(instrument.key)] : this.makers.posts.values()) {
      if (!post?.behind) continue;
      const { key } = post.instrument;
      const quotes = view.resting(key).filter(({ order }) => order.kind !== 'order' && !order.member.house);
      const { bids, asks } = view.away(key);
      post.behind = null;
      this.makers.standBehind(
        post,
        [...(this.living ? [] : quotes), ...bids, ...asks].map(({ price }) => price),
      );
    }
  }

  /** A response that comes after the end is refused, like anybody's. */
  private respond(notice: Notice): void {
    const { classes, openClass } = this.rules;
    const rules = Object.hasOwn(classes, notice.symbol) ? classes[notice.symbol] : openClass;
    const steps = { improveBy: this.settings.improveBy, netTick: rules?.coa?.netTick ?? CENT };
    const { bid, ask } = answerNotice(this.terminal, this.makers, notice, steps);
    for (const member of this.makers.members)
      this.terminal.send({
        type: 'respond',
        member,
        auctionId: notice.auctionId,
        origin: 'market-maker',
        bid,
        ask,
      });
  }
}
