import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { Recent } from './recent';

const SECONDARY_ORDER_ID = 198;
const IDS_REMEMBERED = 200_000;

export type IdKind = 'order' | 'exec' | 'auction' | 'client';

/** The ids that a venue makes up, by each field that holds one. */
export const VENUE_IDS: ReadonlyMap<number, IdKind> = new Map([
  [Tag.OrderID, 'order'],
  [Tag.AffectedOrderID, 'order'],
  [SECONDARY_ORDER_ID, 'order'],
  [Tag.ExecID, 'exec'],
  [Tag.ExecRefID, 'exec'],
  [Tag.QuoteReqID, 'auction'],
]);

/** The ids that a client makes up. */
export const CLIENT_IDS: ReadonlyMap<number, IdKind> = new Map(
  [
    Tag.ClOrdID,
    Tag.OrigClOrdID,
    Tag.SecondaryClOrdID,
    Tag.BusinessRejectRefID,
    Tag.QuoteID,
    Tag.MDReqID,
    Tag.SecurityReqID,
    Tag.SecurityStatusReqID,
    Tag.TradSesReqID,
    Tag.MassStatusReqID,
    Tag.OrdStatusReqID,
  ].map((tag) => [tag, 'client']),
);

/** The ids that this message is the source of. An auction's is in its notice, and others only repeat it. */
export function issuedIds(message: FixMessage): number[] {
  if (message.msgType === MsgType.QuoteRequest) return [Tag.QuoteReqID];
  return message.msgType === MsgType.ExecutionReport ? [Tag.OrderID, Tag.ExecID] : [];
}

/** From a recording's ids to those that the same things have now. */
export class IdMap {
  private readonly fresh = new Recent<string, string>(IDS_REMEMBERED);

  constructor(private readonly kinds: ReadonlyMap<number, IdKind>) {}

  learn(tags: Iterable<number>, logged: FixMessage, now: FixMessage): void {
    for (const tag of tags) {
      const [was, is] = [logged.string(tag), now.string(tag)];
      if (was === undefined || is === undefined) continue;
      const key = `${this.kinds.get(tag)} ${was}`;
      if (was === is) this.fresh.delete(key);
      else this.fresh.set(key, is);
    }
  }

  /** Any other field's value, and an id that was never learnt, stays as it is. */
  translate(tag: number, value: string): string {
    const kind = this.kinds.get(tag);
    return (kind && this.fresh.get(`${kind} ${value}`)) ?? value;
  }
}
