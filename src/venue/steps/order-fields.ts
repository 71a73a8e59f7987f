import type { OrderTerms } from '../../engine/commands';
import type { Instrument, Leg, Series } from '../../engine/instrument';
import { formatPrice, type Price } from '../../engine/price';
import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import { type FixVersion, isAtLeast } from '../../fix/versions';

const TIME_IN_FORCE = { day: '0', gtc: '1', ioc: '3', fok: '4', gtd: '6' } as const;
const RULE_80A = { customer: 'C', 'broker-dealer': 'B', 'market-maker': 'M' } as const;
const ROUTING_INST = 9303;

/** An order's terms as a step gives them: the origin is the session's unless it says otherwise. */
export type StepTerms = Omit<OrderTerms, 'origin'> & Partial<Pick<OrderTerms, 'origin'>>;

type Draft = readonly (readonly [tag: number, value: string | number | false | null | undefined])[];

/** Leaves out the fields that have no value. */
export function present(draft: Draft): Field[] {
  return draft.flatMap(([tag, value]): Field[] => (value || value === 0 ? [[tag, String(value)]] : []));
}

export const priceText = (price: Price | null | undefined): string | undefined =>
  price === null || price === undefined ? undefined : formatPrice(price);

const strikeText = ({ strike }: Series): string => formatPrice(strike).replace(/\.?0+$/, '');
const compactExpiry = ({ expiry }: Series): string => expiry.replaceAll('-', '');

function osiSymbol(series: Series): string {
  const thousandths = String(Math.round(series.strike / 1000)).padStart(8, '0');
  return `${series.symbol.padEnd(6)}${compactExpiry(series).slice(2)}${series.right}${thousandths}`;
}

export function instrumentFields(instrument: Instrument, version: FixVersion): Field[] {
  if (instrument.kind === 'stock') return [[Tag.Symbol, instrument.symbol]];
  if (version === 'FIX.4.0') return [[Tag.Symbol, osiSymbol(instrument)]];
  const expiry = compactExpiry(instrument);
  const hasMaturityDate = isAtLeast(version, 'FIX.4.3');
  return present([
    [Tag.Symbol, instrument.symbol],
    version === 'FIX.4.3' ? [Tag.CFICode, `O${instrument.right}XXXX`] : [Tag.SecurityType, 'OPT'],
    [Tag.MaturityDate, hasMaturityDate && expiry],
    [Tag.MaturityMonthYear, !hasMaturityDate && expiry.slice(0, 6)],
    [Tag.MaturityDay, !hasMaturityDate && expiry.slice(6)],
    [Tag.PutOrCall, version !== 'FIX.4.3' && (instrument.right === 'C' ? '1' : '0')],
    [Tag.StrikePrice, strikeText(instrument)],
  ]);
}

function legFields({ instrument, ratio, side, short }: Leg): Field[] {
  const series = instrument.kind === 'option' && instrument;
  return present([
    [Tag.LegSymbol, instrument.symbol],
    [Tag.LegCFICode, series ? `O${series.right}XXXX` : 'ESXXXX'],
    [Tag.LegMaturityDate, series && compactExpiry(series)],
    [Tag.LegStrikePrice, series && strikeText(series)],
    [Tag.LegRatioQty, ratio],
    [Tag.LegSide, side === 'buy' ? '1' : short ? '5' : '2'],
  ]);
}

export function subjectFields(
  { instrument, legs }: Pick<OrderTerms, 'instrument' | 'legs'>,
  version: FixVersion,
): Field[] {
  if (instrument) return instrumentFields(instrument, version);
  const head = present([
    [Tag.Symbol, legs![0]?.instrument.symbol],
    [Tag.SecurityType, 'MLEG'],
    [Tag.NoLegs, legs!.length],
  ]);
  return [...head, ...legs!.flatMap(legFields)];
}

export function sideText({ side, short }: Pick<OrderTerms, 'side' | 'short'>): string {
  return side === 'buy' ? '1' : short ? '5' : '2';
}

export function transactTime(nowMs: number, version: FixVersion): Field[] {
  return isAtLeast(version, 'FIX.4.2') ? [[Tag.TransactTime, formatTimestamp(nowMs, 3)]] : [];
}

export function originField(origin: OrderTerms['origin'] | undefined): Field[] {
  return present([[Tag.Rule80A, origin && RULE_80A[origin]]]);
}

/** The body of a new order or a replace, after its ids. */
export function termsFields(terms: StepTerms, nowMs: number, version: FixVersion): Field[] {
  const isLimit = terms.price !== null;
  return present([
    [Tag.HandlInst, '1'],
    [Tag.ExecInst, terms.allOrNone && 'G'],
    ...subjectFields(terms, version),
    [Tag.Side, sideText(terms)],
    ...transactTime(nowMs, version),
    [Tag.OrderQty, terms.qty],
    [Tag.OrdType, terms.stopPrice === null ? (isLimit ? '2' : '1') : isLimit ? '4' : '3'],
    [Tag.Price, priceText(terms.price)],
    [Tag.StopPx, priceText(terms.stopPrice)],
    [Tag.TimeInForce, TIME_IN_FORCE[terms.timeInForce]],
    [Tag.ExpireTime, terms.expireMs !== null && formatTimestamp(terms.expireMs, 3)],
    ...originField(terms.origin),
    [Tag.SolicitedFlag, terms.solicited && 'Y'],
    [Tag.TargetPartyID, terms.preferred],
    [ROUTING_INST, terms.auction && 'BS'],
  ]);
}
