import type { Dictionary } from './dictionary';
import { anyField, valueNames } from './field-names';
import type { FieldRange, FixMessage } from './message';
import { MASK, isPasswordTag } from './passwords';
import { printable } from './printable';
import { Tag } from './tags';
import { structure } from './validate';

const MAX_VALUE_CHARS = 400;
const MAX_FIELDS = 24;
const MAX_LEGS = 8;
const ORDER_TYPES = new Set(['D', 'F', 'G', 'H', 'AB', 'AC', '8']);
/** Header fields that say something about this message rather than about the session. */
const NOTABLE_HEADER_TAGS = new Set<number>([Tag.PossDupFlag, Tag.PossResend]);
const DULL_TAGS = new Set<number>([Tag.TransactTime, Tag.EncryptMethod]);

/** One readable line, such as `NewOrderSingle a1 Buy 5 XYZ 2030-01-18 50 C @ 2.10`. Passwords are masked. */
export function summarize(message: FixMessage, dictionary: Dictionary): string {
  structure(message, dictionary);
  const words = new Words(message, dictionary);
  const name = dictionary.message(message.msgType)?.name ?? words.name(Tag.MsgType);
  const details = ORDER_TYPES.has(message.msgType) ? order(words, message) : listed(message, dictionary);
  const text = words.value(Tag.Text);
  return join(name, details, text && `"${text}"`);
}

type Word = string | undefined | false;

function join(...words: Word[]): string {
  return words.filter(Boolean).join(' ');
}

function shorten(value: string): string {
  return printable(value.length > MAX_VALUE_CHARS ? `${value.slice(0, MAX_VALUE_CHARS)}...` : value);
}

/** The fields of a message or of a leg, ready to show. */
class Words {
  constructor(
    private readonly range: FieldRange,
    readonly dictionary: Dictionary,
  ) {}

  value(tag: number, before = ''): string | undefined {
    const value = this.range.string(tag);
    return value ? before + shorten(value) : undefined;
  }

  name(tag: number): string | undefined {
    const value = this.range.string(tag);
    return value && (valueNames(tag, this.dictionary)?.get(value) ?? shorten(value));
  }

  /** The expiry, strike and right of an option. */
  series(expiry: string | undefined, strikeTag: number, rightTag: number, cfiTag: number): string {
    const right =
      { '0': 'P', '1': 'C' }[Number(this.value(rightTag))] ?? /^O([CP])/.exec(this.value(cfiTag) ?? '')?.[1];
    return join(expiry?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'), this.value(strikeTag), right);
  }
}

function order(words: Words, message: FixMessage): string {
  const isReport = message.msgType === '8';
  const [execType, status] = [words.name(Tag.ExecType), words.name(Tag.OrdStatus)];
  const isFill = Number(message.string(Tag.LastQty)) > 0;
  return join(
    words.value(Tag.ClOrdID),
    words.value(Tag.OrigClOrdID, 'for '),
    message.equals(Tag.MultiLegReportingType, '2') && 'leg',
    execType,
    status !== execType && status,
    words.name(Tag.Side),
    words.value(isFill ? Tag.LastQty : Tag.OrderQty),
    instrument(words, message),
    words.value(isFill ? Tag.LastPx : Tag.Price, '@ '),
    isFill && words.value(Tag.LastMkt, 'on '),
    !isReport && !message.equals(Tag.OrdType, '2') && words.name(Tag.OrdType),
    !isReport && !message.equals(Tag.TimeInForce, '0') && words.name(Tag.TimeInForce),
    words.name(Tag.ExecInst),
    words.name(Tag.OrdRejReason),
    isFill && `(${join(words.value(Tag.CumQty, 'done '), words.value(Tag.LeavesQty, 'left '))})`,
    message.equals(Tag.PossDupFlag, 'Y') && 'PossDup',
    message.equals(Tag.PossResend, 'Y') && 'PossResend',
  );
}

function instrument(words: Words, message: FixMessage): string {
  const legs = message.equals(Tag.MultiLegReportingType, '2') ? [] : message.group(Tag.NoLegs);
  if (legs.length > 0) {
    const shown = legs.slice(0, MAX_LEGS).map((range) => leg(new Words(range, words.dictionary)));
    return `[${shown.join(', ')}${legs.length > MAX_LEGS ? ', ...' : ''}]`;
  }
  const month = words.value(Tag.MaturityMonthYear);
  const day = month?.length === 6 ? (words.value(Tag.MaturityDay)?.padStart(2, '0') ?? '') : '';
  const expiry = words.value(Tag.MaturityDate) ?? (month && month + day);
  return join(
    words.value(Tag.Symbol) ?? words.value(Tag.SecurityID),
    words.series(expiry, Tag.StrikePrice, Tag.PutOrCall, Tag.CFICode),
  );
}

function leg(words: Words): string {
  const expiry = words.value(Tag.LegMaturityDate) ?? words.value(Tag.LegMaturityMonthYear);
  return join(
    words.name(Tag.LegSide),
    words.value(Tag.LegRatioQty),
    words.value(Tag.LegSymbol),
    words.series(expiry, Tag.LegStrikePrice, Tag.LegPutOrCall, Tag.LegCFICode),
  );
}

/** The body as Name=value. */
function listed(message: FixMessage, dictionary: Dictionary): string {
  const shown: string[] = [];
  for (let index = 0; index < message.count; index++) {
    const tag = message.tagAt(index);
    const isFrame =
      (dictionary.isHeaderTag(tag) && !NOTABLE_HEADER_TAGS.has(tag)) || dictionary.isTrailerTag(tag);
    if (isFrame || tag === Tag.Text || DULL_TAGS.has(tag)) continue;
    if (shown.length === MAX_FIELDS) return join(...shown, '...');
    const field = anyField(tag, dictionary);
    const value = isPasswordTag(tag, message.msgType) ? MASK : message.stringAt(index);
    const valueName = field?.type === 'BOOLEAN' ? undefined : valueNames(tag, dictionary)?.get(value);
    shown.push(`${field?.name ?? tag}=${valueName ?? shorten(value)}`);
  }
  return join(...shown);
}
