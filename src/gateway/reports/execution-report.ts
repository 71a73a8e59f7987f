import type { OrderTerms, TimeInForce } from '../../engine/commands';
import type { Fill, LegFill } from '../../engine/events';
import { describeLegs, type Leg } from '../../engine/instrument';
import { standardOf } from '../../fix/dictionaries';
import type { MessageWriter } from '../../fix/message-writer';
import { Tag } from '../../fix/tags';
import type { Session } from '../../session/session';
import { formatAverage, wholeAverage } from '../notional';
import { NO_ECHO, type Echo, type Tally, type TicketedOrder } from '../ticket';
import { dialectFor, type Dialect } from './dialect';
import type { Execution, Traded } from './execution';
import { writeFields, writePrice } from './write-fields';

const TIME_IN_FORCE: Readonly<Record<TimeInForce, number>> = { day: 0, gtc: 1, ioc: 3, fok: 4, gtd: 6 };
const LIQUIDITY: Readonly<Record<Fill['liquidity'], number>> = {
  added: 1,
  removed: 2,
  routed: 3,
  auction: 4,
};

/** Sends one report to the order's owner, or as a drop copy to someone else. */
export function sendExecutionReport(
  session: Session,
  order: TicketedOrder,
  execution: Execution,
  nowMs: number,
  isCopy: boolean,
): void {
  if (session.isMuted) return;
  const dialect = dialectFor(session.version);
  const { terms, ticket } = order;
  const { leg } = execution;
  // Before 4.2 nothing could tell a leg's report from the package's.
  if (leg !== null && !dialect.from42) return;
  const echo = ticket.echo ?? NO_ECHO;
  const writer = session.begin('8', isCopy ? '' : (execution.route ?? echo.route));

  writer.int(Tag.OrderID, order.id);
  writer.string(Tag.ClOrdID, execution.clOrdId);
  if (execution.origClOrdId !== '' && dialect.from41) writer.string(Tag.OrigClOrdID, execution.origClOrdId);
  if (isCopy) writeFields(writer, dialect.copyFields(order.member.id));
  writeKind(writer, dialect, execution, order);
  if (echo !== NO_ECHO) writeEcho(writer, dialect, echo);

  if (leg !== null) {
    writeLeg(writer, dialect, terms, leg);
    writeTotals(writer, dialect, (ticket.legs as Tally[])[leg.legIndex], execution.legLeavesQty);
  } else {
    writeInstrument(writer, dialect, terms, echo, isCopy);
    writeTerms(writer, dialect, terms, isCopy && !dialect.from43 && echo.side >= 'B' ? '' : echo.side);
    if (terms.expireMs !== null) writer.timestamp(Tag.ExpireTime, terms.expireMs, session.timestampDecimals);
    writeTotals(writer, dialect, ticket, order.leavesQty);
  }
  if (execution.traded !== null) writeTraded(writer, dialect, execution.traded, leg);
  else if (!dialect.from42) writer.raw('32=0\x0131=0\x01');
  writer.timestamp(Tag.TransactTime, nowMs, session.timestampDecimals);
  if (execution.extraFields !== null && !isCopy) writeFields(writer, execution.extraFields);

  if (terms.legs !== null && !dialect.from42) writer.string(Tag.Text, withLegs(execution, terms.legs));
  else writer.string(Tag.Text, execution.text);
  session.send();
}

function writeKind(
  writer: MessageWriter,
  dialect: Dialect,
  execution: Execution,
  order: TicketedOrder,
): void {
  const { type, status } = execution;
  let ordStatus = dialect.ordStatus(status);
  let execType = ordStatus;
  let transType = 0;
  switch (type) {
    case 'state':
      break;
    case 'replaced':
      execType = '5';
      // Until 4.3 Replaced is also a status, which fills outrank. On 4.0 nothing else can say it.
      if (!dialect.from41 || (!dialect.from43 && status === 'new')) ordStatus = '5';
      break;
    case 'status':
      transType = 3;
      if (dialect.from43) execType = 'I';
      break;
    default:
      transType = type === 'trade' ? 0 : type === 'bust' ? 1 : 2;
      if (dialect.from43) execType = 'FHG'[transType];
      else execType = status === 'filled' && order.leavesQty === 0 ? '2' : '1';
  }
  writer.int(Tag.ExecID, execution.id);
  if (!dialect.from43) writer.int(Tag.ExecTransType, transType);
  if (execution.refId !== 0) writer.int(Tag.ExecRefID, execution.refId);
  if (dialect.from41) writer.char(Tag.ExecType, execType.charCodeAt(0));
  writer.char(Tag.OrdStatus, ordStatus.charCodeAt(0));
}

