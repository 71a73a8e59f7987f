import type { MarketView } from '../../engine/exchange';
import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { EntryType } from './level-changes';
import { readSecurity } from './read-security';
import type { Security } from './security';

export const MAX_SECURITIES_IN_REQUEST = 500;

/** Values of SubscriptionRequestType(263). */
export const RequestType = { Snapshot: '0', Subscribe: '1', Unsubscribe: '2' } as const;

/** Values of MDReqRejReason(281). */
export const RejectReason = {
  UnknownSymbol: '0',
  DuplicateId: '1',
  InsufficientBandwidth: '2',
  UnsupportedRequestType: '4',
  UnsupportedDepth: '5',
  UnsupportedUpdateType: '6',
  UnsupportedAggregatedBook: '7',
  UnsupportedEntryType: '8',
} as const;

export interface BookRequest {
  readonly subscribes: boolean;
  readonly incremental: boolean;
  /** Infinity for the whole book. */
  readonly levels: number;
  readonly bids: boolean;
  readonly offers: boolean;
  readonly trades: boolean;
  readonly securities: readonly Security[];
}

export interface BookRefusal {
  readonly reason: string | null;
  readonly text: string;
}

const ENTRY_TYPES: readonly string[] = Object.values(EntryType);

function readSecurities(message: FixMessage, view: MarketView): Security[] | BookRefusal {
  const entries = message.group(Tag.NoRelatedSym);
  if (entries.length === 0)
    return { reason: RejectReason.UnknownSymbol, text: 'Name at least one security in NoRelatedSym(146).' };
  if (entries.length > MAX_SECURITIES_IN_REQUEST)
    return {
      reason: RejectReason.InsufficientBandwidth,
      text: `A request may name ${MAX_SECURITIES_IN_REQUEST} securities, and this names ${entries.length}. Split it.`,
    };
  const securities = new Map<string, Security>();
  for (const entry of entries) {
    const security = readSecurity(entry, view);
    if (typeof security === 'string') return { reason: RejectReason.UnknownSymbol, text: security };
    securities.set(security.key, security);
  }
  return [...securities.values()];
}

/** Reads a MarketDataRequest for a snapshot or a subscription. It stands or falls as a whole. */
export function readBookRequest(message: FixMessage, view: MarketView): BookRequest | BookRefusal {
  const type = message.string(Tag.SubscriptionRequestType);
  if (type !== RequestType.Snapshot && type !== RequestType.Subscribe)
    return {
      reason: RejectReason.UnsupportedRequestType,
      text: 'Set SubscriptionRequestType(263) to 0 for a snapshot, 1 to subscribe or 2 to unsubscribe.',
    };
  const depth = message.int(Tag.MarketDepth) ?? 0;
  if (!(depth >= 0))
    return {
      reason: RejectReason.UnsupportedDepth,
      text: 'Set MarketDepth(264) to 0 for the full book, 1 for the top, or a number of price levels.',
    };
  const updateType = message.int(Tag.MDUpdateType) ?? 0;
  if (updateType !== 0 && updateType !== 1)
    return {
      reason: RejectReason.UnsupportedUpdateType,
      text: 'Set MDUpdateType(265) to 0 for full refreshes or 1 for incremental ones.',
    };
  if (message.equals(Tag.AggregatedBook, 'N'))
    return {
      reason: RejectReason.UnsupportedAggregatedBook,
      text: 'The venue shows price levels, not single orders. Leave AggregatedBook(266) out, or set it to Y.',
    };
  const types = message.group(Tag.NoMDEntryTypes).map((entry) => entry.string(Tag.MDEntryType) ?? '');
  const unsupported = types.find((entryType) => !ENTRY_TYPES.includes(entryType));
  if (types.length === 0 || unsupported !== undefined)
    return {
      reason: RejectReason.UnsupportedEntryType,
      text: `${unsupported ? `MDEntryType(269) ${unsupported.slice(0, 8)} is not published` : 'No MDEntryType(269) is given'}. Ask for 0 (bid), 1 (offer) or 2 (trade).`,
    };
  const securities = readSecurities(message, view);
  if (!Array.isArray(securities)) return securities;
  return {
    subscribes: type === RequestType.Subscribe,
    incremental: updateType === 1,
    levels: depth === 0 ? Infinity : depth,
    bids: types.includes(EntryType.Bid),
    offers: types.includes(EntryType.Offer),
    trades: types.includes(EntryType.Trade),
    securities,
  };
}
