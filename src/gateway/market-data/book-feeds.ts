import type { EngineEvent } from '../../engine/events';
import type { Depth, MarketView } from '../../engine/exchange';
import type { Instrument } from '../../engine/instrument';
import type { FixMessage } from '../../fix/message';
import { MsgType, Tag } from '../../fix/tags';
import type { Session } from '../../session/session';
import { type Print, sendIncrements, sendSnapshot } from './book-messages';
import {
  type BookRefusal,
  type BookRequest,
  readBookRequest,
  RejectReason,
  RequestType,
} from './book-request';
import { EntryType, levelChanges } from './level-changes';
import { Reply } from './reply';
import { instrumentsOf, type Security } from './security';

/** Securities over all of one session's subscriptions. */
export const MAX_WATCHES = 2_000;

/** One security of one subscription. */
interface Watch {
  readonly reply: Reply;
  readonly request: BookRequest;
  readonly security: Security;
  /** The book as the client has it. */
  shown: Depth;
}

/** One book, and everybody who watches it. */
interface Feed {
  readonly watches: Set<Watch>;
  version: number;
  /** Since the last publication. */
  prints: Print[];
}

interface Subscriber {
  readonly subscriptions: Map<string, Watch[]>;
  watchCount: number;
}

function partAskedFor({ bids, asks }: Depth, request: BookRequest): Depth {
  return {
    bids: request.bids ? bids.slice(0, request.levels) : [],
    asks: request.offers ? asks.slice(0, request.levels) : [],
  };
}

/** Books and trades: MarketDataRequest, and the W, X and Y that answer it. */
export class BookFeeds {
  private readonly feeds = new Map<string, Feed>();
  private readonly subscribers = new Map<Session, Subscriber>();
  private readonly lastPrints = new Map<string, Print>();

  constructor(
    private readonly view: MarketView,
    private readonly prepare: (instruments: Instrument[]) => void,
  ) {}

  receive(session: Session, message: FixMessage): string | undefined {
    const reply = new Reply(session, message, Tag.MDReqID);
    const refusal = message.equals(Tag.SubscriptionRequestType, RequestType.Unsubscribe)
      ? this.unsubscribe(reply)
      : this.serve(reply, message);
    if (!refusal) return undefined;
    reply
      .begin(MsgType.MarketDataRequestReject)
      .string(Tag.MDReqRejReason, refusal.reason)
      .string(Tag.Text, refusal.text);
    reply.send();
    return refusal.text;
  }

  onTrade({ key, price, qty, market }: Extract<EngineEvent, { type: 'trade' }>): void {
    const print = { price, size: qty, market, timeMs: this.view.nowMs };
    this.lastPrints.set(key, print);
    if (this.feeds.size > 0) this.feeds.get(key)?.prints.push(print);
  }

  publish(): void {
    if (this.feeds.size === 0) return;
    for (const [key, feed] of this.feeds) this.publishFeed(key, feed);
  }

  drop(session: Session): void {
    for (const watches of this.subscribers.get(session)?.subscriptions.values() ?? []) this.unwatch(watches);
    this.subscribers.delete(session);
  }

  private serve(reply: Reply, message: FixMessage): BookRefusal | undefined {
    const subscriber = this.subscribers.get(reply.session) ?? { subscriptions: new Map(), watchCount: 0 };
    if (subscriber.subscriptions.has(reply.id))
      return {
        reason: RejectReason.DuplicateId,
        text: 'That MDReqID(262) belongs to a running subscription. Use a new one, or unsubscribe first.',
      };
    const request = readBookRequest(message, this.view);
    if ('reason' in request) return request;
    if (request.subscribes && subscriber.watchCount + request.securities.length > MAX_WATCHES)
      return {
        reason: RejectReason.InsufficientBandwidth,
        text: `A session may follow ${MAX_WATCHES} securities at once, and this one follows ${subscriber.watchCount}. Unsubscribe from some first.`,
      };
    this.prepare(request.securities.flatMap(instrumentsOf));
    const watches = request.securities.map((security) => this.firstSnapshot(reply, request, security));
    if (!request.subscribes) return undefined;
    for (const watch of watches) this.feedOf(watch.security.key).watches.add(watch);
    subscriber.subscriptions.set(reply.id, watches);
    subscriber.watchCount += watches.length;
    this.subscribers.set(reply.session, subscriber);
    return undefined;
  }

  private firstSnapshot(reply: Reply, request: BookRequest, security: Security): Watch {
    const { key } = security;
    // What happened earlier in this batch is news only to those who were already watching.
    const feed = this.feeds.get(key);
    if (feed) this.publishFeed(key, feed);
    const shown = partAskedFor(this.view.depth(key, request.levels), request);
    const last = request.trades ? this.lastPrints.get(key) : undefined;
    sendSnapshot(reply, security, shown, last ? [last] : [], this.view.nowMs);
    return { reply, request, security, shown };
  }

  private feedOf(key: string): Feed {
    const feed = this.feeds.get(key) ?? {
      watches: new Set(),
      version: this.view.depthVersion(key),
      prints: [],
    };
    this.feeds.set(key, feed);
    return feed;
  }

  private unsubscribe({ session, id }: Reply): BookRefusal | undefined {
    const subscriber = this.subscribers.get(session);
    const watches = subscriber?.subscriptions.get(id);
    if (!subscriber || !watches)
      return {
        reason: null,
        text: 'No subscription has that MDReqID(262). Give the id with which you subscribed; subscriptions end at logout.',
      };
    this.unwatch(watches);
    subscriber.subscriptions.delete(id);
    subscriber.watchCount -= watches.length;
    return undefined;
  }

  private unwatch(watches: readonly Watch[]): void {
    for (const watch of watches) {
      const feed = this.feeds.get(watch.security.key);
      feed?.watches.delete(watch);
      if (feed?.watches.size === 0) this.feeds.delete(watch.security.key);
    }
  }

  private publishFeed(key: string, feed: Feed): void {
    const version = this.view.depthVersion(key);
    const { prints } = feed;
    if (version === feed.version && prints.length === 0) return;
    feed.version = version;
    feed.prints = [];
    let levels = 0;
    for (const { request } of feed.watches) levels = Math.max(levels, request.levels);
    const depth = this.view.depth(key, levels);
    for (const watch of feed.watches) this.update(watch, depth, watch.request.trades ? prints : []);
  }

  /** Says nothing unless what this client sees has changed: a bare update would betray hidden interest. */
  private update(watch: Watch, depth: Depth, prints: readonly Print[]): void {
    const { reply, request, security, shown: before } = watch;
    const shown = (watch.shown = partAskedFor(depth, request));
    const entries = [
      ...prints,
      ...levelChanges(EntryType.Bid, before.bids, shown.bids),
      ...levelChanges(EntryType.Offer, before.asks, shown.asks),
    ];
    if (request.incremental) sendIncrements(reply, security, entries);
    else if (entries.length > 0) sendSnapshot(reply, security, shown, prints, this.view.nowMs);
  }
}
