import { printable } from '../../fix/describe';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { type ReadMessage, readEntry } from '../../venue/read-entry';
import type { MessageEntry } from '../../venue/transcript';
import { contentOf } from '../body';
import { type Candidate, isFlagged, isFromClient, reachedClient } from '../candidate';
import { Watch } from './watch';
import { ORDER_WATCHES } from './watch-texts';

const CHANGES: readonly string[] = [
  MsgType.OrderCancelRequest,
  MsgType.OrderCancelReplaceRequest,
  MsgType.MultilegOrderCancelReplace,
];
const REQUESTS = [
  ...CHANGES,
  MsgType.NewOrderSingle,
  MsgType.NewOrderMultileg,
  MsgType.OrderMassCancelRequest,
];
const FINISHED: Readonly<Record<string, string>> = {
  2: 'filled',
  4: 'cancelled',
  8: 'rejected',
  C: 'expired',
};
const [REPLACED, REJECTED, LEG_REPORT] = ['5', '8', '2'];
/** A report and a request that are closer than this may have crossed on the wire. */
const CROSSING_MS = 2_000;
const EXPOSURE_MS = 3_000;

/** Something that the venue told the client. */
interface News {
  readonly entry: MessageEntry;
  readonly text: string;
}

interface Request {
  readonly entry: MessageEntry;
  orderId?: string;
  isRefused?: boolean;
  /** Why its ClOrdID no longer names the order. */
  outdated?: News;
}

/** Watches how the client keeps its orders. */
export class OrderWatches {
  private readonly uniqueIds = new Watch(ORDER_WATCHES.uniqueIds);
  private readonly repeats = new Watch(ORDER_WATCHES.repeats);
  private readonly chain = new Watch(ORDER_WATCHES.chain);
  private readonly finished = new Watch(ORDER_WATCHES.finished);
  private readonly exposure = new Watch(ORDER_WATCHES.exposure);
  readonly all = [this.uniqueIds, this.repeats, this.chain, this.finished, this.exposure];
  private readonly requests = new Map<string, Request>();
  private latest: Request | undefined;
  /** When each order came, by OrderID and the wall clock. */
  private readonly arrivals = new Map<string, number>();
  private readonly endings = new Map<string, News>();
  private readonly breachesSeen = new Set<string>();

  constructor(private readonly candidate: Candidate) {
    for (const breach of candidate.venue.history.violations()) this.breachesSeen.add(JSON.stringify(breach));
  }

  onMessage(read: ReadMessage): void {
    const { msgType } = read.message;
    if (isFromClient(read)) {
      if (REQUESTS.includes(msgType)) this.onRequest(read);
    } else if (msgType === MsgType.ExecutionReport) {
      this.judgeExposure(read);
      if (reachedClient(read)) this.onReport(read);
    } else if (reachedClient(read)) this.onRefusal(read);
  }

  private onRequest(read: ReadMessage): void {
    const { entry, message } = read;
    const id = message.string(Tag.ClOrdID);
    if (id === undefined) return;
    const earlier = this.requests.get(id);
    if (earlier && (isFlagged(message, Tag.PossDupFlag) || isFlagged(message, Tag.PossResend)))
      return this.repeats.judge(undefined, earlier.entry, entry);

    // The venue lets a refused request be mended and sent again under its name.
    if (earlier && !earlier.isRefused) {
      const isSame =
        contentOf(readEntry(earlier.entry)!, Tag.TransactTime) === contentOf(read, Tag.TransactTime);
      const [watch, fault] = isSame
        ? [this.repeats, 'was sent again with neither PossDupFlag(43) nor PossResend(97)']
        : [this.uniqueIds, 'was used for two different requests'];
      return watch.judge(`ClOrdID ${printable(id)} ${fault}.`, earlier.entry, entry);
    }
    this.uniqueIds.judge(undefined, entry);
    this.repeats.judge(undefined, entry);
    if (CHANGES.includes(message.msgType)) this.judgeChange(read);
    this.requests.set(id, (this.latest = { entry }));
  }

