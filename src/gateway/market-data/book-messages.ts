import type { Depth, Level } from '../../engine/exchange';
import { type Price, PRICE_DECIMALS } from '../../engine/price';
import type { MessageWriter } from '../../fix/message-writer';
import { MsgType, Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import { EntryType, type LevelChange, UpdateAction } from './level-changes';
import type { Reply } from './reply';
import type { Security } from './security';
import { writeSecurity } from './write-security';

/** Keeps a burst within the message size that clients accept. */
const MAX_ENTRIES = 100;

export interface Print {
  price: Price;
  size: number;
  market: string;
  timeMs: number;
}

function writeLevel(writer: MessageWriter, reply: Reply, { price, size }: Level, position: number): void {
  writer.scaled(Tag.MDEntryPx, price, PRICE_DECIMALS, 2);
  if (size > 0) writer.int(Tag.MDEntrySize, size);
  writer.int(reply.since('FIX.5.0') ? Tag.MDPriceLevel : Tag.MDEntryPositionNo, position);
}

function writePrint(writer: MessageWriter, { price, size, timeMs, market }: Print): void {
  const [date, time] = formatTimestamp(timeMs).split('-');
  writer.scaled(Tag.MDEntryPx, price, PRICE_DECIMALS, 2).int(Tag.MDEntrySize, size);
  writer.string(Tag.MDEntryDate, date).string(Tag.MDEntryTime, time).string(Tag.MDMkt, market);
}

/** W. With more trades than fit one message, each further one repeats the book. */
export function sendSnapshot(
  reply: Reply,
  security: Security,
  { bids, asks }: Depth,
  prints: readonly Print[],
  nowMs: number,
): void {
  for (let from = 0; from === 0 || from < prints.length; from += MAX_ENTRIES) {
    const trades = prints.slice(from, from + MAX_ENTRIES);
    const writer = reply.begin(MsgType.MarketDataSnapshotFullRefresh);
    writeSecurity(writer, security, reply.session.version, reply.since('FIX.4.4'));
    if (reply.since('FIX.5.0SP2')) writer.timestamp(Tag.LastUpdateTime, nowMs);
    writer.int(Tag.NoMDEntries, bids.length + asks.length + trades.length);
    bids.forEach((bid, at) => writeLevel(writer.string(Tag.MDEntryType, EntryType.Bid), reply, bid, at + 1));
    asks.forEach((ask, at) =>
      writeLevel(writer.string(Tag.MDEntryType, EntryType.Offer), reply, ask, at + 1),
    );
    for (const trade of trades) writePrint(writer.string(Tag.MDEntryType, EntryType.Trade), trade);
    reply.send();
  }
}

/** X. Every entry names its security, so that it can be read alone. */
export function sendIncrements(
  reply: Reply,
  security: Security,
  entries: readonly (Print | LevelChange)[],
): void {
  for (let from = 0; from < entries.length; from += MAX_ENTRIES) {
    const part = entries.slice(from, from + MAX_ENTRIES);
    const writer = reply.begin(MsgType.MarketDataIncrementalRefresh).int(Tag.NoMDEntries, part.length);
    for (const entry of part) {
      const isLevel = 'action' in entry;
      writer.string(Tag.MDUpdateAction, isLevel ? entry.action : UpdateAction.New);
      writer.string(Tag.MDEntryType, isLevel ? entry.type : EntryType.Trade);
      writeSecurity(writer, security, reply.session.version, reply.since('FIX.4.4'));
      if (isLevel) writeLevel(writer, reply, entry, entry.position);
      else writePrint(writer, entry);
    }
    reply.send();
  }
}
