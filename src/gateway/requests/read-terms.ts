import type { OrderTerms, TimeInForce } from '../../engine/commands';
import type { Instrument, Leg } from '../../engine/instrument';
import type { Price } from '../../engine/price';
import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { parseTimestamp } from '../../fix/timestamp';
import { excerpt, Refused } from '../refused';
import { readPrice, readQuantity } from './read-numbers';
import { readOrigin } from './read-origin';
import { isShortSale, readSide } from './read-side';
import type { Request } from './request';

const MARKET_MAKER_ROLE = 66;

function missing(code: 'price' | 'quantity' | 'other', field: string, cure: string): never {
  throw new Refused(code, `${field} is missing; ${cure}`);
}

function readOrdType(message: FixMessage, kept: OrderTerms | null): string {
  const ordType = message.string(Tag.OrdType);
  if (ordType === '1' || ordType === '2' || ordType === '3' || ordType === '4') return ordType;
  if (ordType === undefined && kept) {
    const hasLimit = kept.price !== null || message.has(Tag.Price);
    return String((hasLimit ? 2 : 1) + (kept.stopPrice === null ? 0 : 2));
  }
  const problem = ordType === undefined ? 'is missing' : `${excerpt(ordType)} is not supported`;
  throw new Refused(
    'unsupported',
    `OrdType(40) ${problem}; send 1 (market), 2 (limit), 3 (stop) or 4 (stop limit)`,
  );
}

function readTimeInForce(message: FixMessage, absent: TimeInForce): TimeInForce {
  const code = message.string(Tag.TimeInForce);
  switch (code) {
    case undefined:
      return absent;
    case '0':
      return 'day';
    case '1':
      return 'gtc';
    case '3':
      return 'ioc';
    case '4':
      return 'fok';
    case '6':
      return 'gtd';
  }
  const choices =
    '0 (day), 1 (good till cancel), 3 (immediate or cancel), 4 (fill or kill) or 6 (good till date)';
  throw new Refused('unsupported', `TimeInForce(59) ${excerpt(code)} is not supported; send ${choices}`);
}

function readExpiry(message: FixMessage, kept: OrderTerms | null): number {
  const date = message.string(Tag.ExpireDate);
  const expireMs =
    message.timestampMs(Tag.ExpireTime) ??
    (date === undefined ? kept?.expireMs : (parseTimestamp(`${date}-23:59:59.999`) ?? NaN)) ??
    missing('other', 'ExpireTime(126) or ExpireDate(432)', 'a good-till-date order needs one');
  if (Number.isNaN(expireMs))
    throw new Refused('other', 'Send ExpireTime(126) as YYYYMMDD-HH:MM:SS, or ExpireDate(432) as YYYYMMDD');
  return expireMs;
}

function readPreferred(message: FixMessage): string | undefined {
  const target = message.string(Tag.TargetPartyID);
  if (target !== undefined || !message.has(Tag.NoPartyIDs)) return target;
  const parties = message.group(Tag.NoPartyIDs);
  return parties.find((entry) => entry.int(Tag.PartyRole) === MARKET_MAKER_ROLE)?.string(Tag.PartyID);
}

/**
 * Reads a new order, or with `old` a replace. FIX has a replace state the order's prices and contingencies
 * afresh; a step's replace may leave out whatever stays the same. Throws Refused.
 */
export function readTerms(
  { message, party, sender }: Request,
  instrument: Instrument | null,
  legs: readonly Leg[] | null,
  old: OrderTerms | null,
): OrderTerms {
  const kept = sender === null ? old : null;
  const side = old?.side ?? readSide(message, legs !== null);
  const qty =
    readQuantity(message, Tag.OrderQty, 'OrderQty') ??
    kept?.qty ??
    missing('quantity', 'OrderQty(38)', 'send the number of contracts, shares or packages');
  const ordType = readOrdType(message, kept);
  let price: Price | null = null;
  let stopPrice: Price | null = null;
  if (ordType === '2' || ordType === '4')
    price =
      readPrice(message, Tag.Price, 'Price') ??
      kept?.price ??
      missing('price', 'Price(44)', 'a limit order needs one, or send OrdType(40) = 1 for a market order');
  if (ordType === '3' || ordType === '4')
    stopPrice =
      readPrice(message, Tag.StopPx, 'StopPx') ??
      kept?.stopPrice ??
      missing('price', 'StopPx(99)', 'a stop order needs one');
  const timeInForce = readTimeInForce(message, kept?.timeInForce ?? 'day');
  const routing = message.string(Tag.RoutingInst);
  return {
    instrument,
    legs,
    side,
    short: old?.short ?? isShortSale(message.string(Tag.Side)),
    qty,
    price,
    stopPrice,
    timeInForce,
    expireMs: timeInForce === 'gtd' ? readExpiry(message, kept) : null,
    allOrNone: message.string(Tag.ExecInst)?.includes('G') ?? kept?.allOrNone ?? false,
    origin: readOrigin(message, party.member) ?? old?.origin ?? party.member.origin,
    solicited: message.has(Tag.SolicitedFlag)
      ? message.equals(Tag.SolicitedFlag, 'Y')
      : (old?.solicited ?? false),
    preferred: readPreferred(message) ?? old?.preferred ?? null,
    auction: routing === undefined ? (kept?.auction ?? false) : routing[1] === 'S',
  };
}
