import type { Instrument, Leg } from '../../engine/instrument';
import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import type { Rejection } from '../history/order-record';
import { objectionIn, type Objection } from '../refused';
import type { Echo } from '../ticket';
import type { InstrumentReader } from './instrument-reader';
import type { Request } from './request';

/** What an order's reports are to repeat; null, as for most orders, when there is nothing. */
export function readEcho(
  { message, route, sender }: Request,
  instrument: Instrument | null,
  legs: readonly Leg[] | null,
): Echo | null {
  const classSymbol = (instrument ?? (legs as readonly Leg[])[0].instrument).symbol;
  // A step's way of writing the symbol and the side may be one that the party's version lacks.
  const hasOwnSymbol = sender !== null && !message.equals(Tag.Symbol, classSymbol);
  const hasOwnSide = sender !== null && message.char(Tag.Side) > '2'.charCodeAt(0);
  const hasAny =
    hasOwnSymbol ||
    hasOwnSide ||
    legs !== null ||
    route !== '' ||
    message.has(Tag.Account) ||
    message.has(Tag.SecurityID) ||
    message.has(Tag.SecondaryClOrdID) ||
    message.has(Tag.PositionEffect);
  if (!hasAny) return null;
  const text = (tag: number): string => message.string(tag) ?? '';
  const hasLegRefIds = legs !== null && message.has(Tag.LegRefID);
  return {
    account: text(Tag.Account),
    route,
    symbol: hasOwnSymbol ? text(Tag.Symbol) : '',
    securityId: text(Tag.SecurityID),
    securityIdSource: text(Tag.SecurityIDSource),
    secondaryClOrdId: text(Tag.SecondaryClOrdID),
    positionEffect: /^[OC]$/.test(text(Tag.PositionEffect)) ? text(Tag.PositionEffect) : '',
    side: hasOwnSide ? text(Tag.Side) : '',
    saidMultileg: sender !== null && message.equals(Tag.SecurityType, 'MLEG'),
    legRefIds: hasLegRefIds ? message.group(Tag.NoLegs).map((leg) => leg.string(Tag.LegRefID) ?? '') : null,
  };
}

/** As much of a refused message as can safely be repeated. */
export function readRejection(
  message: FixMessage,
  instruments: InstrumentReader,
  objection: Objection,
): Rejection {
  const text = (tag: number): string => message.string(tag) ?? '';
  const decimal = (tag: number): string => (/^-?\d{1,15}(\.\d{1,15})?$/.test(text(tag)) ? text(tag) : '');
  let instrument: Instrument | null = null;
  let legs: Leg[] | null = null;
  try {
    legs = instruments.readLegs(message);
    instrument = legs ? null : instruments.read(message);
  } catch (thrown) {
    objectionIn(thrown);
  }
  return {
    code: objection.code,
    text: objection.text,
    clOrdId: text(Tag.ClOrdID),
    account: text(Tag.Account),
    symbol: text(Tag.Symbol),
    instrument,
    legs,
    side: text(Tag.Side),
    qty: decimal(Tag.OrderQty),
    price: decimal(Tag.Price),
  };
}