function writeEcho(writer: MessageWriter, dialect: Dialect, echo: Echo): void {
  writer.string(Tag.Account, echo.account);
  if (dialect.from43) writer.string(Tag.SecondaryClOrdID, echo.secondaryClOrdId);
  if (dialect.from42) writer.string(Tag.PositionEffect, echo.positionEffect);
}

function writeInstrument(
  writer: MessageWriter,
  dialect: Dialect,
  terms: OrderTerms,
  echo: Echo,
  isCopy: boolean,
): void {
  const { instrument } = terms;
  const ownSymbol = isCopy ? '' : echo.symbol;
  if (instrument !== null) {
    writer.string(Tag.Symbol, ownSymbol || dialect.symbol(instrument));
    if (echo.securityId !== '') writeSecurityId(writer, dialect, echo);
    writer.prepared(dialect.preparedDetails(instrument));
    return;
  }
  const legs = terms.legs as readonly Leg[];
  writer.string(Tag.Symbol, ownSymbol || legs[0].instrument.symbol);
  if (dialect.from43 || (echo.saidMultileg && !isCopy)) writer.string(Tag.SecurityType, 'MLEG');
  if (dialect.from43) writeFields(writer, dialect.legs(legs, echo.legRefIds));
  if (dialect.from42) writer.int(Tag.MultiLegReportingType, 3);
}

function writeSecurityId(writer: MessageWriter, dialect: Dialect, echo: Echo): void {
  writer.string(Tag.SecurityID, echo.securityId);
  if (standardOf(dialect.version).allowsValue(Tag.SecurityIDSource, echo.securityIdSource))
    writer.string(Tag.SecurityIDSource, echo.securityIdSource);
}

function writeTerms(writer: MessageWriter, dialect: Dialect, terms: OrderTerms, ownSide: string): void {
  const { price, stopPrice } = terms;
  if (ownSide !== '') writer.string(Tag.Side, ownSide);
  else writer.int(Tag.Side, terms.side === 'buy' ? 1 : terms.short ? 5 : 2);
  writer.int(Tag.OrderQty, terms.qty);
  writer.int(Tag.OrdType, (price === null ? 1 : 2) + (stopPrice === null ? 0 : 2));
  if (price !== null) writePrice(writer, Tag.Price, price);
  if (stopPrice !== null) writePrice(writer, Tag.StopPx, stopPrice);
  writer.int(Tag.TimeInForce, TIME_IN_FORCE[terms.timeInForce]);
  if (terms.allOrNone) writer.string(Tag.ExecInst, 'G');
  if (terms.solicited && dialect.from42) writer.string(Tag.SolicitedFlag, 'Y');
}

function writeLeg(writer: MessageWriter, dialect: Dialect, terms: OrderTerms, fill: LegFill): void {
  const { instrument, ratio, short } = (terms.legs as readonly Leg[])[fill.legIndex];
  const isShort = instrument.kind === 'stock' && (short === true || terms.short);
  writer.string(Tag.Symbol, instrument.symbol);
  writer.prepared(dialect.preparedDetails(instrument));
  writer.int(Tag.MultiLegReportingType, 2);
  writer.int(Tag.Side, fill.side === 'buy' ? 1 : isShort ? 5 : 2);
  writer.int(Tag.OrderQty, terms.qty * ratio);
}

function writeTotals(writer: MessageWriter, dialect: Dialect, tally: Tally, leavesQty: number): void {
  if (dialect.from41) writer.int(Tag.LeavesQty, leavesQty);
  writer.int(Tag.CumQty, tally.cumQty);
  const average = wholeAverage(tally);
  if (tally.cumQty === 0) writer.int(Tag.AvgPx, 0);
  else if (average !== undefined) writePrice(writer, Tag.AvgPx, average);
  else writer.string(Tag.AvgPx, formatAverage(tally));
}

function writeTraded(writer: MessageWriter, dialect: Dialect, traded: Traded, leg: LegFill | null): void {
  writer.int(Tag.LastQty, leg === null ? traded.qty : leg.qty);
  writePrice(writer, Tag.LastPx, leg === null ? traded.price : leg.price);
  writer.string(Tag.LastMkt, leg === null ? traded.market : leg.market);
  if (!dialect.from44) return;
  if (dialect.from50Sp1) writer.int(Tag.TrdMatchID, traded.tradeId);
  if (dialect.from50Sp1 || traded.liquidity !== 'auction')
    writer.int(Tag.LastLiquidityInd, LIQUIDITY[traded.liquidity]);
}

/** FIX 4.0 and 4.1 have no way to show a package but in words. */
function withLegs({ text }: Execution, legs: readonly Leg[]): string {
  return `${text}${text === '' ? '' : '; '}package: ${describeLegs(legs)}`;
}