  private judgeChange({ entry, message }: ReadMessage): void {
    const { venue, party } = this.candidate;
    const origId = message.string(Tag.OrigClOrdID);
    const named = origId === undefined ? undefined : this.requests.get(origId);
    const known = (news: News | undefined): News | undefined =>
      news &&
      (news.entry.index < this.candidate.readThrough || entry.timeMs - news.entry.timeMs > CROSSING_MS)
        ? news
        : undefined;
    const judge = (watch: Watch, subject: string, news: News | undefined): void =>
      watch.judge(news && `${subject} ${news.text}.`, ...(news ? [news.entry] : []), entry);

    if (origId !== undefined) {
      const subject = `OrigClOrdID(41) is ${printable(origId)}, which`;
      if (named || venue.history.find(party!, origId) !== undefined)
        judge(this.chain, subject, known(named?.outdated));
      else this.chain.judge(`${subject} the client has never sent.`, entry);
    }
    const ending = known(this.endings.get(named?.orderId ?? message.string(Tag.OrderID) ?? ''));
    judge(this.finished, `Request ${printable(message.string(Tag.ClOrdID)!)} is for an order that`, ending);
  }

  private onReport({ entry, message }: ReadMessage): void {
    const id = message.string(Tag.ClOrdID) ?? '';
    const request = this.requests.get(id);
    const [orderId = '', status = ''] = [message.string(Tag.OrderID), message.string(Tag.OrdStatus)];
    if (!request || message.equals(Tag.MultiLegReportingType, LEG_REPORT)) return;
    // The rejection of a duplicate has an OrderID of its own, and says nothing of the first order.
    if ((request.orderId ??= orderId) !== orderId) return;
    if (!this.arrivals.has(orderId)) this.arrivals.set(orderId, request.entry.timeMs);
    if (status === REJECTED) request.isRefused = true;
    if (status in FINISHED && !this.endings.has(orderId))
      this.endings.set(orderId, { entry, text: `the venue had reported ${FINISHED[status]}` });
    const replaced = this.requests.get(message.string(Tag.OrigClOrdID) ?? '');
    if (replaced && (message.string(Tag.ExecType) ?? status) === REPLACED)
      replaced.outdated ??= { entry, text: `the venue had reported replaced by ${printable(id)}` };
  }

  private onRefusal({ entry, message }: ReadMessage): void {
    const { msgType } = message;
    if (msgType === MsgType.OrderCancelReject) {
      const request = this.requests.get(message.string(Tag.ClOrdID) ?? '');
      if (!request || request.orderId !== undefined) return;
      request.isRefused = true;
      request.outdated ??= { entry, text: 'names a request that the venue had refused' };
    } else if (msgType === MsgType.Reject || msgType === MsgType.BusinessMessageReject) {
      const { latest } = this;
      const seqNum = latest && readEntry(latest.entry)!.message.int(Tag.MsgSeqNum);
      if (latest && seqNum === message.int(Tag.RefSeqNum)) latest.isRefused = true;
    }
  }

  private judgeExposure({ entry, message }: ReadMessage): void {
    const text = message.string(Tag.Text) ?? '';
    if (message.equals(Tag.OrdStatus, REJECTED) && /Rule 6\.45[AB]\.0[12]/.test(text))
      return this.exposure.judge(printable(text), entry);
    if (!(Number(message.string(Tag.LastQty)) > 0)) return;
    const orderId = message.string(Tag.OrderID)!;
    const breach = this.candidate.venue.history
      .violations()
      .find((one) => one.orderIds.includes(orderId) && !this.breachesSeen.has(JSON.stringify(one)));
    if (breach) this.breachesSeen.add(JSON.stringify(breach));
    const order = this.requests.get(message.string(Tag.ClOrdID) ?? '');
    // A manual market clock stands still while the client waits, so there the wall clock decides.
    const [one, other] = breach?.orderIds.map((id) => this.arrivals.get(id) ?? NaN) ?? [];
    const hasWaited =
      this.candidate.venue.settings.clock === 'manual' && Math.abs(one - other) >= EXPOSURE_MS;
    this.exposure.judge(!hasWaited && breach?.text, ...(order ? [order.entry] : []), entry);
  }
}
