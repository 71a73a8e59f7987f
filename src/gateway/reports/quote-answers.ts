import type { Instrument, Leg } from '../../engine/instrument';
import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import type { Session } from '../../session/session';
import type { Objection } from '../refused';
import { dialectFor, type Dialect } from './dialect';
import { quoteRejectReason } from './reason-codes';
import { NO_ORDER_ID, NO_SYMBOL } from './rejection-report';
import { sendFields, when } from './write-fields';

/** QuoteStatus(297). From 1 to 4 it repeats the QuoteCancelType(298) that was carried out. */
export const QuoteStatus = {
  accepted: 0,
  cancelledForSymbol: 1,
  rejected: 5,
  removed: 6,
  expired: 7,
} as const;

export interface QuoteAnswer {
  readonly quoteId: string;
  readonly quoteReqId: string;
  readonly route: string;
  readonly status: number;
  readonly objection: Objection | undefined;
  readonly text: string;
}

/** What a quote was for, as far as it could be read. */
export interface QuoteSubject {
  readonly symbol: string;
  readonly instrument: Instrument | null;
  readonly legs: readonly Leg[] | null;
}

export interface RefusedEntry {
  readonly setId: string;
  readonly entryId: string;
  readonly objection: Objection;
}

function subjectFields({ symbol, instrument, legs }: QuoteSubject, dialect: Dialect): Field[] {
  if (instrument) return dialect.instrument(instrument);
  if (!legs) return [[Tag.Symbol, symbol || NO_SYMBOL]];
  return [
    [Tag.Symbol, legs[0].instrument.symbol],
    [Tag.SecurityType, 'MLEG'],
    ...when(dialect.from44, ...dialect.legs(legs)),
  ];
}

/** A QuoteStatusReport; on 4.2 a QuoteAcknowledgement. Earlier versions have neither. */
export function sendQuoteStatus(
  session: Session,
  answer: QuoteAnswer,
  subject: QuoteSubject,
  nowMs: number,
): void {
  const dialect = dialectFor(session.version);
  if (!dialect.from43) return sendQuoteAcknowledgement(session, answer, []);
  const { objection } = answer;
  sendFields(session, 'AI', answer.route, [
    [Tag.QuoteReqID, answer.quoteReqId],
    [Tag.QuoteID, answer.quoteId || NO_ORDER_ID],
    ...subjectFields(subject, dialect),
    [Tag.TransactTime, formatTimestamp(nowMs, session.timestampDecimals)],
    [Tag.QuoteStatus, String(answer.status)],
    ...when(dialect.from50Sp1, [
      Tag.QuoteRejectReason,
      objection ? quoteRejectReason(objection, dialect) : '',
    ]),
    ...when(dialect.from44, [Tag.Text, answer.text]),
  ]);
}

/** Message `b`, which lists the entries of a MassQuote that were refused. */
export function sendQuoteAcknowledgement(
  session: Session,
  answer: QuoteAnswer,
  refused: readonly RefusedEntry[],
): void {
  const dialect = dialectFor(session.version);
  if (!dialect.from42) return;
  const { objection } = answer;
  const status =
    !dialect.from43 && answer.status > QuoteStatus.rejected ? QuoteStatus.cancelledForSymbol : answer.status;
  const sets = new Map<string, RefusedEntry[]>();
  for (const entry of refused) {
    const entries = sets.get(entry.setId);
    if (entries) entries.push(entry);
    else sets.set(entry.setId, [entry]);
  }
  const setFields = [...sets].flatMap(([setId, entries]): Field[] => [
    [Tag.QuoteSetID, setId || NO_ORDER_ID],
    [Tag.TotNoQuoteEntries, String(entries.length)],
    [Tag.NoQuoteEntries, String(entries.length)],
    ...entries.flatMap((entry): Field[] => [
      [Tag.QuoteEntryID, entry.entryId || NO_ORDER_ID],
      [Tag.QuoteEntryRejectReason, quoteRejectReason(entry.objection, dialect)],
    ]),
  ]);
  sendFields(session, 'b', answer.route, [
    [Tag.QuoteReqID, answer.quoteReqId],
    [Tag.QuoteID, answer.quoteId],
    [Tag.QuoteStatus, String(status)],
    [Tag.QuoteRejectReason, objection ? quoteRejectReason(objection, dialect) : ''],
    [Tag.Text, answer.text],
    [Tag.NoQuoteSets, sets.size > 0 ? String(sets.size) : ''],
    ...setFields,
  ]);
}
