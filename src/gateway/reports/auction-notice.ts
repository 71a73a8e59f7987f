import type { Notice } from '../../engine/events';
import { describeLegs } from '../../engine/instrument';
import { formatPrice } from '../../engine/price';
import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import type { Session } from '../../session/session';
import type { Party } from '../party';
import { dialectFor } from './dialect';
import { sendFields, when } from './write-fields';

export function electsNotices({ settings, member }: Party, session: Session): boolean {
  if (settings.notices !== null) return settings.notices;
  return settings.dropCopy === null && member.origin === 'market-maker' && dialectFor(session.version).from44;
}

/** A QuoteRequest. Before 4.4 the price and the legs are extensions, which the session has asked for. */
export function sendAuctionNotice(session: Session, notice: Notice, nowMs: number): void {
  const dialect = dialectFor(session.version);
  const { instrument, legs, side, price } = notice;
  const time = (ms: number): string => formatTimestamp(ms, session.timestampDecimals);
  const subject: Field[] = instrument
    ? dialect.instrument(instrument)
    : [[Tag.Symbol, notice.symbol], ...when(dialect.from42, [Tag.SecurityType, 'MLEG'])];
  const legsInWords = legs && !dialect.from42 ? [`package: ${describeLegs(legs)}`] : [];
  const legFields = legs && dialect.from42 ? dialect.legs(legs) : [];
  const times = when(dialect.from42, [Tag.ExpireTime, time(notice.endsMs)], [Tag.TransactTime, time(nowMs)]);
  sendFields(session, 'R', '', [
    [Tag.QuoteReqID, notice.auctionId],
    ...when(dialect.from42, [Tag.NoRelatedSym, '1']),
    ...subject,
    [Tag.Side, side === null ? '' : side === 'buy' ? '1' : '2'],
    [Tag.OrderQty, String(notice.qty)],
    // QuickFIX/J wants the dictionary's order, in which an extension follows the standard fields.
    ...(dialect.from44 ? [...legFields, ...times] : [...times, ...legFields]),
    [Tag.Price, price === null ? '' : formatPrice(price)],
    [Tag.Text, [...notice.contingencies, ...legsInWords].join(', ')],
  ]);
}
